#include "pronunciation/context.hpp"

#include "sukhotin.hpp"

namespace proportio::pronunciation {
namespace {

constexpr int kBehind = 3, kAhead = 4;                 // letters in view
constexpr std::size_t kOrdered = 2, kRemembered = 10;  // phones; the earlier ones form a bag

// Numbers the features in the order in which they are added.
class Slots {
 public:
  Slots(Features& features, std::uint64_t first) : features_(features), slot_(first) {}

  void add(std::uint64_t value) {
    add_to_bag(value);
    ++slot_;
  }
  void add_to_bag(std::uint64_t value) {
    features_.push_back(static_cast<std::uint32_t>(mix(slot_ << 40, value)));
  }

 private:
  Features& features_;
  std::uint64_t slot_;
};

std::vector<bool> find_vowels(const Lexicon& lexicon, const std::vector<char32_t>& letter_of) {
  Sukhotin sorter;
  const auto text = lexicon.text();
  for (std::size_t i = 1; i < text.size(); ++i)
    if (text[i - 1] != kBoundary && text[i] != kBoundary)
      sorter.add_neighbours(letter_of[text[i - 1]], letter_of[text[i]]);
  std::vector<bool> vowels(letter_of.size());
  for (const char32_t vowel : sorter.vowels()) vowels[vowel] = true;
  return vowels;
}

}  // namespace

std::vector<Kind> learn_kinds(const Lexicon& lexicon) {
  // A letter goes by the number of its first graphone.
  std::vector<char32_t> letter_of(lexicon.graphones());
  for (std::size_t word = 0; word < lexicon.size(); ++word)
    for (std::size_t i = 0; i < lexicon.source(word).size(); ++i)
      if (const char32_t graphone = lexicon.reading(word)[i]; !letter_of[graphone])
        letter_of[graphone] = lexicon.options(lexicon.source(word)[i]).from;
  const auto vowels = find_vowels(lexicon, letter_of);

  std::vector<Kind> kinds{Kind::kOutside};
  for (std::size_t letter = 1; letter < vowels.size(); ++letter)
    kinds.push_back(vowels[letter] ? Kind::kVowel : Kind::kConsonant);
  return kinds;
}

Context::Context(const Lexicon& lexicon, Span<Kind> kinds, View source, Heading heading)
    : lexicon_(lexicon), kinds_(kinds), heading_(heading) {
  for (const char32_t symbol : source) options_.push_back(lexicon.options(symbol));
  if (heading == Heading::kLeftward) std::reverse(options_.begin(), options_.end());
  for (std::size_t i = 0; i < size(); ++i)
    if (kind(i) == Kind::kVowel && kind(i - 1) != Kind::kVowel) nuclei_.push_back(i);
}

void Context::letters(std::size_t i, Features& features) const {
  Slots slots(features, 0);
  for (int offset = -kBehind; offset <= kAhead; ++offset) slots.add(letter(i + offset));
  const auto shape = [&](int from, int to) {
    std::uint64_t pattern = 0;
    for (int offset = from; offset <= to; ++offset)
      pattern = 3 * pattern + static_cast<std::uint32_t>(kind(i + offset));
    return pattern;
  };
  slots.add(shape(1, 1));
  slots.add(shape(-1, -1));
  slots.add(shape(0, 2));
  slots.add(shape(0, 4));
  slots.add(shape(-3, 0));
  const std::size_t passed = std::upper_bound(nuclei_.begin(), nuclei_.end(), i) - nuclei_.begin();
  slots.add(std::min<std::size_t>(passed, 5));
  slots.add(std::min<std::size_t>(nuclei_.size() - passed, 5));
  slots.add(passed < nuclei_.size() ? letter(nuclei_[passed]) : kBoundary);
  slots.add(std::min<std::size_t>(size() - i, 8));
  slots.add(letter(size() - 1));
  slots.add(letter(size() - 2));
}

void Context::history(View chosen, Features& features) const {
  Slots slots(features, 100);
  const std::size_t i = chosen.size();
  slots.add(i ? chosen[i - 1] : kBoundary);
  const std::size_t passed = std::lower_bound(nuclei_.begin(), nuclei_.end(), i) - nuclei_.begin();
  slots.add(passed ? chosen[nuclei_[passed - 1]] : kBoundary);
  std::size_t count = 0;
  for (auto graphone = chosen.rbegin(); graphone != chosen.rend(); ++graphone) {
    const View chunk = lexicon_.chunk(*graphone);
    for (std::size_t j = 0; j < chunk.size(); ++j) {
      const char32_t phone = chunk[heading_ == Heading::kRightward ? chunk.size() - 1 - j : j];
      if (count++ < kOrdered)
        slots.add(phone);
      else
        slots.add_to_bag(phone);
      if (count == kRemembered) return;
    }
  }
}

}  // namespace proportio::pronunciation
