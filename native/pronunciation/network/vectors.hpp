// The arithmetic of the networks. Every sum keeps its order, so results do not depend on the width
// of the processor's vectors.
#pragma once

#include <array>
#include <vector>

#include "flat.hpp"

namespace proportio::pronunciation {

// Every length is a multiple of this.
constexpr std::size_t kTile = 32;

template <std::size_t N>
using Vector = std::array<float, N>;

template <std::size_t N>
using Matrix = std::vector<Vector<N>>;

// A matrix to be read through steps, so that it may be a transposed one.
struct Strided {
  const float* values;
  std::size_t rows, columns, row_step, column_step;
};

// sums += a × b, where b and sums have `width` columns.
void add_product(float* sums, Strided a, const float* b, std::size_t width);

// The dot product of `vector` with each of `count` others.
void dot_each(float* products, const float* vector, const float* others, std::size_t count,
              std::size_t width);

void add_scaled(float* sum, float scale, const float* term, std::size_t width);

// The hyperbolic tangent to within 0.03, in place.
void squash(float* values, std::size_t count);

template <std::size_t N>
void add(Vector<N>& sum, const Vector<N>& term, float scale = 1) {
  add_scaled(sum.data(), scale, term.data(), N);
}

// Adds rows × weights to the vectors from `sums` on. The weights have a row for each input.
template <std::size_t Inputs, std::size_t Outputs>
void add_product(Vector<Outputs>* sums, Span<Vector<Inputs>> rows, Span<Vector<Outputs>> weights) {
  if (weights.size() != Inputs) damaged();
  if (rows.empty()) return;
  add_product(sums->data(), {rows[0].data(), rows.size(), Inputs, Inputs, 1}, weights[0].data(),
              Outputs);
}

// Turns the scores of rivals into log-probabilities.
void log_softmax(float* scores, std::size_t count);

}  // namespace proportio::pronunciation
