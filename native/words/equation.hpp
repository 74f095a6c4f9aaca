// The equation x : y :: z : ? on words (Stroppa & Yvon 2007, §3.4).
//
// A solution is a path through positions (i, j, k) of x, y and z, in runs of two modes. In mode Y,
// x follows y while z is copied to t; in mode Z, x follows z while y is copied. The degree counts
// the runs. The size counts the steps, where one step may both follow and copy.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "text.hpp"

namespace proportio::words {

enum Mode { kY, kZ };
constexpr Mode other(Mode mode) { return mode == kY ? kZ : kY; }

constexpr int kUnbounded = 30000;

struct Equation {
  View x, y, z;

  View followed(Mode mode) const { return mode == kY ? y : z; }
  View copied(Mode mode) const { return mode == kY ? z : y; }

  // Whether y and z have the symbols of x between them. It may err towards yes.
  bool has_symbols() const {
    std::array<std::int16_t, 64> counts{};
    for (const char32_t symbol : y) ++counts[symbol % 64];
    for (const char32_t symbol : z) ++counts[symbol % 64];
    for (const char32_t symbol : x)
      if (--counts[symbol % 64] < 0) return false;
    return true;
  }
};

// From which positions the end is within a number of runs.
//
// A run may copy as much as it likes, so if it succeeds from some position of the copied word, it
// does from any earlier one. One number for each position of x and of the followed word is enough.
class Reach {
 public:
  void reset(const Equation& equation);

  // Adds one more run. False once that reaches nothing new.
  bool deepen();
  int runs() const { return runs_; }

  // The last position of the copied word from which `runs` runs, the first in `mode`, finish; or
  // -1.
  int limit(int runs, Mode mode, int i, int followed) const {
    const std::size_t level = (runs < runs_ ? runs : runs_) - 1;
    return cells_[level * level_size_ + offset_[mode] + i * width_[mode] + followed];
  }

  bool solvable(int runs) const { return limit(runs, kY, 0, 0) >= 0 || limit(runs, kZ, 0, 0) >= 0; }

 private:
  Equation equation_;
  std::size_t width_[2] = {}, offset_[2] = {}, level_size_ = 0;
  int runs_ = 0;
  bool settled_ = false;
  std::vector<std::int16_t> cells_;
};

}  // namespace proportio::words
