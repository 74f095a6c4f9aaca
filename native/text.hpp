// Words as code points, and the few measures on them that every part of the core needs.
#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <string_view>

#include "flat.hpp"

namespace proportio {

using Text = std::u32string;
using View = std::u32string_view;

inline View view(Span<char32_t> symbols) { return {symbols.begin(), symbols.size()}; }

inline std::size_t common_prefix(View a, View b) {
  return std::mismatch(a.begin(), a.end(), b.begin(), b.end()).first - a.begin();
}

inline std::size_t common_suffix(View a, View b) {
  return std::mismatch(a.rbegin(), a.rend(), b.rbegin(), b.rend()).first - a.rbegin();
}

// Hashes are stored, so they must not depend on the standard library.
inline std::uint64_t mix(std::uint64_t hash, std::uint64_t value) {
  hash = (hash + value + 1) * 0x9E3779B97F4A7C15ull;
  return hash ^ (hash >> 29);
}

}  // namespace proportio
