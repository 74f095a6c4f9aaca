// Words as code points, and the few measures on them that the morphology needs.
#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <string_view>

#include "flat.hpp"

namespace proportio::morphology {

using Text = std::u32string;
using View = std::u32string_view;
using Id = std::uint32_t;

constexpr Id kNone = UINT32_MAX;

// Unicode's simple lower-case mapping. The bindings lend Python's tables.
inline char32_t (*lower_case)(char32_t) = [](char32_t symbol) { return symbol; };

inline View view(Span<char32_t> symbols) { return {symbols.begin(), symbols.size()}; }

inline std::size_t common_prefix(View a, View b) {
  return std::mismatch(a.begin(), a.end(), b.begin(), b.end()).first - a.begin();
}

inline std::size_t common_suffix(View a, View b) {
  return std::mismatch(a.rbegin(), a.rend(), b.rbegin(), b.rend()).first - a.rbegin();
}

// The order of a rhyming dictionary.
inline bool rhymes_before(View a, View b) {
  return std::lexicographical_compare(a.rbegin(), a.rend(), b.rbegin(), b.rend());
}

// Hashes are stored, so they must not depend on the standard library.
inline std::uint64_t mix(std::uint64_t hash, std::uint64_t value) {
  hash = (hash + value + 1) * 0x9E3779B97F4A7C15ull;
  return hash ^ (hash >> 29);
}

inline std::uint64_t hash_of(View text, std::uint64_t hash = 0) {
  for (const char32_t symbol : text) hash = mix(hash, symbol);
  return mix(hash, text.size());
}

}  // namespace proportio::morphology
