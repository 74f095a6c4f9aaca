// A suffix array over the known readings: every stretch of every word, found by bisection.
#pragma once

#include <vector>

#include "pronunciation/lexicon.hpp"

namespace proportio::pronunciation {

// The positions of a text of words, but for its last boundary, sorted by the rest of their word.
std::vector<std::uint32_t> sort_suffixes(Span<char32_t> text);

// The graphones [from, to) of a known word.
struct Piece {
  std::size_t word, from, to;
};

// Long pieces of known words that make up `reading`, from left to right. Neighbours overlap
// wherever some known word has the two graphones at their joint.
std::vector<Piece> cover(const Lexicon& lexicon, Span<std::uint32_t> suffixes, View reading);

}  // namespace proportio::pronunciation
