// Gives each step its chance: a small network that is fitted to the lexicon at hand.
//
// Each context has a vector. Their sum, rectified, is compared with a vector for each step.
#pragma once

#include <cmath>

#include "morphology/analysis/steps.hpp"

namespace proportio::morphology::analysis {

// The steps that write nothing. The others follow them, each with its text.
enum : Id { kDrop, kKeep, kStop, kPlainSteps };

using Vector = std::array<float, 32>;

inline void add_scaled(Vector& __restrict sum, float scale, const Vector& __restrict term) {
  for (std::size_t i = 0; i < sum.size(); ++i) sum[i] += scale * term[i];
}

// In separate lanes, because a compiler may not reorder one sum to vectorize it.
inline float dot(const Vector& a, const Vector& b) {
  std::array<float, 8> lanes{};
  for (std::size_t i = 0; i < a.size(); i += lanes.size())
    for (std::size_t j = 0; j < lanes.size(); ++j) lanes[j] += a[i + j] * b[i + j];
  return ((lanes[0] + lanes[4]) + (lanes[1] + lanes[5])) +
         ((lanes[2] + lanes[6]) + (lanes[3] + lanes[7]));
}

inline Vector activate(Vector sum) {
  for (float& value : sum) value = value > 0 ? value : 0;
  sum[0] = 1;  // the bias
  return sum;
}

// The chance of each of `options`, which number the `steps`.
inline void choose(const Vector& hidden, Span<Vector> steps, Span<Id> options,
                   std::vector<float>& chances) {
  constexpr float kHopeless = -12;
  chances.clear();
  for (const Id option : options) chances.push_back(dot(hidden, steps[option]));
  if (chances.empty()) damaged();
  const float best = *std::max_element(chances.begin(), chances.end());
  float total = 0;
  for (float& chance : chances)
    total += chance = chance - best > kHopeless ? std::exp(chance - best) : 0;
  for (float& chance : chances) chance /= total;
}

// A vector in a byte for each value, as it is stored.
struct PackedVector {
  float scale;
  std::array<std::int8_t, std::tuple_size_v<Vector>> values;
};

// A place in a table from hashes to numbers, with open addressing. An empty one has the check 0.
struct Slot {
  Id check, value;

  static Id check_of(std::uint64_t hash) { return static_cast<Id>(hash >> 32) | 1; }

  // The slot of `hash`, or the empty one where it belongs, or the last one tried.
  static std::size_t find(Span<Slot> table, std::uint64_t hash) {
    constexpr int kProbes = 8;
    std::size_t at = hash & (table.size() - 1);
    for (int n = 0; n < kProbes && table[at].check && table[at].check != check_of(hash); ++n)
      at = (at + 1) & (table.size() - 1);
    return at;
  }
};

class StepModel {
 public:
  static std::string fit(const Lexicon& lexicon, const std::vector<SampledForm>& sample,
                         Heading heading, View vowels);
  StepModel(std::string_view bytes, Heading heading, View vowels);

  // The likeliest series of steps from `form`, as their lemmas and chances. A lemma may recur.
  std::vector<std::pair<Text, float>> lemmas(View form) const;

 private:
  Id number_of(std::uint64_t hash) const;  // or kNone
  Vector add(Vector sum, const Contexts& contexts) const;

  Heading heading_;
  View vowels_;
  Span<Slot> numbers_;  // of contexts and of situations
  Span<PackedVector> contexts_;
  Span<Vector> steps_;
  Lists<char32_t> written_;  // by each step
  Lists<Id> options_;        // in each situation
};

// A lemma with its chance by each of the two models.
struct Drafted {
  Text lemma;
  float rightward = 0, leftward = 0;
};

// A model for each heading. They make different mistakes, and a prefix is best read from the left.
class Stepper {
 public:
  static std::string build(const Lexicon& lexicon, const Exponents& exponents);
  explicit Stepper(FlatReader reader);

  std::vector<Drafted> lemmas(View form) const;

 private:
  View vowels_;
  StepModel rightward_, leftward_;
};

}  // namespace proportio::morphology::analysis
