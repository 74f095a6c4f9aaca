#include "words/equation.hpp"

#include <algorithm>

#include "errors.hpp"
#include "interrupt.hpp"

namespace proportio::words {

constexpr std::size_t kMostCells = 200'000'000;

void Reach::reset(const Equation& equation) {
  equation_ = equation;
  width_[kY] = equation.y.size() + 1, width_[kZ] = equation.z.size() + 1;
  offset_[kZ] = (equation.x.size() + 1) * width_[kY];
  level_size_ = (equation.x.size() + 1) * (width_[kY] + width_[kZ]);
  runs_ = 0, settled_ = false;
  if (cells_.size() > 1'000'000) cells_ = {};
}

bool Reach::deepen() {
  if (settled_) return false;
  const std::size_t needed = (runs_ + 1) * level_size_;
  if (needed > kMostCells)
    throw BudgetError("these terms are too long for so high a degree; set max_degree to bound it");
  if (level_size_ > 10'000) poll_interrupt();
  if (cells_.size() < needed) cells_.resize(needed);
  std::int16_t* const level = &cells_[runs_ * level_size_];
  std::fill_n(level, level_size_, -1);

  const View x = equation_.x;
  for (const Mode mode : {kY, kZ}) {
    const View followed = equation_.followed(mode);
    const int last = static_cast<int>(followed.size());
    const int copied = static_cast<int>(equation_.copied(mode).size());
    for (std::size_t i = x.size() + 1; i-- > 0;) {
      std::int16_t* const row = level + offset_[mode] + i * width_[mode];
      if (runs_) {
        // The run ends here: turn the other mode's row inside out.
        const std::int16_t* next = level - level_size_ + offset_[other(mode)] + i * (copied + 1);
        for (int k = 0; k <= copied; ++k)
          if (next[k] >= 0) row[next[k]] = static_cast<std::int16_t>(k);
        for (int j = last; j-- > 0;) row[j] = std::max(row[j], row[j + 1]);
      }
      if (i == x.size()) {
        row[last] = static_cast<std::int16_t>(copied);
        continue;
      }
      const std::int16_t* const onward = row + width_[mode] + 1;
      for (int j = 0; j < last; ++j)
        row[j] = std::max<std::int16_t>(row[j], x[i] == followed[j] ? onward[j] : -1);
    }
  }
  settled_ = runs_ && std::equal(level, level + level_size_, level - level_size_);
  runs_ += !settled_;
  return !settled_;
}

}  // namespace proportio::words
