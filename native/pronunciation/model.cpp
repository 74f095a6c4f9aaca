#include "pronunciation/model.hpp"

#include "pronunciation/suffixes.hpp"

namespace proportio::pronunciation {
namespace {

constexpr std::size_t kJointOrder = 7, kPhonotacticOrder = 4;

std::string build_phonotactics(const std::vector<Pair>& pairs) {
  std::vector<char32_t> text{kBoundary};
  for (const Pair& pair : pairs) {
    text.insert(text.end(), pair.target.begin(), pair.target.end());
    text.push_back(kBoundary);
  }
  return Ngrams::build(text, sort_suffixes(text), kPhonotacticOrder);
}

}  // namespace

std::string Model::build(const std::vector<Pair>& pairs) {
  const std::string words = Lexicon::build(pairs);
  FlatReader reader(words);
  const Lexicon lexicon(reader);
  const auto suffixes = sort_suffixes(lexicon.text());
  const auto kinds = learn_kinds(lexicon);
  FlatWriter writer;
  writer.array(suffixes);
  writer.array(kinds);
  std::string bytes = words + writer.finish();
  bytes += Ngrams::build(lexicon.text(), suffixes, kJointOrder);
  bytes += build_phonotactics(pairs);
  bytes += Chooser::build(lexicon, kinds, Heading::kRightward);
  bytes += Chooser::build(lexicon, kinds, Heading::kLeftward);
  return bytes;
}

Model::Model(FlatReader reader)
    : lexicon(reader),
      suffixes(reader.array<std::uint32_t>()),
      kinds(reader.array<Kind>()),
      joint(reader),
      phonotactics(reader),
      rightward(reader),
      leftward(reader) {}

}  // namespace proportio::pronunciation
