// From candidates to distinct answers with probabilities.
#pragma once

#include "pronunciation/search.hpp"
#include "ranker.hpp"

namespace proportio::pronunciation {

struct Guess {
  Text target;
  Reading reading;
  double probability;
};

// At most `top` guesses, best first. A larger `top` only adds to the end of the list.
std::vector<Guess> guess(const Model& model, const Ranker& ranker, View source, std::size_t top);

// The known words with this source, the most regular first.
std::vector<std::size_t> look_up(const Model& model, View source);

}  // namespace proportio::pronunciation
