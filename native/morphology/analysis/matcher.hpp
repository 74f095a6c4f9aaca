// Finds the alternations that a form could have come from, and undoes them.
//
// An alternation such as "drop an h" fits any word, and a large lexicon has thousands like it, each
// from a word or two. Such a rare one is tried only next to the symbols that it was seen with.
#pragma once

#include "morphology/analysis/exponents.hpp"

namespace proportio::morphology::analysis {

struct Match {
  Id alternation;
  std::size_t start, size;  // of the lemma, in Matches::lemmas
  float fit;                // how usual the places of the inner edits are, from 0 to 1
  float share;              // of the fit, among the matches of this alternation
};

struct Matches {
  std::vector<Match> found;  // grouped by alternation
  Text lemmas;
  Text lemma_scratch, form_scratch, edit_scratch;

  View lemma(const Match& match) const { return {lemmas.data() + match.start, match.size}; }
};

class Matcher {
 public:
  static std::string build(const Lexicon& lexicon, const Exponents& exponents);
  Matcher(std::string_view bytes, const Lexicon& lexicon);

  void match(View form, Matches& out) const;

  struct Key {
    std::uint64_t letters;  // a bit for each symbol that the form must hold
    // For a rare alternation, the symbols of which one must be at the anchor, and the pairs of
    // symbols of which one must straddle the end of the first inner edit. Otherwise all are set.
    std::uint64_t anchored, pairs;
    std::int32_t anchor;  // a position in the form; if negative, from its end
    std::uint32_t rare;
    Id alternation, check;
  };

  // Where one inner edit has been seen in forms.
  struct Habit {
    static constexpr std::size_t kFarthest = 15;
    std::uint64_t before, after;  // a bit for each symbol seen next to it
    std::array<float, kFarthest + 1> from_start, from_end;
  };

 private:
  void undo(const Key& key, View form, Matches& out) const;

  const Lexicon& lexicon_;
  Lists<Key> buckets_;
  Lists<Habit> habits_;
};

}  // namespace proportio::morphology::analysis
