// Two classes of symbols, learned from the lexicon; in an alphabet, vowels and consonants.
#pragma once

#include "morphology/lexicon/lexicon.hpp"

namespace proportio::morphology {

// Calls visit(family, entry) on about `limit` rows, spread evenly over the lexicon.
template <class Visit>
void sample_rows(const Lexicon& lexicon, std::size_t limit, Visit visit) {
  const std::size_t rows = lexicon.rows();
  for (Id cell = 0; cell < lexicon.cells(); ++cell) {
    const Span<Id> families = lexicon.families_with(cell);
    for (const Id family : families)
      if (rows <= limit || mix(mix(0, family), cell) % rows < limit)
        for (const Entry& entry : lexicon.entries(family, cell)) visit(family, entry);
  }
}

class Vowels {
 public:
  explicit Vowels(const Lexicon& lexicon);

  bool operator()(char32_t symbol) const { return symbol < flags_.size() && flags_[symbol]; }

  // The word with V for each vowel and C for each other symbol but the space.
  Text skeleton(View word) const;
  Text only(View word) const;

 private:
  std::vector<char> flags_;
};

}  // namespace proportio::morphology
