#include "bindings/lexicon.hpp"

#include <nanobind/stl/vector.h>

using namespace proportio::morphology;

void proportio::bind_lexicon(nb::module_ m) {
  fold.borrow([](char32_t symbol) -> char32_t { return Py_UNICODE_TOLOWER(symbol); });

  nb::class_<LexiconBuilder>(m, "LexiconBuilder")
      .def(nb::init<>())
      .def("add", [](LexiconBuilder& builder, nb::str lemma, nb::str form, Id cell,
                     float count) { builder.add(to_text(lemma), to_text(form), cell, count); })
      .def("rows_in", &LexiconBuilder::rows_in)
      .def("finish", [](LexiconBuilder& builder, const std::vector<Id>& renumbered,
                        const std::vector<std::vector<Id>>& tags) {
        const std::string bytes = without_gil([&] { return builder.finish(renumbered, tags); });
        return nb::bytes(bytes.data(), bytes.size());
      });

  nb::class_<HeldLexicon>(m, "Lexicon")
      .def(nb::init<nb::handle>())
      .def_prop_ro("cells", [](const HeldLexicon& held) { return held.lexicon.cells(); })
      .def_prop_ro("families", [](const HeldLexicon& held) { return held.lexicon.families(); })
      .def("lemmas",
           [](const HeldLexicon& held, std::size_t most) {
             const std::size_t all = held.lexicon.families(), count = std::min(most, all);
             nb::list lemmas;
             for (std::size_t n = 0; n < count; ++n)
               lemmas.append(to_str(held.lexicon.lemma(static_cast<Id>(n * all / count))));
             return lemmas;
           })
      .def("letters", [](const HeldLexicon& held) { return to_str(held.lexicon.letters()); })
      .def("family",
           [](const HeldLexicon& held, nb::str lemma) {
             const Lexicon& lexicon = held.lexicon;
             nb::list rows;
             const Id family = lexicon.find(to_text(lemma));
             for (const Entry& entry : family == kNone ? Span<Entry>() : lexicon.entries(family))
               rows.append(nb::make_tuple(to_str(lexicon.form(family, entry.rule)), entry.cell));
             return rows;
           })
      .def("counts",
           [](const HeldLexicon& held, nb::str lemma) {
             const Lexicon& lexicon = held.lexicon;
             std::vector<float> counts;
             if (const Id family = lexicon.find(to_text(lemma)); family != kNone)
               for (std::size_t n = 0; n < lexicon.entries(family).size(); ++n)
                 counts.push_back(lexicon.count(family, n));
             return counts;
           })
      .def("forms",
           [](const HeldLexicon& held, nb::str lemma, Id cell) {
             const Lexicon& lexicon = held.lexicon;
             nb::list forms;
             if (const Id family = lexicon.find(to_text(lemma)); family != kNone)
               for (const Entry& entry : lexicon.entries(family, cell))
                 forms.append(to_str(lexicon.form(family, entry.rule)));
             return forms;
           })
      .def("families_with",
           [](const HeldLexicon& held, Id cell) { return held.lexicon.families_with(cell).size(); })
      .def("rare_rows",
           [](const HeldLexicon& held, std::size_t most) {
             const Lexicon& lexicon = held.lexicon;
             nb::list rows;
             for (const auto& [family, entry] : lexicon.rare_rows(most))
               rows.append(nb::make_tuple(to_str(lexicon.lemma(family)),
                                          to_str(lexicon.form(family, entry.rule)), entry.cell));
             return rows;
           })
      .def("phrases",
           [](const HeldLexicon& held, Id cell) {
             const Lexicon& lexicon = held.lexicon;
             nb::list pairs;
             for (const Id family : lexicon.families_with(cell))
               if (lexicon.lemma(family).find_first_of(U" -") != View::npos)
                 for (const Entry& entry : lexicon.entries(family, cell))
                   pairs.append(nb::make_tuple(to_str(lexicon.lemma(family)),
                                               to_str(lexicon.form(family, entry.rule))));
             return pairs;
           })
      .def("nearest", [](const HeldLexicon& held, nb::str lemma, Id cell, std::size_t limit) {
        const Lexicon& lexicon = held.lexicon;
        nb::list pairs;
        for (const Id family : lexicon.nearest(lexicon.families_with(cell), to_text(lemma), limit))
          for (const Entry& entry : lexicon.entries(family, cell))
            pairs.append(nb::make_tuple(to_str(lexicon.lemma(family)),
                                        to_str(lexicon.form(family, entry.rule))));
        return pairs;
      });
}
