#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include "bindings/python.hpp"
#include "interrupt.hpp"
#include "pronunciation/alignment.hpp"
#include "pronunciation/describe.hpp"
#include "pronunciation/network/training.hpp"
#include "pronunciation/ranking.hpp"

namespace proportio::pronunciation {
namespace {

std::vector<Pair> to_pairs(nb::iterable rows) {
  std::vector<Pair> pairs;
  for (const nb::handle row : rows) {
    pairs.push_back({to_text(row[0]), to_text(row[1])});
    for (const Text& text : {pairs.back().source, pairs.back().target})
      if (text.empty() || text.find(kBoundary) != text.npos)
        throw nb::value_error("an entry is empty, or holds a null");
  }
  return pairs;
}

std::size_t whole(nb::handle policy, const char* name) {
  return nb::cast<std::size_t>(policy.attr(name));
}
float real(nb::handle policy, const char* name) { return nb::cast<float>(policy.attr(name)); }

Training to_training(nb::handle policy) {
  return {whole(policy, "rightward"), whole(policy, "leftward"), whole(policy, "passes"),
          real(policy, "rate"),       real(policy, "dropout"),   real(policy, "shrinkage")};
}

Effort to_effort(nb::handle policy) {
  const Effort found{whole(policy, "width"), real(policy, "depth"), real(policy, "joint_weight"),
                     whole(policy, "reach")};
  if (found.width == 0 || !(found.depth >= 0)) throw nb::value_error("the beam has no room");
  return found;
}

template <class Work>
nb::bytes made_without_gil(Work work) {
  const std::string bytes = without_gil(work);
  return nb::bytes(bytes.data(), bytes.size());
}

nb::bytes align_rows(nb::iterable rows) {
  const auto pairs = to_pairs(rows);
  return made_without_gil([&] {
    FlatWriter writer;
    writer.array(align(pairs));
    return writer.finish();
  });
}

nb::bytes count_pieces(nb::iterable rows, nb::handle alignment) {
  const auto pairs = to_pairs(rows);
  const Buffer buffer(alignment);
  const auto lengths = FlatReader(buffer.bytes()).array<std::uint32_t>();
  return made_without_gil([&] { return Pieces::build(pairs, lengths); });
}

nb::bytes train_choosers(nb::handle pieces, nb::iterable names, nb::handle policy, bool leftward) {
  const Training training = to_training(policy);
  const Buffer buffer(pieces);
  const Dictionary dictionary = Pieces(FlatReader(buffer.bytes())).dictionary;
  const auto texts = to_texts(names);
  const Heading heading = leftward ? Heading::kLeftward : Heading::kRightward;
  return made_without_gil([&] { return train(dictionary, texts, heading, training); });
}

class Transducer {
 public:
  Transducer(nb::handle pieces, nb::handle rightward, nb::handle leftward)
      : pieces_(pieces),
        rightward_(rightward),
        leftward_(leftward),
        model_{Pieces(FlatReader(pieces_.bytes())), read_choosers(FlatReader(rightward_.bytes())),
               read_choosers(FlatReader(leftward_.bytes()))} {}

  nb::str alphabet() const { return to_str(model_.dictionary.alphabet()); }

  nb::str vowels() const {
    Text found;
    for (const char32_t letter : model_.dictionary.alphabet())
      if (model_.dictionary.is_vowel(model_.dictionary.number(letter))) found += letter;
    return to_str(found);
  }

  std::vector<std::uint32_t> look_up(nb::str source) const {
    std::vector<std::uint32_t> rows;
    for (const auto word : pronunciation::look_up(model_, to_text(source)))
      rows.push_back(row(word));
    return rows;
  }

  nb::list guess(nb::list sources, const Ranker& ranker, nb::handle policy, std::size_t top) const {
    const std::vector<Text> texts = to_texts(sources);
    const Effort effort = to_effort(policy);
    std::vector<Guesses> found;
    without_gil([&] {
      for (const Text& text : texts) {
        poll_interrupt();
        found.push_back(pronunciation::guess(model_, ranker, text, effort, /*recording=*/false));
      }
    });
    nb::list all;
    for (const auto& [guesses, plausibility] : found) {
      nb::dict probabilities;
      for (std::size_t i = 0; i < std::min(top, guesses.size()); ++i)
        probabilities[to_str(guesses[i].target)] = guesses[i].probability;
      all.append(nb::make_tuple(probabilities, plausibility));
    }
    return all;
  }

  nb::dict support(nb::str source, const Ranker& ranker, nb::handle effort) const {
    const Dictionary& dictionary = model_.dictionary;
    const Guesses found = pronunciation::guess(model_, ranker, to_text(source), to_effort(effort),
                                               /*recording=*/true);
    nb::dict all;
    for (const Guess& each : found.best_first) {
      nb::list triples, pieces;
      for (const Analogy& analogy : each.support.analogies)
        triples.append(nb::make_tuple(row(analogy.x), row(analogy.y), row(analogy.z)));
      for (const auto [word, from, to] : each.support.pieces)
        pieces.append(nb::make_tuple(
            row(word), to_str(dictionary.source(word).substr(from, to - from)),
            to_str(dictionary.spoken(dictionary.graphones(word).substr(from, to - from)))));
      all[to_str(each.target)] = nb::make_tuple(triples, pieces);
    }
    return all;
  }

  nb::tuple candidates(nb::str source, nb::handle effort) const {
    const Text text = to_text(source);
    const Proposals proposals = propose(model_, text, to_effort(effort));
    nb::list targets;
    for (const Candidate& each : proposals.candidates) targets.append(to_str(each.target));
    return nb::make_tuple(targets, describe(model_, text, proposals));
  }

 private:
  std::uint32_t row(std::size_t word) const { return model_.dictionary.row(word); }

  Buffer pieces_, rightward_, leftward_;
  Model model_;
};

}  // namespace
}  // namespace proportio::pronunciation

void proportio::bind_pronunciation(nb::module_ m) {
  using pronunciation::Transducer;
  m.def("align", &pronunciation::align_rows);
  m.def("count_pieces", &pronunciation::count_pieces);
  m.def("train_choosers", &pronunciation::train_choosers);
  m.def("signal_names", &pronunciation::signal_names);
  nb::class_<Transducer>(m, "Transducer")
      .def(nb::init<nb::handle, nb::handle, nb::handle>())
      .def("alphabet", &Transducer::alphabet)
      .def("vowels", &Transducer::vowels)
      .def("look_up", &Transducer::look_up)
      .def("guess", &Transducer::guess)
      .def("support", &Transducer::support)
      .def("candidates", &Transducer::candidates);
}
