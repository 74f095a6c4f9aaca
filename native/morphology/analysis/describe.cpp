// The signals of an analysis. After a change, refit the ranker with scripts/fitting/analysis.py.

#include "morphology/analysis/proposer.hpp"

namespace proportio::morphology {

namespace {

template <class Array>
std::size_t deepest_of(const Array& counts, std::size_t depth) {
  while (depth > 0 && !counts[depth]) --depth;
  return depth;
}

}  // namespace

void Proposer::describe(const Lemma& lemma, std::uint64_t mask, Span<Id> cells, bool empty) {
  const Lexicon& lexicon = index_.lexicon;
  Support sum{kNone, {}};
  float exact_chance = 0, widest = 0, links = 0;
  for (std::size_t s = lemma.first_support; mask; ++s, mask >>= 1) {
    if (!(mask & 1)) continue;
    const Support& support = supports_[s];
    sum.counts.add(support.counts, 1);
    sum.chance += support.chance;
    sum.alike += support.alike;
    sum.relatives = std::max(sum.relatives, support.relatives);
    sum.empty = std::max(sum.empty, support.empty);
    for (std::size_t c = 0; c < kCousins; ++c) sum.cousins[c] += support.cousins[c];
    links += support.linked;
    if (support.empty < 1) continue;
    exact_chance += support.chance;
    sum.linked += support.linked;
    widest = std::max<float>(widest, index_.readings.cells(support.cell_set).size());
  }
  Signals out(signals_);
  const float length = form_.size();

  // The edits.
  Alternation alternation{1, {Edit{lemma.text, form_}}};
  if (lemma.match) alternation = lexicon.alternation(lemma.match->alternation);
  const float suffix = alternation.last().to.size(), prefix = alternation.first().to.size();
  out.flag(!lemma.match);
  out.flag(lemma.text == form_);
  out.count(suffix);
  out.count(prefix);
  out.count(alternation.last().from.size() + alternation.first().from.size());
  out.count(std::max(0.f, length - suffix - prefix));
  out.count(std::max<std::size_t>(alternation.size, 2) - 2);
  out.log(lemma.match ? lemma.match->fit : 1);
  out.plain(lemma.match ? lemma.match->share : 1);

  // The direct route, by ending.
  const auto &ending = sum.counts.ending, &beginning = sum.counts.beginning;
  out.probability(sum.chance);
  out.probability(lemma.chance);
  out.probability(smoothed(ending, all_.ending, ending_depth_, 1));
  out.probability(smoothed(ending, all_.ending, ending_depth_, 30));
  for (const std::size_t depth : {1, 2, 3, 4, 5})
    out.log(smoothed(ending, all_.ending, std::min(depth, ending_depth_), 2));
  const std::size_t deepest = deepest_of(ending, ending_depth_);
  out.count(ending[0]);
  out.count(ending[deepest]);
  out.count(all_.ending[ending_depth_]);
  out.plain(ending[deepest] / (all_.ending[deepest] + 1e-3f));
  out.count(ending_depth_ - deepest);
  out.plain(std::clamp(deepest - 1 - suffix, -2.f, 8.f) / 4);
  out.count(ending_depth_);
  out.count(form_.size() + 1 - ending_depth_);
  out.flag(ending_->contains_form);

  // The direct route, by beginning.
  out.probability(smoothed(beginning, all_.beginning, beginning_depth_, 2));
  out.log(smoothed(beginning, all_.beginning, std::min<std::size_t>(beginning_depth_, 3), 5));
  out.count(beginning_depth_ - deepest_of(beginning, beginning_depth_));
  out.plain(std::clamp(beginning_.longest - 1.f - (length - suffix), -6.f, 3.f) / 3);
  out.flag(beginning_.contains_form);

  // The cousins: the share that each gives the candidate, shrunk towards the direct route's.
  float most = sum.chance, least = sum.chance, odds = 0, pooled = 0, cases = 0, first = 0;
  for (std::size_t c = 0; c < cousins_.size(); ++c) {
    if (cousins_[c].family == lemma.family) continue;
    const float share = (sum.cousins[c] + 2 * sum.chance) / (cousins_[c].total + 2);
    const float lift = rough_log(share + 0.01f) - rough_log(sum.chance + 0.01f);
    most = std::max(most, share), least = std::min(least, share), odds += lift;
    if (!cases) first = lift;
    pooled += sum.cousins[c], cases += cousins_[c].total;
  }
  out.plain(most);
  out.probability(least);
  out.plain(odds / 4);
  out.plain(first / 4);
  out.plain(pooled / (cases + 1));
  out.count(cases);
  out.flag(lemma.text.size() < beginning_.longest);

  // The family.
  const bool known = lemma.family != kNone;
  const Id own = known ? lexicon.class_of(lemma.family) : kNone;
  Gap gap{};
  float gaps = 0;
  for (const Gap& other : known ? index_.gaps.missing_cells(own) : Span<Gap>()) {
    gaps += std::max(other.expected, other.implied);
    if (other.cell == cells[0]) gap = other;
  }
  const float alike = known ? index_.gaps.alike(own) : 0;
  out.flag(known);
  out.flag(!empty);
  out.plain(1 - sum.empty);
  out.plain(known ? exact_chance : 0);
  out.plain(gap.expected);
  out.plain(gap.implied);
  out.count(gaps);
  out.plain(known ? std::min(1.f, widest / (gaps + 0.1f)) : 0);
  out.count(alike);
  out.count(sum.alike);
  out.plain(sum.alike / (alike + 0.5f));
  out.count(known ? lexicon.members(own).size() : 0);
  out.count(known ? index_.readings.patterns(own).size() : 0);
  out.count(sum.relatives);
  out.count(sum.linked);
  out.count(links);
  out.plain(lemma.gap);

  // The rivals.
  float rival_gap = 0, rival_chance = 0, rival_linked = 0, rival_alike = 0, own_alike = 0;
  for (const Lemma& other : lemmas_) {
    if (other.family == kNone) continue;
    const float families = index_.gaps.alike(lexicon.class_of(other.family)) + 0.5f;
    for (std::size_t s = other.first_support; s < other.end_support; ++s) {
      float& best = &other == &lemma ? own_alike : rival_alike;
      best = std::max(best, supports_[s].alike / families);
      if (&other != &lemma && supports_[s].empty == 1)
        rival_linked = std::max(rival_linked, supports_[s].linked * other.gap);
    }
    if (&other == &lemma) continue;
    rival_gap = std::max(rival_gap, other.match ? other.gap : 0);
    rival_chance = std::max(rival_chance, other.chance);
  }
  out.plain(rival_gap);
  out.plain(rival_chance);
  out.count(rival_linked);
  out.plain(rival_alike);
  out.plain(own_alike);

  // The lexicon.
  out.count(cells.size());
  out.count(lexicon.families() / 16.f);
  out.count(index_.endings.size() / (lexicon.families() + 1.f));
}

}  // namespace proportio::morphology
