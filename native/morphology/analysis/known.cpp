#include "morphology/analysis/known.hpp"

#include <tuple>

namespace proportio::morphology::analysis {

namespace {

std::vector<KnownEntry> entries_of(const Lexicon& lexicon, const std::vector<Twin>& twins) {
  std::vector<KnownEntry> found;
  for (const Twin& twin : twins) {
    if (!twin.exact) continue;
    const Span<Entry> entries = lexicon.entries(twin.family);
    for (std::size_t n = 0; n < entries.size(); ++n)
      if (entries[n].rule == twin.rule)
        found.push_back({twin.family, entries[n].cell, lexicon.count(twin.family, n)});
  }
  return found;
}

}  // namespace

std::vector<KnownEntry> known_entries(const Index& index, const Policy& policy, View form,
                                      const std::vector<Twin>& twins) {
  const Lexicon& lexicon = index.lexicon;
  std::vector<KnownEntry> found = entries_of(lexicon, twins);
  if (found.size() < 2) return found;

  const Id regular = 3 + static_cast<Id>(policy.irregular_share * lexicon.families());
  const auto of_family = [&](Id family) {
    const Id rarest = index.exponents.rarest_alternation(lexicon.class_of(family));
    return std::tuple(-lexicon.count(family), std::min(rarest, regular),
                      lexicon.lemma(family) != form);
  };
  const auto of_cell = [&](const KnownEntry& entry) {
    const std::ptrdiff_t families = lexicon.families_with(entry.cell).size();
    return std::tuple(-families, lexicon.lemma(entry.family), entry.cell);
  };
  std::sort(found.begin(), found.end(), [&](const KnownEntry& a, const KnownEntry& b) {
    if (a.count != b.count) return a.count > b.count;
    if (a.family != b.family && of_family(a.family) != of_family(b.family))
      return of_family(a.family) < of_family(b.family);
    return of_cell(a) < of_cell(b);
  });
  return found;
}

Id sole_family(const Lexicon& lexicon, const std::vector<Twin>& twins, float share) {
  // Most forms have one family, and then no count has to be fetched.
  if (twins.size() == 1) return twins[0].exact ? twins[0].family : kNone;
  const std::vector<KnownEntry> entries = entries_of(lexicon, twins);
  for (const KnownEntry& candidate : entries) {
    float own = 0, all = 0;
    bool alone = true;
    for (const KnownEntry& entry : entries) {
      all += entry.count;
      own += entry.family == candidate.family ? entry.count : 0;
      alone &= entry.family == candidate.family;
    }
    if (alone || (own > 0 && own >= share * all)) return candidate.family;
  }
  return kNone;
}

}  // namespace proportio::morphology::analysis
