#include <nanobind/stl/array.h>
#include <nanobind/stl/map.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/vector.h>

#include "bindings/python.hpp"
#include "wordlist/frames.hpp"
#include "wordlist/patterns.hpp"
#include "wordlist/signatures.hpp"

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

Signature to_signature(nb::handle pair) {
  return {to_text(pair[0]), nb::cast<std::uint64_t>(pair[1])};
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

  nb::class_<Frames>(m, "Frames")
      .def("__init__",
           [](Frames* self, nb::list words, int stem, int infix, int affixes, int pairs) {
             new (self) Frames(to_texts(words), {stem, infix, affixes, pairs});
           })
      .def("__len__", &Frames::size)
      .def("frames", &Frames::frames)
      .def("pairs", [](const Frames& frames, std::size_t cluster) { return frames.pairs(cluster); })
      .def("rows", &Frames::rows);

  nb::class_<SignatureIndex>(m, "SignatureIndex")
      .def("__init__",
           [](SignatureIndex* self, nb::list pairs) {
             std::vector<Signature> signatures;
             for (const nb::handle pair : pairs) signatures.push_back(to_signature(pair));
             new (self) SignatureIndex(signatures);
           })
      .def("classes", &SignatureIndex::classes);

  nb::class_<Triples>(m, "Triples")
      .def(
          "__init__",
          [](Triples* self, const SignatureIndex& index, nb::handle query) {
            new (self) Triples(index, to_signature(query));
          },
          nb::keep_alive<1, 2>())
      .def("leaders", &Triples::leaders)
      .def("first", &Triples::first)
      .def("led_by", &Triples::led_by);
}
