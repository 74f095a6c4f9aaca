#include "ranker.hpp"

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <stdexcept>

namespace proportio {

namespace {

constexpr std::size_t kWidest = 256;
constexpr std::size_t kLanes = 8;

}  // namespace

// Writes the rectified outputs. `out` may be `in`.
PROPORTIO_WIDE void Ranker::Layer::apply(const float* in, float* out) const {
  // Many inputs are zero, so list the others once. Their bits are quicker to test than they are.
  float active[kWidest];
  std::uint32_t rows[kWidest];
  std::size_t count = 0;
#pragma GCC unroll 4
  for (std::size_t i = 0; i < inputs; ++i) {
    std::uint32_t bits;
    std::memcpy(&bits, &in[i], sizeof bits);
    active[count] = in[i];
    rows[count] = static_cast<std::uint32_t>(i);
    count += bits != 0;
  }
  std::size_t outputs = 0;
  for (const std::vector<Block>& column : columns) {
    float sums[kBlock];
    std::copy_n(column.back().values, kBlock, sums);
    for (std::size_t i = 0; i < count; ++i) {
      const float* const weights = column[rows[i]].values;
// Left to itself, GCC fuses the two loops into one that is not vectorized, and five times slower.
#pragma GCC unroll 32
      for (std::size_t j = 0; j < kBlock; ++j) sums[j] += active[i] * weights[j];
    }
    std::copy_n(sums, kBlock, out + outputs);
    outputs += kBlock;
  }
  for (std::size_t j = 0; j < outputs; ++j) out[j] = out[j] > 0 ? out[j] : 0;
}

Ranker::Ranker(const std::vector<Matrix>& matrices) {
  if (matrices.empty()) throw std::invalid_argument("the ranker has no layers");
  for (std::size_t n = 0; n < matrices.size(); ++n) {
    const Matrix& matrix = matrices[n];
    const std::size_t outputs = n + 1 < matrices.size() ? matrices[n + 1].size() - 1 : 1;
    const auto fits = [&](const std::vector<float>& row) { return row.size() == outputs; };
    if (matrix.size() < 2 || matrix.size() > kWidest + 1 ||
        !std::all_of(matrix.begin(), matrix.end(), fits))
      throw std::invalid_argument("the ranker's layers do not fit together");
  }
  inputs_ = matrices[0].size() - 1;
  for (auto matrix = matrices.begin(); matrix + 1 != matrices.end(); ++matrix) {
    const std::size_t outputs = matrix->front().size();
    Layer& layer = hidden_.emplace_back(Layer{matrix->size() - 1, {}});
    layer.columns.resize((outputs + kBlock - 1) / kBlock, std::vector<Block>(matrix->size()));
    for (std::size_t i = 0; i < matrix->size(); ++i)
      for (std::size_t j = 0; j < outputs; ++j)
        layer.columns[j / kBlock][i].values[j % kBlock] = (*matrix)[i][j];
  }
  for (const std::vector<float>& row : matrices.back()) last_.push_back(row[0]);
}

float Ranker::operator()(const float* signals) const {
  float outputs[kWidest];
  const float* values = signals;
  for (const Layer& layer : hidden_) {
    layer.apply(values, outputs);
    values = outputs;
  }
  const std::size_t inputs = last_.size() - 1, whole = inputs / kLanes * kLanes;
  float lanes[kLanes] = {};  // a compiler may not reorder one sum to vectorize it
  for (std::size_t i = 0; i < whole; i += kLanes)
    for (std::size_t j = 0; j < kLanes; ++j) lanes[j] += values[i + j] * last_[i + j];
  float score = last_.back();
  for (std::size_t i = whole; i < inputs; ++i) score += values[i] * last_[i];
  for (const float lane : lanes) score += lane;
  return score;
}

}  // namespace proportio
