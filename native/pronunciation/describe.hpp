// The signals by which the ranker weighs a word's candidates. It sees no letter or phone.
#pragma once

#include "pronunciation/search.hpp"

namespace proportio::pronunciation {

// Those of each candidate in turn.
std::vector<float> describe(const Model& model, View source, const Proposals& proposals);

std::vector<std::string> signal_names();

}  // namespace proportio::pronunciation
