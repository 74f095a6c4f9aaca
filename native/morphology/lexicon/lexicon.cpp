#include "morphology/lexicon/lexicon.hpp"

#include <map>
#include <numeric>

namespace proportio::morphology {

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

void Lexicon::form(Id family, Id rule, Text& out) const {
  // Most forms differ from their lemma only at the end, and searches spell dozens of them.
  const View word = lemma(family), code = view(alternations_[rules_[rule].alternation]);
  if (const auto edit = Alternation::decode_ending(code);
      edit && edit->from.size() <= word.size()) {
    const std::size_t kept = word.size() - edit->from.size();
    out.resize(kept + edit->to.size());
    for (std::size_t i = 0; i < kept; ++i) out[i] = word[i];
    for (std::size_t i = 0; i < edit->to.size(); ++i) out[kept + i] = edit->to[i];
    return;
  }
  const auto [alternation, sites] = alignment(family, rule);
  alternation.apply(word, sites, out);
}

Text Lexicon::form(Id family, Id rule) const {
  Text out;
  form(family, rule, out);
  return out;
}

std::vector<Id> Lexicon::nearest(Span<Id> families, View word, std::size_t limit) const {
  const Id* right = std::partition_point(families.begin(), families.end(), [&](Id family) {
    return rhymes_before(lemma(family), word);
  });
  const Id* left = right;
  std::vector<Id> found;
  found.reserve(std::min(limit, families.size()));
  while (found.size() < std::min(limit, families.size())) {
    bool go_left = right == families.end();
    if (!go_left && left != families.begin()) {
      const auto on_left = common_suffix(lemma(left[-1]), word);
      const auto on_right = common_suffix(lemma(*right), word);
      go_left = on_left == on_right ? found.size() % 2 : on_left > on_right;
    }
    found.push_back(go_left ? *--left : *right++);
  }
  return found;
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
