#include "morphology/analysis/analyzer.hpp"

#include <cmath>
#include <tuple>

namespace proportio::morphology {

namespace {

// An analysis is kept if it is about as likely as not, or nearly as likely as the best.
constexpr float kSure = 0.45f, kNearBest = 0.75f;

// The prior odds that a word is capitalized only by its place in the text, and the factors by which
// a spelling's odds grow when the lexicon has it, or has its family.
constexpr float kRecased = 0.008f, kKnown = 2000, kFamiliar = 100;

// A longer word all in capitals is seldom an acronym.
constexpr std::size_t kAcronym = 4;

float capitalized_share(const Lexicon& lexicon, Id cell) {
  const Span<Id> families = lexicon.families_with(cell);
  float capitalized = 0, seen = 0.1f;
  for (std::size_t i = 0; i < families.size(); i += 1 + families.size() / 300, ++seen)
    capitalized += is_capitalized(lexicon.lemma(families[i]));
  return capitalized / seen;
}

}  // namespace

Analyzer::Analyzer(const AnalysisIndex& index, const Ranker& ranker, std::size_t top,
                   std::vector<bool> allowed)
    : index_(index), ranker_(ranker), top_(top), allowed_(std::move(allowed)), proposer_(index) {
  if (!allowed_.empty()) allowed_.resize(index.lexicon.cells());
}

Analyses Analyzer::analyze(const std::vector<Text>& spellings) {
  const View written = spellings.at(0);
  const float capitalized = spellings.size() > 1 ? index_.endings.capitalized_share(written) : 1;
  const bool shouted = spellings.size() > 2;
  const float recased = shouted && written.size() > kAcronym ? 1 : kRecased;
  Analyses best;
  float best_odds = -1;
  for (const Text& spelling : spellings) {
    const bool first = &spelling == &spellings[0];
    Analyses found;
    look_up(spelling, /*exact=*/!shouted || first, found);
    const bool known = !found.best_first.empty();
    if (known && first && found.best_first.size() >= top_) return found;

    float odds = first ? capitalized * (recased == 1 ? kRecased : 1)
                       : recased * (is_capitalized(spelling) ? capitalized : 1 - capitalized);
    if (odds * (known ? kKnown : 1 + kFamiliar) <= best_odds) continue;
    if (!known || found.best_first.size() < top_) guess(found);
    if (known && first) return found;
    odds *= known ? kKnown : 1 + (first ? kKnown : kFamiliar) * trust_ * trust_;
    // A new word keeps its capital if others of its kind have one: names do, English verbs do not.
    if (!first && !known && trust_ < kSure && recased < 1 && !found.best_first.empty() &&
        capitalized_share(index_.lexicon, found.best_first[0].cell) > kRecased)
      continue;
    if (odds > best_odds) best = std::move(found), best_odds = odds;
  }
  return best;
}

void Analyzer::look_up(View form, bool exact, Analyses& out) {
  out.form = form;
  index_.endings.locate(form, ending_);
  for (const Neighbour& twin : ending_.twins) {
    const Text spelt = index_.lexicon.form(twin.family, twin.pattern.rule);
    if (spelt != out.form && (exact || !out.best_first.empty())) continue;
    for (const Id cell : index_.readings.cells(index_.readings[twin.pattern.reading].cell_set)) {
      if (cell >= index_.lexicon.cells()) damaged();
      if (!is_allowed(cell)) continue;
      out.best_first.push_back({Text(index_.lexicon.lemma(twin.family)), cell, 1, true});
      out.form = spelt;
    }
  }
  // All are certain. The likelier one first: the cell that more families have.
  const auto families = [&](const Analysis& a) {
    return index_.lexicon.families_with(a.cell).size();
  };
  const auto order = [&](const Analysis& a, const Analysis& b) {
    return families(a) != families(b) ? families(a) > families(b)
                                      : std::tie(a.lemma, a.cell) < std::tie(b.lemma, b.cell);
  };
  std::sort(out.best_first.begin(), out.best_first.end(), order);
  if (top_ && out.best_first.size() > top_) out.best_first.resize(top_);
}

// Appends to the known analyses, if there are any. `look_up` has located the form.
void Analyzer::guess(Analyses& out) {
  proposer_.propose(out.form, ending_, allowed_);
  const auto& candidates = proposer_.candidates();
  if (proposer_.signals().size() != candidates.size() * ranker_.inputs())
    throw std::invalid_argument("the ranker was fitted on other signals");

  scores_.clear();
  trust_ = 0;
  for (std::size_t i = 0; i < candidates.size(); ++i) {
    const float odds = ranker_(&proposer_.signals()[i * ranker_.inputs()]);
    const float score = odds > -30 ? 1 / (1 + std::exp(-odds)) : 0;
    scores_.emplace_back(-score, i);
    if (candidates[i].known_lemma) trust_ = std::max(trust_, score);
  }
  std::sort(scores_.begin(), scores_.end());

  auto& found = out.best_first;
  const std::size_t known = found.size();
  // Where the lexicon speaks, it is seldom incomplete.
  const float doubt = known ? 0.1f : 0.9999f;
  for (const auto& [negated, i] : scores_) {
    if (!top_ && -negated < std::min(kSure, -scores_[0].first * kNearBest)) break;
    for (const Id cell : proposer_.cells(candidates[i])) {
      if (top_ && found.size() == top_) return;
      const auto same = [&, i = i](const Analysis& a) {
        return a.cell == cell && a.lemma == candidates[i].lemma;
      };
      if (std::none_of(found.begin(), found.begin() + known, same))
        found.push_back({Text(candidates[i].lemma), cell, -negated * doubt, false});
    }
  }
  if (found.empty()) guess_blindly(out);
}

// No alternation fits: the word is its own lemma, in the commonest cell, and nothing backs that.
void Analyzer::guess_blindly(Analyses& out) const {
  const Lexicon& lexicon = index_.lexicon;
  Id best = kNone;
  for (Id cell = 0; cell < lexicon.cells(); ++cell)
    if (is_allowed(cell) &&
        (best == kNone || lexicon.families_with(cell).size() > lexicon.families_with(best).size()))
      best = cell;
  if (best != kNone) out.best_first.push_back({out.form, best, 0, false});
}

}  // namespace proportio::morphology
