// What the parts of the transducer share. It reads a source and writes a target: letters and
// phones, or phones and letters. The comments speak of the first direction.
#pragma once

#include "prefetch.hpp"
#include "text.hpp"

namespace proportio::pronunciation {

// A graphone is a letter with its chunk of phones. A word has one for each letter: s:ʃ h:∅ i:ɪ p:p.
using Graphones = std::u32string;

// The graphone that stands before and after every word.
constexpr char32_t kBoundary = 0;

struct Pair {
  Text source, target;
};

struct Range {
  std::uint32_t from, to;
  std::size_t size() const { return to - from; }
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
