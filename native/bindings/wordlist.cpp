#include <nanobind/stl/pair.h>
#include <nanobind/stl/vector.h>

#include "bindings/python.hpp"
#include "wordlist/patterns.hpp"

using namespace proportio;
using namespace proportio::wordlist;

namespace {

nb::list fitting(const PatternIndex& index, nb::list pattern) {
  nb::list found;
  for (const auto& [word, gaps] : index.fitting(to_texts(pattern))) {
    nb::list filled;
    for (const View gap : gaps) filled.append(to_str(gap));
    found.append(nb::make_tuple(word, filled));
  }
  return found;
}

}  // namespace

void proportio::bind_wordlist(nb::module_ m) {
  nb::class_<PatternIndex>(m, "PatternIndex")
      .def("__init__",
           [](PatternIndex* self, nb::list words) { new (self) PatternIndex(to_texts(words)); })
      .def("fitting", fitting)
      .def("pairs", [](const PatternIndex& index, nb::list first, nb::list second) {
        return index.pairs(to_texts(first), to_texts(second));
      });
}
