#include "morphology/analysis/analyzer.hpp"

#include <cmath>
#include <tuple>

namespace proportio::morphology {

namespace {

float capitalized_share(const Lexicon& lexicon, Id cell) {
  const Span<Id> families = lexicon.families_with(cell);
  float capitalized = 0, seen = 0.1f;
  for (std::size_t i = 0; i < families.size(); i += 1 + families.size() / 300, ++seen)
    capitalized += is_capitalized(lexicon.lemma(families[i]));
  return capitalized / seen;
}

}  // namespace

Analyzer::Analyzer(const AnalysisIndex& index, const Ranker& ranker, const AnalysisPolicy& policy,
                   std::size_t top, std::vector<bool> allowed)
    : index_(index),
      ranker_(ranker),
      policy_(policy),
      top_(top),
      allowed_(std::move(allowed)),
      proposer_(index) {
  if (!allowed_.empty()) allowed_.resize(index.lexicon.cells());
}

Analyses Analyzer::analyze(const std::vector<Text>& spellings) {
  const View written = spellings.at(0);
  const float capitalized = spellings.size() > 1 ? index_.endings.capitalized_share(written) : 1;
  const bool shouted = spellings.size() > 2;
  const float recased =
      shouted && written.size() > policy_.longest_acronym ? 1 : policy_.recased_odds;
  Analyses best;
  float best_odds = -1;
  for (const Text& spelling : spellings) {
    const bool first = &spelling == &spellings[0];
    Analyses found;
    look_up(spelling, /*exact=*/!shouted || first, found);
    const bool known = !found.best_first.empty();
    if (known && first && found.best_first.size() >= top_) return found;

    float odds = first ? capitalized * (recased == 1 ? policy_.recased_odds : 1)
                       : recased * (is_capitalized(spelling) ? capitalized : 1 - capitalized);
    if (odds * (known ? policy_.known_form_odds : 1 + policy_.known_lemma_odds) <= best_odds)
      continue;
    if (!known || found.best_first.size() < top_) guess(found);
    if (known && first) return found;
    odds *=
        known ? policy_.known_form_odds
              : 1 + (first ? policy_.known_form_odds : policy_.known_lemma_odds) * trust_ * trust_;
    // A new word keeps its capital if others of its kind have one: names do, English verbs do not.
    if (!first && !known && trust_ < policy_.likely && recased < 1 && !found.best_first.empty() &&
        capitalized_share(index_.lexicon, found.best_first[0].cell) > policy_.recased_odds)
      continue;
    if (odds > best_odds) best = std::move(found), best_odds = odds;
  }
  return best;
}

void Analyzer::look_up(View form, bool exact, Analyses& out) {
  out.form = form;
  index_.endings.locate(form, ending_);
  const auto take = [&](View spelling) {
    for (const KnownEntry& entry : known_entries(index_, policy_, spelling, ending_.twins))
      if (is_allowed(entry.cell))
        out.best_first.push_back({Text(index_.lexicon.lemma(entry.family)), entry.cell, 1, true});
    if (!out.best_first.empty()) out.form = spelling;
  };
  take(form);
  for (const Neighbour& twin : ending_.twins)
    if (!exact && out.best_first.empty()) take(index_.lexicon.form(twin.family, twin.pattern.rule));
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
  const float doubt = known ? policy_.doubt : policy_.surest;
  for (const auto& [negated, i] : scores_) {
    if (!top_ && -negated < std::min(policy_.likely, -scores_[0].first * policy_.near_best)) break;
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
