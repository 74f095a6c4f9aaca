#include "morphology/analysis/analyzer.hpp"

namespace proportio::morphology::analysis {

Analyses Analyzer::analyze(const std::vector<Text>& spellings) {
  const View written = spellings.at(0);
  Analyses best = look_up(written, /*any_case=*/false);
  if (!best.best_first.empty()) {
    fill_up(best);
    return best;
  }
  guesser_.rank_lemmas(written);
  const float trust = add_guesses(best);
  if (spellings.size() == 1) return best;

  // Weigh the spellings: how often words that end so have a capital, times what is known of each.
  const bool all_capitals = spellings.size() > 2;
  const bool shouted = all_capitals && written.size() > policy_.longest_acronym;
  const float capitalized = index_.endings.capitalized_share(written);
  float best_odds = (shouted ? policy_.recased_odds : 1) * capitalized *
                    (1 + policy_.known_form_odds * trust * trust);
  for (std::size_t n = 1; n < spellings.size(); ++n) {
    float odds = (shouted ? 1 : policy_.recased_odds) *
                 (is_capitalized(spellings[n]) ? capitalized : 1 - capitalized);
    Analyses other = look_up(spellings[n], /*any_case=*/all_capitals);
    if (!other.best_first.empty()) {
      odds *= policy_.known_form_odds;
      if (odds <= best_odds) continue;
      fill_up(other);
    } else {
      if (odds * (1 + policy_.known_lemma_odds) <= best_odds) continue;
      const auto& lemmas = guesser_.rank_lemmas(spellings[n]);
      const bool familiar =
          std::any_of(lemmas.begin(), lemmas.end(), std::mem_fn(&LemmaCandidate::is_known));
      if (odds <= best_odds && !familiar) continue;
      const float other_trust = add_guesses(other);
      odds *= 1 + policy_.known_lemma_odds * other_trust * other_trust;
      if (odds <= best_odds) continue;
      if (!shouted && other_trust < policy_.likely && keeps_capital(other)) continue;
    }
    best = std::move(other), best_odds = odds;
  }
  return best;
}

// A new word keeps its capital if others of its kind have one: names do, English verbs do not.
bool Analyzer::keeps_capital(const Analyses& recased) const {
  return recased.best_first.empty() ||
         index_.capitalized[recased.best_first[0].cell] > policy_.recased_odds;
}

Analyses Analyzer::look_up(View form, bool any_case) {
  Analyses found{Text(form), {}};
  const auto take = [&](View spelling) {
    index_.endings.twins(spelling, twins_);
    for (const KnownEntry& entry : known_entries(index_, policy_, spelling, twins_))
      if (allowed_(entry.cell) && (!top_ || found.best_first.size() < top_))
        found.best_first.push_back({Text(index_.lexicon.lemma(entry.family)), entry.cell, 1, true});
    if (!found.best_first.empty()) found.form = spelling;
  };
  take(form);
  if (!any_case) return found;
  for (const Twin& twin : std::vector(twins_))
    if (found.best_first.empty()) take(index_.lexicon.form(twin.family, twin.rule));
  return found;
}

void Analyzer::fill_up(Analyses& known) {
  if (known.best_first.size() >= top_) return;
  guesser_.rank_lemmas(known.form);
  add_guesses(known);
}

// Returns the trust in the spelling: the best score of a known lemma that is capitalized alike.
float Analyzer::add_guesses(Analyses& out) {
  const std::vector<Guess>& guesses = guesser_.rank_cells(/*every=*/top_ > 1);
  select(guesses, out);
  if (out.best_first.empty()) guess_blindly(out);
  for (const Guess& guess : guesses)
    if (guess.contends && guess.lemma->is_known() &&
        is_capitalized(guess.lemma->text) == is_capitalized(out.form))
      return guess.probability;
  return 0;
}

// As Selection.select in learning/policy/selection.py.
void Analyzer::select(const std::vector<Guess>& guesses, Analyses& out) const {
  std::vector<Analysis>& found = out.best_first;
  const std::size_t known = found.size();
  for (const Guess& guess : guesses) {
    const float least = std::min(policy_.likely, guesses[0].probability * policy_.near_best);
    if (!top_ && guess.probability < least) break;
    const float score = std::min(guess.probability * (known ? policy_.doubt : 1), policy_.surest);
    for (const Id cell : guesser_.cells(guess)) {
      if (top_ && found.size() == top_) return;
      const auto same = [&](const Analysis& other) {
        return other.cell == cell && other.lemma == guess.lemma->text;
      };
      if (std::none_of(found.begin(), found.begin() + known, same))
        found.push_back({Text(guess.lemma->text), cell, score, false});
    }
  }
}

// No route leads anywhere: the word is its own lemma, in the commonest cell, and nothing backs
// that.
void Analyzer::guess_blindly(Analyses& out) const {
  const auto families = [&](Id cell) { return index_.lexicon.families_with(cell).size(); };
  Id best = kNone;
  for (Id cell = 0; cell < index_.lexicon.cells(); ++cell)
    if (allowed_(cell) && (best == kNone || families(cell) > families(best))) best = cell;
  if (best != kNone) out.best_first.push_back({out.form, best, 0, false});
}

}  // namespace proportio::morphology::analysis
