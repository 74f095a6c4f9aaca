#include "morphology/analysis/exponents.hpp"

#include <map>
#include <numeric>

#include "morphology/lexicon/interner.hpp"

namespace proportio::morphology::analysis {

std::string Exponents::build(const Lexicon& lexicon) {
  Interner<std::vector<Id>> cell_sets;
  std::map<std::pair<Id, Id>, Id> numbers;
  std::vector<std::vector<ClassForm>> class_forms(lexicon.classes());
  // Until the exponents are numbered, a class_form holds its set of cells in their place.
  const auto key = [&](const ClassForm& class_form) {
    return std::pair(lexicon.rule(class_form.rule).alternation, class_form.exponent);
  };
  for (Id id = 0; id < lexicon.classes(); ++id) {
    std::map<Id, std::vector<Id>> cells_by_rule;
    for (const Entry& entry : lexicon.class_entries(id))
      cells_by_rule[entry.rule].push_back(entry.cell);
    for (const auto& [rule, cells] : cells_by_rule)
      numbers[key(class_forms[id].emplace_back(ClassForm{rule, cell_sets(cells)}))];
  }

  std::vector<Exponent> exponents;
  std::vector<Id> first(lexicon.alternations() + 1);
  for (auto& [exponent, number] : numbers) {
    number = static_cast<Id>(exponents.size());
    exponents.push_back({exponent.first, exponent.second});
    ++first[exponent.first + 1];
  }
  std::partial_sum(first.begin(), first.end(), first.begin());
  for (auto& of_class : class_forms)
    for (ClassForm& class_form : of_class) class_form.exponent = numbers[key(class_form)];

  std::vector<Id> forms(lexicon.alternations()), rarest(lexicon.classes(), kNone);
  for (Id id = 0; id < lexicon.classes(); ++id)
    for (const ClassForm& class_form : class_forms[id])
      forms[lexicon.rule(class_form.rule).alternation] +=
          static_cast<Id>(lexicon.members(id).size());
  for (Id id = 0; id < lexicon.classes(); ++id)
    for (const ClassForm& class_form : class_forms[id])
      rarest[id] = std::min(rarest[id], forms[lexicon.rule(class_form.rule).alternation]);

  const float unique = std::count(forms.begin(), forms.end(), 1);
  const float all = std::accumulate(forms.begin(), forms.end(), std::size_t{1});

  FlatWriter writer;
  writer.array(std::vector{unique / all});
  writer.array(exponents);
  writer.array(first);
  writer.array(rarest);
  writer.lists(cell_sets.values());
  writer.lists(class_forms);
  return writer.finish();
}

Exponents::Exponents(std::string_view bytes) {
  FlatReader reader(bytes);
  novelty_ = reader.array<float>()[0];
  exponents_ = reader.array<Exponent>();
  first_ = reader.array<Id>();
  rarest_ = reader.array<Id>();
  cell_sets_ = reader.lists<Id>();
  forms_ = reader.lists<ClassForm>();
}

}  // namespace proportio::morphology::analysis
