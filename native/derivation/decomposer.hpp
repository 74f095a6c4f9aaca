// Ranks the trees of a word, and on request records the entries that spoke for one.
#pragma once

#include <optional>

#include "derivation/search.hpp"
#include "ranker.hpp"

namespace proportio::derivation {

struct Guess {
  Tree tree;
  float probability;
};

// A candidate with the entries that count for it most, and likewise its bases.
struct Support {
  Text word;
  Tree tree;
  bool listed;
  std::vector<Example> examples;  // of its rule; without one, entries that have it or are like it
  std::vector<Support> bases;
};

// The examples of a rule whose bases are likest `bases`: the same word, or the same ending.
std::vector<Example> closest_examples(const Grammar& grammar, Id rule,
                                      const std::vector<View>& bases, std::size_t most);

class Decomposer {
 public:
  Decomposer(const Model& model, const Alphabet& alphabet, const SearchPolicy& policy)
      : model_(model), alphabet_(alphabet), policy_(policy), search_(model, alphabet, policy) {}

  // The best tree, then those that reach `least`, up to `most` in all.
  std::vector<Guess> guess(View word, const Ranker& ranker, std::size_t most, float least);

  // Every candidate. Their signals are appended to `values`.
  std::vector<Tree> candidates(View word, std::vector<float>& values);

  // Of the candidate with this tree, if there is one.
  std::optional<Support> support(View word, const Tree& tree);

  static std::vector<std::string> signal_names();

 private:
  Support record(const Candidate& candidate) const;
  std::vector<Example> ending_alike(const Candidate& candidate) const;

  const Model& model_;
  const Alphabet& alphabet_;
  const SearchPolicy& policy_;
  Search search_;
  std::vector<float> signals_;
};

}  // namespace proportio::derivation
