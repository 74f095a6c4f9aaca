#include "pronunciation/network/memory.hpp"

#include "ranker.hpp"

namespace proportio::pronunciation {
namespace {

constexpr std::size_t kReset = 0, kKeep = kMemory, kDraft = 2 * kMemory;

}  // namespace

PROPORTIO_WIDE void remember(const Memory& __restrict state, const Gates& __restrict recalled,
                             Gates& __restrict gates, Memory& __restrict next) {
  // sigmoid(x) = (1 + tanh(x / 2)) / 2
  for (std::size_t i = 0; i < kDraft; ++i) gates[i] = (gates[i] + recalled[i]) / 2;
  squash(gates.data(), kDraft);
  for (std::size_t i = 0; i < kDraft; ++i) gates[i] = (1 + gates[i]) / 2;
  for (std::size_t i = 0; i < kMemory; ++i)
    gates[kDraft + i] += gates[kReset + i] * recalled[kDraft + i];
  squash(&gates[kDraft], kMemory);
  for (std::size_t i = 0; i < kMemory; ++i)
    next[i] = gates[kKeep + i] * state[i] + (1 - gates[kKeep + i]) * gates[kDraft + i];
}

PROPORTIO_WIDE void remember_backwards(const Memory& __restrict state, Gates& __restrict recalled,
                                       Gates& __restrict gates, const Memory& __restrict next_slope,
                                       Memory& __restrict state_slope) {
  for (std::size_t i = 0; i < kMemory; ++i) {
    const float reset = gates[kReset + i], keep = gates[kKeep + i], draft = gates[kDraft + i];
    const float draft_slope = next_slope[i] * (1 - keep) * (1 - draft * draft);
    const float keep_slope = next_slope[i] * (state[i] - draft) * keep * (1 - keep);
    const float reset_slope = draft_slope * recalled[kDraft + i] * reset * (1 - reset);
    gates[kReset + i] = recalled[kReset + i] = reset_slope;
    gates[kKeep + i] = recalled[kKeep + i] = keep_slope;
    gates[kDraft + i] = draft_slope;
    recalled[kDraft + i] = draft_slope * reset;
    state_slope[i] += next_slope[i] * keep;
  }
}

}  // namespace proportio::pronunciation
