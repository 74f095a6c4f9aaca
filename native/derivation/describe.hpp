// What the ranker sees of a word's candidates. After a change, refit it.
#pragma once

#include <string>

#include "derivation/search.hpp"

namespace proportio::derivation {

// Appends the signals of each candidate of `query` in turn.
void describe(const Model& model, const Alphabet& alphabet, const Subject& query,
              std::vector<float>& values, std::vector<std::string>* names = nullptr);

}  // namespace proportio::derivation
