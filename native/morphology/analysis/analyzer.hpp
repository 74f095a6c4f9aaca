// From a word to its analyses: chooses among its spellings, looks each up, and selects the guesses.
#pragma once

#include "morphology/analysis/guesser.hpp"
#include "morphology/analysis/known.hpp"

namespace proportio::morphology::analysis {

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
  // Gives the `top` best analyses, or with 0 those that it stands behind.
  Analyzer(const Models& models, const Policy& policy, const Allowed& allowed, std::size_t top)
      : index_(models.index),
        policy_(policy),
        allowed_(allowed),
        top_(top),
        guesser_(models, policy, allowed) {}

  // The first spelling is the word as written; any others are the same word with fewer capitals.
  // There are more than two only for a word all in capitals.
  Analyses analyze(const std::vector<Text>& spellings);

 private:
  Analyses look_up(View form, bool any_case);
  float add_guesses(Analyses& out);
  void select(const std::vector<Guess>& guesses, Analyses& out) const;
  void guess_blindly(Analyses& out) const;
  void fill_up(Analyses& known);
  bool keeps_capital(const Analyses& recased) const;

  const Index& index_;
  const Policy& policy_;
  const Allowed& allowed_;
  std::size_t top_;
  Guesser guesser_;
  std::vector<Twin> twins_;
};

}  // namespace proportio::morphology::analysis
