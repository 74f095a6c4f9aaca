#include "pronunciation/chooser.hpp"

#include <cmath>
#include <numeric>

#include "interrupt.hpp"

namespace proportio::pronunciation {
namespace {

using Vector = Chooser::Vector;
constexpr std::size_t kWidth = std::tuple_size_v<Vector>;

// Training takes a fixed time, but sees every example at least once.
constexpr std::size_t kSteps = 350'000, kMostEpochs = 20;
constexpr float kRate = 0.035f, kFeatureDropout = 0.15f, kUnitDropout = 0.35f;

inline void add_scaled(Vector& __restrict sum, float scale, const Vector& __restrict term) {
  for (std::size_t i = 0; i < kWidth; ++i) sum[i] += scale * term[i];
}

// In separate lanes, because a compiler may not reorder one sum to vectorize it.
inline float dot(const Vector& a, const Vector& b) {
  std::array<float, 8> lanes{};
  for (std::size_t i = 0; i < kWidth; i += lanes.size())
    for (std::size_t j = 0; j < lanes.size(); ++j) lanes[j] += a[i + j] * b[i + j];
  return ((lanes[0] + lanes[4]) + (lanes[1] + lanes[5])) +
         ((lanes[2] + lanes[6]) + (lanes[3] + lanes[7]));
}

inline Vector activate(Vector sum) {
  for (float& value : sum) value = value > 0 ? value : 0;
  sum[0] = 1;  // the bias
  return sum;
}

void log_softmax(const Vector& hidden, Span<Vector> outputs, std::vector<float>& scores) {
  scores.clear();
  for (const Vector& output : outputs) scores.push_back(dot(hidden, output));
  const float best = *std::max_element(scores.begin(), scores.end());
  float total = 0;
  for (const float score : scores)
    if (score > best - 12) total += std::exp(score - best);
  const float shift = best + std::log(total);
  for (float& score : scores) score -= shift;
}

// The standard distributions differ between libraries.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed << 48) {}
  std::uint64_t bits() { return mix(mix(0, ++state_), 0); }
  float uniform() { return static_cast<float>(bits() >> 40) / (1 << 24); }

  template <class T>
  void shuffle(std::vector<T>& items) {
    for (std::size_t i = items.size(); i > 1; --i) std::swap(items[i - 1], items[bits() % i]);
  }

 private:
  std::uint64_t state_;
};

// Stochastic gradient descent, with dropout of features and of hidden units.
class Trainer {
 public:
  Trainer(const Lexicon& lexicon, Span<Kind> kinds, Heading heading)
      : random_(static_cast<int>(heading)), inputs_(1), outputs_(lexicon.graphones()) {
    std::size_t slots = 1 << 10;
    while (slots < std::min<std::size_t>(32 * lexicon.text().size(), 1 << 17)) slots *= 2;
    rows_.resize(slots);
    for (std::size_t word = 0; word < lexicon.size(); ++word) {
      Reading reading(lexicon.reading(word));
      if (heading == Heading::kLeftward) std::reverse(reading.begin(), reading.end());
      collect(Context(lexicon, kinds, lexicon.source(word), heading), reading);
    }
    for (Vector& output : outputs_) randomize(output, 0.2f);
    std::vector<float> counts(outputs_.size());
    for (const char32_t graphone : lexicon.text()) ++counts[graphone];
    for (std::size_t i = 0; i < counts.size(); ++i) outputs_[i][0] = std::log(counts[i]);
    for (Vector& mask : masks_) {
      for (float& unit : mask) unit = random_.uniform() < kUnitDropout ? 0 : 1 / (1 - kUnitDropout);
      mask[0] = 1;
    }
  }

  void train() {
    const std::size_t size = examples_.size();
    const std::size_t steps = std::clamp<std::size_t>(kSteps, size, kMostEpochs * size);
    for (std::size_t step = 0; step < steps; ++step) {
      if (step % size == 0) random_.shuffle(examples_);
      if (step % 4096 == 0) poll_interrupt();
      learn(examples_[step % size], kRate * (steps - step) / steps);
    }
  }

  std::string bytes() const {
    FlatWriter writer;
    writer.array(rows_);
    writer.array(inputs_);
    writer.array(outputs_);
    return writer.finish();
  }

 private:
  struct Example {
    Range features, options;
    char32_t answer;
  };

  void randomize(Vector& vector, float spread) {
    for (float& value : vector) value = spread * (2 * random_.uniform() - 1);
  }

  void collect(const Context& context, View reading) {
    Features features;
    for (std::size_t i = 0; i < reading.size(); ++i) {
      if (context.options(i).size() == 1) continue;
      features.clear();
      context.letters(i, features);
      context.history(reading.substr(0, i), features);
      const auto from = static_cast<std::uint32_t>(features_.size());
      for (const auto feature : features) {
        std::uint16_t& row = rows_[feature & (rows_.size() - 1)];
        if (!row && inputs_.size() <= UINT16_MAX) {
          row = static_cast<std::uint16_t>(inputs_.size());
          randomize(inputs_.emplace_back(), 0.02f);
        }
        if (row) features_.push_back(row);
      }
      examples_.push_back(
          {{from, static_cast<std::uint32_t>(features_.size())}, context.options(i), reading[i]});
    }
  }

  void learn(const Example& example, float rate) {
    const unsigned drop = static_cast<unsigned>(kFeatureDropout * 256);
    kept_.resize(example.features.size());
    std::size_t count = 0;
    std::uint64_t bits = 0;
    for (std::size_t i = 0; i < example.features.size(); ++i, bits >>= 8) {
      if (i % 8 == 0) bits = random_.bits();
      kept_[count] = features_[example.features.from + i];
      count += (bits & 255) >= drop;
    }
    kept_.resize(count);
    Vector sum{};
    for (const auto row : kept_) add_scaled(sum, 1, inputs_[row]);
    const Vector& mask = masks_[random_.bits() % masks_.size()];
    const float scale = 256.0f / (256 - drop);
    for (float& value : sum) value *= scale;
    Vector hidden = activate(sum);
    for (std::size_t i = 0; i < kWidth; ++i) hidden[i] *= mask[i];

    const Range options = example.options;
    log_softmax(hidden, Span<Vector>(outputs_).slice(options.from, options.to), scores_);
    if (scores_[example.answer - options.from] > -0.01f) return;  // nothing left to learn
    Vector slope{};
    for (char32_t option = options.from; option < options.to; ++option) {
      const float score = scores_[option - options.from];
      if (score < -6 && option != example.answer) continue;
      const float error = rate * ((option == example.answer) - std::exp(score));
      add_scaled(slope, error, outputs_[option]);
      add_scaled(outputs_[option], error, hidden);
    }
    for (std::size_t i = 0; i < kWidth; ++i) slope[i] *= hidden[i] > 0 ? mask[i] : 0;
    for (const auto row : kept_) add_scaled(inputs_[row], 1, slope);
  }

  Random random_;
  std::vector<std::uint16_t> rows_, features_, kept_;
  std::vector<Vector> inputs_, outputs_;
  std::vector<Vector> masks_ = std::vector<Vector>(256);
  std::vector<Example> examples_;
  std::vector<float> scores_;
};

}  // namespace

std::string Chooser::build(const Lexicon& lexicon, Span<Kind> kinds, Heading heading) {
  Trainer trainer(lexicon, kinds, heading);
  trainer.train();
  return trainer.bytes();
}

Chooser::Chooser(FlatReader& reader)
    : rows_(reader.array<std::uint16_t>()),
      inputs_(reader.array<Vector>()),
      outputs_(reader.array<Vector>()) {}

Vector Chooser::add(Vector sum, const Features& features) const {
  for (const auto feature : features)
    add_scaled(sum, 1, inputs_[rows_[feature & (rows_.size() - 1)]]);
  return sum;
}

void Chooser::choose(const Vector& sum, Range options, std::vector<float>& scores) const {
  if (options.size() == 0) damaged();
  log_softmax(activate(sum), outputs_.slice(options.from, options.to), scores);
}

}  // namespace proportio::pronunciation
