// The thresholds and priors of analysis. learning/policy/analysis.py sets and explains them.
#pragma once

#include <cstddef>

namespace proportio::morphology::analysis {

struct Policy {
  float likely, near_best, doubt, surest;
  float irregular_share;
  float recased_odds, known_form_odds, known_lemma_odds;
  std::size_t longest_acronym;
  float negligible;
  std::size_t new_lemmas;
  float settled, contender;
  float count_weight;
};

}  // namespace proportio::morphology::analysis
