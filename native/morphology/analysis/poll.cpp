#include "morphology/analysis/poll.hpp"

#include <cmath>

namespace proportio::morphology::analysis {

void Votes::add(const Votes& other, float weight) {
  for (std::size_t d = 0; d < kDepths; ++d) ending[d] += weight * other.ending[d];
  for (std::size_t d = 0; d < kDepths; ++d) beginning[d] += weight * other.beginning[d];
  for (std::size_t c = 0; c < kCousins; ++c) cousins[c] += weight * other.cousins[c];
}

Smoothing::Smoothing(const ByDepth& all, std::size_t depth, float shrink) {
  float rest = 1;
  for (std::size_t d = depth; d > 0; --d) {
    // Multiplying by the inverse keeps each slow division from waiting for the one before.
    weights_[d] = rest * (1 / (all[d] + shrink));
    rest = weights_[d] * shrink;
  }
  weights_[0] = rest / (all[0] + 0.5f);
}

void Poll::open(View word) {
  form = word;
  index.endings.locate(form, ending);
  index.beginnings.locate(form, beginning);
  ending_depth = std::min(ending.longest, kDepths - 1);
  beginning_depth = std::min(beginning.longest, kDepths - 1);
  closest_cousins(form, beginning, index.lexicon, near_);
  cousins.clear();
  for (const Neighbour& near : near_) {
    index.lexicon.form(near.family, near.class_form.rule, spelt_);
    const Id cell = index.exponents.first_cell(near.class_form.exponent);
    Cousin cousin{near.family, index.cousins.find(spelt_, cell, form), 0};
    for (const Links::Link& link : cousin.links) cousin.total += link.count;
    if (cousin.total) cousins.push_back(cousin);
  }
}

// Calls add(tallies, member) for the alternation's allowed exponents, where member(votes) is the
// number in `votes` that those tallies belong to.
template <class Add>
void Poll::tally(Id alternation, Add add) const {
  const Exponents& exponents = index.exponents;
  const Id first = exponents.first(alternation), end = exponents.first(alternation + 1);
  const auto cast = [&](Span<Tally> tallies, auto member) {
    if (allowed.all()) return add(tallies, member);
    for (const Tally& one : tallies)
      if (allowed.any(exponents.cells(exponents[one.item].cell_set))) add({&one, 1}, member);
  };
  const auto tally_side = [&](const Surroundings& around, ByDepth Votes::*side) {
    const auto at = [side](std::size_t depth) {
      return [side, depth](Votes& votes) -> float& { return (votes.*side)[depth]; };
    };
    for (std::size_t depth = 0; depth < around.levels.size(); ++depth) {
      const Span<Tally> level = around.levels[depth];
      const bool complete = level.size() == exponents.size();
      const Span<Tally> tallies =
          complete ? level.slice(first, end) : between(level, &Tally::item, first, end);
      if (tallies.empty()) return;  // then no deeper form has the alternation either
      cast(tallies, at(depth));
    }
    for (const Neighbour& near : around.neighbours) {
      const Tally one{near.class_form.exponent, 1};
      if (one.item < first || one.item >= end) continue;
      const std::size_t deepest = std::min(near.shared, kDepths - 1);
      for (std::size_t depth = around.levels.size(); depth <= deepest; ++depth)
        cast({&one, 1}, at(depth));
    }
  };
  tally_side(ending, &Votes::ending);
  tally_side(beginning, &Votes::beginning);
  for (std::size_t c = 0; c < cousins.size(); ++c)
    for (const Links::Link& link : between(cousins[c].links, &Links::Link::item, first, end)) {
      const Tally one{link.item, link.count};
      cast({&one, 1}, [c](Votes& votes) -> float& { return votes.cousins[c]; });
    }
}

Votes Poll::count(Id alternation) const {
  Votes votes;
  tally(alternation, [&](Span<Tally> tallies, auto member) {
    Id sum = 0;
    for (const Tally& one : tallies) sum += one.count;
    member(votes) += sum;
  });
  return votes;
}

void Poll::count_each(Id alternation, std::vector<Votes>& out) const {
  const Id first = index.exponents.first(alternation), end = index.exponents.first(alternation + 1);
  if (first > end || end > index.exponents.size()) damaged();
  out.assign(end - first, {});
  tally(alternation, [&](Span<Tally> tallies, auto member) {
    for (const auto [exponent, forms] : tallies) {
      if (exponent < first || exponent >= end) damaged();
      member(out[exponent - first]) += forms;
    }
  });
}

void Poll::close(const Votes& all) {
  total = all;
  overall = {all.ending, 0, 0};
  by_ending = {all.ending, ending_depth, 6};
  by_closest_ending = {all.ending, ending_depth, 1};
  by_common_ending = {all.ending, ending_depth, 30};
  for (std::size_t n = 0; n < by_last_letters.size(); ++n)
    by_last_letters[n] = {all.ending, std::min(n + 2, ending_depth), 2};
  by_beginning = {all.beginning, std::min<std::size_t>(beginning_depth, 4), 30};
  by_closest_beginning = {all.beginning, beginning_depth, 2};
}

// The ending's vote, times the root of the factor by which the beginning changes the odds.
float Poll::weight(const Votes& votes) const {
  const float lift = by_beginning(votes.beginning) / (overall(votes.ending) + 1e-12f);
  return by_ending(votes.ending) * std::sqrt(lift);
}

}  // namespace proportio::morphology::analysis
