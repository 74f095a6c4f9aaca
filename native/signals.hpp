// The signals of one candidate, written in the order in which its ranker reads them.
//
// Each has a name. The code that writes the values also gives the names, when it is run with a
// list for them, so the two cannot part ways.
#pragma once

#include <cstdint>
#include <cstring>
#include <string>
#include <vector>

namespace proportio {

// log2(x) to within 0.01, for x > 0. It is quicker than std::log and the same on every machine.
inline float rough_log(float x) {
  std::uint32_t bits;
  std::memcpy(&bits, &x, sizeof bits);
  const float fraction = (bits & 0x7FFFFF) / float(0x800000);
  return (int(bits >> 23) - 127) + fraction + 0.346f * fraction * (1 - fraction);
}

class Signals {
 public:
  // A name in parts, which are joined only when names are wanted: {"ending", "share", 3}.
  struct Name {
    Name(const char* what) : what(what) {}
    Name(const char* group, const char* what, int number = -1)
        : group(group), what(what), number(number) {}

    const char* group = nullptr;
    const char* what;
    int number = -1;
  };

  explicit Signals(std::vector<float>& values, std::vector<std::string>* names = nullptr)
      : values_(values), names_(names) {}

  void plain(Name name, float value) { write(name, "", value); }
  void flag(Name name, bool value) { write(name, "", value); }
  void count(Name name, float count) { write(name, "", rough_log(1 + count) / 4); }
  void log(Name name, float probability) {
    write(name, ".log", rough_log(probability + 1e-5f) / 8);
  }

  // On both scales, since differences matter near 0 and near 1.
  void probability(Name name, float probability) {
    plain(name, probability);
    log(name, probability);
  }

 private:
  void write(const Name& name, const char* scale, float value) {
    values_.push_back(value);
    if (names_) add_name(*names_, name.group, name.what, name.number, scale);
  }

  // Not inline, which would bloat the code of every signal.
  static void add_name(std::vector<std::string>& names, const char* group, const char* what,
                       int number, const char* scale);

  std::vector<float>& values_;
  std::vector<std::string>* names_;
};

}  // namespace proportio
