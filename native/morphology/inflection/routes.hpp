// The search step of inflection: equations x : y :: source : ? whose solution may be the form.
#pragma once

#include <unordered_map>

#include "morphology/inflection/query.hpp"

namespace proportio::morphology {

enum Route {
  kDirect,     // walk : walked :: glorp : ?
  kRelatives,  // walks : walked :: glorps : ?, from a known form of the lemma
  kCascade,    // the same, from a form that another analogy has guessed
  kCells,      // 1;SG : 1;PL :: 2;SG : 2;PL, and the same on the lemma's forms
  kNearby,     // as the direct route, in a cell with nearly the same tags
  kRoutes
};

// A form, and if it is guessed, the length of the ending that it shares with its model's lemma.
struct Term {
  Text text;
  bool guessed = false;
  std::size_t rhyme = 0;
};

struct Example {
  Term x, y;
  Id family = kNone, rule = kNone;  // a rule only if x is the family's lemma
  Id cell = kNone;                  // of y
};

// A word to start from, and the examples to apply to it.
struct Source {
  Route route;
  Term word;
  Id cell;  // kNone for the lemma
  std::vector<Example> examples;
};

// The known cells in which a family inflects as the query's lemma does, and differently.
struct Agreement {
  int same = 0, different = 0;
};

class Routes {
 public:
  Routes(const Lexicon& lexicon, const Query& query);

  // The direct route and the relatives route, which rest on known words alone.
  std::vector<Source> plain();
  // The routes through guessed forms and other cells.
  std::vector<Source> indirect();

  Agreement agreement(Id family);
  const std::vector<TagDistance>& distances() const { return distances_; }

 private:
  std::vector<Id> models(Id cell, std::size_t limit);
  void add_rows(Id family, Id cell, Source& source) const;
  Source from_relative(Route route, Term word, Id cell, bool guessing);
  Term guess(View lemma, Id cell) const;
  const Term& own_form(Id cell);
  void add_cascades(std::vector<Source>& sources);
  void add_cells(std::vector<Source>& sources);
  void add_nearby(std::vector<Source>& sources);

  const Lexicon& lexicon_;
  const Query& query_;
  std::vector<TagDistance> distances_;
  std::vector<Id> closest_cells_, models_;
  std::vector<const Relative*> unused_;  // relatives that met few examples
  std::unordered_map<Id, Agreement> agreements_;
  std::unordered_map<std::uint64_t, bool> yields_;
  std::unordered_map<Id, Term> own_forms_;
};

// The lexicon's alternation, placed in `word` as nearly as it can be as it is in the family's
// lemma.
bool transfer(const Lexicon& lexicon, Id family, Id rule, View word, Text& out);

}  // namespace proportio::morphology
