#include "pronunciation/proportions.hpp"

#include <optional>

namespace proportio::pronunciation {
namespace {

struct Neighbour {
  std::size_t word, shared;
};

template <class At>
std::vector<Neighbour> neighbours(std::size_t place, std::size_t reach, std::size_t size, At at) {
  std::vector<Neighbour> found;
  for (std::size_t i = place - std::min(place, reach); i < std::min(size, place + reach); ++i)
    found.push_back(at(i));
  std::stable_sort(found.begin(), found.end(), [](auto a, auto b) { return a.shared > b.shared; });
  return found;
}

// bc : bd :: ac : ad. An equation has at most one solution of this shape.
std::optional<Text> solve(View x, View y, View z) {
  const std::size_t b = common_prefix(x, y), c = x.size() - b;
  if (common_suffix(x, z) < c) return std::nullopt;
  return Text(z.substr(0, z.size() - c)).append(y.substr(b));
}

// The first `cut` symbols of `head`, then the last `rest` of `tail`.
Text splice(View head, std::size_t cut, View tail, std::size_t rest) {
  if (cut > head.size() || rest > tail.size()) damaged();
  return Text(head.substr(0, cut)).append(tail.substr(tail.size() - rest));
}

Reading reading_of(const Lexicon& lexicon, Neighbour z, Neighbour y, std::size_t length,
                   View target) {
  for (std::size_t cut = length - y.shared; cut <= z.shared; ++cut) {
    Reading reading = splice(lexicon.reading(z.word), cut, lexicon.reading(y.word), length - cut);
    if (lexicon.spoken(reading) == target) return reading;
  }
  return {};
}

}  // namespace

std::vector<Analogy> find_analogies(const Lexicon& lexicon, View source, std::size_t reach) {
  const auto beginnings =
      neighbours(lexicon.find(source).from, reach, lexicon.size(), [&](std::size_t word) {
        return Neighbour{word, common_prefix(source, lexicon.source(word))};
      });
  const auto endings =
      neighbours(lexicon.place_by_ending(source), reach, lexicon.size(), [&](std::size_t place) {
        const std::size_t word = lexicon.by_ending(place);
        return Neighbour{word, common_suffix(source, lexicon.source(word))};
      });
  std::vector<Analogy> found;
  for (const Neighbour z : beginnings) {
    for (const Neighbour y : endings) {
      if (z.shared + y.shared < source.size()) break;
      const View second = lexicon.source(y.word), third = lexicon.source(z.word);
      const std::size_t ending = source.size() - z.shared;
      const Range firsts =
          lexicon.find(splice(second, second.size() - ending, third, third.size() - z.shared));
      for (std::size_t x = firsts.from; x < firsts.to; ++x) {
        const auto target =
            solve(lexicon.target(x), lexicon.target(y.word), lexicon.target(z.word));
        if (target && !target->empty())
          found.push_back(
              {x, y.word, z.word, *target, reading_of(lexicon, z, y, source.size(), *target)});
      }
    }
  }
  return found;
}

}  // namespace proportio::pronunciation
