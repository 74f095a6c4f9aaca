#include "morphology/inflection/draft.hpp"

#include <utility>

namespace proportio::morphology::inflection {

constexpr std::size_t kLongestLesson = 80;  // which bounds the time of learning

std::vector<Step> steps_of(View lemma, const Alignment& alignment, Direction direction) {
  const auto& [alternation, sites] = alignment;
  const View prefix = alternation.first().from;
  std::vector<Step> steps;
  std::size_t done = 0;
  for (std::size_t e = 0; e < alternation.size; ++e) {
    const Edit& edit = alternation.edits[e];
    if (sites[e] < done) damaged();
    Text to(edit.to);
    if (std::any_of(to.begin(), to.end(), [](Step step) { return step >= kMove; })) damaged();
    const bool may_move = direction == kForwards && e > 0 && prefix.size() > 1;
    if (const auto at = to.rfind(prefix); may_move && at != Text::npos)
      to.replace(at, prefix.size(), 1, kMove);
    steps.insert(steps.end(), sites[e] - done, kKeep);
    // In either direction, an edit drops before it writes.
    to.insert(direction == kForwards ? 0 : to.size(), edit.from.size(), kDrop);
    steps.insert(steps.end(), to.begin(), to.end());
    done = sites[e] + edit.from.size();
  }
  if (done != lemma.size()) damaged();
  if (direction == kBackwards) std::reverse(steps.begin(), steps.end());
  steps.push_back(kStop);
  return steps;
}

std::vector<Lesson> lessons_of(const Lexicon& lexicon, std::size_t limit, Direction direction) {
  std::vector<Lesson> lessons;
  sample_rows(lexicon, limit, [&](Id family, const Entry& entry) {
    const View lemma = lexicon.lemma(family);
    std::vector<Step> steps = steps_of(lemma, lexicon.alignment(family, entry.rule), direction);
    if (steps.size() <= kLongestLesson)
      lessons.push_back({family, entry, direction, read(lemma, direction), std::move(steps)});
  });
  return lessons;
}

View Draft::written_by(const Step& step) const {
  if (step < kCopyWord) return {&step, 1};
  if (step == kKeep) return lemma.substr(at, 1);
  if (step == kCopyWord) return lemma;
  if (step == kMove) return lemma.substr(0, moved);
  const std::size_t copied = step - kCopySymbol;
  if (step == kDrop || step == kStop || copied >= lemma.size()) return {};
  return lemma.substr(direction == kForwards ? copied : lemma.size() - 1 - copied, 1);
}

void Draft::take(Step step) {
  for (const char32_t symbol : written_by(step)) {
    form.push_back(symbol);
    if (is_vowel(symbol)) vowel_before = std::exchange(vowel, symbol);
  }
  if (step == kKeep) {
    if (at_start() && at > 1) moved = at;
    if (last != kKeep) history = context(history, edit, at_start());
    if (is_vowel(lemma[at])) stem_vowel = lemma[at];
    edit = blurred_affix = dropped = inserted = 0;
    ++at, ++kept;
  } else if (step == kDrop) {
    edit = context(edit, kDrop, lemma[at]);
    ++at, ++dropped;
  } else {
    edit = context(edit, step);
    blurred_affix = context(blurred_affix, is_vowel(step) ? kKeep : step);
    ++inserted;
  }
  last_but_one = std::exchange(last, step);
}

}  // namespace proportio::morphology::inflection
