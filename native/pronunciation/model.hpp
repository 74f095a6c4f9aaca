// Everything that is learned from a lexicon for one direction.
#pragma once

#include "pronunciation/dictionary.hpp"
#include "pronunciation/network/chooser.hpp"
#include "pronunciation/ngrams.hpp"

namespace proportio::pronunciation {

// The part that is only counted, and so is quick to make.
struct Pieces {
  // No source may be empty, and no pair may hold symbol 0.
  static std::string build(const std::vector<Pair>& pairs, Span<std::uint32_t> lengths);
  explicit Pieces(FlatReader reader);

  Dictionary dictionary;
  Ngrams joint;  // over graphones
};

struct Model : Pieces {
  std::vector<Chooser> rightward, leftward;  // without leftward ones, the others speak for them
};

}  // namespace proportio::pronunciation
