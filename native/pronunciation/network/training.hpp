// Fits a chooser to a dictionary.
#pragma once

#include "pronunciation/network/context.hpp"

namespace proportio::pronunciation {

// learning/policy/pronunciation.py gives the values, and their meaning.
struct Training {
  std::size_t rightward, leftward, passes;
  float rate, dropout, shrinkage;
};

// The bytes for `read_choosers`. `names` spells each target symbol, so that tʲ can learn from t and
// from dʲ.
std::string train(const Dictionary& dictionary, const std::vector<Text>& names, Heading heading,
                  const Training& training);

}  // namespace proportio::pronunciation
