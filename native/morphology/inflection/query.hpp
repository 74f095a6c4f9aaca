#pragma once

#include "morphology/lexicon/lexicon.hpp"

namespace proportio::morphology {

struct Relative {
  Text form;
  Id cell;
};

// Which form of a lemma has these tags?
struct Query {
  Text lemma;
  std::vector<Id> tags;             // sorted
  Id cell;                          // kNone if the lexicon never has these tags together
  std::vector<Relative> relatives;  // its known forms
};

// How a cell's tags differ from the query's.
struct TagDistance {
  std::uint32_t shared = 0;  // a bit for each of the query's first tags
  int missing = 0, extra = 0;

  int total() const { return missing + extra; }
};

constexpr std::size_t kTagBits = 10;

inline std::vector<TagDistance> tag_distances(const Lexicon& lexicon, const std::vector<Id>& tags) {
  std::vector<TagDistance> distances(lexicon.cells());
  for (Id cell = 0; cell < lexicon.cells(); ++cell) {
    const Span<Id> other = lexicon.tags(cell);
    TagDistance& distance = distances[cell];
    distance.extra = static_cast<int>(other.size());
    for (std::size_t t = 0; t < tags.size(); ++t) {
      const bool shared = std::binary_search(other.begin(), other.end(), tags[t]);
      if (shared && t < kTagBits) distance.shared |= 1u << t;
      shared ? --distance.extra : ++distance.missing;
    }
  }
  return distances;
}

}  // namespace proportio::morphology
