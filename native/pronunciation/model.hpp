// Everything that is learned from a lexicon for one direction, in one block of bytes.
#pragma once

#include "pronunciation/chooser.hpp"
#include "pronunciation/lexicon.hpp"
#include "pronunciation/ngrams.hpp"

namespace proportio::pronunciation {

struct Model {
  // No source may be empty, and no target may hold symbol 0.
  static std::string build(const std::vector<Pair>& pairs);
  explicit Model(FlatReader reader);

  Lexicon lexicon;
  Span<std::uint32_t> suffixes;
  Span<Kind> kinds;
  Ngrams joint;         // over graphones
  Ngrams phonotactics;  // over targets alone
  Chooser rightward, leftward;
};

}  // namespace proportio::pronunciation
