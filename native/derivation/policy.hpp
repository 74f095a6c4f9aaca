// The thresholds and priors that learning/policy/derivation.py sets and explains.
#pragma once

#include <cstddef>
#include <vector>

namespace proportio::derivation {

struct LearningPolicy {
  std::size_t few_entries, presumed_categories;
  float usual_cut;
};

struct SearchPolicy {
  std::vector<std::size_t> beams;
  std::size_t tiny_lexicon, settled_beam, candidates, inner_trees, whole_categories, examples;
  float settling, hopeless, invented, evident, hyphen_gain, letter_gain;
};

}  // namespace proportio::derivation
