// What the parts of the transducer share. It reads a source and writes a target: letters and
// phones, or phones and letters. The comments speak of the first direction.
#pragma once

#include "text.hpp"

namespace proportio::pronunciation {

// A word as graphones, one for each letter: s:ʃ h:∅ i:ɪ p:p.
using Reading = std::u32string;

// The graphone that stands before and after every word.
constexpr char32_t kBoundary = 0;

struct Pair {
  Text source, target;
};

// The first index in [from, to) at which `before` turns false.
template <class Predicate>
std::size_t bisect(std::size_t from, std::size_t to, Predicate before) {
  while (from < to) {
    const std::size_t middle = from + (to - from) / 2;
    if (before(middle))
      from = middle + 1;
    else
      to = middle;
  }
  return from;
}

}  // namespace proportio::pronunciation
