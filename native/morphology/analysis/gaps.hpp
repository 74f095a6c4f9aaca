// What a family lacks, judging by the families that have all that it has, and more.
//
// If the lexicon has walk, walks and walking, then nearly every larger family that inflects so
// also has a form in -ed for the past.
#pragma once

#include "morphology/analysis/exponents.hpp"

namespace proportio::morphology::analysis {

struct Gap {
  Id cell;
  float expected;  // share of the families with all of this one's cells that have this cell too
  float implied;   // the greatest such share for any single cell of this family
};

class Gaps {
 public:
  static std::string build(const Lexicon& lexicon, const Exponents& exponents);
  explicit Gaps(std::string_view bytes);

  // The families that have every exponent of the class, and what other exponents they have.
  Id alike(Id inflection_class) const { return alike_[inflection_class]; }
  Span<Tally> missing_exponents(Id inflection_class) const { return exponents_[inflection_class]; }

  Span<Gap> missing_cells(Id inflection_class) const { return cells_[shape_[inflection_class]]; }

 private:
  Span<Id> alike_, shape_;
  Lists<Tally> exponents_;
  Lists<Gap> cells_;
};

}  // namespace proportio::morphology::analysis
