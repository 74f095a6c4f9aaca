// Finds every alternation that a form could have come from, and undoes it.
#pragma once

#include "lexicon/lexicon.hpp"

namespace proportio::morphology {

struct Match {
  Id alternation;
  std::size_t start, size;  // of the lemma, in Matches::lemmas
  float fit;                // how usual the places of the inner edits are, from 0 to 1
  float share;              // of the fit, among the matches of this alternation
};

struct Matches {
  std::vector<Match> found;  // grouped by alternation
  Text lemmas;

  View lemma(const Match& match) const { return {lemmas.data() + match.start, match.size}; }
};

class Matcher {
 public:
  static std::string build(const Lexicon& lexicon);
  Matcher(std::string_view bytes, const Lexicon& lexicon);

  void match(View form, Matches& out) const;

  struct Key {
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
  void undo(Id alternation, View form, Matches& out) const;
  float fit(Id id, const Alternation& backwards, View form, const Sites& sites) const;

  const Lexicon& lexicon_;
  Lists<Key> buckets_;
  Lists<Habit> habits_;
};

}  // namespace proportio::morphology
