// A reading is what a form can mean: its alternation with the lemma, and the cells that it fills.
// In English, (walk : walked) with {V;PST, V;V.PTCP;PST} is one reading of thousands of forms.
#pragma once

#include "morphology/lexicon/lexicon.hpp"

namespace proportio::morphology {

struct Reading {
  Id alternation, cell_set;
};

// One of the distinct forms of a class.
struct Pattern {
  Id rule, reading;
};

struct Tally {
  Id item, count;
};

inline Id count_of(Span<Tally> tallies, Id item) {
  const auto found = between(tallies, &Tally::item, item, item + 1);
  return found.empty() ? 0 : found[0].count;
}

class Readings {
 public:
  static std::string build(const Lexicon& lexicon);
  explicit Readings(std::string_view bytes);

  std::size_t size() const { return readings_.size(); }
  const Reading& operator[](Id reading) const { return readings_[reading]; }
  Span<Id> cells(Id cell_set) const { return cell_sets_[cell_set]; }
  Id first_cell(Id reading) const { return cells(readings_[reading].cell_set)[0]; }
  Span<Pattern> patterns(Id inflection_class) const { return patterns_[inflection_class]; }

  // An alternation's readings are numbered from first(alternation) to first(alternation + 1).
  Id first(Id alternation) const { return first_[alternation]; }

  // How many forms share the least common of the alternations of a class.
  Id rarest_alternation(Id inflection_class) const { return rarest_[inflection_class]; }

 private:
  Span<Reading> readings_;
  Span<Id> first_, rarest_;
  Lists<Id> cell_sets_;
  Lists<Pattern> patterns_;
};

}  // namespace proportio::morphology
