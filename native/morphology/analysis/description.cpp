#include "morphology/analysis/description.hpp"

#include <tuple>

namespace proportio::morphology::analysis {

namespace {

std::size_t deepest_of(const ByDepth& votes, std::size_t depth) {
  while (depth > 0 && !votes[depth]) --depth;
  return depth;
}

float ratio(float part, float whole) { return part / (whole + 1e-12f); }

// The lengths of what the form has before and after its stem.
struct Affixes {
  float prefix, suffix;
};

Affixes describe_edits(const Poll& poll, const LemmaCandidate& lemma, Signals& out) {
  const View form = poll.form;
  const Alternation alternation = lemma.match
                                      ? poll.index.lexicon.alternation(lemma.match->alternation)
                                      : align(lemma.text, form).alternation;
  const float prefix = alternation.first().to.size(), suffix = alternation.last().to.size();
  out.flag({"edits", "unseen"}, !lemma.match);
  out.flag({"edits", "none"}, lemma.text == form);
  out.count({"edits", "prefix"}, prefix);
  out.count({"edits", "suffix"}, suffix);
  out.count({"edits", "removed"}, alternation.first().from.size() + alternation.last().from.size());
  out.count({"edits", "stem"}, std::max(0.f, form.size() - prefix - suffix));
  out.count({"edits", "inner"}, std::max<std::size_t>(alternation.size, 2) - 2);
  out.log({"edits", "usual_place"}, lemma.match ? lemma.match->fit : 1);
  out.plain({"edits", "share_of_places"}, lemma.match ? lemma.match->share : 1);
  return {prefix, suffix};
}

// How far the agreement goes, and how many agree.
void describe_depth(const Poll& poll, const Votes& votes, Signals& out) {
  const std::size_t deepest = deepest_of(votes.ending, poll.ending_depth);
  out.count({"ending", "all_votes"}, votes.ending[0]);
  out.count({"ending", "deepest_votes"}, votes.ending[deepest]);
  out.plain({"ending", "deepest_share"}, ratio(votes.ending[deepest], poll.total.ending[deepest]));
  out.count({"ending", "depth_missed"}, poll.ending_depth - deepest);
  out.count({"ending", "depth"}, poll.ending_depth);
  out.count({"ending", "closest_voters"}, poll.total.ending[poll.ending_depth]);
  out.count({"ending", "unshared"}, poll.form.size() + 1 - poll.ending_depth);
  out.flag({"ending", "is_a_form"}, poll.ending.contains_form);
  out.count({"beginning", "depth_missed"},
            poll.beginning_depth - deepest_of(votes.beginning, poll.beginning_depth));
  out.flag({"beginning", "is_a_form"}, poll.beginning.contains_form);
}

// The shares that the votes have among those of `whole`, by each way of smoothing.
void describe_shares(const Poll& poll, const Votes& votes, const Votes& whole, Signals& out) {
  const auto share = [&](const Smoothing& smoothing, ByDepth Votes::*side) {
    return ratio(smoothing(votes.*side), smoothing(whole.*side));
  };
  out.probability({"ending", "closest_share"}, share(poll.by_closest_ending, &Votes::ending));
  out.probability({"ending", "common_share"}, share(poll.by_common_ending, &Votes::ending));
  for (int n = 0; n < int(poll.by_last_letters.size()); ++n)
    out.log({"ending", "letters", n + 1}, share(poll.by_last_letters[n], &Votes::ending));
  out.probability({"beginning", "closest_share"},
                  share(poll.by_closest_beginning, &Votes::beginning));
  out.log({"beginning", "common_share"}, share(poll.by_beginning, &Votes::beginning));
}

// The share that each cousin gives the votes, shrunk towards their `chance` by the direct route.
void describe_cousins(const Poll& poll, Id family, const Votes& votes, float chance, Signals& out) {
  float most = chance, least = chance, lifts = 0, pooled = 0, cases = 0;
  for (std::size_t c = 0; c < poll.cousins.size(); ++c) {
    const Cousin& cousin = poll.cousins[c];
    if (cousin.family == family) continue;
    const float share = (votes.cousins[c] + 2 * chance) / (cousin.total + 2);
    const float lift = rough_log(share + 0.01f) - rough_log(chance + 0.01f);
    most = std::max(most, share), least = std::min(least, share), lifts += lift;
    pooled += votes.cousins[c], cases += cousin.total;
  }
  out.plain({"cousins", "most"}, most);
  out.probability({"cousins", "least"}, least);
  out.plain({"cousins", "lift"}, lifts / 4);
  out.plain({"cousins", "share"}, pooled / (cases + 1));
  out.count({"cousins", "cases"}, cases);
}

// What some supports say of a known family. Those whose cells are all empty fit it best.
struct Backing {
  float alike = 0, relatives = 0, emptiest = 0;
  float fitting_chance = 0, fitting_linked = 0;

  void add(const Support& support) {
    alike += support.alike;
    relatives = std::max(relatives, support.relatives);
    emptiest = std::max(emptiest, support.empty);
    if (support.empty < 1) return;
    fitting_chance += support.chance;
    fitting_linked += support.linked();
  }
};

void describe_family(const Index& index, const LemmaCandidate& lemma, Backing backing,
                     Signals& out) {
  float gaps = 0, alike = 0, members = 0, forms = 0;
  if (lemma.is_known()) {
    const Id own = index.lexicon.class_of(lemma.family);
    for (const Gap& gap : index.gaps.missing_cells(own))
      gaps += std::max(gap.expected, gap.implied);
    alike = index.gaps.alike(own);
    members = index.lexicon.members(own).size();
    forms = index.exponents.forms(own).size();
  } else {
    backing = {};
  }
  out.flag({"family", "known"}, lemma.is_known());
  out.count({"family", "forms"}, forms);
  out.count({"family", "class_size"}, members);
  out.count({"family", "gaps"}, gaps);
  out.plain({"family", "surest_gap"}, lemma.gap);
  out.plain({"family", "emptiest"}, backing.emptiest);
  out.plain({"family", "fitting_chance"}, backing.fitting_chance);
  out.count({"alike", "families"}, alike);
  out.count({"alike", "agreeing"}, backing.alike);
  out.plain({"alike", "share"}, std::min(2.f, backing.alike / (alike + 0.5f)));
  out.count({"relatives", "forms"}, backing.relatives);
  out.count({"relatives", "fitting_families"}, backing.fitting_linked);
}

// How many of the lexicon's lemmas end like this one. Families are in rhyming order.
void describe_rhymes(const Lexicon& lexicon, View lemma, bool asked, Signals& out) {
  std::array<float, 3> rhymes{};
  std::size_t low = 0, high = lexicon.families(), length = 0, ending_lemma = 0;
  for (; asked && length < lemma.size(); ++length) {
    const auto first_from = [&](char32_t symbol) {
      std::size_t from = low;
      for (std::size_t to = high; from < to;) {
        const View other = lexicon.lemma(static_cast<Id>((from + to) / 2));
        const bool before = other.size() <= length || other.rbegin()[length] < symbol;
        before ? from = (from + to) / 2 + 1 : to = (from + to) / 2;
      }
      return from;
    };
    const char32_t symbol = lemma.rbegin()[length];
    std::tie(low, high) = std::pair(first_from(symbol), first_from(symbol + 1));
    if (low >= high) break;
    if (length < rhymes.size()) rhymes[length] = high - low;
    if (lexicon.lemma(static_cast<Id>(low)).size() == length + 1) ending_lemma = length + 1;
  }
  for (int n = 0; n < int(rhymes.size()); ++n) out.count({"rhymes", "letters", n + 1}, rhymes[n]);
  out.count({"rhymes", "longest"}, length);
  out.count({"rhymes", "whole_lemma"}, ending_lemma);
}

void describe_lexicon(const Poll& poll, Signals& out) {
  const Index& index = poll.index;
  const float families = index.lexicon.families();
  out.count({"lexicon", "families"}, families / 16);
  out.count({"lexicon", "forms_of_a_family"}, index.endings.size() / (families + 1));
  out.count({"lexicon", "cells"}, index.lexicon.cells());
  out.log({"lexicon", "novelty"}, index.exponents.novelty());
  out.flag({"query", "restricted"}, !poll.allowed.all());
}

}  // namespace

void describe_lemma(const Poll& poll, const LemmaCandidate& lemma, Span<Support> supports,
                    bool stepped, Signals out) {
  const Index& index = poll.index;
  const Affixes affixes = describe_edits(poll, lemma, out);
  out.probability({"direct", "chance"}, lemma.chance);
  describe_shares(poll, lemma.votes, poll.total, out);
  describe_depth(poll, lemma.votes, out);
  const float ending = deepest_of(lemma.votes.ending, poll.ending_depth);
  const float beginning = deepest_of(lemma.votes.beginning, poll.beginning_depth);
  const float stem_end = poll.form.size() - affixes.suffix;
  out.plain({"ending", "past_suffix"}, std::clamp(ending - 1 - affixes.suffix, -2.f, 8.f) / 4);
  out.plain({"ending", "any_past_suffix"},
            std::clamp(poll.ending.longest - 1.f - affixes.suffix, -4.f, 8.f) / 4);
  out.plain({"beginning", "past_prefix"},
            std::clamp(beginning - 1 - affixes.prefix, -2.f, 8.f) / 4);
  out.plain({"beginning", "any_past_stem"},
            std::clamp(poll.beginning.longest - 1.f - stem_end, -6.f, 3.f) / 3);
  out.flag({"beginning", "covers_lemma"}, lemma.text.size() < poll.beginning.longest);
  describe_cousins(poll, lemma.family, lemma.votes, lemma.chance, out);

  Backing backing;
  for (const Support& support : supports) backing.add(support);
  describe_family(index, lemma, backing, out);

  const Drafted none;
  const Drafted& drafted = lemma.drafted ? *lemma.drafted : none;
  out.flag({"steps", "asked"}, stepped);
  out.plain({"steps", "rightward"}, drafted.rightward);
  out.plain({"steps", "leftward"}, drafted.leftward);
  out.count({"steps", "rightward_odds"}, 1000 * drafted.rightward);
  out.count({"steps", "leftward_odds"}, 1000 * drafted.leftward);
  describe_rhymes(index.lexicon, lemma.text, stepped, out);
  out.plain({"lemma", "length"},
            rough_log((lemma.text.size() + 1) / (index.profile.lemma_length + 1)));
  describe_lexicon(poll, out);
}

void describe_cells(const Poll& poll, const LemmaCandidate& lemma, Span<Support> supports,
                    const CellGroup& group, Span<Id> cells, float rival, Signals out) {
  const Index& index = poll.index;
  Votes votes;
  Backing backing;
  float chance = 0, borrowed = 0, distance = 0, lenders = 0, best_linked = 0, families = 0;
  for (std::size_t n = 0; n < supports.size(); ++n) {
    const Support& support = supports[n];
    best_linked = std::max(best_linked, support.empty < 1 ? 0 : support.linked());
    if (!(group.supports >> n & 1)) continue;
    votes.add(support.votes, 1);
    backing.add(support);
    chance += support.chance;
    if (support.borrowed > 0 && !borrowed) {  // the closest comes first
      distance = support.distance;
      lenders = count_of(poll.ending.levels[0], support.exponent);
    }
    borrowed += support.borrowed;
  }
  Gap gap{};
  if (!cells.empty()) families = index.lexicon.families_with(cells[0]).size();
  if (lemma.is_known()) {
    const Span<Gap> gaps = index.gaps.missing_cells(index.lexicon.class_of(lemma.family));
    for (const Gap& own : between(gaps, &Gap::cell, cells[0], cells[0] + 1)) gap = own;
  }

  out.probability({"lemma", "probability"}, lemma.probability);
  out.log({"lemma", "doubt"}, 1 - lemma.probability);
  out.plain({"lemma", "score"}, std::clamp(lemma.score, -8.f, 16.f) / 8);
  out.plain({"lemma", "rival"}, rival);
  out.flag({"edits", "unseen"}, !lemma.match);
  out.flag({"edits", "none"}, lemma.text == poll.form);
  const float shared = common_prefix(lemma.text, poll.form), beginning = poll.beginning.longest;
  out.plain({"ending", "past_lemma"},
            std::clamp(poll.ending.longest - 1.f - (poll.form.size() - shared), -4.f, 8.f) / 4);
  out.plain({"beginning", "past_lemma"}, std::clamp(beginning - 1 - shared, -6.f, 3.f) / 3);
  out.probability({"direct", "chance"}, chance);
  out.probability({"direct", "share"}, std::min(1.f, ratio(chance, lemma.chance)));
  describe_shares(poll, votes, lemma.votes, out);
  describe_depth(poll, votes, out);
  out.flag({"beginning", "covers_lemma"}, lemma.text.size() < poll.beginning.longest);
  describe_cousins(poll, lemma.family, votes, chance, out);
  describe_family(index, lemma, backing, out);
  out.plain({"relatives", "share_of_best"},
            std::min(2.f, backing.fitting_linked / (best_linked + 0.5f)));
  out.flag({"cells", "filled"}, !group.empty);
  out.plain({"cells", "expected"}, gap.expected);
  out.plain({"cells", "implied"}, gap.implied);
  out.count({"cells", "together"}, cells.size());
  out.plain({"cells", "share_of_families"}, families / (index.lexicon.families() + 1));
  out.plain({"borrowed", "share"}, borrowed);
  out.count({"borrowed", "distance"}, distance);
  // A cell that always has the same exponent is unlikely to have a new one.
  out.count({"borrowed", "lenders"}, lenders);
  out.plain({"borrowed", "share_of_cell"}, std::min(1.f, lenders / (families + 1)));
  describe_lexicon(poll, out);
}

}  // namespace proportio::morphology::analysis
