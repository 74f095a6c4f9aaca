#include <nanobind/stl/optional.h>
#include <nanobind/stl/vector.h>

#include "bindings/lexicon.hpp"
#include "interrupt.hpp"
#include "morphology/inflection/inflector.hpp"

using namespace proportio;
using namespace proportio::morphology;

namespace {

// From (lemma, tags, cell or None, [(form, cell), ...]).
Query to_query(const Lexicon& lexicon, nb::handle given) {
  Query query{to_text(given[0]),
              nb::cast<std::vector<Id>>(given[1]),
              nb::cast<std::optional<Id>>(given[2]).value_or(kNone),
              {}};
  for (const nb::handle relative : given[3])
    query.relatives.push_back({to_text(relative[0]), nb::cast<Id>(relative[1])});
  if (query.cell != kNone && query.cell >= lexicon.cells()) damaged();
  return query;
}

nb::list inflect(const Background& background, nb::list given, const Ranker& votes,
                 const Ranker& steps, const Ranker& forms) {
  std::vector<Query> queries;
  for (const nb::handle query : given) queries.push_back(to_query(background.lexicon, query));
  const auto answers = without_gil([&] {
    std::vector<std::vector<Inflection>> found;
    for (const Query& query : queries) {
      poll_interrupt();
      found.push_back(Inflector(background, query).inflect({votes, steps, forms}));
    }
    return found;
  });
  nb::list results;
  for (const auto& ranked : answers) {
    nb::list rows;
    for (const auto& [form, score] : ranked)
      rows.append(nb::make_tuple(to_str(form), rounded(score)));
    results.append(rows);
  }
  return results;
}

// Each of the next three gives the cases that fit one ranker, from a query and its right form:
// a list of choices, each a list of flags for the right options, and the signals of all options.

nb::tuple vote_cases(const Background& background, nb::handle given, nb::str right) {
  const Query query = to_query(background.lexicon, given);
  Inflector inflector(background, query);
  const Ballot& ballot = inflector.vote_on_all_routes();
  const Text form = to_text(right);
  std::vector<std::vector<bool>> choices;
  Route route = kRoutes;
  for (const Vote& vote : ballot.votes()) {
    if (std::exchange(route, vote.route) != vote.route) choices.emplace_back();
    choices.back().push_back(ballot.forms()[vote.form] == form);
  }
  return nb::make_tuple(choices, to_bytes(ballot.signals()));
}

// `complete` is a lexicon that has the right form, and so knows how to align it.
nb::tuple step_cases(const Background& background, nb::handle given, nb::str right,
                     const HeldLexicon& complete) {
  const Query query = to_query(background.lexicon, given);
  const Inflector inflector(background, query);
  StepVotes votes = inflector.step_votes();
  std::vector<std::vector<bool>> choices;
  std::vector<float> signals;
  const Id family = complete.lexicon.find(query.lemma);
  for (const Entry& entry : complete.lexicon.entries(family)) {
    if (complete.lexicon.form(family, entry.rule) != to_text(right)) continue;
    Draft draft(query.lemma, background.vowels);
    for (const Step step : steps_of(complete.lexicon, family, entry.rule)) {
      choices.emplace_back();
      for (const Step other : votes.describe(draft, signals))
        choices.back().push_back(other == step);
      draft.take(step);
    }
    break;
  }
  return nb::make_tuple(choices, to_bytes(signals));
}

nb::tuple form_cases(const Background& background, nb::handle given, nb::str right,
                     const Ranker& votes, const Ranker& steps) {
  const Query query = to_query(background.lexicon, given);
  std::vector<std::vector<bool>> choices(1);
  std::vector<float> signals;
  for (const Text& form : Inflector(background, query).shortlist(votes, steps, signals))
    choices[0].push_back(form == to_text(right));
  return nb::make_tuple(choices, to_bytes(signals));
}

}  // namespace

void proportio::bind_inflection(nb::module_ m) {
  nb::class_<Background>(m, "Inflector")
      .def(
          "__init__",
          [](Background* self, const HeldLexicon& held) { new (self) Background(held.lexicon); },
          nb::keep_alive<1, 2>())
      .def("inflect", inflect)
      .def("vote_cases", vote_cases)
      .def("step_cases", step_cases)
      .def("form_cases", form_cases);
}
