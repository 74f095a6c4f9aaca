// Shares out the phones of each word among its letters, by expectation maximization.
//
// A letter takes a chunk of any number of phones, perhaps none. Every alignment of a word thus has
// the same number of factors, and none wins merely by being short.
#pragma once

#include <vector>

#include "pronunciation/basics.hpp"

namespace proportio::pronunciation {

// For each letter of each pair in turn, the length of its chunk. No source may be empty.
std::vector<std::uint32_t> align(const std::vector<Pair>& pairs);

}  // namespace proportio::pronunciation
