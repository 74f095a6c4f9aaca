#include "morphology/inflection/network.hpp"

#include <cmath>
#include <map>

#include "interrupt.hpp"
#include "morphology/inflection/scoring.hpp"

// As PROPORTIO_WIDE, for a function and all that it calls.
#if defined(__GNUC__)
#define PROPORTIO_WIDE_BODY PROPORTIO_WIDE __attribute__((flatten))
#else
#define PROPORTIO_WIDE_BODY
#endif

namespace proportio::morphology::inflection {

namespace {

using Vector = StepNetwork::Vector;
constexpr std::size_t kWidth = StepNetwork::kWidth;

// The first of its steps. The last stands for all that are too rare to have a vector.
enum FirstSteps : Id { kKeeping, kDropping, kStopping, kOther };
constexpr std::size_t kMostSteps = 300;

// The share of the facts that it is shown while it learns, so that it does not lean on any one.
constexpr float kShownOfDraft = 0.9f, kShownOfLemma = 0.5f, kLemmaShown = 0.7f;

constexpr float kHopeless = 1e-4f;

float dot(const Vector& a, const Vector& b) {
  constexpr std::size_t kLanes = 16;  // separate sums, which the compiler may work on at once
  float sums[kLanes] = {};
  for (std::size_t i = 0; i < kWidth; i += kLanes)
    for (std::size_t j = 0; j < kLanes; ++j) sums[j] += a[i + j] * b[i + j];
  for (std::size_t j = 0; j < 8; ++j) sums[j] += sums[j + 8];
  for (std::size_t j = 0; j < 4; ++j) sums[j] += sums[j + 4];
  return (sums[0] + sums[1]) + (sums[2] + sums[3]);
}

void add(Vector& __restrict sum, float times, const Vector& __restrict other) {
  for (std::size_t i = 0; i < kWidth; ++i) sum[i] += times * other[i];
}

// The factor that makes a vector no longer than `longest`.
float clip(const Vector& vector, float longest) {
  return std::min(1.f, longest / std::sqrt(dot(vector, vector) + 1e-9f));
}

void softmax(std::vector<float>& scores) {
  float best = scores[0], total = 0;
  for (const float score : scores) best = std::max(best, score);
  for (float& score : scores) score = rough_exp(score - best);
  for (const float score : scores) total += score;
  for (float& score : scores) score *= 1 / total;
}

constexpr float kForbidden = -1e9f;

std::size_t at_most(std::size_t value, std::size_t most) { return std::min(value, most); }

template <class Visit>
void for_each_fact(const Draft& draft, Visit visit) {
  const auto source = [&](int offset) {
    const std::size_t at = draft.at + offset;
    return at < draft.lemma.size() ? draft.lemma[at] : U'\0';
  };
  const auto written = [&](std::size_t back) {
    return back <= draft.form.size() ? draft.form[draft.form.size() - back] : U'\0';
  };
  const auto kind = [&](char32_t symbol) {
    return !symbol ? '#' : symbol == U' ' ? ' ' : draft.is_vowel(symbol) ? 'V' : 'C';
  };
  const View rest = draft.rest(), word = rest.substr(0, rest.find(U' '));
  const bool more_words = word.size() < rest.size();
  std::size_t syllables = 0;
  char32_t next_vowel = 0;
  for (const char32_t symbol : word)
    if (draft.is_vowel(symbol) && !syllables++) next_vowel = symbol;

  // The letters on either side, singly and in pairs.
  for (int offset = -2; offset < 4; ++offset) visit(context(1, offset, source(offset)));
  for (std::size_t back = 1; back <= 4; ++back) visit(context(2, back, written(back)));
  visit(context(3, source(0), source(1)));
  visit(context(4, written(1), written(2)));
  visit(context(5, written(1), source(0)));
  // Their shapes.
  visit(context(6, kind(source(-1)), kind(source(0)), kind(source(1)), kind(source(2)),
                source(0) == source(1), source(0) == source(-1)));
  visit(context(7, kind(written(1)), kind(written(2)), written(1) == written(2), draft.phase()));
  // The vowels around.
  visit(context(8, next_vowel));
  visit(context(9, draft.vowel));
  visit(context(10, draft.vowel_before));
  visit(context(11, draft.stem_vowel));
  // The place in the word.
  visit(context(12, draft.phase(), at_most(rest.size(), 8)));
  visit(context(13, at_most(draft.at, 6), at_most(draft.inserted, 3)));
  visit(context(14, at_most(syllables, 4), more_words, kind(source(0))));
  visit(context(15, at_most(word.size(), 6), more_words, draft.moved > 0, draft.history != 0));
  // What has been done.
  visit(context(16, draft.last));
  visit(context(17, draft.last_but_one));
  visit(context(18, draft.edit));
  visit(context(19, draft.blurred_affix, rest.empty()));
  visit(context(20, draft.history));
}

template <class Visit>
void for_each_fact(View lemma, Id cell, const Vowels& vowels, Visit visit) {
  visit(context(21, cell));
  visit(context(22, hash_of(lemma)));
  visit(context(23, hash_of(vowels.skeleton(lemma))));
  for (std::size_t n = 1; n <= at_most(lemma.size(), 4); ++n) {
    visit(context(24, n, lemma[lemma.size() - n]));
    if (n < 4) visit(context(25, n, lemma[n - 1]));
    if (n > 1) visit(context(26, hash_of(lemma.substr(lemma.size() - n))));
    if (n > 1) visit(context(27, hash_of(lemma.substr(0, n))));
  }
  const Text tier = vowels.only(lemma);
  visit(context(28, at_most(tier.size(), 5)));
  for (std::size_t n = 1; n <= at_most(tier.size(), 2); ++n)
    visit(context(29, n, tier[tier.size() - n]));
  for (std::size_t i = 0; i < tier.size(); ++i)
    if (tier.find(tier[i]) == i) visit(context(30, tier[i]));
}

std::uint64_t fact_of_tag(Id tag) { return context(31, tag); }

StepNetwork::Setting blank_setting() {
  StepNetwork::Setting setting{};
  setting.gate.fill(1);
  return setting;
}

class Random {
 public:
  std::uint64_t operator()() { return mix(mix(0, ++count_), 0); }
  float unit() { return ((*this)() >> 40) / float(1 << 24); }
  void fill(Vector& vector, float spread) {
    for (float& value : vector) value = (2 * unit() - 1) * spread;
  }

 private:
  std::uint64_t count_ = 0;
};

}  // namespace

// Stochastic gradient descent. Steps that the network has mastered are seldom studied again, which
// spares most of the work, since most steps just keep a letter.
class Teacher {
 public:
  Teacher(StepNetwork& network, const Lexicon& lexicon, const std::vector<Lesson>& lessons)
      : net_(network) {
    const std::map<Step, Id> numbers = choose_steps(lessons);
    // The tags come first, so that their facts' numbers also serve for `of_tag_`.
    for (const Lesson& lesson : lessons)
      for (const Id tag : lexicon.tags(lesson.entry.cell)) number(fact_of_tag(tag));
    net_.of_tag_.resize(net_.facts_.size());

    const auto note = [&](std::uint64_t fact) { facts_.push_back(number(fact)); };
    for (const Lesson& lesson : lessons) {
      poll_interrupt();
      const View lemma = lesson.lemma;
      Word& word = words_.emplace_back();
      word.tags = collect([&] {
        for (const Id tag : lexicon.tags(lesson.entry.cell)) note(fact_of_tag(tag));
      });
      word.facts = collect([&] { for_each_fact(lemma, lesson.entry.cell, net_.vowels_, note); });
      word.choices = {Id(choices_.size()), Id(choices_.size() + lesson.steps.size())};
      Draft draft(lemma, lesson.direction, net_.vowels_);
      for (const Step step : lesson.steps) {
        const auto known = numbers.find(step);
        choices_.push_back({collect([&] { for_each_fact(draft, note); }),
                            known == numbers.end() ? kOther : known->second, draft.allows(kKeep),
                            draft.allows(kDrop)});
        draft.take(step);
      }
    }
    initialize();
  }

  void teach(std::size_t effort) {
    // With many steps to choose from, each choice costs more.
    const double budget =
        std::min<double>(effort * 120 / std::max<std::size_t>(60 + chances_.size(), 120),
                         kEffortPerChoice * choices_.size());
    const double most_words = kEpochs * words_.size();
    double progress = 0;
    for (std::size_t studied = 0; progress < 1 && !words_.empty(); ++studied) {
      const std::size_t at = studied % words_.size();
      std::swap(words_[at], words_[at + random_() % (words_.size() - at)]);
      const double warm_up = std::min(1.0, 0.05 + spent_ / 2000);
      study(words_[at], warm_up * (1 - progress));
      progress = std::max(spent_ / budget, studied / most_words);
      if (studied % 1024 == 0) poll_interrupt();
    }
  }

 private:
  static constexpr double kEpochs = 30, kEffortPerChoice = 8;
  static constexpr float kFactRate = 0.08f, kStepRate = 0.15f;
  static constexpr float kMastered = 0.02f, kNegligible = 0.003f;  // errors

  struct Range {
    Id from, to;
  };
  struct Word {
    Range tags, facts, choices;
  };
  struct Choice {
    Range facts;
    Id right;
    bool may_keep, may_drop;
    float error = 1;  // when it was last studied
  };

  std::map<Step, Id> choose_steps(const std::vector<Lesson>& lessons) {
    std::map<Step, std::size_t> uses;
    for (const Lesson& lesson : lessons)
      for (const Step step : lesson.steps) uses[step] += step < kKeep;
    std::vector<Step>& steps = net_.steps_ = {kKeep, kDrop, kStop, kStop + 1};
    for (const auto& [step, count] : uses)
      if (count) steps.push_back(step);
    std::stable_sort(steps.begin() + kOther + 1, steps.end(),
                     [&](Step a, Step b) { return uses[a] > uses[b]; });
    steps.resize(at_most(steps.size(), kMostSteps));
    std::map<Step, Id> numbers;
    for (Id n = 0; n < steps.size(); ++n) numbers[steps[n]] = n;
    return numbers;
  }

  Id number(std::uint64_t fact) { return net_.facts_.insert(fact, net_.facts_.size()); }

  template <class Note>
  Range collect(Note note) {
    const Id from = facts_.size();
    note();
    return {from, Id(facts_.size())};
  }

  // A rare fact starts as nothing, so that it adds no noise, and learns faster when it comes.
  void initialize() {
    std::vector<float> uses(net_.facts_.size());
    for (const Id fact : facts_) ++uses[fact];
    net_.of_fact_.resize(uses.size());
    for (std::size_t fact = 0; fact < uses.size(); ++fact) {
      if (uses[fact] >= 20) random_.fill(net_.of_fact_[fact], 0.15f);
      const float share = std::max(uses[fact] / choices_.size(), 0.001f);
      rates_.push_back(kFactRate * rough_exp(-0.21f * rough_log(share / 0.02f)));
    }
    net_.of_step_.resize(net_.steps_.size());
    for (Vector& vector : net_.of_step_) random_.fill(vector, 0.2f);
    chances_.resize(net_.steps_.size());
  }

  // Adds a random `share` of the facts to `sum`, and lists them.
  void show(Range facts, float share, Vector& sum, std::vector<Id>& shown) {
    shown.resize(facts.to - facts.from);
    std::size_t count = 0;
    for (Id f = facts.from; f < facts.to; ++f) {
      shown[count] = facts_[f];
      count += random_.unit() < share;
    }
    shown.resize(count);
    Vector total = sum;
    for (const Id fact : shown) add(total, 1, net_.of_fact_[fact]);
    sum = total;
  }

  PROPORTIO_WIDE_BODY void study(const Word& word, float pace) {
    StepNetwork::Setting setting = blank_setting(), slope{};
    show(word.tags, 1, setting.sum, tags_);
    for (const Id tag : tags_) add(setting.gate, 1, net_.of_tag_[tag]);
    show(word.facts, random_.unit() < kLemmaShown ? kShownOfLemma : 0, setting.sum, of_lemma_);
    spent_ += 0.5;

    bool erred = false;
    for (Id c = word.choices.from; c < word.choices.to; ++c) {
      Choice& choice = choices_[c];
      if (random_.unit() > std::max(choice.error / kMastered, 0.1f)) continue;
      erred |= study(choice, setting, pace, slope);
      ++spent_;
    }
    if (!erred) return;
    const float tag_pace = pace * kFactRate * std::min(1.f, 4.f / tags_.size());
    const float gate_pace = tag_pace * clip(slope.gate, 4);
    for (const Id tag : tags_) {
      add(net_.of_fact_[tag], tag_pace, slope.sum);
      add(net_.of_tag_[tag], gate_pace, slope.gate);
    }
    for (const Id fact : of_lemma_) add(net_.of_fact_[fact], pace * kFactRate, slope.sum);
  }

  // Whether there was anything to learn. What the setting should learn is added to `slope`.
  bool study(Choice& choice, const StepNetwork::Setting& setting, float pace,
             StepNetwork::Setting& slope) {
    Vector active = setting.sum, hidden;
    show(choice.facts, kShownOfDraft, active, of_draft_);
    for (std::size_t i = 0; i < kWidth; ++i) {
      active[i] = active[i] > 0 ? active[i] : 0;
      hidden[i] = active[i] * setting.gate[i];
    }
    for (std::size_t s = 0; s < chances_.size(); ++s) chances_[s] = dot(hidden, net_.of_step_[s]);
    chances_[choice.may_keep ? kStopping : kKeeping] = kForbidden;
    if (!choice.may_drop) chances_[kDropping] = kForbidden;
    softmax(chances_);
    const float error = 1 - chances_[choice.right];
    choice.error = std::max(error, 0.3f * choice.error);
    if (error < kNegligible) return false;

    Vector of_hidden{}, of_sum;
    const float step_pace = pace * kStepRate * std::min(1.f, 20 / (dot(hidden, hidden) + 1e-9f));
    for (std::size_t s = 0; s < chances_.size(); ++s) {
      const float surprise = (s == choice.right) - chances_[s];
      if (std::abs(surprise) < kNegligible) continue;
      add(of_hidden, surprise, net_.of_step_[s]);
      add(net_.of_step_[s], surprise * step_pace, hidden);
    }
    for (std::size_t i = 0; i < kWidth; ++i) {
      slope.gate[i] += of_hidden[i] * active[i];
      of_sum[i] = of_hidden[i] * setting.gate[i] * (active[i] > 0 ? 1.f : 0.f);
    }
    const float clipped = clip(of_sum, 1);
    add(slope.sum, clipped, of_sum);
    for (const Id fact : of_draft_) add(net_.of_fact_[fact], pace * clipped * rates_[fact], of_sum);
    return true;
  }

  StepNetwork& net_;
  Random random_;
  std::vector<Id> facts_;  // what the ranges of words and choices point into
  std::vector<Word> words_;
  std::vector<Choice> choices_;
  std::vector<float> rates_, chances_;
  std::vector<Id> tags_, of_lemma_, of_draft_;  // the facts that are being shown
  double spent_ = 0;
};

StepNetwork::StepNetwork(const Lexicon& lexicon, const Vowels& vowels,
                         const std::vector<Lesson>& lessons, std::size_t effort)
    : vowels_(vowels) {
  Teacher(*this, lexicon, lessons).teach(effort);
}

StepNetwork::Setting StepNetwork::setting(View lemma, Span<Id> tags, Id cell) const {
  Setting setting = blank_setting();
  for (const Id tag : tags)
    if (const Id* known = facts_.find(fact_of_tag(tag)); known && *known < of_tag_.size()) {
      add(setting.sum, 1, of_fact_[*known]);
      add(setting.gate, 1, of_tag_[*known]);
    }
  for_each_fact(lemma, cell, vowels_, [&](std::uint64_t fact) {
    if (const Id* known = facts_.find(fact)) add(setting.sum, kShownOfLemma, of_fact_[*known]);
  });
  return setting;
}

PROPORTIO_WIDE_BODY std::vector<Branch> StepNetwork::branches(const Setting& setting,
                                                              const Draft& draft) const {
  Vector hidden = setting.sum;
  for_each_fact(draft, [&](std::uint64_t fact) {
    if (const Id* known = facts_.find(fact)) add(hidden, kShownOfDraft, of_fact_[*known]);
  });
  for (std::size_t i = 0; i < kWidth; ++i)
    hidden[i] = (hidden[i] > 0 ? hidden[i] : 0) * setting.gate[i];
  std::vector<float> chances(steps_.size());
  for (std::size_t s = 0; s < steps_.size(); ++s)
    chances[s] = s == kOther || draft.allows(steps_[s]) ? dot(hidden, of_step_[s]) : kForbidden;
  softmax(chances);
  std::vector<Branch> found;
  for (std::size_t s = 0; s < steps_.size(); ++s)
    if (s != kOther && chances[s] > kHopeless && draft.allows(steps_[s]))
      found.push_back({steps_[s], chances[s]});
  return found;
}

}  // namespace proportio::morphology::inflection
