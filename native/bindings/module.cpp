#include "bindings/python.hpp"
#include "interrupt.hpp"

using namespace proportio;

namespace {

void raise_as(const char* name, const std::exception& error) {
  PyErr_SetString(nb::module_::import_("proportio.errors").attr(name).ptr(), error.what());
}

void translate(const std::exception_ptr& thrown, void*) {
  try {
    std::rethrow_exception(thrown);
  } catch (const LexiconError& error) {
    raise_as("LexiconError", error);
  } catch (const LimitError& error) {
    raise_as("LimitError", error);
  } catch (const BudgetError& error) {
    raise_as("BudgetError", error);
  } catch (const std::out_of_range&) {
    // Only a number read from a damaged file can be out of range.
    raise_as("LexiconError", LexiconError(kDamaged));
  }
}

}  // namespace

NB_MODULE(_core, m) {
  // Models may live until the interpreter exits; that is no leak worth a warning.
  nb::set_leak_warnings(false);
  nb::register_exception_translator(translate);
  check_signals = [] {
    nb::gil_scoped_acquire gil;
    if (PyErr_CheckSignals()) throw nb::python_error();
  };

  bind_words(m.def_submodule("words"));
  bind_wordlist(m.def_submodule("wordlist"));
  bind_ranker(m.def_submodule("ranker"));
  bind_lexicon(m.def_submodule("lexicon"));
  bind_analysis(m.def_submodule("analysis"));
  bind_inflection(m.def_submodule("inflection"));
  bind_text(m.def_submodule("text"));
  bind_derivation(m.def_submodule("derivation"));
  bind_pronunciation(m.def_submodule("pronunciation"));
}
