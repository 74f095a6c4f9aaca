#include "morphology/analysis/gaps.hpp"

#include "interrupt.hpp"
#include "morphology/lexicon/interner.hpp"

namespace proportio::morphology::analysis {

namespace {

using Set = std::vector<Id>;  // sorted

// Weighted sets, and what else their supersets hold.
class Supersets {
 public:
  Supersets(const std::vector<Set>& sets, const std::vector<Id>& weights, std::size_t items)
      : sets_(sets), weights_(weights), holders_(items), counts_(items) {
    for (Id set = 0; set < sets.size(); ++set)
      for (const Id item : sets[set]) holders_[item].push_back(set);
    for (auto& holders : holders_) {
      std::stable_sort(holders.begin(), holders.end(),
                       [&](Id a, Id b) { return weights[a] > weights[b]; });
      if (holders.size() > kHeaviest) holders.resize(kHeaviest);
    }
  }

  // The weight of the supersets of `set`, and of each further item that one in `rarity` holds.
  std::pair<Id, std::vector<Tally>> of(const Set& set, Id rarity) {
    poll_interrupt();
    const Id rarest = *std::min_element(set.begin(), set.end(), [&](Id a, Id b) {
      return holders_[a].size() < holders_[b].size();
    });
    Id total = 0;
    Set seen;
    for (const Id other : holders_[rarest]) {
      const Set& larger = sets_[other];
      if (larger.size() < set.size()) continue;
      if (!std::includes(larger.begin(), larger.end(), set.begin(), set.end())) continue;
      total += weights_[other];
      for (const Id item : larger) {
        if (!counts_[item]) seen.push_back(item);
        counts_[item] += weights_[other];
      }
    }
    std::sort(seen.begin(), seen.end());
    std::vector<Tally> further;
    for (const Id item : seen) {
      if (counts_[item] > total / rarity && !std::binary_search(set.begin(), set.end(), item))
        further.push_back({item, counts_[item]});
      counts_[item] = 0;
    }
    return {total, further};
  }

 private:
  static constexpr std::size_t kHeaviest = 400;  // keeps the work linear in the lexicon

  const std::vector<Set>& sets_;
  const std::vector<Id>& weights_;
  std::vector<std::vector<Id>> holders_;
  std::vector<Id> counts_;
};

template <class T>
Set set_of(Span<T> items, Id T::*member) {
  Set set;
  for (const T& item : items) set.push_back(item.*member);
  std::sort(set.begin(), set.end());
  set.erase(std::unique(set.begin(), set.end()), set.end());
  return set;
}

// A shape is the set of cells that a family fills.
std::vector<std::vector<Gap>> find_gaps(const std::vector<Set>& shapes,
                                        const std::vector<Id>& weights, std::size_t cells) {
  Supersets supersets(shapes, weights, cells);
  std::vector<std::pair<Id, std::vector<Tally>>> companions;
  for (Id cell = 0; cell < cells; ++cell) companions.push_back(supersets.of({cell}, 4));

  std::vector<std::vector<Gap>> gaps;
  std::vector<Gap> row(cells);
  for (const Set& shape : shapes) {
    const auto [total, further] = supersets.of(shape, 20);
    for (const auto [cell, count] : further) row[cell].expected = count / float(total);
    for (const Id own : shape)
      for (const auto [cell, count] : companions[own].second)
        row[cell].implied = std::max(row[cell].implied, count / (companions[own].first + 1.f));
    for (const Id own : shape) row[own] = {};
    auto& found = gaps.emplace_back();
    for (Id cell = 0; cell < cells; row[cell++] = {})
      if (row[cell].expected || row[cell].implied)
        found.push_back({cell, row[cell].expected, row[cell].implied});
  }
  return gaps;
}

}  // namespace

std::string Gaps::build(const Lexicon& lexicon, const Exponents& exponents) {
  std::vector<Set> exponent_sets;
  Interner<Set> shapes;
  std::vector<Id> sizes, shape_of, shape_sizes;
  for (Id id = 0; id < lexicon.classes(); ++id) {
    exponent_sets.push_back(set_of(exponents.forms(id), &ClassForm::exponent));
    sizes.push_back(static_cast<Id>(lexicon.members(id).size()));
    shape_of.push_back(shapes(set_of(lexicon.class_entries(id), &Entry::cell)));
    shape_sizes.resize(shapes.values().size());
    shape_sizes[shape_of.back()] += sizes.back();
  }

  std::vector<Id> alike;
  std::vector<std::vector<Tally>> missing;
  Supersets supersets(exponent_sets, sizes, exponents.size());
  for (const Set& set : exponent_sets) {
    auto [total, further] = supersets.of(set, 300);
    alike.push_back(total);
    missing.push_back(std::move(further));
  }

  FlatWriter writer;
  writer.array(alike);
  writer.array(shape_of);
  writer.lists(missing);
  writer.lists(find_gaps(shapes.values(), shape_sizes, lexicon.cells()));
  return writer.finish();
}

Gaps::Gaps(std::string_view bytes) {
  FlatReader reader(bytes);
  alike_ = reader.array<Id>();
  shape_ = reader.array<Id>();
  exponents_ = reader.lists<Tally>();
  cells_ = reader.lists<Gap>();
}

}  // namespace proportio::morphology::analysis
