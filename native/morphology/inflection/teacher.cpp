// Fits a step network by stochastic gradient descent. Steps that it has mastered are seldom studied
// again, which spares most of the work, since most steps just keep a letter.

#include <cmath>
#include <map>

#include "interrupt.hpp"
#include "morphology/inflection/facts.hpp"
#include "morphology/inflection/network.hpp"

namespace proportio::morphology::inflection {

namespace {

// The factor that makes a vector no longer than `longest`.
float clip(const Vector& vector, float longest) {
  return std::min(1.f, longest / std::sqrt(dot(vector, vector) + 1e-9f));
}

// Knuth's linear congruential generator, which is the same in every standard library.
class Random {
 public:
  std::uint32_t operator()() {
    state_ = state_ * 6364136223846793005ull + 1442695040888963407ull;
    return state_ >> 32;
  }
  float unit() { return ((*this)() >> 8) / float(1 << 24); }
  void fill(Vector& vector, float spread) {
    for (float& value : vector) value = (2 * unit() - 1) * spread;
  }

 private:
  std::uint64_t state_ = 0;
};

}  // namespace

class Teacher {
 public:
  Teacher(StepNetwork& network, const Lexicon& lexicon, const Policy& policy,
          const std::vector<Lesson>& lessons)
      : net_(network) {
    const std::map<Step, Id> numbers = choose_steps(lessons);
    // The tags come first, so that their facts' numbers also serve for `of_tag_`.
    for (const Lesson& lesson : lessons)
      for (const Id tag : lexicon.tags(lesson.entry.cell)) number(fact_of_tag(tag));
    net_.of_tag_.resize(net_.facts_.size());

    for (const Lesson& lesson : lessons) {
      poll_interrupt();
      add_word(lexicon, policy, lesson, numbers);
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
  using Frame = StepNetwork::Frame;

  static constexpr double kEpochs = 30, kEffortPerChoice = 12;
  static constexpr float kFactRate = 0.12f, kStepRate = 0.05f;
  static constexpr float kMastered = 0.1f, kNegligible = 0.003f;  // errors
  static constexpr float kReviewed = 0.05f;  // the share of the mastered steps that it studies
  // How often it is shown anything of the lemma as a whole, of its relatives, and of its rhymes.
  static constexpr float kLemmaShown = 0.7f, kRelativesShown = 0.6f, kRhymesShown = 0.7f;

  struct Range {
    Id from, to;
  };
  struct Word {
    Range tags, facts, relatives, choices;
  };
  struct Choice {
    Range facts;
    std::array<Range, kKins> trails;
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
    std::stable_sort(steps.begin() + StepNetwork::kOther + 1, steps.end(),
                     [&](Step a, Step b) { return uses[a] > uses[b]; });
    steps.resize(at_most(steps.size(), StepNetwork::kMostSteps));
    std::map<Step, Id> numbers;
    for (Id n = 0; n < steps.size(); ++n) numbers[steps[n]] = n;
    return numbers;
  }

  void add_word(const Lexicon& lexicon, const Policy& policy, const Lesson& lesson,
                const std::map<Step, Id>& numbers) {
    const auto note = [&](std::uint64_t fact) { facts_.push_back(number(fact)); };
    const Span<Id> tags = lexicon.tags(lesson.entry.cell);
    const Query query{
        Text(lexicon.lemma(lesson.family)), {tags.begin(), tags.end()}, lesson.entry.cell, {}};
    // The lessons may come from full tables, and the queries with only a few forms.
    const bool is_full = lexicon.entries(lesson.family).size() > 2 * policy.shown_relatives;
    const Precedents precedents(lexicon, policy, query, is_full && random_() % 2 ? 5 : 1);
    const Trail relatives(precedents.relatives, net_.vowels_, lesson.direction),
        rhymes(precedents.rhymes, net_.vowels_, lesson.direction);

    Word& word = words_.emplace_back();
    word.tags = collect([&] {
      for (const Id tag : tags) note(fact_of_tag(tag));
    });
    word.facts = collect([&] { for_each_fact(lesson.lemma, query.cell, net_.vowels_, note); });
    word.relatives = collect([&] { for_each_fact(precedents.relatives, note); });
    word.choices = {Id(choices_.size()), Id(choices_.size() + lesson.steps.size())};
    Draft draft(lesson.lemma, lesson.direction, net_.vowels_);
    for (const Step step : lesson.steps) {
      const auto known = numbers.find(step);
      choices_.push_back({collect([&] { for_each_fact(draft, note); }),
                          {collect([&] { for_each_fact(draft, relatives, kOwnRows, note); }),
                           collect([&] { for_each_fact(draft, rhymes, kRhymingRows, note); })},
                          known == numbers.end() ? StepNetwork::kOther : known->second,
                          draft.allows(kKeep),
                          draft.allows(kDrop)});
      draft.take(step);
    }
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
      if (uses[fact] >= 20) random_.fill(net_.of_fact_[fact], 0.07f);
      const float share = std::max(uses[fact] / choices_.size(), 0.001f);
      rates_.push_back(kFactRate * rough_exp(-0.3f * rough_log(share / 0.02f)));
    }
    net_.of_step_.resize(net_.steps_.size());
    for (Vector& vector : net_.of_step_) random_.fill(vector, 0.2f);
    chances_.resize(net_.steps_.size());
  }

  // Adds a random `share` of the facts to `sum`, and to the list.
  void show(Range facts, float share, Vector& sum, std::vector<Id>& shown) {
    const std::size_t first = shown.size();
    shown.resize(first + facts.to - facts.from);
    std::size_t count = first;
    for (Id f = facts.from; f < facts.to; ++f) {
      shown[count] = facts_[f];
      count += random_.unit() < share;
    }
    shown.resize(count);
    Vector total = sum;
    for (std::size_t n = first; n < count; ++n) add(total, 1, net_.of_fact_[shown[n]]);
    sum = total;
  }

  PROPORTIO_WIDE_BODY void study(const Word& word, float pace) {
    Frame frame = Frame::blank(), slope{};
    tags_.clear(), of_lemma_.clear();
    show(word.tags, 1, frame.sum, tags_);
    for (const Id tag : tags_) add(frame.gate, 1, net_.of_tag_[tag]);
    if (random_.unit() < kLemmaShown)
      show(word.facts, StepNetwork::kShownOfLemma, frame.sum, of_lemma_);
    sees_ = {random_.unit() < kRelativesShown, random_.unit() < kRhymesShown};
    if (sees_[kOwnRows]) show(word.relatives, StepNetwork::kShownOfRelatives, frame.sum, of_lemma_);
    spent_ += 0.5;

    bool erred = false;
    for (Id c = word.choices.from; c < word.choices.to; ++c) {
      Choice& choice = choices_[c];
      if (random_.unit() > std::max(choice.error / kMastered, kReviewed)) continue;
      erred |= study(choice, frame, pace, slope);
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

  // Whether there was anything to learn. What the frame should learn is added to `slope`.
  bool study(Choice& choice, const Frame& frame, float pace, Frame& slope) {
    Vector active = frame.sum, hidden;
    of_draft_.clear();
    show(choice.facts, StepNetwork::kShownOfDraft, active, of_draft_);
    for (const Kin kin : {kOwnRows, kRhymingRows})
      if (sees_[kin]) show(choice.trails[kin], StepNetwork::kShownOfDraft, active, of_draft_);
    for (std::size_t i = 0; i < kWidth; ++i) {
      active[i] = active[i] > 0 ? active[i] : 0;
      hidden[i] = active[i] * frame.gate[i];
    }
    for (std::size_t s = 0; s < chances_.size(); ++s) chances_[s] = dot(hidden, net_.of_step_[s]);
    chances_[choice.may_keep ? StepNetwork::kStopping : StepNetwork::kKeeping] = kForbidden;
    if (!choice.may_drop) chances_[StepNetwork::kDropping] = kForbidden;
    softmax(chances_.data(), chances_.size());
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
      of_sum[i] = of_hidden[i] * frame.gate[i] * (active[i] > 0 ? 1.f : 0.f);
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
  std::array<bool, kKins> sees_{};              // in the word at hand
  double spent_ = 0;
};

StepNetwork::StepNetwork(const Lexicon& lexicon, const Vowels& vowels, const Policy& policy,
                         const std::vector<Lesson>& lessons)
    : vowels_(vowels) {
  Teacher(*this, lexicon, policy, lessons).teach(policy.effort);
}

}  // namespace proportio::morphology::inflection
