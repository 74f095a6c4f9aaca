// What the parts of the morphology share.
#pragma once

#include <array>

#include "text.hpp"

namespace proportio::morphology {

using Id = std::uint32_t;

constexpr Id kNone = UINT32_MAX;

// Unicode's simple lower-case mapping, which the bindings borrow from Python when they load.
class LowerCase {
 public:
  using Mapping = char32_t (*)(char32_t);

  void borrow(Mapping mapping) {
    mapping_ = mapping;
    for (char32_t symbol = 0; symbol < listed_.size(); ++symbol) listed_[symbol] = mapping(symbol);
  }
  char32_t operator()(char32_t symbol) const {
    return symbol < listed_.size() ? listed_[symbol] : mapping_(symbol);
  }

 private:
  Mapping mapping_ = nullptr;
  std::array<char32_t, 0x700> listed_{};  // the scripts up to Arabic, to save a call
};

inline LowerCase fold;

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
