#include "pronunciation/network/training.hpp"

#include <map>
#include <numeric>

#include "interrupt.hpp"
#include "pronunciation/network/chooser.hpp"
#include "pronunciation/network/weights.hpp"

namespace proportio::pronunciation {
namespace {

constexpr std::size_t kBatch = 16, kFewestBatches = 8;  // words in a batch; batches in a pass
constexpr float kWarmUp = 0.03f;  // the share of training in which the rate rises

// Rates and dropout, as multiples of those of the policy.
constexpr float kSymbolRate = 1.3f, kFeatureRate = 0.6f, kOptionRate = 0.4f, kFeatureDropout = 2;

// The range of the first, random weights.
constexpr float kSpread = 0.3f, kSmallSpread = 0.05f;

// Below this log-probability, a wrong option is left as it is.
constexpr float kHarmless = -7;

Traits traits_of_letters(const Dictionary& dictionary) {
  Traits traits{{}, dictionary.letters()};
  for (std::uint32_t letter = 0; letter < traits.count; ++letter) traits.of.push_back({letter});
  return traits;
}

Traits traits_of_graphones(const Dictionary& dictionary, const std::vector<Text>& names) {
  enum Sort { kItself, kLetter, kLength, kPhone, kCharacter };
  std::map<std::pair<Sort, std::size_t>, std::uint32_t> numbers;
  Traits traits{};
  for (std::uint32_t letter = 0; letter < dictionary.letters(); ++letter) {
    const Range range = dictionary.graphones_of(letter);
    for (char32_t graphone = range.from; graphone < range.to; ++graphone) {
      auto& own = traits.of.emplace_back();
      const auto has = [&](Sort sort, std::size_t value) {
        const auto next = static_cast<std::uint32_t>(numbers.size());
        own.push_back(numbers.try_emplace({sort, value}, next).first->second);
      };
      has(kItself, graphone);
      has(kLetter, letter);
      has(kLength, dictionary.chunk(graphone).size());
      for (const char32_t phone : dictionary.chunk(graphone)) {
        has(kPhone, phone);
        if (phone < names.size())
          for (const char32_t character : names[phone]) has(kCharacter, character);
      }
    }
  }
  traits.count = numbers.size();
  return traits;
}

// Silences a random share of the units, so that none is relied on alone.
template <std::size_t N>
class Dropout {
 public:
  Dropout(float share, Random& random) : random_(random), factors_(kChoices + N) {
    for (float& factor : factors_) factor = random.uniform() < share ? 0 : 1 / (1 - share);
  }

  void forward(Matrix<N>& rows) {
    starts_.resize(rows.size());
    for (auto& start : starts_) start = random_.below(kChoices);
    backward(rows);
  }

  void backward(Matrix<N>& rows) const {
    for (std::size_t row = 0; row < rows.size(); ++row) {
      const float* const factors = &factors_[starts_[row]];
      for (std::size_t i = 0; i < N; ++i) rows[row][i] *= factors[i];
    }
  }

 private:
  static constexpr std::size_t kChoices = 4096;

  Random& random_;
  std::vector<float> factors_;
  std::vector<std::size_t> starts_;
};

// Multiples of a small step lose nothing, and compress well.
template <std::size_t N>
Matrix<N> rounded(Matrix<N> matrix) {
  constexpr float kSteps = 64;
  for (Vector<N>& row : matrix)
    for (float& value : row) value = std::round(value * kSteps) / kSteps;
  return matrix;
}

// A batch has a row for each letter: first the first letters of its words, then the second, and so
// on. The longest word comes first, so the rows of a step continue the first rows of the last step.
using Steps = std::vector<Range>;

// Learns a Chooser::Reader.
class Reader {
 public:
  Reader(Traits traits, float dropout, Random& random)
      : embedding_(std::move(traits), kSpread, random),
        recurrent_(random),
        onward_(random),
        dropout_(dropout, random) {}

  // Each row's share of the hidden layer, once its word has been read up to its symbol.
  Matrix<kHidden>& forward(const Steps& steps, const std::vector<std::uint32_t>& symbols) {
    gates_.clear();
    for (const auto symbol : symbols) gates_.push_back(embedding_[symbol]);
    before_.assign(symbols.size(), {});
    recalled_.assign(symbols.size(), {});
    memories_.resize(symbols.size());
    for (std::size_t step = 0; step < steps.size(); ++step) {
      const auto [from, to] = steps[step];
      if (step) {
        std::copy_n(&memories_[steps[step - 1].from], to - from, &before_[from]);
        recurrent_.forward(Span(before_).slice(from, to), &recalled_[from]);
      }
      for (std::size_t row = from; row < to; ++row)
        remember(before_[row], recalled_[row], gates_[row], memories_[row]);
    }
    dropout_.forward(memories_);
    shares_.assign(symbols.size(), {});
    onward_.forward(memories_, shares_.data());
    return shares_;
  }

  // `slopes` are those of the loss at the shares.
  void learn(const Steps& steps, const std::vector<std::uint32_t>& symbols,
             const Matrix<kHidden>& slopes, Pace pace) {
    slopes_.assign(symbols.size(), {});
    onward_.backward(slopes, slopes_.data());
    dropout_.backward(slopes_);
    for (std::size_t step = steps.size(); step-- > 0;) {
      const auto [from, to] = steps[step];
      Memory unused{};
      for (std::size_t row = from; row < to; ++row)
        remember_backwards(before_[row], recalled_[row], gates_[row], slopes_[row],
                           step ? slopes_[steps[step - 1].from + row - from] : unused);
      if (step)
        recurrent_.backward(Span(recalled_).slice(from, to), &slopes_[steps[step - 1].from]);
    }
    for (std::size_t row = 0; row < symbols.size(); ++row)
      add(embedding_.slope(symbols[row]), gates_[row]);
    embedding_.update(pace.times(kSymbolRate));
    recurrent_.update(before_, recalled_.data(), pace);
    onward_.update(memories_, slopes.data(), pace);
  }

  void write(FlatWriter& writer) {
    writer.array(rounded(embedding_.values()));
    writer.array(recurrent_.values());
    writer.array(onward_.values());
  }

 private:
  Embedding<3 * kMemory> embedding_;
  Layer<kMemory, 3 * kMemory> recurrent_;
  Layer<kMemory, kHidden> onward_;
  Dropout<kMemory> dropout_;
  Matrix<3 * kMemory> gates_, recalled_;
  Matrix<kMemory> before_, memories_, slopes_;
  Matrix<kHidden> shares_;
};

class Trainer {
 public:
  Trainer(const Dictionary& dictionary, const std::vector<Text>& names, Heading heading,
          const Training& training, std::size_t seed)
      : dictionary_(dictionary),
        training_(training),
        heading_(heading),
        random_(2 * seed + static_cast<int>(heading)),
        ahead_(traits_of_letters(dictionary), training.dropout, random_),
        behind_(traits_of_graphones(dictionary, names), training.dropout, random_),
        features_(Context(dictionary, {}, heading).describe(0, described_), kSmallSpread, random_),
        options_(traits_of_graphones(dictionary, names), kSmallSpread, random_),
        dropout_(training.dropout, random_) {}

  void train() {
    std::vector<std::uint32_t> words(dictionary_.size());
    std::iota(words.begin(), words.end(), 0);
    const std::size_t batch = std::clamp<std::size_t>(words.size() / kFewestBatches, 1, kBatch);
    for (std::size_t pass = 0; pass < training_.passes; ++pass) {
      random_.shuffle(words);
      for (std::size_t from = 0; from < words.size(); from += batch) {
        poll_interrupt();
        const std::size_t to = std::min(from + batch, words.size());
        const float done = (pass + (from + to) / 2.0f / words.size()) / training_.passes;
        lay_out({words.begin() + from, words.begin() + to});
        learn({training_.rate * std::min(done / kWarmUp, 1 - done), training_.shrinkage});
      }
    }
  }

  void write(FlatWriter& writer) {
    ahead_.write(writer);
    behind_.write(writer);
    writer.array(rounded(features_.values()));
    writer.array(rounded(options_.values()));
  }

 private:
  // A letter of the batch.
  struct Row {
    std::uint32_t mirror;  // the row at which the reader ahead comes to this letter
    Range features, options;
    char32_t answer;
  };

  void lay_out(std::vector<std::uint32_t> words) {
    const auto length = [&](auto word) { return dictionary_.source(word).size(); };
    std::stable_sort(words.begin(), words.end(),
                     [&](auto a, auto b) { return length(a) > length(b); });
    steps_.clear();
    std::uint32_t size = 0;
    for (std::size_t step = 0, going = words.size(); step < length(words[0]); ++step) {
      while (length(words[going - 1]) <= step) --going;
      steps_.push_back({size, size + static_cast<std::uint32_t>(going)});
      size = steps_.back().to;
    }
    rows_.resize(size);
    letters_.resize(size);
    previous_.resize(size);
    kept_.clear();
    for (std::uint32_t place = 0; place < words.size(); ++place) {
      const Context context(dictionary_, dictionary_.source(words[place]), heading_);
      Graphones answers(dictionary_.graphones(words[place]));
      if (heading_ == Heading::kLeftward) std::reverse(answers.begin(), answers.end());
      for (std::size_t i = 0; i < answers.size(); ++i) {
        const std::uint32_t row = steps_[i].from + place;
        const std::uint32_t mirror = steps_[answers.size() - 1 - i].from + place;
        rows_[row] = {mirror, keep_features(context, i), context.options(i), answers[i]};
        letters_[mirror] = context.letter(i);
        previous_[row] = i ? answers[i - 1] : kBoundary;
      }
    }
  }

  Range keep_features(const Context& context, std::size_t i) {
    const auto from = static_cast<std::uint32_t>(kept_.size());
    described_.clear();
    context.describe(i, described_);
    for (const auto feature : described_)
      if (random_.uniform() >= kFeatureDropout * training_.dropout) kept_.push_back(feature);
    return {from, static_cast<std::uint32_t>(kept_.size())};
  }

  void learn(Pace pace) {
    const float feature_scale = 1 / (1 - kFeatureDropout * training_.dropout);
    Matrix<kHidden>& ahead = ahead_.forward(steps_, letters_);
    Matrix<kHidden>& hidden = behind_.forward(steps_, previous_);
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      add(hidden[i], ahead[rows_[i].mirror]);
      for (const auto feature : features_of(rows_[i]))
        add(hidden[i], features_.values()[feature], feature_scale);
      for (float& unit : hidden[i]) unit = unit > 0 ? unit : 0;
    }
    dropout_.forward(hidden);

    // From here on, `hidden` and `ahead` hold the slopes at what they held.
    for (std::size_t i = 0; i < rows_.size(); ++i) hidden[i] = correct(rows_[i], hidden[i]);
    dropout_.backward(hidden);
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      ahead[rows_[i].mirror] = hidden[i];
      if (hidden[i] == Hidden{}) continue;
      for (const auto feature : features_of(rows_[i])) add(features_.slope(feature), hidden[i]);
    }
    ahead_.learn(steps_, letters_, ahead, pace);
    behind_.learn(steps_, previous_, hidden, pace);
    features_.update(pace.times(kFeatureRate));
    options_.update(pace.times(kOptionRate));
  }

  // Notes the slopes of the cross-entropy at the options, and returns that at the hidden sums.
  Hidden correct(const Row& row, const Hidden& hidden) {
    const auto [from, to] = row.options;
    if (row.answer >= to) return {};
    scores_.resize(to - from);
    dot_each(scores_.data(), hidden.data(), options_.side_by_side(from, to), to - from, kHidden);
    log_softmax(scores_.data(), scores_.size());
    Hidden slope{};
    const auto blame = [&](char32_t option, float error) {
      add(slope, options_[option], error);
      add(options_.slope(option), hidden, error);
    };
    // The errors must sum to 0, or all scores would drift upwards without end.
    float lost = 0;
    for (char32_t option = from; option < to; ++option) {
      if (option == row.answer || scores_[option - from] < kHarmless) continue;
      const float probability = std::exp(scores_[option - from]);
      blame(option, probability);
      lost += probability;
    }
    if (lost > 0) blame(row.answer, -lost);
    for (std::size_t i = 0; i < kHidden; ++i) slope[i] = hidden[i] > 0 ? slope[i] : 0;
    return slope;
  }

  Span<std::uint32_t> features_of(const Row& row) const {
    return Span(kept_).slice(row.features.from, row.features.to);
  }

  const Dictionary& dictionary_;
  const Training& training_;
  Heading heading_;
  Random random_;
  std::vector<std::uint32_t> described_;
  Reader ahead_, behind_;
  Weights<kHidden> features_;
  Embedding<kHidden> options_;
  Dropout<kHidden> dropout_;

  // The present batch.
  Steps steps_;
  std::vector<Row> rows_;
  std::vector<std::uint32_t> letters_, previous_, kept_;
  std::vector<float> scores_;
};

}  // namespace

std::string train(const Dictionary& dictionary, const std::vector<Text>& names, Heading heading,
                  const Training& training) {
  FlatWriter writer;
  const std::size_t count = heading == Heading::kRightward ? training.rightward : training.leftward;
  writer.array(std::vector<std::uint64_t>{count});
  for (std::size_t seed = 0; seed < count; ++seed) {
    Trainer trainer(dictionary, names, heading, training, seed);
    trainer.train();
    trainer.write(writer);
  }
  return writer.finish();
}

}  // namespace proportio::pronunciation
