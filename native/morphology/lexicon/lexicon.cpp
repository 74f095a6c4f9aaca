#include "morphology/lexicon/lexicon.hpp"

#include <map>
#include <numeric>

namespace proportio::morphology {

namespace {

// Walks outwards from the word's place among `count` families in rhyming order.
template <class FamilyAt>
std::vector<Id> nearest_among(const Lexicon& lexicon, std::size_t count, FamilyAt family_at,
                              View word, std::size_t limit) {
  std::size_t right = 0;
  for (std::size_t end = count; right < end;) {
    const std::size_t middle = (right + end) / 2;
    if (rhymes_before(lexicon.lemma(family_at(middle)), word))
      right = middle + 1;
    else
      end = middle;
  }
  std::size_t left = right;
  // One more than the shared ending, and nothing past either end of the families.
  const auto closeness = [&](std::size_t place) {
    return place < count ? 1 + common_suffix(lexicon.lemma(family_at(place)), word) : 0;
  };
  std::size_t on_left = closeness(left - 1), on_right = closeness(right);
  std::vector<Id> found(std::min(limit, count));
  for (std::size_t n = 0; n < found.size(); ++n) {
    if (on_left == on_right ? n % 2 : on_left > on_right) {
      found[n] = family_at(--left);
      on_left = closeness(left - 1);
    } else {
      found[n] = family_at(right++);
      on_right = closeness(right);
    }
  }
  return found;
}

}  // namespace

Lexicon::Lexicon(std::string_view bytes) {
  FlatReader reader(bytes);
  letters_ = reader.array<char32_t>();
  lemmas_ = reader.lists<char32_t>();
  lemma_table_ = reader.array<Id>();
  class_of_ = reader.array<Id>();
  members_ = reader.lists<Id>();
  entries_ = reader.lists<Entry>();
  rules_ = reader.array<Rule>();
  alternations_ = reader.lists<char32_t>();
  tags_ = reader.lists<Id>();
  cell_families_ = reader.lists<Id>();
  cell_classes_ = reader.lists<Id>();
  counts_ = reader.lists<float>();
}

float Lexicon::count(Id family) const {
  if (!has_counts()) return 0;
  return std::accumulate(counts_[family].begin(), counts_[family].end(), 0.0f);
}

Id Lexicon::find(View word) const {
  const std::size_t mask = lemma_table_.size() - 1;
  std::size_t at = hash_of(word) & mask;
  for (std::size_t tries = 0; tries <= mask; ++tries, at = (at + 1) & mask)
    if (const Id family = lemma_table_[at]; family == kNone || lemma(family) == word) return family;
  damaged();
}

Alignment Lexicon::alignment(Id family, Id rule_id) const {
  const Rule& rule = rules_[rule_id];
  Alignment result{alternation(rule.alternation), {}};
  const std::size_t length = lemma(family).size(), last = result.alternation.size - 1;
  for (std::size_t i = 1; i <= last; ++i) {
    const std::size_t own = result.alternation.edits[i].from.size();
    const std::size_t from_end = i == last ? own : rule.from_end[i - 1];
    if (from_end > length || from_end < own) damaged();
    result.sites[i] = length - from_end;
  }
  return result;
}

Pieces Lexicon::pieces(Id family, Id rule, Text& scratch) const {
  const View word = lemma(family), code = view(alternations_[rules_[rule].alternation]);
  if (const auto edit = Alternation::decode_ending(code); edit && edit->from.size() <= word.size())
    return {word.substr(0, word.size() - edit->from.size()), edit->to};
  const auto [alternation, sites] = alignment(family, rule);
  alternation.apply(word, sites, scratch);
  return {scratch, {}};
}

void Lexicon::form(Id family, Id rule, Text& out) const {
  const auto [stem, ending] = pieces(family, rule, out);
  const bool is_spelt_out = stem.data() == out.data();
  if (!is_spelt_out) out.assign(stem).append(ending);
}

Text Lexicon::form(Id family, Id rule) const {
  Text out;
  form(family, rule, out);
  return out;
}

std::vector<Id> Lexicon::nearest(Span<Id> families, View word, std::size_t limit) const {
  const auto family_at = [&](std::size_t place) { return families[place]; };
  return nearest_among(*this, families.size(), family_at, word, limit);
}

std::vector<Id> Lexicon::nearest(View word, std::size_t limit) const {
  const auto family_at = [](std::size_t place) { return static_cast<Id>(place); };
  return nearest_among(*this, families(), family_at, word, limit);
}

std::vector<std::pair<Id, Entry>> Lexicon::rare_rows(std::size_t most) const {
  std::map<std::pair<Id, Id>, std::size_t> counts;
  const auto count = [&](const Entry& entry) -> std::size_t& {
    return counts[{entry.cell, rule(entry.rule).alternation}];
  };
  for (Id id = 0; id < classes(); ++id)
    for (const Entry& entry : class_entries(id)) count(entry) += members(id).size();
  std::vector<std::pair<Id, Entry>> rows;
  for (Id id = 0; id < classes(); ++id)
    for (const Entry& entry : class_entries(id))
      if (count(entry) <= most)
        for (const Id family : members(id)) rows.emplace_back(family, entry);
  return rows;
}

}  // namespace proportio::morphology
