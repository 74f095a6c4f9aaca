// Chooses a letter's chunk from the letters around it and the chunks chosen so far.
//
// It is a network with one hidden layer, fitted to the lexicon as that is indexed. N-grams know
// only pieces that they have seen; this carries over to similar letters and to distant ones.
#pragma once

#include <array>
#include <vector>

#include "pronunciation/context.hpp"

namespace proportio::pronunciation {

class Chooser {
 public:
  using Vector = std::array<float, 64>;

  static std::string build(const Lexicon& lexicon, Span<Kind> kinds, Heading heading);
  explicit Chooser(FlatReader& reader);

  // `sum` plus the vectors of the features.
  Vector add(Vector sum, const Features& features) const;

  // The log-probability of each option, given the sum of all features.
  void choose(const Vector& sum, Range options, std::vector<float>& scores) const;

 private:
  Span<std::uint16_t> rows_;  // from a feature's hash to its vector; vector 0 is zero
  Span<Vector> inputs_, outputs_;
};

}  // namespace proportio::pronunciation
