// The thresholds of the search. learning/policy/inflection.py sets and explains each of them.
#pragma once

#include <cstddef>

namespace proportio::morphology::inflection {

struct Policy {
  float sure_of_examples, sure_of_networks, sure_of_taught_networks, sure_of_versed_networks,
      sure_of_candidates;
  std::size_t plenty, plenty_if_large, learned_rows, taught_rows, versed_families, effort;
  std::size_t pool, pool_if_plenty, pool_with_relatives, direct_models, relative_models,
      guessed_models;
  std::size_t relatives_tried, relatives_used, cascades, cells_tried, cell_proportions, nearby_rows;
  std::size_t shown_relatives, shown_rhymes, shown_of_a_rhyme;
  std::size_t voted_forms, drafted_forms;
  float sure_to_keep, least_cited;
};

}  // namespace proportio::morphology::inflection
