#include "pronunciation/network/vectors.hpp"

#include <algorithm>
#include <cmath>

#include "ranker.hpp"

namespace proportio::pronunciation {
namespace {

constexpr std::size_t kLanes = 8, kTileLanes = kTile / kLanes;

// Floats that are worked on side by side. Compilers do not find this in the loops by themselves.
#ifdef __GNUC__
typedef float Lanes __attribute__((vector_size(kLanes * sizeof(float)), aligned(4), may_alias));
#else
struct Lanes : std::array<float, kLanes> {
  void operator+=(const Lanes& other) {
    for (std::size_t i = 0; i < kLanes; ++i) (*this)[i] += other[i];
  }
  Lanes operator*(Lanes other) const {
    for (std::size_t i = 0; i < kLanes; ++i) other[i] *= (*this)[i];
    return other;
  }
  Lanes operator*(float factor) const {
    Lanes product = *this;
    for (float& value : product) value *= factor;
    return product;
  }
};
#endif

const Lanes* lanes(const float* values) { return reinterpret_cast<const Lanes*>(values); }
Lanes* lanes(float* values) { return reinterpret_cast<Lanes*>(values); }

}  // namespace

// A tile of sums, in two rows where there are two, stays in registers.
PROPORTIO_WIDE void add_product(float* sums, Strided a, const float* b, std::size_t width) {
  for (std::size_t column = 0; column < width; column += kTile) {
    for (std::size_t row = 0; row < a.rows; row += 2) {
      const bool two = row + 1 < a.rows;
      Lanes upper[kTileLanes] = {}, lower[kTileLanes] = {};
      for (std::size_t i = 0; i < a.columns; ++i) {
        const float* const factors = a.values + row * a.row_step + i * a.column_step;
        const Lanes* const terms = lanes(b + i * width + column);
        for (std::size_t j = 0; j < kTileLanes; ++j) upper[j] += terms[j] * factors[0];
        if (!two) continue;
        for (std::size_t j = 0; j < kTileLanes; ++j) lower[j] += terms[j] * factors[a.row_step];
      }
      float* const tile = sums + row * width + column;
      for (std::size_t j = 0; j < kTileLanes; ++j) lanes(tile)[j] += upper[j];
      if (!two) continue;
      for (std::size_t j = 0; j < kTileLanes; ++j) lanes(tile + width)[j] += lower[j];
    }
  }
}

PROPORTIO_WIDE void dot_each(float* products, const float* vector, const float* others,
                             std::size_t count, std::size_t width) {
  for (std::size_t other = 0; other < count; ++other, others += width) {
    Lanes sum{};
    for (std::size_t i = 0; i < width / kLanes; ++i) sum += lanes(vector)[i] * lanes(others)[i];
    products[other] =
        ((sum[0] + sum[4]) + (sum[1] + sum[5])) + ((sum[2] + sum[6]) + (sum[3] + sum[7]));
  }
}

PROPORTIO_WIDE void add_scaled(float* sum, float scale, const float* term, std::size_t width) {
  for (std::size_t i = 0; i < width / kLanes; ++i) lanes(sum)[i] += lanes(term)[i] * scale;
}

// A Padé approximant, which reaches 1 at 3.
PROPORTIO_WIDE void squash(float* values, std::size_t count) {
  for (std::size_t i = 0; i < count; ++i) {
    const float x = values[i];
    const float y = x * (27 + x * x) / (27 + 9 * x * x);
    values[i] = std::min(std::max(y, -1.0f), 1.0f);
  }
}

void log_softmax(float* scores, std::size_t count) {
  constexpr float kNegligible = 10;
  const float best = *std::max_element(scores, scores + count);
  float total = 0;
  for (std::size_t i = 0; i < count; ++i)
    if (scores[i] > best - kNegligible) total += std::exp(scores[i] - best);
  const float shift = best + std::log(total);
  for (std::size_t i = 0; i < count; ++i) scores[i] -= shift;
}

}  // namespace proportio::pronunciation
