// Fits a StepModel by stochastic gradient descent. The same lexicon always gives the same bytes.

#include <map>

#include "interrupt.hpp"
#include "morphology/analysis/step_model.hpp"
#include "ranker.hpp"

namespace proportio::morphology::analysis {

namespace {

// Fitting takes a bounded time, whatever the size of the lexicon.
constexpr std::size_t kUpdates = 400'000, kMostEpochs = 20;
constexpr float kRate = 0.03f, kContextDropout = 0.2f, kUnitDropout = 0.2f;

// An example is left out of some epochs once its error is this small: most steps just keep a
// letter.
constexpr float kLearned = 0.005f;
constexpr int kRestingEpochs = 3;

// A context that few families have is a stem, and new words will not have it.
Id fewest_families(std::size_t families) {
  return families < 8 ? 1 : families < 150 ? 2 : families < 1500 ? 4 : 6;
}

constexpr std::size_t kMostOptions = 48;

std::vector<Slot> table_for(std::size_t keys) {
  std::size_t size = 64;
  while (size < 2 * keys) size *= 2;
  return std::vector<Slot>(size);
}

PackedVector packed(const Vector& vector) {
  float largest = 1e-6f;
  for (const float value : vector) largest = std::max(largest, std::abs(value));
  PackedVector result{largest / 127, {}};
  for (std::size_t i = 0; i < vector.size(); ++i)
    result.values[i] = static_cast<std::int8_t>(std::lround(vector[i] / result.scale));
  return result;
}

// The standard distributions differ between libraries.
class Random {
 public:
  std::uint64_t bits() { return mix(mix(0, ++state_), 0); }
  float uniform() { return static_cast<float>(bits() >> 40) / (1 << 24); }

  Vector vector(float spread) {
    Vector values;
    for (float& value : values) value = spread * (2 * uniform() - 1);
    return values;
  }

 private:
  std::uint64_t state_ = 0;
};

class Fitter {
 public:
  Fitter(const Lexicon& lexicon, const std::vector<SampledForm>& sample, Heading heading,
         View vowels) {
    std::size_t symbols = 0;
    for (const SampledForm& sampled : sample) symbols += sampled.form.size() + 1;
    constexpr std::size_t kNewContextsPerStep = 6;
    seen_ = table_for(kNewContextsPerStep * symbols + 1000);
    examples_.reserve(symbols);
    for (const SampledForm& sampled : sample) {
      poll_interrupt();
      collect(sampled, lexicon.lemma(sampled.family), heading, vowels);
    }
    keep_common_contexts(fewest_families(lexicon.families()));
    keep_common_options();
  }

  void run() {
    for (Vector& mask : masks_) {
      for (float& unit : mask) unit = random_.uniform() < kUnitDropout ? 0 : 1 / (1 - kUnitDropout);
      mask[0] = 1;
    }
    std::size_t updates = 0;
    for (std::size_t epoch = 0; epoch < kMostEpochs && updates < kUpdates; ++epoch) {
      for (std::size_t i = examples_.size(); i > 1; --i)
        std::swap(examples_[i - 1], examples_[random_.bits() % i]);
      for (Example& example : examples_) {
        if (example.resting-- > 0) continue;
        if (++updates >= kUpdates) break;
        if (updates % 4096 == 0) poll_interrupt();
        const float done = std::max(float(updates) / kUpdates, float(epoch) / kMostEpochs);
        example.resting = learn(example, kRate * (1 - done)) ? 0 : kRestingEpochs;
      }
    }
  }

  std::string bytes() const {
    std::vector<Slot> numbers = table_for(kept_hashes_.size() + situations_.size());
    const auto enter = [&](std::uint64_t hash, Id number) {
      numbers[Slot::find(numbers, hash)] = {Slot::check_of(hash), number};
    };
    for (Id number = 0; number < kept_hashes_.size(); ++number) enter(kept_hashes_[number], number);
    for (const auto& [hash, number] : situations_) enter(hash, number);
    FlatWriter writer;
    writer.array(numbers);
    std::vector<PackedVector> contexts;
    for (const Vector& context : contexts_) contexts.push_back(packed(context));
    writer.array(contexts);
    writer.array(steps_);
    writer.lists(written_);
    writer.lists(options_);
    return writer.finish();
  }

 private:
  struct Example {
    Id first_context, end_context;  // in `used_`
    Id situation, step;
    int resting;
  };

  struct Seen {
    std::uint64_t hash;
    Id last_family, families;
  };

  Id step_for(View written, bool at_end) {
    if (written.empty()) return at_end ? kStop : kKeep;
    const auto [found, added] =
        step_numbers_.try_emplace({Text(written), at_end}, static_cast<Id>(written_.size()));
    if (added) written_.emplace_back(written);
    return found->second;
  }

  void collect(const SampledForm& sampled, View lemma, Heading heading, View vowels) {
    const Tape tape(sampled.form, heading, vowels);
    std::vector<bool> dropped(tape.size() + 1);
    std::vector<Text> written(tape.size() + 1);
    for (const Change& change : changes_of(sampled.alignment, lemma, sampled.form)) {
      const bool leftward = heading == Heading::kLeftward;
      const std::size_t length = change.dropped.size();
      const std::size_t start = leftward ? tape.size() - change.start - length : change.start;
      std::fill_n(dropped.begin() + start, length, true);
      Text& text = written[start + length] = change.written;
      if (leftward) std::reverse(text.begin(), text.end());
    }
    Draft draft;
    for (std::size_t at = 0; at <= tape.size(); ++at) {
      const bool at_end = at == tape.size();
      const auto first = static_cast<Id>(used_.size());
      note(tape.contexts(at), sampled.family);
      note(draft.contexts(tape), sampled.family);
      const auto [found, added] =
          situations_.try_emplace(draft.situation(tape), static_cast<Id>(options_.size()));
      if (added)
        options_.push_back(at_end ? std::vector<Id>{kStop} : std::vector<Id>{kDrop, kKeep});
      const Id step = dropped[at] ? Id{kDrop} : step_for(written[at], at_end);
      examples_.push_back({first, static_cast<Id>(used_.size()), found->second, step, 0});
      if (dropped[at])
        draft.drop(tape);
      else
        draft.write_and_keep(tape, written[at]);
    }
  }

  void note(const Contexts& contexts, Id family) {
    for (const std::uint64_t hash : contexts) {
      Slot& slot = seen_[Slot::find(seen_, hash)];
      if (!slot.check) {
        slot = {Slot::check_of(hash), static_cast<Id>(tallies_.size())};
        tallies_.push_back({hash, kNone, 0});
      }
      if (slot.check != Slot::check_of(hash)) continue;  // the table is crowded here
      Seen& seen = tallies_[slot.value];
      seen.families += seen.last_family != family;
      seen.last_family = family;
      used_.push_back(slot.value);
    }
  }

  void keep_common_contexts(Id fewest) {
    std::vector<Id> numbers(tallies_.size(), kNone);
    for (std::size_t n = 0; n < tallies_.size(); ++n) {
      if (tallies_[n].families < fewest) continue;
      numbers[n] = static_cast<Id>(contexts_.size());
      kept_hashes_.push_back(tallies_[n].hash);
      contexts_.push_back(random_.vector(0.05f));
    }
    Id end = 0;
    for (Example& example : examples_) {
      const Id first = end;
      for (Id i = example.first_context; i < example.end_context; ++i)
        if (numbers[used_[i]] != kNone) used_[end++] = numbers[used_[i]];
      example.first_context = first, example.end_context = end;
    }
  }

  void keep_common_options() {
    std::map<std::pair<Id, Id>, int> uses;
    std::vector<float> step_uses(written_.size(), 1);
    for (const Example& example : examples_) {
      if (example.step >= kPlainSteps) ++uses[{example.situation, example.step}];
      ++step_uses[example.step];
    }
    std::vector<std::pair<int, std::pair<Id, Id>>> commonest;
    for (const auto& [option, count] : uses) commonest.emplace_back(-count, option);
    std::sort(commonest.begin(), commonest.end());
    for (const auto& [count, option] : commonest)
      if (auto& options = options_[option.first]; options.size() < kMostOptions)
        options.push_back(option.second);
    const auto teaches_nothing = [&](const Example& example) {
      const auto& options = options_[example.situation];
      return options.size() < 2 || !std::count(options.begin(), options.end(), example.step);
    };
    examples_.erase(std::remove_if(examples_.begin(), examples_.end(), teaches_nothing),
                    examples_.end());
    for (const float count : step_uses) {
      steps_.push_back(random_.vector(0.3f));
      steps_.back()[0] = std::log(count);
    }
  }

  // False if there was nothing left to learn.
  PROPORTIO_WIDE bool learn(const Example& example, float rate) {
    constexpr unsigned kDropped = static_cast<unsigned>(kContextDropout * 256);
    std::array<Id, 2 * Contexts::kMost> shown;
    std::size_t count = 0;
    std::uint64_t bytes = 0;  // a random one for each context
    for (Id i = 0; i < example.end_context - example.first_context; ++i, bytes >>= 8) {
      if (i % 8 == 0) bytes = random_.bits();
      shown[count] = used_[example.first_context + i];
      count += (bytes & 255) >= kDropped;
    }
    Vector sum{};
    for (std::size_t i = 0; i < count; ++i) add_scaled(sum, 1, contexts_[shown[i]]);
    for (float& value : sum) value *= 1 / (1 - kContextDropout);
    Vector hidden = activate(sum);
    const Vector& mask = masks_[random_.bits() % masks_.size()];
    for (std::size_t i = 0; i < hidden.size(); ++i) hidden[i] *= mask[i];

    const std::vector<Id>& options = options_[example.situation];
    choose(hidden, steps_, options, chances_);
    Vector slope{};
    bool learning = false;
    for (std::size_t o = 0; o < options.size(); ++o) {
      const float error = (options[o] == example.step) - chances_[o];
      if (std::abs(error) < kLearned) continue;
      add_scaled(slope, rate * error, steps_[options[o]]);
      add_scaled(steps_[options[o]], rate * error, hidden);
      learning = true;
    }
    if (!learning) return false;
    for (std::size_t i = 0; i < slope.size(); ++i) slope[i] *= hidden[i] > 0 ? mask[i] : 0;
    for (std::size_t i = 0; i < count; ++i) add_scaled(contexts_[shown[i]], 1, slope);
    return true;
  }

  std::vector<Slot> seen_;
  std::vector<Seen> tallies_;
  std::vector<Example> examples_;
  std::vector<Id> used_;

  std::vector<std::uint64_t> kept_hashes_;
  std::map<std::uint64_t, Id> situations_;
  std::vector<std::vector<Id>> options_;
  std::map<std::pair<Text, bool>, Id> step_numbers_;
  std::vector<Text> written_ = std::vector<Text>(kPlainSteps);

  std::vector<Vector> contexts_, steps_;
  std::vector<Vector> masks_ = std::vector<Vector>(256);
  std::vector<float> chances_;
  Random random_;
};

}  // namespace

std::string StepModel::fit(const Lexicon& lexicon, const std::vector<SampledForm>& sample,
                           Heading heading, View vowels) {
  Fitter fitter(lexicon, sample, heading, vowels);
  fitter.run();
  return fitter.bytes();
}

}  // namespace proportio::morphology::analysis
