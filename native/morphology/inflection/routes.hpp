// The search step of inflection: equations x : y :: source : ? whose solution may be the form.
#pragma once

#include "morphology/inflection/policy.hpp"
#include "morphology/inflection/query.hpp"

namespace proportio::morphology::inflection {

enum Route {
  kDirect,     // walk : walked :: glorp : ?
  kRelatives,  // walks : walked :: glorps : ?, from a known form of the lemma
  kCascade,    // the same, from a form that another analogy has guessed
  kCells,      // 1;SG : 1;PL :: 2;SG : 2;PL, and the same on the lemma's forms
  kNearby,     // as the direct route, in a cell with nearly the same tags
  kRoutes
};

constexpr const char* kRouteNames[kRoutes] = {"direct", "relatives", "cascade", "cells", "nearby"};

// If x is the lemma of `family`, there is a `rule`, and the text of y is left to it.
struct Example {
  Term x, y;
  Id family = kNone, rule = kNone;
};

// A word to start from, and the examples to apply to it.
struct Source {
  Route route;
  Term word;
  std::vector<Example> examples;
};

class Routes {
 public:
  Routes(const Lexicon& lexicon, const Policy& policy, Lexeme& lexeme, const Query& query)
      : lexicon_(lexicon), policy_(policy), lexeme_(lexeme), query_(query) {}

  // The direct route and the relatives route, which rest on known words alone.
  std::vector<Source> plain();
  // The routes through guessed forms and other cells. It follows `plain`.
  std::vector<Source> indirect();

 private:
  // From the query's tags to those of `cell`.
  TagDistance distance(Id cell) const { return tag_distance(lexicon_.tags(cell), query_.tags); }

  std::vector<Id> models(Id cell, std::size_t limit) const;
  void add_rows(Id family, Id cell, Source& source) const;
  Source direct();
  Source from_relative(Route route, const Term& word);
  void add_cascades(const std::vector<Id>& closest_cells, std::vector<Source>& sources);
  void add_cells(const std::vector<Id>& closest_cells, std::vector<Source>& sources);
  Source nearby(const std::vector<Id>& closest_cells) const;

  const Lexicon& lexicon_;
  const Policy& policy_;
  Lexeme& lexeme_;
  const Query& query_;
  std::vector<Id> models_;    // families that have the cell, the most alike first
  std::vector<Term> unused_;  // relatives that met few examples
};

}  // namespace proportio::morphology::inflection
