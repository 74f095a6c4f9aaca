// A memory of the symbols read so far: the gated recurrent unit of Cho et al. (2014).
//
//   reset, keep = sigmoid(symbol's vector + weights × state)
//   draft       = tanh(symbol's vector + reset · (weights × state))
//   next state  = keep · state + (1 − keep) · draft
#pragma once

#include "pronunciation/network/vectors.hpp"

namespace proportio::pronunciation {

constexpr std::size_t kMemory = 32;

using Memory = Vector<kMemory>;

// One value for each of reset, keep and draft, in that order.
using Gates = Vector<3 * kMemory>;

// One step. `gates` comes as the symbol's vector and leaves as the gates' values, and `recalled` is
// weights × state.
void remember(const Memory& state, const Gates& recalled, Gates& gates, Memory& next);

// The same step backwards. From the slope of the loss at `next`, it turns `gates` and `recalled`
// into the slopes at the symbol's vector and at `recalled`, and adds to the slope at `state`.
void remember_backwards(const Memory& state, Gates& recalled, Gates& gates,
                        const Memory& next_slope, Memory& state_slope);

}  // namespace proportio::pronunciation
