#include <nanobind/stl/vector.h>

#include "bindings/python.hpp"
#include "interrupt.hpp"
#include "pronunciation/proportions.hpp"
#include "pronunciation/ranking.hpp"
#include "pronunciation/suffixes.hpp"

namespace proportio::pronunciation {
namespace {

nb::bytes build(nb::iterable sources, nb::iterable targets) {
  std::vector<Pair> pairs;
  for (const nb::handle source : sources) pairs.push_back({to_text(source), {}});
  std::size_t i = 0;
  for (const nb::handle target : targets) pairs.at(i++).target = to_text(target);
  for (const Pair& pair : pairs)
    if (pair.source.empty() || pair.target.empty()) throw nb::value_error("an entry is empty");
  std::string bytes;
  {
    nb::gil_scoped_release released;
    bytes = Model::build(pairs);
  }
  return nb::bytes(bytes.data(), bytes.size());
}

class Transducer {
 public:
  explicit Transducer(nb::handle bytes) : buffer_(bytes), model_(FlatReader(buffer_.bytes())) {}

  bool knows(nb::str symbols) const {
    const Text text = to_text(symbols);
    return legible(model_.lexicon, text) == text;
  }

  std::vector<std::uint32_t> look_up(nb::str source) const {
    std::vector<std::uint32_t> rows;
    for (const auto word : pronunciation::look_up(model_, to_text(source)))
      rows.push_back(row(word));
    return rows;
  }

  nb::list guess(nb::list sources, const Ranker& ranker, std::size_t top) const {
    const std::vector<Text> texts = to_texts(sources);
    std::vector<std::vector<Guess>> found;
    {
      nb::gil_scoped_release released;
      for (const Text& text : texts) {
        poll_interrupt();
        found.push_back(pronunciation::guess(model_, ranker, text, top));
      }
    }
    nb::list all;
    for (const auto& guesses : found) {
      nb::list each;
      for (const Guess& one : guesses)
        each.append(nb::make_tuple(to_str(one.target), one.probability, to_str(one.reading)));
      all.append(each);
    }
    return all;
  }

  nb::list candidates(nb::str source) const {
    nb::list all;
    for (const Candidate& each : propose(model_, to_text(source), kUsualBeam))
      all.append(nb::make_tuple(to_str(each.target), each.signals));
    return all;
  }

  nb::list analogies(nb::str source, std::size_t reach) const {
    nb::list all;
    for (const Analogy& each : find_analogies(model_.lexicon, to_text(source), reach))
      all.append(nb::make_tuple(row(each.x), row(each.y), row(each.z), to_str(each.target)));
    return all;
  }

  nb::list cover(nb::str reading) const {
    const Lexicon& lexicon = model_.lexicon;
    nb::list all;
    for (const auto [word, from, to] :
         pronunciation::cover(lexicon, model_.suffixes, to_text(reading)))
      all.append(
          nb::make_tuple(row(word), to_str(lexicon.source(word).substr(from, to - from)),
                         to_str(lexicon.spoken(lexicon.reading(word).substr(from, to - from)))));
    return all;
  }

 private:
  std::uint32_t row(std::size_t word) const { return model_.lexicon.row(word); }

  Buffer buffer_;
  Model model_;
};

}  // namespace
}  // namespace proportio::pronunciation

void proportio::bind_pronunciation(nb::module_ m) {
  using pronunciation::Transducer;
  m.def("build", &pronunciation::build);
  nb::class_<Transducer>(m, "Transducer")
      .def(nb::init<nb::handle>())
      .def("knows", &Transducer::knows)
      .def("look_up", &Transducer::look_up)
      .def("guess", &Transducer::guess)
      .def("candidates", &Transducer::candidates)
      .def("analogies", &Transducer::analogies)
      .def("cover", &Transducer::cover);
}
