#include "morphology/inflection/precedents.hpp"

#include <tuple>

namespace proportio::morphology::inflection {

namespace {

constexpr std::size_t kCompared = 128;  // rows of a huge family; close cells have close numbers

// What a precedent weighs falls with each tag that differs, and grows with each symbol of rhyme.
constexpr float kPerTag = 0.6f, kPerSymbol = 3;
constexpr int kLongestRhyme = 8;

float weight_of(const Precedent& precedent) {
  float weight = 1;
  for (int tag = 0; tag < precedent.tags_apart; ++tag) weight *= kPerTag;
  for (int symbol = 0; symbol < std::min(precedent.rhyme, kLongestRhyme); ++symbol)
    weight *= kPerSymbol;
  return weight;
}

// A row of the lexicon, or a form that came with the query.
struct Row {
  int tags_apart;
  Entry entry;
  const Text* given = nullptr;

  bool operator<(const Row& other) const {
    return std::tie(tags_apart, entry, given) <
           std::tie(other.tags_apart, other.entry, other.given);
  }
};

int tags_apart(const Lexicon& lexicon, const Query& query, Id cell) {
  return tag_distance(lexicon.tags(cell), query.tags).total();
}

void list_rows(const Lexicon& lexicon, const Query& query, Id family, std::vector<Row>& rows) {
  rows.clear();
  if (family == kNone) return;
  Span<Entry> entries = lexicon.entries(family);
  if (entries.size() > kCompared) {
    const std::size_t place =
        std::lower_bound(entries.begin(), entries.end(), Entry{query.cell, 0}) - entries.begin();
    const std::size_t end = std::clamp(place + kCompared / 2, kCompared, entries.size());
    entries = entries.slice(end - kCompared, end);
  }
  for (const Entry& entry : entries)
    rows.push_back({tags_apart(lexicon, query, entry.cell), entry});
}

void add_closest(const Lexicon& lexicon, const Query& query, Id family, std::vector<Row>& rows,
                 std::size_t most, std::vector<Precedent>& out) {
  const auto end = rows.begin() + std::min(most, rows.size());
  std::partial_sort(rows.begin(), end, rows.end());
  const View lemma = family == kNone ? query.lemma : lexicon.lemma(family);
  const int rhyme = common_suffix(lemma, query.lemma);
  for (auto row = rows.begin(); row != end; ++row)
    out.push_back(
        {lemma, row->given ? align(lemma, *row->given) : lexicon.alignment(family, row->entry.rule),
         row->entry.cell, row->tags_apart, rhyme});
}

}  // namespace

Precedents::Precedents(const Lexicon& lexicon, const Policy& policy, const Query& query,
                       Id one_in) {
  if (lexicon.rows() < policy.taught_rows) return;
  const Id own = lexicon.find(query.lemma);
  std::vector<Row> rows;
  list_rows(lexicon, query, own, rows);
  for (const auto& [form, cell] : query.given)
    rows.push_back({tags_apart(lexicon, query, cell), {cell, kNone}, &form});
  const auto hidden = [&](const Row& row) {
    return row.entry.cell == query.cell || context(own, query.cell, row.entry.cell) % one_in;
  };
  rows.erase(std::remove_if(rows.begin(), rows.end(), hidden), rows.end());
  add_closest(lexicon, query, own, rows, policy.shown_relatives, relatives);

  for (const Id family : lexicon.nearest(query.lemma, policy.shown_rhymes + (own != kNone))) {
    if (family == own || !common_suffix(lexicon.lemma(family), query.lemma)) continue;
    list_rows(lexicon, query, family, rows);
    add_closest(lexicon, query, family, rows, policy.shown_of_a_rhyme, rhymes);
  }
}

Trail::Trail(const std::vector<Precedent>& precedents, const Vowels& vowels, Direction direction) {
  HashMap<Choice> choices;
  for (const Precedent& precedent : precedents) {
    const float weight = weight_of(precedent);
    const Text lemma = read(precedent.lemma, direction);
    Draft draft(lemma, direction, vowels);
    for (const Step step : steps_of(precedent.lemma, precedent.alignment, direction)) {
      if (const int rhyme_left = precedent.rhyme - int(draft.from_end()); rhyme_left >= 0) {
        const std::uint64_t place = place_of(draft);
        Choice& choice = choices.insert(context(place, step), {step, 0, 0, precedent.tags_apart});
        choice.weight += weight;
        ++choice.precedents;
        choice.tags_apart = std::min(choice.tags_apart, precedent.tags_apart);
        choice.rhyme_left = std::max(choice.rhyme_left, rhyme_left);
        Fork& fork = forks_.insert(place);
        fork.weight += weight;
        if (choice.weight > fork.usual.weight) fork.usual = choice;
      }
      draft.take(step);
    }
  }
}

}  // namespace proportio::morphology::inflection
