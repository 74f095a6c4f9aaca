// The arithmetic of the step network. Every sum keeps its order, whatever the processor.
#pragma once

#include <array>

#include "morphology/inflection/scoring.hpp"
#include "prefetch.hpp"

// As PROPORTIO_WIDE, for a function and all that it calls.
#if defined(__GNUC__)
#define PROPORTIO_WIDE_BODY PROPORTIO_WIDE __attribute__((flatten))
#else
#define PROPORTIO_WIDE_BODY
#endif

namespace proportio::morphology::inflection {

constexpr std::size_t kWidth = 64;
struct alignas(64) Vector : std::array<float, kWidth> {};

inline void expect(const Vector& vector) {
  constexpr std::size_t kCacheLine = 64 / sizeof(float);
  for (std::size_t i = 0; i < kWidth; i += kCacheLine) prefetch(&vector[i]);
}

inline float dot(const Vector& a, const Vector& b) {
  constexpr std::size_t kLanes = 16;  // separate sums, which the compiler may work on at once
  float sums[kLanes] = {};
  for (std::size_t i = 0; i < kWidth; i += kLanes)
    for (std::size_t j = 0; j < kLanes; ++j) sums[j] += a[i + j] * b[i + j];
  for (std::size_t j = 0; j < 8; ++j) sums[j] += sums[j + 8];
  for (std::size_t j = 0; j < 4; ++j) sums[j] += sums[j + 4];
  return (sums[0] + sums[1]) + (sums[2] + sums[3]);
}

inline void add(Vector& __restrict sum, float times, const Vector& __restrict other) {
// Left to itself, GCC fuses this loop with the one around it into one that is not vectorized.
#pragma GCC unroll 64
  for (std::size_t i = 0; i < kWidth; ++i) sum[i] += times * other[i];
}

// The score of a step that is not allowed.
constexpr float kForbidden = -1e9f;

template <class Combine>
float reduce(const float* values, std::size_t count, float start, Combine combine) {
  constexpr std::size_t kLanes = 8;
  std::array<float, kLanes> lanes;
  lanes.fill(start);
  const std::size_t whole = count / kLanes * kLanes;
  for (std::size_t i = 0; i < whole; i += kLanes)
    for (std::size_t j = 0; j < kLanes; ++j) lanes[j] = combine(lanes[j], values[i + j]);
  for (std::size_t i = whole; i < count; ++i) start = combine(start, values[i]);
  for (const float lane : lanes) start = combine(start, lane);
  return start;
}

inline void softmax(float* scores, std::size_t count) {
  const float best =
      reduce(scores, count, kForbidden, [](float a, float b) { return a > b ? a : b; });
  for (std::size_t i = 0; i < count; ++i) scores[i] = rough_exp(scores[i] - best);
  const float scale = 1 / reduce(scores, count, 0, [](float a, float b) { return a + b; });
  for (std::size_t i = 0; i < count; ++i) scores[i] *= scale;
}

}  // namespace proportio::morphology::inflection
