#include <nanobind/stl/vector.h>

#include "bindings/lexicon.hpp"
#include "interrupt.hpp"
#include "morphology/analysis/analyzer.hpp"

using namespace proportio;
using namespace proportio::morphology;

namespace {

struct HeldIndex {
  HeldIndex(nb::handle bytes, const HeldLexicon& held)
      : buffer(bytes), index(FlatReader(buffer.bytes()), held.lexicon) {}

  Buffer buffer;
  AnalysisIndex index;
};

AnalysisPolicy to_policy(nb::handle policy) {
  const auto number = [&](const char* name) { return nb::cast<float>(policy.attr(name)); };
  return {number("likely"),
          number("near_best"),
          number("doubt"),
          number("surest"),
          number("irregular_share"),
          number("recased_odds"),
          number("known_form_odds"),
          number("known_lemma_odds"),
          nb::cast<std::size_t>(policy.attr("longest_acronym"))};
}

nb::list look_up(const HeldIndex& held, nb::handle forms, nb::handle settings, nb::list cells) {
  const AnalysisPolicy policy = to_policy(settings);
  Surroundings around;
  nb::list results;
  for (const nb::handle word : forms) {
    const Text form = to_text(word);
    held.index.endings.locate(form, around);
    nb::list rows;
    for (const auto& [family, cell, count] :
         known_entries(held.index, policy, form, around.twins)) {
      if (cell >= cells.size()) damaged();
      rows.append(nb::make_tuple(to_str(held.index.lexicon.lemma(family)), cells[cell], count));
    }
    results.append(rows);
  }
  return results;
}

nb::list sole_lemmas(const HeldIndex& held, nb::handle forms, nb::handle settings, float share) {
  const AnalysisPolicy policy = to_policy(settings);
  Surroundings around;
  nb::list lemmas;
  for (const nb::handle word : forms) {
    const Text form = to_text(word);
    held.index.endings.locate(form, around);
    const auto entries = known_entries(held.index, policy, form, around.twins);
    if (entries.empty()) {
      lemmas.append(nb::none());
      continue;
    }
    const Id family = sole_family(entries, share);
    lemmas.append(to_str(family == kNone ? View() : held.index.lexicon.lemma(family)));
  }
  return lemmas;
}

nb::list analyze(const HeldIndex& held, nb::list words, const Ranker& ranker, nb::handle settings,
                 std::size_t top, const std::vector<bool>& allowed) {
  const AnalysisPolicy policy = to_policy(settings);
  std::vector<std::vector<Text>> queries;
  for (const nb::handle spellings : words) queries.push_back(to_texts(spellings));
  const auto answers = without_gil([&] {
    Analyzer analyzer(held.index, ranker, policy, top, allowed);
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
    nb::str lemma;
    const Analysis* previous = nullptr;
    for (const Analysis& a : analyses.best_first) {
      if (!previous || previous->lemma != a.lemma) lemma = to_str(a.lemma);
      rows.append(nb::make_tuple(lemma, a.cell, rounded(a.score), a.known));
      previous = &a;
    }
    results.append(nb::make_tuple(to_str(analyses.form), rows));
  }
  return results;
}

nb::tuple propose(const HeldIndex& held, nb::str word) {
  const Text form = to_text(word);
  Surroundings ending;
  held.index.endings.locate(form, ending);
  Proposer proposer(held.index);
  const std::vector<bool> all;
  proposer.propose(form, ending, all);
  nb::list candidates;
  for (const Candidate& candidate : proposer.candidates()) {
    const Span<Id> cells = proposer.cells(candidate);
    candidates.append(
        nb::make_tuple(to_str(candidate.lemma), std::vector<Id>(cells.begin(), cells.end())));
  }
  return nb::make_tuple(candidates, to_bytes(proposer.signals()));
}

}  // namespace

void proportio::bind_analysis(nb::module_ m) {
  m.def("build", [](const HeldLexicon& held) {
    const std::string bytes = without_gil([&] { return AnalysisIndex::build(held.lexicon); });
    return nb::bytes(bytes.data(), bytes.size());
  });

  nb::class_<HeldIndex>(m, "Analyzer")
      .def(nb::init<nb::handle, const HeldLexicon&>(), nb::keep_alive<1, 3>())
      .def("look_up", look_up)
      .def("sole_lemmas", sole_lemmas)
      .def("analyze", analyze)
      .def("propose", propose);
}
