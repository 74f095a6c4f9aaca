// What the parts of the morphology share.
#pragma once

#include "text.hpp"

namespace proportio::morphology {

using Id = std::uint32_t;

constexpr Id kNone = UINT32_MAX;

// Unicode's simple lower-case mapping. The bindings lend Python's tables.
inline char32_t (*lower_case)(char32_t) = [](char32_t symbol) { return symbol; };

inline char32_t fold(char32_t symbol) {
  if (symbol < 128) return symbol - U'A' < 26 ? symbol + 32 : symbol;
  return lower_case(symbol);
}

inline bool is_capitalized(View word) { return !word.empty() && fold(word[0]) != word[0]; }

// The order of a rhyming dictionary.
inline bool rhymes_before(View a, View b) {
  return std::lexicographical_compare(a.rbegin(), a.rend(), b.rbegin(), b.rend());
}

inline std::uint64_t hash_of(View text, std::uint64_t hash = 0) {
  for (const char32_t symbol : text) hash = mix(hash, symbol);
  return mix(hash, text.size());
}

}  // namespace proportio::morphology
