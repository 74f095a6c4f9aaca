// Which form of a lemma has these tags?
#pragma once

#include <deque>
#include <unordered_map>

#include "morphology/lexicon/lexicon.hpp"

namespace proportio::morphology::inflection {

struct Relative {
  Text form;
  Id cell;

  bool operator==(const Relative& other) const { return cell == other.cell && form == other.form; }
};

struct Query {
  Text lemma;
  std::vector<Id> tags;         // sorted
  Id cell;                      // kNone if the lexicon never has these tags together
  std::vector<Relative> given;  // forms that the user knows, beside those in the lexicon
};

// How a cell's tags differ from the query's.
struct TagDistance {
  std::uint32_t shared = 0;  // a bit for each of the query's first tags
  int missing = 0, extra = 0;

  int total() const { return missing + extra; }
};

constexpr std::size_t kTagBits = 16;

TagDistance tag_distance(Span<Id> tags, Span<Id> wanted);

// A word in an equation.
struct Term {
  View text;
  Id cell = kNone;  // kNone for a lemma
  bool guessed = false;
  std::size_t rhyme = 0;  // if guessed: the ending that its lemma shares with its model's
};

// The known cells in which a family inflects as the query's lemma does, and differently.
struct Agreement {
  int same = 0, different = 0;
};

// A lemma and its known forms. It remembers what is worked out about them, for all of its cells.
class Lexeme {
 public:
  Lexeme(const Lexicon& lexicon, const Query& query);

  bool serves(const Query& query) const { return query.lemma == lemma && query.given == given_; }

  Agreement agreement(Id other_family);

  // The lemma's form in `cell`: known, or else guessed. It is empty if no analogy applies.
  const Term& own_form(Id cell);
  // The same for a family of the lexicon.
  const Term& form_of(Id other_family, Id cell);
  Term known_form(Id other_family, const Entry& entry);

  const Text lemma;
  const Id family;  // or kNone
  const std::vector<Relative> relatives;

 private:
  bool yields(Id alternation, std::size_t relative);
  Term guess(View word, Id cell);

  const Lexicon& lexicon_;
  const std::vector<Relative> given_;
  std::unordered_map<Id, Agreement> agreements_;    // by inflection class
  std::unordered_map<std::uint64_t, bool> yields_;  // by alternation and relative
  std::unordered_map<std::uint64_t, Term> forms_;   // by family and cell
  std::deque<Text> texts_;                          // what the terms point to
};

}  // namespace proportio::morphology::inflection
