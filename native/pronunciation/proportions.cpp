#include "pronunciation/proportions.hpp"

#include <optional>

namespace proportio::pronunciation {
namespace {

struct Neighbour {
  std::size_t word;
  View source;
  std::size_t shared;  // letters in common with the new word
};

template <class At>
std::vector<Neighbour> neighbours(std::size_t place, std::size_t reach, std::size_t size, At at) {
  std::vector<Neighbour> found;
  found.reserve(std::min(2 * reach, size));
  for (std::size_t i = place - std::min(place, reach); i < std::min(size, place + reach); ++i)
    found.push_back(at(i));
  std::stable_sort(found.begin(), found.end(), [](auto a, auto b) { return a.shared > b.shared; });
  return found;
}

// Solves stem+old : stem+new :: other+old : ?. An equation has at most one solution of this shape.
std::optional<Text> solve(View x, View y, View z) {
  const std::size_t stem = common_prefix(x, y), old = x.size() - stem;
  if (common_suffix(x, z) < old) return std::nullopt;
  return Text(z.substr(0, z.size() - old)).append(y.substr(stem));
}

// The first `cut` symbols of `head`, then the last `rest` of `tail`.
Text splice(View head, std::size_t cut, View tail, std::size_t rest) {
  if (cut > head.size() || rest > tail.size()) damaged();
  return Text(head.substr(0, cut)).append(tail.substr(tail.size() - rest));
}

Graphones graphones_of(const Dictionary& dictionary, Neighbour z, Neighbour y, std::size_t length,
                       View target) {
  for (std::size_t cut = length - y.shared; cut <= z.shared; ++cut) {
    Graphones spliced =
        splice(dictionary.graphones(z.word), cut, dictionary.graphones(y.word), length - cut);
    if (dictionary.spoken(spliced) == target) return spliced;
  }
  return {};
}

}  // namespace

std::vector<Analogy> find_analogies(const Dictionary& dictionary, View source, std::size_t reach) {
  const auto beginnings =
      neighbours(dictionary.place(source), reach, dictionary.size(), [&](std::size_t word) {
        return Neighbour{word, dictionary.source(word),
                         common_prefix(source, dictionary.source(word))};
      });
  const auto endings = neighbours(
      dictionary.place_by_ending(source), reach, dictionary.size(), [&](std::size_t place) {
        const std::size_t word = dictionary.by_ending(place);
        return Neighbour{word, dictionary.source(word),
                         common_suffix(source, dictionary.source(word))};
      });
  // Calls visit(x, y, z) with the letters that x must have, for each y and z that span the source.
  Text first;
  const auto each_pair = [&](auto visit) {
    for (const Neighbour z : beginnings) {
      const View rest = z.source.substr(z.shared);
      const std::size_t ending = source.size() - z.shared;
      for (const Neighbour y : endings) {
        if (y.shared < ending) break;
        visit(first.assign(y.source.substr(0, y.source.size() - ending)).append(rest), y, z);
      }
    }
  };
  each_pair([&](View letters, Neighbour, Neighbour) { dictionary.expect(letters); });
  std::vector<Analogy> found;
  each_pair([&](View letters, Neighbour y, Neighbour z) {
    const Range firsts = dictionary.find(letters);
    for (std::size_t x = firsts.from; x < firsts.to; ++x) {
      const auto target =
          solve(dictionary.target(x), dictionary.target(y.word), dictionary.target(z.word));
      if (target && !target->empty())
        found.push_back(
            {x, y.word, z.word, *target, graphones_of(dictionary, z, y, source.size(), *target)});
    }
  });
  return found;
}

}  // namespace proportio::pronunciation
