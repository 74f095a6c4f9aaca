#include "pronunciation/network/weights.hpp"

#include "ranker.hpp"

namespace proportio::pronunciation {

PROPORTIO_WIDE void descend(float* __restrict values, float* __restrict slopes,
                            float* __restrict trends, float* __restrict peaks, std::size_t count,
                            Pace pace) {
  constexpr float kTrendDecay = 0.8f, kPeakDecay = 0.995f, kLeastPeak = 1e-3f;
  // Keeps an idle trend from fading into the denormal numbers, which are very slow.
  constexpr float kFaint = 1e-20f;
  for (std::size_t i = 0; i < count; ++i) {
    trends[i] = kTrendDecay * trends[i] + (1 - kTrendDecay) * slopes[i] + kFaint;
    const float faded = kPeakDecay * peaks[i], size = std::abs(slopes[i]) + kLeastPeak;
    peaks[i] = faded > size ? faded : size;
    values[i] -= pace.rate * (trends[i] / peaks[i] + pace.shrinkage * values[i]);
    slopes[i] = 0;
  }
}

}  // namespace proportio::pronunciation
