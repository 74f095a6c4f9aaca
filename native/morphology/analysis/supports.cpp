// The cells that a proposed lemma may have, and what speaks for each.

#include <cmath>
#include <tuple>

#include "morphology/analysis/proposer.hpp"
#include "signals.hpp"

namespace proportio::morphology::analysis {

namespace {

// Of a lemma. With the borrowed ones, they fit into the bits of CellGroup::supports.
constexpr std::size_t kMostSupports = 40, kMostBorrowed = 6;
constexpr std::uint64_t kEmptyBit = 1ull << 63;

// A support with less than this share of the lemma's best is dropped, if it is negligible too.
constexpr float kWeakShare = 0.05f;

// How many exponents on each side are compared for borrowing, and the weight that each loses with
// a symbol of difference.
constexpr std::size_t kEnoughLenders = 24, kMostLenders = 200;
constexpr float kPerSymbol = 0.3f;

// The symbols of the longer of two stretches that they share at neither end.
std::size_t unshared(View a, View b) {
  const std::size_t prefix = common_prefix(a, b);
  return std::max(a.size(), b.size()) - prefix - common_suffix(a.substr(prefix), b.substr(prefix));
}

// What an alternation puts at the beginning of a form, and all that it puts later.
struct Affixes {
  View prefix;
  Text rest;
  View removed_first, removed_last;

  explicit Affixes(const Alternation& alternation)
      : prefix(alternation.first().to),
        removed_first(alternation.first().from),
        removed_last(alternation.last().from) {
    for (std::size_t e = 1; e < alternation.size; ++e) rest += alternation.edits[e].to;
  }

  float distance(const Affixes& other) const {
    const int removals =
        (removed_first != other.removed_first) + (removed_last != other.removed_last);
    return unshared(prefix, other.prefix) + unshared(rest, other.rest) + 0.5f * removals;
  }
};

// The exponents of the forms closest to a word.
void add_closest(const Surroundings& around, const Poll& poll, std::vector<Id>& out) {
  const Exponents& exponents = poll.index.exponents;
  const std::size_t before = out.size();
  const auto add = [&](Id exponent) {
    if (out.size() < before + kMostLenders &&
        poll.allowed.any(exponents.cells(exponents[exponent].cell_set)))
      out.push_back(exponent);
  };
  for (const Neighbour& near : around.neighbours) add(near.class_form.exponent);
  for (auto depth = around.levels.size(); depth > 0 && out.size() < before + kEnoughLenders;)
    for (const Tally& tally : around.levels[--depth]) add(tally.item);
}

// Those with less than a `share` of the chance of the best, unless a cousin speaks for them.
void mark_faint_groups(Span<Support> supports, float share, std::vector<CellGroup>& groups) {
  const auto backing = [&](const CellGroup& group) {
    float chance = 0, cousins = 0;
    for (std::size_t n = 0; n < supports.size(); ++n) {
      if (!(group.supports >> n & 1)) continue;
      chance += supports[n].chance;
      for (const float votes : supports[n].votes.cousins) cousins += votes;
    }
    return std::pair(chance, cousins);
  };
  float best = 0;
  for (const CellGroup& group : groups) best = std::max(best, backing(group).first);
  for (CellGroup& group : groups) {
    const auto [chance, cousins] = backing(group);
    group.faint = chance < share * best && !cousins;
  }
}

}  // namespace

void Proposer::support(LemmaCandidate& lemma) {
  if (lemma.supported) return;
  lemma.supported = true;
  lemma.first_support = supports_.size();
  if (lemma.match) support_directly(lemma);
  if (lemma.is_known()) {
    support_by_relatives(lemma);
    measure_gaps(lemma);
  }
  drop_weak_supports(lemma);
  lemma.end_support = supports_.size();
}

void Proposer::support_directly(const LemmaCandidate& lemma) {
  Span<Tally> missing;
  if (lemma.is_known())
    missing = index_.gaps.missing_exponents(index_.lexicon.class_of(lemma.family));
  const float least =
      lemma.is_known() ? 0 : std::min(policy_.negligible, lemma.chance * kWeakShare);
  for (const Match& match : matches_.found) {
    if (matches_.lemma(match) != lemma.text) continue;
    poll_.count_each(match.alternation, by_exponent_);
    Id exponent = index_.exponents.first(match.alternation);
    for (const Votes& votes : by_exponent_) {
      const float chance = poll_.weight(votes) * match.share / all_weight_;
      if (votes.ending[0] && chance >= least) {
        Support& added = supports_.emplace_back();
        added.cell_set = index_.exponents[exponent].cell_set;
        added.exponent = exponent;
        added.votes.add(votes, match.share);
        added.chance = chance;
        added.alike = count_of(missing, exponent);
      }
      ++exponent;
    }
  }
}

void Proposer::support_by_relatives(const LemmaCandidate& lemma) {
  const Id own = index_.lexicon.class_of(lemma.family);
  if (index_.gaps.missing_cells(own).empty()) return;
  for (const ClassForm& relative : index_.exponents.forms(own)) {
    index_.lexicon.form(lemma.family, relative.rule, spelt_);
    const Id cell = index_.exponents.first_cell(relative.exponent);
    for (const Links::Link& link : index_.relatives.find(spelt_, cell, poll_.form)) {
      if (!poll_.allowed.any(index_.exponents.cells(link.item))) continue;
      auto same = std::find_if(supports_.begin() + lemma.first_support, supports_.end(),
                               [&](const Support& other) { return other.cell_set == link.item; });
      if (same == supports_.end()) same = supports_.insert(same, Support{link.item});
      ++same->relatives;
      if (link.count > same->linked()) same->link = &link, same->relative = relative;
    }
  }
}

void Proposer::support_by_borrowing(const LemmaCandidate& lemma) {
  std::vector<Id> lenders;
  add_closest(poll_.ending, poll_, lenders);
  add_closest(poll_.beginning, poll_, lenders);
  std::sort(lenders.begin(), lenders.end());
  lenders.erase(std::unique(lenders.begin(), lenders.end()), lenders.end());

  struct Offer {
    float weight, distance;
    Id exponent;
  };
  std::vector<Offer> offers;
  const Affixes own(align(lemma.text, poll_.form).alternation);
  float total = 1e-30f;
  for (const Id exponent : lenders) {
    const Affixes other(index_.lexicon.alternation(index_.exponents[exponent].alternation));
    const float distance = own.distance(other), forms = count_of(poll_.ending.levels[0], exponent);
    offers.push_back({std::sqrt(forms) * std::pow(kPerSymbol, distance), distance, exponent});
    total += offers.back().weight;
  }
  std::sort(offers.begin(), offers.end(), [](const Offer& a, const Offer& b) {
    return std::tie(b.weight, a.exponent) < std::tie(a.weight, b.exponent);
  });
  offers.resize(std::min(offers.size(), kMostBorrowed));
  for (const Offer& offer : offers) {
    Support& added = supports_.emplace_back();
    added.cell_set = index_.exponents[offer.exponent].cell_set;
    added.exponent = offer.exponent;
    added.borrowed = offer.weight / total;
    added.distance = offer.distance;
  }
}

void Proposer::measure_gaps(LemmaCandidate& lemma) {
  const Span<Gap> gaps = index_.gaps.missing_cells(index_.lexicon.class_of(lemma.family));
  for (std::size_t s = lemma.first_support; s < supports_.size(); ++s) {
    const Span<Id> cells = index_.exponents.cells(supports_[s].cell_set);
    if (cells.empty()) damaged();
    float empty = 0, expected = 0;
    for (const Id cell : cells) {
      empty += index_.lexicon.entries(lemma.family, cell).empty();
      for (const Gap& gap : between(gaps, &Gap::cell, cell, cell + 1))
        expected += std::max(gap.expected, gap.implied);
    }
    supports_[s].empty = empty / cells.size();
    lemma.gap = std::max(lemma.gap, expected / cells.size());
  }
}

void Proposer::drop_weak_supports(const LemmaCandidate& lemma) {
  // A rough chance: votes count most for empty cells, and there other families can stand in for
  // them.
  const auto worth = [](const Support& s) {
    const float backing = rough_log(1 + s.alike) + rough_log(1 + s.linked());
    return s.chance * (0.1f + s.empty) + s.empty * s.empty * 0.01f * backing;
  };
  const auto first = supports_.begin() + lemma.first_support;
  float best = 0;
  for (auto s = first; s != supports_.end(); ++s) best = std::max(best, worth(*s));
  const float least = std::min(policy_.negligible / 2, best * kWeakShare);
  const auto weak = [&](const Support& s) {
    return !(worth(s) >= least) || (!lemma.match && !s.empty);
  };
  supports_.erase(std::remove_if(first, supports_.end(), weak), supports_.end());
  if (supports_.size() - lemma.first_support <= kMostSupports) return;
  std::stable_sort(first, supports_.end(),
                   [&](const Support& a, const Support& b) { return worth(a) > worth(b); });
  supports_.resize(lemma.first_support + kMostSupports);
}

const std::vector<CellGroup>& Proposer::propose_cells(LemmaCandidate& lemma) {
  support(lemma);
  if (supports(lemma).empty()) {
    lemma.first_support = supports_.size();
    support_by_borrowing(lemma);
    lemma.end_support = supports_.size();
  }

  cells_.clear(), groups_.clear();
  std::uint64_t bit = 1;
  for (const Support& own : supports(lemma)) {
    for (const Id cell : index_.exponents.cells(own.cell_set)) {
      if (cell >= masks_.size()) damaged();
      if (!poll_.allowed(cell)) continue;
      if (!masks_[cell]) {
        cells_.push_back(cell);
        if (!lemma.is_known() || index_.lexicon.entries(lemma.family, cell).empty())
          masks_[cell] = kEmptyBit;
      }
      masks_[cell] |= bit;
    }
    bit <<= 1;
  }
  std::sort(cells_.begin(), cells_.end(),
            [&](Id a, Id b) { return std::pair(masks_[a], a) < std::pair(masks_[b], b); });
  for (std::size_t from = 0, to = 0; from < cells_.size(); from = to) {
    const std::uint64_t mask = masks_[cells_[from]];
    while (to < cells_.size() && masks_[cells_[to]] == mask) masks_[cells_[to++]] = 0;
    groups_.push_back({from, to, mask & ~kEmptyBit, (mask & kEmptyBit) != 0, false});
  }
  if (!lemma.is_known()) mark_faint_groups(supports(lemma), policy_.contender, groups_);
  return groups_;
}

}  // namespace proportio::morphology::analysis
