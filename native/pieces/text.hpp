// What the parts of the transducer share. It reads a source and writes a target: letters and
// phones, or phones and letters. The comments speak of the first direction.
#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <string_view>

#include "flat.hpp"

namespace proportio::pieces {

using Text = std::u32string;
using View = std::u32string_view;

// A word as graphones, one for each letter: s:ʃ h:∅ i:ɪ p:p.
using Reading = std::u32string;

// The graphone that stands before and after every word.
constexpr char32_t kBoundary = 0;

struct Pair {
  Text source, target;
};

inline View view(Span<char32_t> symbols) { return {symbols.begin(), symbols.size()}; }

inline std::size_t common_prefix(View a, View b) {
  return std::mismatch(a.begin(), a.end(), b.begin(), b.end()).first - a.begin();
}

inline std::size_t common_suffix(View a, View b) {
  return std::mismatch(a.rbegin(), a.rend(), b.rbegin(), b.rend()).first - a.rbegin();
}

inline std::uint64_t mix(std::uint64_t hash, std::uint64_t value) {
  hash = (hash + value + 1) * 0x9E3779B97F4A7C15;
  return hash ^ (hash >> 29);
}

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

}  // namespace proportio::pieces
