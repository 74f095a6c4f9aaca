#include "morphology/analysis/readings.hpp"

#include <map>
#include <numeric>

#include "morphology/lexicon/interner.hpp"

namespace proportio::morphology {

std::string Readings::build(const Lexicon& lexicon) {
  Interner<std::vector<Id>> cell_sets;
  std::map<std::pair<Id, Id>, Id> numbers;
  std::vector<std::vector<Pattern>> patterns(lexicon.classes());
  // Until the readings are numbered, a pattern holds its set of cells in their place.
  const auto key = [&](const Pattern& pattern) {
    return std::pair(lexicon.rule(pattern.rule).alternation, pattern.reading);
  };
  for (Id id = 0; id < lexicon.classes(); ++id) {
    std::map<Id, std::vector<Id>> cells_by_rule;
    for (const Entry& entry : lexicon.class_entries(id))
      cells_by_rule[entry.rule].push_back(entry.cell);
    for (const auto& [rule, cells] : cells_by_rule)
      numbers[key(patterns[id].emplace_back(Pattern{rule, cell_sets(cells)}))];
  }

  std::vector<Reading> readings;
  std::vector<Id> first(lexicon.alternations() + 1);
  for (auto& [reading, number] : numbers) {
    number = static_cast<Id>(readings.size());
    readings.push_back({reading.first, reading.second});
    ++first[reading.first + 1];
  }
  std::partial_sum(first.begin(), first.end(), first.begin());
  for (auto& of_class : patterns)
    for (Pattern& pattern : of_class) pattern.reading = numbers[key(pattern)];

  std::vector<Id> forms(lexicon.alternations()), rarest(lexicon.classes(), kNone);
  for (Id id = 0; id < lexicon.classes(); ++id)
    for (const Pattern& pattern : patterns[id])
      forms[lexicon.rule(pattern.rule).alternation] += static_cast<Id>(lexicon.members(id).size());
  for (Id id = 0; id < lexicon.classes(); ++id)
    for (const Pattern& pattern : patterns[id])
      rarest[id] = std::min(rarest[id], forms[lexicon.rule(pattern.rule).alternation]);

  FlatWriter writer;
  writer.array(readings);
  writer.array(first);
  writer.array(rarest);
  writer.lists(cell_sets.values());
  writer.lists(patterns);
  return writer.finish();
}

Readings::Readings(std::string_view bytes) {
  FlatReader reader(bytes);
  readings_ = reader.array<Reading>();
  first_ = reader.array<Id>();
  rarest_ = reader.array<Id>();
  cell_sets_ = reader.lists<Id>();
  patterns_ = reader.lists<Pattern>();
}

}  // namespace proportio::morphology
