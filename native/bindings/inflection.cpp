#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include "bindings/lexicon.hpp"
#include "interrupt.hpp"
#include "morphology/inflection/inflector.hpp"

using namespace proportio;
using namespace proportio::morphology;
using namespace proportio::morphology::inflection;

namespace {

Policy to_policy(nb::handle given) {
  Policy policy;
  const auto read = [&](const char* name, auto& field) {
    field = nb::cast<std::remove_reference_t<decltype(field)>>(given.attr(name));
  };
  read("sure_of_examples", policy.sure_of_examples);
  read("sure_of_networks", policy.sure_of_networks);
  read("sure_of_taught_networks", policy.sure_of_taught_networks);
  read("taught_rows", policy.taught_rows);
  read("sure_of_versed_networks", policy.sure_of_versed_networks);
  read("versed_families", policy.versed_families);
  read("sure_of_candidates", policy.sure_of_candidates);
  read("plenty", policy.plenty);
  read("plenty_if_large", policy.plenty_if_large);
  read("learned_rows", policy.learned_rows);
  read("effort", policy.effort);
  read("pool", policy.pool);
  read("pool_if_plenty", policy.pool_if_plenty);
  read("pool_with_relatives", policy.pool_with_relatives);
  read("direct_models", policy.direct_models);
  read("relative_models", policy.relative_models);
  read("guessed_models", policy.guessed_models);
  read("relatives_tried", policy.relatives_tried);
  read("relatives_used", policy.relatives_used);
  read("cascades", policy.cascades);
  read("cells_tried", policy.cells_tried);
  read("cell_proportions", policy.cell_proportions);
  read("nearby_rows", policy.nearby_rows);
  read("shown_relatives", policy.shown_relatives);
  read("shown_rhymes", policy.shown_rhymes);
  read("shown_of_a_rhyme", policy.shown_of_a_rhyme);
  read("voted_forms", policy.voted_forms);
  read("drafted_forms", policy.drafted_forms);
  read("sure_to_keep", policy.sure_to_keep);
  read("least_cited", policy.least_cited);
  return policy;
}

// From (lemma, the number of a cell or the tags of a new one, [(form, cell), ...]).
Query to_query(const Lexicon& lexicon, nb::handle given) {
  Query query{to_text(given[0]), {}, kNone, {}};
  if (nb::try_cast(given[1], query.cell)) {
    const Span<Id> tags = lexicon.tags(query.cell);
    query.tags.assign(tags.begin(), tags.end());
  } else {
    query.tags = nb::cast<std::vector<Id>>(given[1]);
  }
  for (const nb::handle relative : given[2])
    query.given.push_back({to_text(relative[0]), nb::cast<Id>(relative[1])});
  return query;
}

// One query on its own, with all that its search refers to.
struct Search {
  Search(const Background& background, nb::handle given)
      : query(to_query(background.lexicon, given)),
        lexeme(background.lexicon, query),
        inflector(background, lexeme, query) {}

  const Query query;
  Lexeme lexeme;
  Inflector inflector;
};

nb::list inflect(const Background& background, nb::list given, float least, const Ranker& votes,
                 const Ranker& steps, const Ranker& forms) {
  std::vector<Query> queries;
  for (const nb::handle query : given) queries.push_back(to_query(background.lexicon, query));
  const auto answers = without_gil([&] {
    std::vector<std::vector<Inflection>> found;
    std::optional<Lexeme> lexeme;
    for (const Query& query : queries) {
      poll_interrupt();
      if (!lexeme || !lexeme->serves(query)) lexeme.emplace(background.lexicon, query);
      found.push_back(Inflector(background, *lexeme, query).inflect({votes, steps, forms}));
    }
    return found;
  });
  nb::list results;
  for (const auto& ranked : answers) {
    nb::dict scores;
    for (const auto& [form, score] : ranked)
      if (score >= least || !scores.size()) scores[to_str(form)] = rounded(score);
    results.append(scores);
  }
  return results;
}

nb::tuple to_tuple(const Term& term) {
  const nb::object cell = term.cell == kNone ? nb::none() : nb::cast(term.cell);
  return nb::make_tuple(to_str(term.text), cell, term.guessed);
}

nb::tuple support(const Background& background, nb::handle given, nb::str wanted,
                  const Ranker& votes, const Ranker& steps, const Ranker& forms) {
  const Lexicon& lexicon = background.lexicon;
  const Text form = to_text(wanted);
  Search search(background, given);
  without_gil([&] { return search.inflector.inflect({votes, steps, forms}); });
  nb::list voters, borrowings;
  for (const Vote& vote : search.inflector.votes_for(form)) {
    auto [x, y, family, rule] = vote.example;
    if (rule != kNone) y = search.lexeme.known_form(family, {y.cell, rule});
    const View lemma = family == kNone ? search.lexeme.lemma : lexicon.lemma(family);
    voters.append(nb::make_tuple(kRouteNames[vote.route], to_str(lemma), to_tuple(x), to_tuple(y),
                                 to_tuple(vote.word)));
  }
  for (const auto& [lesson, dropped, written] : search.inflector.borrowings(form))
    borrowings.append(nb::make_tuple(to_str(lexicon.lemma(lesson->family)),
                                     to_str(lexicon.form(lesson->family, lesson->entry.rule)),
                                     lesson->entry.cell, to_str(dropped), to_str(written)));
  return nb::make_tuple(voters, borrowings);
}

// What one ranker is fitted on: choices, each among options that are right or wrong.
struct Cases {
  std::vector<std::string> names;
  std::vector<float> signals;
  std::vector<std::uint32_t> sizes;
  std::vector<std::uint8_t> labels;

  void open_choice() { sizes.push_back(0); }
  void add_option(bool right) { ++sizes.back(), labels.push_back(right); }
  void add_signals(const Rows& rows) {
    signals.insert(signals.end(), rows.values.begin(), rows.values.end());
  }
};

template <class T>
nb::bytes bytes_of(const std::vector<T>& items) {
  return nb::bytes(items.data(), items.size() * sizeof(T));
}

// Each of the next three adds the cases of one query, given its right form.

void add_votes(const Background& background, Cases& cases, nb::handle given, nb::str right) {
  const Text form = to_text(right);
  Search search(background, given);
  Ballot& ballot = search.inflector.ballot;
  ballot.rows.names = &cases.names;
  search.inflector.hear_examples();
  search.inflector.hear_indirect_routes();
  Route route = kRoutes;
  for (const Vote& vote : ballot.votes()) {
    if (std::exchange(route, vote.route) != vote.route) cases.open_choice();
    cases.add_option(ballot.candidates()[vote.form].form == form);
  }
  cases.add_signals(ballot.rows);
}

void add_steps(const Background& background, Cases& cases, nb::handle given, nb::str right) {
  Search search(background, given);
  if (!search.inflector.drafts()) return;
  search.inflector.hear_networks();
  Rows rows;
  rows.names = &cases.names;
  search.inflector.describe_steps(to_text(right), rows, [&](const auto& steps, Step taken) {
    cases.open_choice();
    for (const Step step : steps) cases.add_option(step == taken);
  });
  cases.add_signals(rows);
}

// A choice for each stage, since the same ranker ends them all.
void add_forms(const Background& background, Cases& cases, nb::handle given, nb::str right,
               const Ranker& votes, const Ranker& steps) {
  const Text form = to_text(right);
  Search search(background, given);
  Inflector& inflector = search.inflector;
  const auto add_stage = [&] {
    Rows rows;
    rows.names = &cases.names;
    cases.open_choice();
    for (const Id id : inflector.shortlist(votes, rows))
      cases.add_option(inflector.ballot.candidates()[id].form == form);
    cases.add_signals(rows);
  };
  inflector.hear_examples();
  if (inflector.may_leave_first()) add_stage();
  if (inflector.drafts()) inflector.hear_networks(), add_stage();
  inflector.hear_indirect_routes();
  if (inflector.drafts()) inflector.hear_counts(steps);
  add_stage();
}

// The names of the signals of votes, steps and forms, from a search in a lexicon of one row.
std::vector<std::vector<std::string>> signal_names(nb::handle policy) {
  LexiconBuilder builder;
  builder.add(U"a", U"ab", 0, 0);
  const std::string bytes = builder.finish({0}, {{0}});
  const Lexicon lexicon(bytes);
  const Background background(lexicon, to_policy(policy));
  const nb::tuple query = nb::make_tuple("ba", 0, nb::list());
  const nb::str right("bab");
  Cases votes, steps, forms;
  add_votes(background, votes, query, right);
  add_steps(background, steps, query, right);
  const auto blank = [](const Cases& cases) {
    return Ranker({Ranker::Matrix(cases.names.size() + 1, {0.f})});
  };
  add_forms(background, forms, query, right, blank(votes), blank(steps));
  return {votes.names, steps.names, forms.names};
}

}  // namespace

void proportio::bind_inflection(nb::module_ m) {
  m.def("signal_names", signal_names);

  nb::class_<Cases>(m, "Cases")
      .def(nb::init<>())
      .def_ro("names", &Cases::names)
      .def("signals", [](const Cases& cases) { return bytes_of(cases.signals); })
      .def("sizes", [](const Cases& cases) { return bytes_of(cases.sizes); })
      .def("labels", [](const Cases& cases) { return bytes_of(cases.labels); });

  nb::class_<Background>(m, "Inflector")
      .def(
          "__init__",
          [](Background* self, const HeldLexicon& held, nb::handle policy) {
            new (self) Background(held.lexicon, to_policy(policy));
          },
          nb::keep_alive<1, 2>())
      .def("inflect", inflect)
      .def("support", support)
      .def("add_votes", add_votes)
      .def("add_steps", add_steps)
      .def("add_forms", add_forms);
}
