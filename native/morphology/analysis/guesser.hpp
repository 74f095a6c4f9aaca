// Ranks the analyses of a new form in stages, so that an easy form pays only for the first.
//
// One ranker shares the probability among the lemmas. If it leaves doubt, the step route adds its
// lemmas and they are ranked again. A second ranker scores the cells of the lemmas that contend.
#pragma once

#include "morphology/analysis/description.hpp"
#include "ranker.hpp"

namespace proportio::morphology::analysis {

struct Models {
  const Index& index;
  const Stepper* stepper;  // if the lexicon has one
  const Ranker *lemma_ranker, *cell_ranker;
};

// A lemma in cells that no signal tells apart, and the probability that each of them is right.
struct Guess {
  const LemmaCandidate* lemma;
  std::size_t first_cell, end_cell;
  float probability;
  bool contends;
};

// Holds scratch space, so use one for each thread. Results last until the next form.
class Guesser {
 public:
  Guesser(const Models& models, const Policy& policy, const Allowed& allowed)
      : poll(models.index, allowed), proposer(poll, policy), models_(models), policy_(policy) {}
  Guesser(const Guesser&) = delete;

  // Best first.
  const std::vector<LemmaCandidate*>& rank_lemmas(View form);

  // Then the analyses, best first: those that contend, or `every` one.
  const std::vector<Guess>& rank_cells(bool every);
  Span<Id> cells(const Guess& g) const { return Span(cells_).slice(g.first_cell, g.end_cell); }

  // A row of signals for each lemma, or for each group of a lemma's cells.
  const std::vector<float>& lemma_signals();
  const std::vector<float>& cell_signals(const LemmaCandidate& lemma,
                                         const std::vector<CellGroup>& groups);

  Poll poll;
  Proposer proposer;

 private:
  void score_lemmas();

  Models models_;
  const Policy& policy_;
  std::vector<float> signals_;
  std::vector<LemmaCandidate*> ranked_;
  std::vector<CellGroup> groups_;
  std::vector<Guess> guesses_;
  std::vector<Id> cells_;
};

// The names of the signals of a lemma, and of those of its cells.
std::pair<std::vector<std::string>, std::vector<std::string>> signal_names(const Index& index);

}  // namespace proportio::morphology::analysis
