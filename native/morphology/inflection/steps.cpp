#include "morphology/inflection/steps.hpp"

#include <functional>
#include <numeric>
#include <tuple>

#include "interrupt.hpp"

namespace proportio::morphology {

namespace {

// With more rows than these, whole examples abound and steps add little.
constexpr std::size_t kRows = 12000;

template <class... Parts>
std::uint64_t context(std::uint64_t hash, Parts... parts) {
  ((hash = mix(hash, static_cast<std::uint64_t>(parts))), ...);
  return hash;
}

View tail(View text, std::size_t length) {
  return text.substr(text.size() - std::min(length, text.size()));
}

Id check_of(std::uint64_t context) { return static_cast<Id>(context >> 33); }

}  // namespace

std::vector<Step> steps_of(const Lexicon& lexicon, Id family, Id rule) {
  const auto [alternation, sites] = lexicon.alignment(family, rule);
  const View prefix = alternation.first().from;
  std::vector<Step> steps;
  std::size_t done = 0;
  for (std::size_t e = 0; e < alternation.size; ++e) {
    const Edit& edit = alternation.edits[e];
    if (sites[e] < done) damaged();
    Text to(edit.to);
    if (std::any_of(to.begin(), to.end(), [](Step step) { return step >= kMove; })) damaged();
    if (const auto at = to.rfind(prefix); e && prefix.size() > 1 && at != Text::npos)
      to.replace(at, prefix.size(), 1, kMove);
    steps.insert(steps.end(), sites[e] - done, kKeep);
    steps.insert(steps.end(), edit.from.size(), kDrop);
    steps.insert(steps.end(), to.begin(), to.end());
    done = sites[e] + edit.from.size();
  }
  if (done != lexicon.lemma(family).size()) damaged();
  steps.push_back(kStop);
  return steps;
}

Draft::Draft(View lemma, const Vowels& vowels)
    : lemma_(lemma),
      vowels_(&vowels),
      whole_(hash_of(lemma)),
      shape_(hash_of(vowels.skeleton(lemma))) {}

bool Draft::allows(Step step) const {
  if (step == kStop) return !remaining() && !form_.empty();
  if (step == kKeep) return remaining();
  if (step == kDrop) return remaining() && !inserted_;  // an edit drops before it writes
  if (step == kMove) return !moved_.empty();
  return step < kCopySymbol || step - kCopySymbol < lemma_.size();
}

View Draft::written_by(const Step& step) const {
  if (step == kKeep) return lemma_.substr(at_, 1);
  if (step == kCopyWord) return lemma_;
  if (step == kMove) return moved_;
  if (step < kCopyWord) return {&step, 1};
  return step < kKeep ? lemma_.substr(std::min<std::size_t>(step - kCopySymbol, lemma_.size()), 1)
                      : View();
}

void Draft::take(Step step) {
  const View written = written_by(step);
  form_.append(written);
  for (const char32_t symbol : written)
    if ((*vowels_)(symbol)) vowel_ = symbol;
  if (step == kKeep) {
    if (at_start() && at_ > 1) moved_ = lemma_.substr(0, at_);
    if (editing()) history_ = context(history_, edit_, at_start());
    if ((*vowels_)(lemma_[at_])) stem_vowel_ = lemma_[at_];
    edit_ = affix_ = blurred_ = dropped_ = inserted_ = 0;
    ++at_, ++kept_;
  } else if (step == kDrop) {
    edit_ = context(edit_, kDrop, lemma_[at_]);
    ++at_, ++dropped_;
  } else {
    edit_ = context(edit_, step);
    affix_ = context(affix_, step);
    blurred_ = context(blurred_, (*vowels_)(step) ? kKeep : step);
    ++inserted_;
  }
  last_ = step;
}

Contexts Draft::contexts() const {
  const View stem = lemma_.substr(0, at_ - dropped_), rest = lemma_.substr(at_);
  const View affix = tail(form_, inserted_);
  const auto before = [&](std::size_t n) { return hash_of(tail(stem, n)); };
  const auto after = [&](std::size_t n) { return hash_of(rest.substr(0, n), rest.size() <= n); };
  const auto blurred = [&](View text) {
    std::uint64_t hash = 0;
    for (const char32_t symbol : text) hash = mix(hash, (*vowels_)(symbol) ? kKeep : symbol);
    return hash;
  };
  const auto is_vowel = [&](View text) { return !text.empty() && (*vowels_)(text.back()); };
  const std::size_t syllables = std::count_if(rest.begin(), rest.end(), std::cref(*vowels_));
  const auto phase = context(0, at_start(), rest.empty(), inserted_ ? 2 : dropped_ > 0);
  const auto edit = context(phase, edit_);
  const auto near_end = std::min<std::size_t>(rest.size(), 5);
  return {
      // What has just been written, whatever the lemma: affixes and how they follow each other.
      context(1, phase, near_end),
      context(2, phase, near_end, hash_of(tail(form_, 1))),
      context(3, phase, after(1), hash_of(tail(form_, 3))),
      context(4, phase, near_end, hash_of(tail(affix, 2))),
      context(5, phase, near_end, affix_),
      // Vowel harmony: the same with vowels blurred, and the last vowel to choose among them.
      context(6, phase, near_end, blurred(tail(affix, 3)), is_vowel(form_)),
      context(7, phase, near_end, blurred_, vowel_, is_vowel(stem)),
      context(8, phase, near_end, blurred(tail(form_, 1)), vowel_),
      // The open edit, in more and more of the lemma.
      context(9, edit, after(1), std::min<std::size_t>(syllables, 3)),
      context(10, edit, after(3)),
      context(11, edit, before(1), after(2)),
      context(12, edit, before(2), after(4)),
      context(13, edit, before(4), after(7)),
      context(14, edit, whole_, at_),
      // Prefixes, patterns, and edits that go together.
      context(15, edit, before(3), std::min<std::size_t>(at_, 4), after(1)),
      context(16, edit, shape_, at_),
      context(17, edit, history_, near_end, is_vowel(rest.substr(0, 1))),
      context(18, edit, moved_.empty(), history_ != 0, after(2), before(2)),
      context(19, phase, near_end, blurred_, moved_.empty(), is_vowel(stem)),
      context(20, edit, stem_vowel_, after(1), near_end, is_vowel(stem)),
  };
}

StepCounts::StepCounts(const Lexicon& lexicon, const Vowels& vowels) : spelling(lexicon, vowels) {
  struct Seen {
    std::uint64_t context;
    Step step;
    Id cell;
  };
  std::vector<Seen> seen;
  sample_rows(lexicon, kRows, [&](Id family, const Entry& entry) {
    poll_interrupt();
    const View lemma = lexicon.lemma(family);
    Draft draft(lemma, vowels);
    for (const Step step : steps_of(lexicon, family, entry.rule)) {
      for (const std::uint64_t context : draft.contexts())
        seen.push_back({context, step, entry.cell});
      draft.take(step);
    }
  });

  // A counting sort into buckets, then a sort and a merge within each.
  std::size_t buckets = 1;
  while (buckets < seen.size() / 16) buckets *= 2;
  std::vector<Id> ends(buckets + 1);
  for (const Seen& s : seen) ++ends[(s.context & (buckets - 1)) + 1];
  std::partial_sum(ends.begin(), ends.end(), ends.begin());
  counts_.resize(seen.size());
  for (const Seen& s : seen)
    counts_[ends[s.context & (buckets - 1)]++] = {check_of(s.context), s.step, s.cell, 1};

  const auto key = [](const Count& c) { return std::tie(c.check, c.step, c.cell); };
  Id kept = 0;
  for (std::size_t bucket = 0, from = 0; bucket < buckets; from = ends[bucket++]) {
    starts_.push_back(kept);
    std::sort(counts_.begin() + from, counts_.begin() + ends[bucket],
              [&](const Count& a, const Count& b) { return key(a) < key(b); });
    for (std::size_t i = from; i < ends[bucket]; ++i) {
      if (i > from && key(counts_[i]) == key(counts_[kept - 1]))
        ++counts_[kept - 1].count;
      else
        counts_[kept++] = counts_[i];
    }
  }
  starts_.push_back(kept);
  counts_.resize(kept);
  counts_.shrink_to_fit();
}

Span<StepCounts::Count> StepCounts::in(std::uint64_t context) const {
  const Span<Count> bucket = Lists<Count>{starts_, counts_}[context & (starts_.size() - 2)];
  return between(bucket, &Count::check, check_of(context), check_of(context) + 1);
}

}  // namespace proportio::morphology
