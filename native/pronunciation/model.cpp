#include "pronunciation/model.hpp"

namespace proportio::pronunciation {

constexpr std::size_t kJointOrder = 7;

std::string Pieces::build(const std::vector<Pair>& pairs, Span<std::uint32_t> lengths) {
  const std::string words = Dictionary::build(pairs, lengths);
  FlatReader reader(words);
  return words + Ngrams::build(Dictionary(reader).text(), kJointOrder);
}

Pieces::Pieces(FlatReader reader) : dictionary(reader), joint(reader) {}

}  // namespace proportio::pronunciation
