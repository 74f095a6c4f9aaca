#include <nanobind/stl/array.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/vector.h>

#include "bindings/python.hpp"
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
  thread_local Text t;
  if (!solve({Term(x), Term(y), Term(z)}, max_degree, t)) return nb::none();
  return to_str(t);
}

}  // namespace

void proportio::bind_words(nb::module_ m) {
  m.attr("UNBOUNDED") = kUnbounded;
  m.def("solve", solve_words);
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
}
