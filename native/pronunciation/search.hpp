// Proposes graphones for a new word: by a beam search, and by proportions.
#pragma once

#include <vector>

#include "pronunciation/model.hpp"
#include "pronunciation/proportions.hpp"

namespace proportio::pronunciation {

// How far a search goes. learning/policy/pronunciation.py gives the values, and their meaning.
struct Effort {
  std::size_t width;
  float depth, joint_weight;
  std::size_t reach;
};

struct Candidate {
  Graphones graphones;
  Text target;
  float rightward, leftward, joint;  // log-probabilities; of the choosers, their mean
};

struct Proposals {
  std::vector<Candidate> candidates;  // several may share a target, and no target is empty
  std::vector<Analogy> analogies;     // each is a vote for its target
};

// There are none unless the dictionary has every letter of the source.
Proposals propose(const Model& model, View source, const Effort& effort);

}  // namespace proportio::pronunciation
