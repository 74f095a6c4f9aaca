// The signals of one candidate, written in the order in which its ranker reads them.
#pragma once

#include <cstdint>
#include <cstring>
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
  explicit Signals(std::vector<float>& values) : values_(values) {}

  void plain(float value) { values_.push_back(value); }
  void flag(bool value) { plain(value); }
  void count(float count) { plain(rough_log(1 + count) / 4); }
  void log(float probability) { plain(rough_log(probability + 1e-5f) / 8); }

  // On both scales, since differences matter near 0 and near 1.
  void probability(float probability) {
    plain(probability);
    log(probability);
  }

 private:
  std::vector<float>& values_;
};

}  // namespace proportio
