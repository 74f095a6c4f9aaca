// From candidates to distinct answers with probabilities, and on request their support.
#pragma once

#include "pronunciation/search.hpp"
#include "ranker.hpp"

namespace proportio::pronunciation {

// The graphones [from, to) of a known word.
struct Piece {
  std::size_t word, from, to;
};

// What voted for a guess.
struct Support {
  std::vector<Analogy> analogies;
  std::vector<Piece> pieces;  // of those that the joint n-grams matched, enough to span the word
};

struct Guess {
  Text target;
  double probability;
  Support support;
};

struct Guesses {
  std::vector<Guess> best_first;
  float plausibility;  // the log-probability of the source itself, as a word of this dictionary
};

// Support is gathered only when `recording`.
Guesses guess(const Model& model, const Ranker& ranker, View source, const Effort& effort,
              bool recording);

// The known words with this source, the most regular first.
std::vector<std::size_t> look_up(const Pieces& model, View source);

}  // namespace proportio::pronunciation
