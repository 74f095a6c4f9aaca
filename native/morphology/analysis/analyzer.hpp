// From a form to its analyses: looked up if the lexicon has it, otherwise proposed and ranked.
#pragma once

#include "morphology/analysis/known.hpp"
#include "morphology/analysis/proposer.hpp"
#include "ranker.hpp"

namespace proportio::morphology {

struct Analysis {
  Text lemma;
  Id cell;
  float score;
  bool known;
};

struct Analyses {
  Text form;  // the spelling that was analysed
  std::vector<Analysis> best_first;
};

// Use one for each thread.
class Analyzer {
 public:
  // Gives the `top` best analyses, or with 0 those that it stands behind. `allowed` has a flag for
  // each cell, or is empty to allow all.
  Analyzer(const AnalysisIndex& index, const Ranker& ranker, const AnalysisPolicy& policy,
           std::size_t top, std::vector<bool> allowed);

  // The first spelling is the word as written; any others are the same word with fewer capitals.
  // There are more than two only for a word all in capitals.
  Analyses analyze(const std::vector<Text>& spellings);

 private:
  void look_up(View form, bool exact, Analyses& out);
  void guess(Analyses& out);
  void guess_blindly(Analyses& out) const;
  bool is_allowed(Id cell) const {
    return allowed_.empty() || (cell < allowed_.size() && allowed_[cell]);
  }

  const AnalysisIndex& index_;
  const Ranker& ranker_;
  AnalysisPolicy policy_;
  std::size_t top_;
  std::vector<bool> allowed_;
  Proposer proposer_;
  Surroundings ending_;
  std::vector<std::pair<float, std::size_t>> scores_;
  float trust_ = 0;  // in the last spelling: the best score of an analysis with a known lemma
};

}  // namespace proportio::morphology
