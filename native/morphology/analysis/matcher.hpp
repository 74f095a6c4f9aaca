// Finds the alternations that a form could have come from, and undoes them.
//
// An alternation such as "drop an h" fits any word, and a large lexicon has thousands like it, each
// from a few words. There, a minor alternation is tried only if a form close to the query has it.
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

  // `nearby` lists the alternations of the closest forms, each once.
  void match(View form, Span<Id> nearby, Matches& out) const;
  bool tries_all() const { return minor_.empty(); }

  // An alternation that is always tried, under the hash of its affixes.
  struct Filed {
    std::uint64_t letters;  // a bit for each symbol that the form must hold
    Id alternation, check;
  };

  // Where one inner edit has been seen in forms.
  struct Habit {
    static constexpr std::size_t kFarthest = 15;
    std::uint64_t before, after;  // a bit for each symbol seen next to it
    std::array<float, kFarthest + 1> from_start, from_end;
  };

 private:
  void undo(Id alternation, bool minor, View form, Matches& out) const;

  const Lexicon& lexicon_;
  Lists<Filed> buckets_;
  Span<std::uint64_t> minor_;  // the letters of each minor alternation; for the others, all bits
  Lists<Habit> habits_;
};

}  // namespace proportio::morphology::analysis
