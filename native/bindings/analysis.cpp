#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include <optional>

#include "bindings/lexicon.hpp"
#include "interrupt.hpp"
#include "morphology/analysis/analyzer.hpp"
#include "morphology/analysis/evidence.hpp"

namespace proportio::morphology::analysis {
namespace {

Policy to_policy(nb::handle policy) {
  const auto number = [&](const char* name) { return nb::cast<float>(policy.attr(name)); };
  const auto size = [&](const char* name) { return nb::cast<std::size_t>(policy.attr(name)); };
  return {number("likely"),          number("near_best"),        number("doubt"),
          number("surest"),          number("irregular_share"),  number("recased_odds"),
          number("known_form_odds"), number("known_lemma_odds"), size("longest_acronym"),
          number("negligible"),      size("new_lemmas"),         number("settled"),
          number("contender"),       number("count_weight")};
}

nb::bytes as_bytes(const std::string& bytes) { return nb::bytes(bytes.data(), bytes.size()); }

// The index with the Python buffer that it reads, and the objects that stand for its cells.
struct HeldIndex {
  HeldIndex(nb::handle bytes, const HeldLexicon& held, nb::handle settings, nb::tuple cells)
      : buffer(bytes),
        index(FlatReader(buffer.bytes()), held.lexicon),
        policy(to_policy(settings)),
        cells(cells) {}

  nb::object cell(Id number) const {
    if (number >= cells.size()) damaged();
    return cells[number];
  }

  nb::tuple entry(const Voter& voter) const {
    const Lexicon& lexicon = index.lexicon;
    return nb::make_tuple(to_str(lexicon.lemma(voter.family)),
                          to_str(lexicon.form(voter.family, voter.rule)), cell(voter.cell));
  }

  Buffer buffer;
  Index index;
  Policy policy;
  nb::tuple cells;
};

nb::list look_up(const HeldIndex& held, nb::handle words) {
  std::vector<Twin> twins;
  nb::list answers;
  for (const nb::handle word : words) {
    const Text form = to_text(word);
    held.index.endings.twins(form, twins);
    nb::list rows;
    for (const auto& [family, cell, count] : known_entries(held.index, held.policy, form, twins))
      rows.append(nb::make_tuple(to_str(held.index.lexicon.lemma(family)), held.cell(cell), count));
    answers.append(rows);
  }
  return answers;
}

nb::list sole_lemmas(const HeldIndex& held, nb::handle words, float share, bool capitals) {
  const Lexicon& lexicon = held.index.lexicon;
  const auto is_capital = [](char32_t symbol) { return fold(symbol) != symbol; };
  std::vector<Twin> twins;
  nb::list lemmas;
  for (const nb::handle word : words) {
    const Text form = to_text(word);
    twins.clear();
    if (capitals || std::none_of(form.begin(), form.end(), is_capital))
      held.index.endings.twins(form, twins);
    if (std::none_of(twins.begin(), twins.end(), std::mem_fn(&Twin::exact))) {
      lemmas.append(nb::none());
      continue;
    }
    const Id family = sole_family(lexicon, twins, share);
    const View lemma = family == kNone ? View() : lexicon.lemma(family);
    lemmas.append(lemma == form ? nb::borrow(word) : to_str(lemma));
  }
  return lemmas;
}

// All that guessing needs. While they are being fitted, a ranker may be missing.
struct Search {
  Search(const HeldIndex& held, nb::handle steps, const Ranker* lemmas, const Ranker* cells)
      : held(held), buffer(steps), models{held.index, nullptr, lemmas, cells} {
    if (!buffer.bytes().empty()) models.stepper = &stepper.emplace(FlatReader(buffer.bytes()));
  }

  const HeldIndex& held;
  Buffer buffer;
  std::optional<Stepper> stepper;
  Models models;
};

nb::list analyze(const Search& search, nb::list words, const std::vector<bool>& flags,
                 std::size_t top, double min_score) {
  std::vector<std::vector<Text>> queries;
  for (const nb::handle spellings : words) queries.push_back(to_texts(spellings));
  const std::vector<Analyses> answers = without_gil([&] {
    const Allowed allowed(flags);
    Analyzer analyzer(search.models, search.held.policy, allowed, top);
    std::vector<Analyses> found;
    for (const auto& spellings : queries) {
      poll_interrupt();
      found.push_back(analyzer.analyze(spellings));
    }
    return found;
  });

  nb::list results;
  for (const Analyses& analyses : answers) {
    nb::list rows;
    const nb::str form = to_str(analyses.form);
    nb::str lemma = form;
    View previous = analyses.form;
    for (const Analysis& analysis : analyses.best_first) {
      const double score = rounded(analysis.score);
      if (score < min_score) break;
      if (analysis.lemma != previous) lemma = to_str(previous = analysis.lemma);
      rows.append(
          nb::make_tuple(lemma, form, search.held.cell(analysis.cell), score, analysis.known));
    }
    results.append(rows);
  }
  return results;
}

nb::list lemmas(const Search& search, nb::handle words, const std::vector<bool>& flags) {
  const std::vector<Text> forms = to_texts(words);
  const auto answers = without_gil([&] {
    const Allowed allowed(flags);
    Guesser guesser(search.models, search.held.policy, allowed);
    std::vector<std::vector<std::pair<Text, float>>> found;
    for (const Text& form : forms) {
      poll_interrupt();
      auto& ranked = found.emplace_back();
      for (const LemmaCandidate* lemma : guesser.rank_lemmas(form))
        ranked.emplace_back(lemma->text, lemma->probability);
      if (ranked.empty()) ranked.emplace_back(form, 0.f);
    }
    return found;
  });
  nb::list results;
  for (const auto& ranked : answers) {
    nb::list rows;
    for (const auto& [lemma, probability] : ranked)
      rows.append(nb::make_tuple(to_str(lemma), rounded(probability)));
    results.append(rows);
  }
  return results;
}

nb::tuple evidence(const Search& search, nb::str lemma, nb::str form, Id cell,
                   const std::vector<bool>& flags, std::size_t most) {
  const HeldIndex& held = search.held;
  const Allowed allowed(flags);
  Guesser guesser(search.models, held.policy, allowed);
  const Evidence found = evidence_for(guesser, to_text(form), to_text(lemma), cell, most);
  nb::list relatives, models, pieces;
  for (const auto& [model_relative, model, relative] : found.relatives)
    relatives.append(
        nb::make_tuple(held.entry(model_relative), held.entry(model), held.entry(relative)));
  for (const Voter& model : found.models) models.append(held.entry(model));
  for (const auto& [voter, stretch] : found.pieces)
    pieces.append(nb::make_tuple(held.entry(voter), to_str(stretch)));
  return nb::make_tuple(relatives, models, pieces);
}

// For fitting: the lemmas and their signals before the step route, and after it if there is one.
nb::list describe_lemmas(const Search& search, nb::str form, const std::vector<bool>& flags) {
  const Allowed allowed(flags);
  Guesser guesser(search.models, search.held.policy, allowed);
  nb::list stages;
  const auto describe = [&] {
    nb::list texts;
    for (const LemmaCandidate& lemma : guesser.proposer.lemmas()) texts.append(to_str(lemma.text));
    stages.append(nb::make_tuple(texts, to_bytes(guesser.lemma_signals())));
  };
  guesser.proposer.propose_lemmas(to_text(form));
  describe();
  if (search.stepper) {
    guesser.proposer.add_drafts(*search.stepper);
    describe();
  }
  return stages;
}

// For fitting: the groups of cells of each lemma that has at least a probability, and their
// signals.
nb::list describe_cells(const Search& search, nb::str form, const std::vector<bool>& flags,
                        float least) {
  const Allowed allowed(flags);
  Guesser guesser(search.models, search.held.policy, allowed);
  nb::list found;
  for (LemmaCandidate* lemma : guesser.rank_lemmas(to_text(form))) {
    if (lemma->probability < least && found.size() > 0) break;
    const std::vector<CellGroup>& groups = guesser.proposer.propose_cells(*lemma);
    nb::list cell_groups;
    for (const CellGroup& group : groups) {
      nb::list cells;
      for (const Id cell : guesser.proposer.cells(group)) cells.append(search.held.cell(cell));
      cell_groups.append(cells);
    }
    found.append(nb::make_tuple(to_str(lemma->text), cell_groups,
                                to_bytes(guesser.cell_signals(*lemma, groups))));
  }
  return found;
}

void bind(nb::module_ m) {
  m.def("build", [](const HeldLexicon& held) {
    return as_bytes(without_gil([&] { return Index::build(held.lexicon); }));
  });

  nb::class_<HeldIndex>(m, "Index")
      .def(nb::init<nb::handle, const HeldLexicon&, nb::handle, nb::tuple>(),
           nb::keep_alive<1, 3>())
      .def_prop_ro("forms", [](const HeldIndex& held) { return held.index.endings.size(); })
      .def_prop_ro("novelty", [](const HeldIndex& held) { return held.index.exponents.novelty(); })
      .def("look_up", look_up)
      .def("sole_lemmas", sole_lemmas)
      .def("signal_names", [](const HeldIndex& held) { return signal_names(held.index); })
      .def("fit_steps", [](const HeldIndex& held) {
        const Index& index = held.index;
        return as_bytes(
            without_gil([&] { return Stepper::build(index.lexicon, index.exponents); }));
      });

  nb::class_<Search>(m, "Search")
      .def(nb::init<const HeldIndex&, nb::handle, const Ranker*, const Ranker*>(), nb::arg(),
           nb::arg(), nb::arg().none(), nb::arg().none(), nb::keep_alive<1, 2>(),
           nb::keep_alive<1, 4>(), nb::keep_alive<1, 5>())
      .def("analyze", analyze)
      .def("lemmas", lemmas)
      .def("evidence", evidence)
      .def("describe_lemmas", describe_lemmas)
      .def("describe_cells", describe_cells);
}

}  // namespace
}  // namespace proportio::morphology::analysis

void proportio::bind_analysis(nb::module_ m) { morphology::analysis::bind(m); }
