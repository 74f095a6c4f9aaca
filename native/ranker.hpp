// The learned ranker: a small feed-forward network from a candidate's signals to its score.
//
// It sees counts, lengths and ratios, never a letter or a tag, so one fit serves any language.
// scripts/fitting/network.py fits it.
#pragma once

#include <cstddef>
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
  // A layer is a matrix with a row per input, and the biases as its last row. The last layer has
  // one column.
  using Matrix = std::vector<std::vector<float>>;

  explicit Ranker(const std::vector<Matrix>& matrices);

  std::size_t inputs() const { return inputs_; }

  // Reads inputs() signals, and gives log-odds.
  float operator()(const float* signals) const;

 private:
  static constexpr std::size_t kBlock = 32;  // sums that stay in vector registers
  struct alignas(64) Block {
    float values[kBlock];
  };
  struct Layer {
    std::size_t inputs;
    std::vector<std::vector<Block>> columns;  // each has a block for each input, then the biases

    void apply(const float* in, float* out) const;
  };

  std::size_t inputs_;
  std::vector<Layer> hidden_;
  std::vector<float> last_;  // its weights, then its bias
};

}  // namespace proportio
