// Weights while they are being learned.
#pragma once

#include <cmath>

#include "pronunciation/network/vectors.hpp"
#include "text.hpp"

namespace proportio::pronunciation {

// The standard distributions differ between libraries.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed << 48) {}
  std::size_t below(std::size_t limit) { return (bits() >> 32) * limit >> 32; }
  float uniform() { return static_cast<float>(bits() >> 40) / (1 << 24); }

  template <class T>
  void shuffle(std::vector<T>& items) {
    for (std::size_t i = items.size(); i > 1; --i) std::swap(items[i - 1], items[below(i)]);
  }

 private:
  std::uint64_t bits() { return mix(mix(0, ++state_), 0); }

  std::uint64_t state_;
};

// How far a step goes, and what share of that it pulls each weight towards 0.
struct Pace {
  float rate, shrinkage;

  Pace times(float factor) const { return {rate * factor, shrinkage}; }
};

// One step of Adamax (Kingma & Ba 2015), which needs no root. It clears the slopes.
void descend(float* values, float* slopes, float* trends, float* peaks, std::size_t count,
             Pace pace);

// The rows that one batch has used.
class Touched {
 public:
  explicit Touched(std::size_t size) : flags_(size) {}

  // Whether the row is new.
  bool add(std::uint32_t row) {
    if (flags_[row]) return false;
    flags_[row] = true;
    rows_.push_back(row);
    return true;
  }

  template <class Visit>
  void drain(Visit visit) {
    for (const auto row : rows_) {
      flags_[row] = false;
      visit(row);
    }
    rows_.clear();
  }

 private:
  std::vector<char> flags_;
  std::vector<std::uint32_t> rows_;
};

// Vectors, of which a batch may use few.
template <std::size_t N>
class Weights {
 public:
  Weights(std::size_t size, float spread, Random& random)
      : values_(size), slopes_(size), trends_(size), peaks_(size), touched_(size) {
    for (Vector<N>& row : values_)
      for (float& value : row) value = spread * (2 * random.uniform() - 1);
  }

  const Matrix<N>& values() const { return values_; }

  Vector<N>& slope(std::uint32_t row) {
    touched_.add(row);
    return slopes_[row];
  }

  void update(Pace pace) {
    touched_.drain([&](auto row) {
      descend(values_[row].data(), slopes_[row].data(), trends_[row].data(), peaks_[row].data(), N,
              pace);
    });
  }

 private:
  Matrix<N> values_, slopes_, trends_, peaks_;
  Touched touched_;
};

// A full layer, with a row for each input.
template <std::size_t Inputs, std::size_t Outputs>
class Layer {
 public:
  explicit Layer(Random& random) : weights_(Inputs, 1 / std::sqrt(float{Inputs}), random) {
    transpose();
  }

  const Matrix<Outputs>& values() const { return weights_.values(); }

  void forward(Span<Vector<Inputs>> inputs, Vector<Outputs>* sums) const {
    add_product(sums, inputs, Span(values()));
  }

  void backward(Span<Vector<Outputs>> slopes, Vector<Inputs>* input_slopes) const {
    add_product(input_slopes, slopes, Span(transposed_));
  }

  // `slopes` are those at the outputs, one for each of the inputs.
  void update(Span<Vector<Inputs>> inputs, const Vector<Outputs>* slopes, Pace pace) {
    for (std::uint32_t row = 0; row < Inputs; ++row) weights_.slope(row);
    const Strided columns{inputs[0].data(), Inputs, inputs.size(), 1, Inputs};
    add_product(weights_.slope(0).data(), columns, slopes->data(), Outputs);
    weights_.update(pace);
    transpose();
  }

 private:
  void transpose() {
    for (std::size_t j = 0; j < Outputs; ++j)
      for (std::size_t i = 0; i < Inputs; ++i) transposed_[j][i] = values()[i][j];
  }

  Weights<Outputs> weights_;
  Matrix<Inputs> transposed_ = Matrix<Inputs>(Outputs);
};

// For each symbol, the numbers of the traits that it has.
struct Traits {
  std::vector<std::vector<std::uint32_t>> of;
  std::size_t count;
};

// A vector for each symbol: the sum of those of its traits, so a rare one learns from its like.
template <std::size_t N>
class Embedding {
 public:
  Embedding(Traits traits, float spread, Random& random)
      : traits_(std::move(traits.of)),
        weights_(traits.count, spread, random),
        sums_(traits_.size()),
        slopes_(traits_.size()),
        summed_(traits_.size()),
        sloped_(traits_.size()) {}

  const Vector<N>& operator[](std::uint32_t symbol) {
    if (summed_.add(symbol)) {
      sums_[symbol] = {};
      for (const auto trait : traits_[symbol]) add(sums_[symbol], weights_.values()[trait]);
    }
    return sums_[symbol];
  }

  // The vectors of the symbols [from, to).
  const float* side_by_side(std::uint32_t from, std::size_t to) {
    for (std::uint32_t symbol = from; symbol < to; ++symbol) (*this)[symbol];
    return sums_[from].data();
  }

  const Matrix<N>& values() {
    side_by_side(0, sums_.size());
    return sums_;
  }

  Vector<N>& slope(std::uint32_t symbol) {
    if (sloped_.add(symbol)) slopes_[symbol] = {};
    return slopes_[symbol];
  }

  void update(Pace pace) {
    sloped_.drain([&](auto symbol) {
      for (const auto trait : traits_[symbol]) add(weights_.slope(trait), slopes_[symbol]);
    });
    summed_.drain([](auto) {});
    weights_.update(pace);
  }

 private:
  std::vector<std::vector<std::uint32_t>> traits_;
  Weights<N> weights_;
  Matrix<N> sums_, slopes_;
  Touched summed_, sloped_;
};

}  // namespace proportio::pronunciation
