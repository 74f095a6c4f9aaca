// All the paths that have written one prefix of t. Following them together is what lists each
// solution once, and what gives degree and size each its own minimum.
#pragma once

#include <algorithm>
#include <optional>

#include "words/equation.hpp"

namespace proportio::words {

struct State {
  std::int16_t i, j, k, size;
  std::array<std::int16_t, 2> runs;  // so far, if the open run is in mode Y, or in mode Z

  std::int16_t entering(Mode mode) const {
    return std::min<std::int16_t>(runs[mode], runs[other(mode)] + 1);
  }
  int followed(Mode mode) const { return mode == kY ? j : k; }
  int copied(Mode mode) const { return mode == kY ? k : j; }
};

using Frontier = std::vector<State>;  // sorted by (i, j)

Frontier start(const Equation& equation);
void advance(const Equation& equation, const Frontier& from, char32_t symbol, Frontier& to);

// The state at the end of all three words, if the frontier has it.
const State* finished(const Equation& equation, const Frontier& frontier);

struct Scores {
  int degree, size;
};

std::optional<Scores> measure(const Equation& equation, View t);

// Where each factor ends in x, y, z and t, for a factorization of the least degree whose first
// factors are as long as they can be. Empty if the proportion does not hold.
std::vector<std::array<int, 4>> factorize(const Equation& equation, View t);

}  // namespace proportio::words
