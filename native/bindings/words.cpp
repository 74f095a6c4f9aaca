#include <nanobind/stl/array.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/vector.h>

#include <cmath>

#include "bindings/python.hpp"
#include "words/graded.hpp"
#include "words/solutions.hpp"

using namespace proportio;
using namespace proportio::words;

namespace {

constexpr Py_ssize_t kTermLength = 1000;  // as in limits.py

// A term on the stack: for short words, an allocation would cost as much as the solving.
class Term {
 public:
  explicit Term(nb::handle object) {
    PyObject* text = object.ptr();
    if (!PyUnicode_Check(text)) throw nb::type_error("expected a str");
    size_ = PyUnicode_GET_LENGTH(text);
    if (size_ >= kTermLength)
      throw LimitError("a term has " + std::to_string(size_) + " symbols; the limit is 999");
    const void* data = PyUnicode_DATA(text);
    switch (PyUnicode_KIND(text)) {
      case PyUnicode_1BYTE_KIND:
        std::copy_n(static_cast<const Py_UCS1*>(data), size_, symbols_);
        break;
      case PyUnicode_2BYTE_KIND:
        std::copy_n(static_cast<const Py_UCS2*>(data), size_, symbols_);
        break;
      default:
        std::copy_n(static_cast<const Py_UCS4*>(data), size_, symbols_);
    }
  }

  operator View() const { return {symbols_, std::size_t(size_)}; }

 private:
  Py_ssize_t size_;
  char32_t symbols_[kTermLength];
};

nb::object solve_words(nb::handle x, nb::handle y, nb::handle z, int max_degree) {
  char32_t t[2 * kTermLength];
  const std::optional<View> found = solve({Term(x), Term(y), Term(z)}, max_degree, t);
  if (!found) return nb::none();
  return to_str(*found);
}

// A Python function call costs a third of a solution, so `proportio.solve` is this built-in. It
// solves three short strings itself, and hands any other call, and any error, to `general_solve`.
PyObject* general_solve;

PyObject* shortcut(PyObject*, PyObject* const* args, Py_ssize_t count, PyObject* keywords) {
  const auto is_short = [](PyObject* term) {
    return PyUnicode_CheckExact(term) && PyUnicode_GET_LENGTH(term) <= kShort;
  };
  if (count == 3 && !keywords && std::all_of(args, args + count, is_short)) {
    try {
      return solve_words(args[0], args[1], args[2], kUnbounded).release().ptr();
    } catch (nb::python_error& interrupt) {
      interrupt.restore();
      return nullptr;
    } catch (const std::exception&) {
    }
  }
  return PyObject_Vectorcall(general_solve, args, count, keywords);
}

nb::object with_shortcut(nb::handle general) {
  // `inspect` reads a built-in's signature from the head of its docstring.
  static const std::string doc = "solve(x, y, z, *, structure=None, max_degree=None)\n--\n\n" +
                                 std::string(nb::str(general.attr("__doc__")).c_str());
  static PyMethodDef definition{
      "solve", reinterpret_cast<PyCFunction>(reinterpret_cast<void (*)()>(shortcut)),
      METH_FASTCALL | METH_KEYWORDS, doc.c_str()};
  general_solve = general.inc_ref().ptr();
  const nb::object module = general.attr("__module__");
  PyObject* function = PyCFunction_NewEx(&definition, nullptr, module.ptr());
  if (!function) throw nb::python_error();
  return nb::steal(function);
}

Cost to_cost(nb::handle price) { return std::llround(nb::cast<double>(price) * kFactor); }

// `terms` are x, y and z, and perhaps t. `prices` are those of a mismatch, a gap, an affix and a
// whole path. A column is four symbols, any of which may be "", and its price.
void start_graded(GradedSearch* self, nb::list terms, nb::tuple prices, nb::list columns,
                  nb::handle vowels, int max_degree, bool each) {
  Prices priced{to_cost(prices[0]), to_cost(prices[1]), to_cost(prices[2]), to_cost(prices[3]), {},
                to_text(vowels)};
  for (const nb::handle given : columns) {
    Column& column = priced.columns.emplace_back();
    for (std::size_t n = 0; n < column.symbols.size(); ++n) {
      const Text symbol = to_text(given[n]);
      column.symbols[n] = symbol.empty() ? Column::kNone : symbol[0];
    }
    column.cost = to_cost(given[4]);
  }
  const Goal goal = terms.size() == 4 ? Goal::kGiven : each ? Goal::kEach : Goal::kBest;
  new (self)
      GradedSearch(to_text(terms[0]), to_text(terms[1]), to_text(terms[2]), std::move(priced),
                   max_degree, goal, goal == Goal::kGiven ? to_text(terms[3]) : Text());
}

}  // namespace

void proportio::bind_words(nb::module_ m) {
  m.attr("UNBOUNDED") = kUnbounded;
  m.def("solve", solve_words);
  m.def("with_shortcut", with_shortcut);
  m.def("measure", [](nb::handle x, nb::handle y, nb::handle z, nb::handle t) {
    const auto scores = measure({Term(x), Term(y), Term(z)}, to_text(t));
    return scores ? std::optional(std::pair(scores->degree, scores->size)) : std::nullopt;
  });
  m.def("factorize", [](nb::handle x, nb::handle y, nb::handle z, nb::handle t) {
    return factorize({Term(x), Term(y), Term(z)}, to_text(t));
  });

  nb::class_<Solutions>(m, "Solutions")
      .def("__init__",
           [](Solutions* self, nb::handle x, nb::handle y, nb::handle z, int max_degree) {
             new (self) Solutions(Text(Term(x)), Text(Term(y)), Text(Term(z)), max_degree);
           })
      .def("__iter__", [](nb::handle self) { return self; })
      .def("__next__", [](Solutions& solutions) {
        const auto found = solutions.next();
        if (!found) throw nb::stop_iteration();
        return nb::make_tuple(to_str(found->t), found->scores.degree, found->scores.size);
      });

  nb::class_<GradedSearch>(m, "GradedSearch")
      .def("__init__", start_graded)
      .def("__iter__", [](nb::handle self) { return self; })
      .def("__next__", [](GradedSearch& search) {
        const auto found = search.next();
        if (!found) throw nb::stop_iteration();
        return nb::make_tuple(to_str(found->t), double(found->cost) / kFactor, found->ends);
      });
}
