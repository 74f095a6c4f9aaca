#include "pronunciation/network/context.hpp"

namespace proportio::pronunciation {
namespace {

constexpr int kBehind = 2, kAhead = 3;  // letters in view
constexpr std::size_t kMostSyllables = 5, kMostLetters = 8;

}  // namespace

Context::Context(const Dictionary& dictionary, View source, Heading heading)
    : dictionary_(dictionary), heading_(heading) {
  for (const char32_t symbol : source) letters_.push_back(dictionary.number(symbol));
  if (heading == Heading::kLeftward) std::reverse(letters_.begin(), letters_.end());
  for (std::size_t i = 0; i < size(); ++i)
    if (kind(i) == kVowel && kind(i - 1) != kVowel) nuclei_.push_back(i);
}

Context::Kind Context::kind(std::size_t i) const {
  if (i >= size()) return kOutside;
  return dictionary_.is_vowel(letters_[i]) ? kVowel : kConsonant;
}

std::uint32_t Context::describe(std::size_t i, std::vector<std::uint32_t>& features) const {
  // Each feature has a stretch of numbers to itself, one for each of its values.
  std::uint32_t used = 0;
  const auto add = [&](std::size_t value, std::size_t values) {
    features.push_back(static_cast<std::uint32_t>(used + std::min(value, values - 1)));
    used += static_cast<std::uint32_t>(values);
  };
  const auto add_letter = [&](std::size_t at) { add(letter(at), dictionary_.letters()); };
  const auto add_shape = [&](int from, int to) {
    std::size_t shape = 0, shapes = 1;
    for (int offset = from; offset <= to; ++offset, shapes *= kKinds)
      shape = kKinds * shape + kind(i + offset);
    add(shape, shapes);
  };
  for (int offset = -kBehind; offset <= kAhead; ++offset) add_letter(i + offset);
  add_shape(0, 2);
  add_shape(0, 4);
  add_shape(-3, 0);
  const std::size_t passed = std::upper_bound(nuclei_.begin(), nuclei_.end(), i) - nuclei_.begin();
  add(passed, kMostSyllables + 1);
  add(nuclei_.size() - passed, kMostSyllables + 1);
  add(size() - i, kMostLetters + 1);
  add_letter(passed < nuclei_.size() ? nuclei_[passed] : size());
  add_letter(size() - 1);
  add_letter(size() - 2);
  return used;
}

}  // namespace proportio::pronunciation
