// From the rows of a lexicon to the bytes of its Grammar.
#pragma once

#include <string>

#include "derivation/basics.hpp"
#include "derivation/policy.hpp"

namespace proportio::derivation {

struct Row {
  Text word, brackets;
  double count;
};

// The order of the rows does not matter, and the counts of repeats add up.
std::string learn_grammar(const std::vector<Row>& rows, const Alphabet& alphabet,
                          const LearningPolicy& policy);

}  // namespace proportio::derivation
