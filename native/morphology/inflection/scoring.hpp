// The options that one ranker is to weigh, as rows of signals.
#pragma once

#include <algorithm>

#include "ranker.hpp"
#include "signals.hpp"

namespace proportio::morphology::inflection {

// e to the x, to within 0.4%, for |x| up to 40. Like rough_log, it is the same on every machine.
inline float rough_exp(float x) {
  const float biased = (x > -40 ? std::min(x, 40.f) : -40.f) * 1.442695f + 127;
  const std::int32_t whole = static_cast<std::int32_t>(biased), bits = whole << 23;
  const float fraction = biased - whole;
  float power;
  std::memcpy(&power, &bits, sizeof power);
  return power * (1 + fraction * (0.6565f + 0.3435f * fraction));
}

class Rows {
 public:
  // Opens the next row. If `names` are wanted, the first row gives them.
  Signals add() {
    return Signals(values, count_++ == 0 && names && names->empty() ? names : nullptr);
  }

  // Gives each new row its weight, exp(score). A row's chance is its weight over one plus the
  // weights of all that compete with it; the one stands for none of them being right.
  void weigh(const Ranker& ranker) {
    if (values.size() != count_ * ranker.inputs())
      throw std::invalid_argument("the ranker was fitted on other signals");
    for (std::size_t row = weights.size(); row < count_; ++row)
      weights.push_back(rough_exp(ranker(&values[row * ranker.inputs()])));
  }

  float chance(std::size_t row) const {
    float total = 1;
    for (const float weight : weights) total += weight;
    return weights[row] / total;
  }

  void clear() { values.clear(), weights.clear(), count_ = 0; }

  std::vector<float> values, weights;
  std::vector<std::string>* names = nullptr;

 private:
  std::size_t count_ = 0;
};

}  // namespace proportio::morphology::inflection
