// Proposes readings of a new word, and measures each for the ranker.
#pragma once

#include <array>
#include <vector>

#include "pronunciation/model.hpp"

namespace proportio::pronunciation {

constexpr std::size_t kSignals = 15;

struct Candidate {
  Reading reading;
  Text target;
  std::vector<float> signals;
};

// How many partial readings the search keeps, and how far below the best, in log-probability.
struct Beam {
  std::size_t width;
  float depth;
};

constexpr Beam kUsualBeam{12, 12};

// The word without the letters that the lexicon lacks.
Text legible(const Lexicon& lexicon, View word);

// Readings of the legible letters. Several may share a target, and no target is empty.
std::vector<Candidate> propose(const Model& model, View source, Beam beam);

}  // namespace proportio::pronunciation
