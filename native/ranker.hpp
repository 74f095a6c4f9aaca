// The learned ranker: a small feed-forward network from a candidate's signals to its scores.
//
// It sees counts, lengths and ratios, never a letter or a tag, so one fit serves any language.
// scripts/fitting/network.py fits it.
#pragma once

#include <algorithm>
#include <cstddef>
#include <stdexcept>
#include <vector>

// Wider vectors where the processor has them. Each sum keeps its order, so scores are the same.
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__)
#define PROPORTIO_WIDE __attribute__((target_clones("avx2", "default")))
#else
#define PROPORTIO_WIDE
#endif

namespace proportio {

class Ranker {
 public:
  static constexpr std::size_t kWidest = 256;

  // A layer is a matrix with a row per input, and the biases as its last row.
  using Matrix = std::vector<std::vector<float>>;

  explicit Ranker(const std::vector<Matrix>& matrices) {
    for (const Matrix& matrix : matrices) {
      if (matrix.size() < 2 || matrix.size() > kWidest + 1 || matrix[0].size() > kWidest ||
          (!layers_.empty() && layers_.back().outputs + 1 != matrix.size()))
        throw std::invalid_argument("the ranker's layers do not fit together");
      Layer layer{matrix.size() - 1, matrix[0].size(), 0, {}};
      layer.stride = (layer.outputs + kBlock - 1) / kBlock * kBlock;
      for (std::vector<float> row : matrix) {
        row.resize(layer.stride);
        layer.weights.insert(layer.weights.end(), row.begin(), row.end());
      }
      layers_.push_back(std::move(layer));
    }
    if (layers_.empty()) throw std::invalid_argument("the ranker has no layers");
  }

  std::size_t inputs() const { return layers_.front().inputs; }
  std::size_t outputs() const { return layers_.back().outputs; }

  // Reads inputs() signals and writes outputs() scores.
  void run(const float* signals, float* scores) const {
    float values[kWidest];
    std::copy_n(signals, inputs(), values);
    for (const Layer& layer : layers_) layer.apply(values, /*rectify=*/&layer != &layers_[0]);
    std::copy_n(values, outputs(), scores);
  }

  // The first score, in log-odds.
  float operator()(const float* signals) const {
    float scores[kWidest];
    run(signals, scores);
    return scores[0];
  }

 private:
  static constexpr std::size_t kBlock = 32;  // sums that stay in vector registers

  struct Layer {
    std::size_t inputs, outputs, stride;
    std::vector<float> weights;

    PROPORTIO_WIDE void apply(float* values, bool rectify) const {
      // Many inputs are zero, so list the others once.
      float active[kWidest];
      const float* rows[kWidest];
      std::size_t count = 0;
      for (std::size_t i = 0; i < inputs; ++i) {
        active[count] = values[i];
        rows[count] = &weights[i * stride];
        count += rectify ? values[i] > 0 : values[i] != 0;
      }
      for (std::size_t from = 0; from < stride; from += kBlock) {
        float sums[kBlock];
        std::copy_n(&weights[inputs * stride + from], kBlock, sums);
        for (std::size_t i = 0; i < count; ++i) {
// Left to itself, GCC fuses the two loops into one that is not vectorized, and five times slower.
#pragma GCC unroll 32
          for (std::size_t j = 0; j < kBlock; ++j) sums[j] += active[i] * rows[i][from + j];
        }
        std::copy_n(sums, kBlock, values + from);
      }
    }
  };

  std::vector<Layer> layers_;
};

}  // namespace proportio
