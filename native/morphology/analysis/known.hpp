// The entries that a lexicon has for a form, the usual one first.
#pragma once

#include "morphology/analysis/index.hpp"
#include "morphology/analysis/policy.hpp"

namespace proportio::morphology::analysis {

struct KnownEntry {
  Id family, cell;
  float count;
};

// The entries of the exact ones among the `twins` of `form`.
//
// The commonest comes first. Where counts do not decide, an irregular family does, then a form that
// is its own lemma, then the cell that more families have.
std::vector<KnownEntry> known_entries(const Index& index, const Policy& policy, View form,
                                      const std::vector<Twin>& twins);

// The family that has all of those entries, or at least `share` of their counts; or kNone.
// The share is more than half.
Id sole_family(const Lexicon& lexicon, const std::vector<Twin>& twins, float share);

}  // namespace proportio::morphology::analysis
