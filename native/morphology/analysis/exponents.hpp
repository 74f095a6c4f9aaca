// An exponent is an alternation between lemma and form, together with the cells that it expresses.
// In English, (walk : walked) with {V;PST, V;V.PTCP;PST} is the one exponent of thousands of forms.
#pragma once

#include "morphology/lexicon/lexicon.hpp"

namespace proportio::morphology::analysis {

struct Exponent {
  Id alternation, cell_set;
};

// One of the distinct forms of a class.
struct ClassForm {
  Id rule, exponent;
};

struct Tally {
  Id item, count;
};

inline Id count_of(Span<Tally> tallies, Id item) {
  const auto found = between(tallies, &Tally::item, item, item + 1);
  return found.empty() ? 0 : found[0].count;
}

class Exponents {
 public:
  static std::string build(const Lexicon& lexicon);
  explicit Exponents(std::string_view bytes);

  std::size_t size() const { return exponents_.size(); }
  const Exponent& operator[](Id exponent) const { return exponents_[exponent]; }
  Span<Id> cells(Id cell_set) const { return cell_sets_[cell_set]; }
  Id first_cell(Id exponent) const { return cells(exponents_[exponent].cell_set)[0]; }
  Span<ClassForm> forms(Id inflection_class) const { return forms_[inflection_class]; }

  // The forms of all classes are also numbered in one run.
  Id first_form(Id inflection_class) const { return forms_.starts[inflection_class]; }
  const ClassForm& form(Id number) const { return forms_.items[number]; }

  // An alternation's exponents are numbered from first(alternation) to first(alternation + 1).
  Id first(Id alternation) const { return first_[alternation]; }

  // How many forms share the least common of the alternations of a class.
  Id rarest_alternation(Id inflection_class) const { return rarest_[inflection_class]; }

  // The share of forms with an alternation of their own, which estimates how often a new form has
  // one that the lexicon lacks.
  float novelty() const { return novelty_; }

 private:
  float novelty_;
  Span<Exponent> exponents_;
  Span<Id> first_, rarest_;
  Lists<Id> cell_sets_;
  Lists<ClassForm> forms_;
};

}  // namespace proportio::morphology::analysis
