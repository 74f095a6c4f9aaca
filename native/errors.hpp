// Errors of the core. The module turns each into its namesake in proportio.errors.
#pragma once

#include <stdexcept>

namespace proportio {

struct LexiconError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

struct LimitError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

struct BudgetError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

constexpr char kDamaged[] = "the compiled index is damaged; build it again from its lexicon";

[[noreturn]] inline void damaged() { throw LexiconError(kDamaged); }

}  // namespace proportio
