// Finds the stems of its bases in a derived word: happ in happiness, or lenk and rad in Lenkrad.
#pragma once

#include <optional>

#include "derivation/basics.hpp"

namespace proportio::derivation {

// A stem is the longest beginning of its base that the word has. It lies after the stem before it,
// and leaves the next base its place. All words are folded. A stem of under two letters, or under a
// third of its base, is an accident.
inline std::optional<std::vector<Range>> find_stems(View word, const std::vector<View>& bases) {
  constexpr std::size_t kTelling = 3;  // letters that show where an altered base begins
  std::vector<Range> stems;
  std::size_t done = 0;
  for (std::size_t place = 0; place < bases.size(); ++place) {
    std::size_t end = word.size();
    if (place + 1 < bases.size()) {
      std::size_t next = word.rfind(bases[place + 1]);
      if (next == View::npos || next <= done)
        next = word.rfind(bases[place + 1].substr(0, kTelling));
      if (next != View::npos && next > done) end = next;
    }
    const View base = bases[place];
    Range stem;
    for (std::size_t at = done; at < end; ++at) {
      const Id size = common_prefix(word.substr(at, end - at), base);
      // On a tie, the first base is the earliest and the second is the latest.
      if (size > stem.size() || (size == stem.size() && place > 0)) stem = {Id(at), Id(at + size)};
    }
    if (stem.empty() || stem.size() < std::min<std::size_t>(2, base.size()) ||
        stem.size() < base.size() / 3)
      return std::nullopt;
    stems.push_back(stem);
    done = stem.to;
  }
  return stems;
}

}  // namespace proportio::derivation
