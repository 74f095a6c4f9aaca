#include "pronunciation/lexicon.hpp"

#include <map>
#include <numeric>

#include "pronunciation/alignment.hpp"

namespace proportio::pronunciation {
namespace {

bool ends_before(View a, View b) {
  return std::lexicographical_compare(a.rbegin(), a.rend(), b.rbegin(), b.rend());
}

template <class Less>
std::vector<std::uint32_t> order(std::size_t size, Less less) {
  std::vector<std::uint32_t> items(size);
  std::iota(items.begin(), items.end(), 0);
  std::stable_sort(items.begin(), items.end(), less);
  return items;
}

}  // namespace

std::string Lexicon::build(const std::vector<Pair>& pairs) {
  const auto rows =
      order(pairs.size(), [&](auto a, auto b) { return pairs[a].source < pairs[b].source; });
  std::vector<Pair> words;
  for (const auto row : rows) words.push_back(pairs[row]);
  const auto lengths = align(words);

  // The graphones get their numbers only when all of them are known.
  std::map<std::pair<char32_t, View>, char32_t> numbers;
  std::vector<const char32_t*> slots{&kBoundary};
  std::vector<char32_t> sources{0};
  std::vector<std::uint32_t> starts{0};
  auto length = lengths.begin();
  for (const Pair& word : words) {
    View rest = word.target;
    for (const char32_t letter : word.source) {
      slots.push_back(&numbers[{letter, rest.substr(0, *length)}]);
      sources.push_back(letter);
      rest.remove_prefix(*length++);
    }
    starts.push_back(static_cast<std::uint32_t>(slots.size()));
    slots.push_back(&kBoundary);
    sources.push_back(0);
  }
  std::vector<char32_t> letters{0}, text;
  std::vector<View> chunks{{}};
  for (auto& [graphone, number] : numbers) {
    number = static_cast<char32_t>(letters.size());
    letters.push_back(graphone.first);
    chunks.push_back(graphone.second);
  }
  for (const char32_t* slot : slots) text.push_back(*slot);

  FlatWriter writer;
  writer.array(letters);
  writer.lists(chunks);
  writer.array(text);
  writer.array(sources);
  writer.array(starts);
  writer.array(rows);
  writer.array(order(
      words.size(), [&](auto a, auto b) { return ends_before(words[a].source, words[b].source); }));
  return writer.finish();
}

Lexicon::Lexicon(FlatReader& reader)
    : letters_(reader.array<char32_t>()),
      chunks_(reader.lists<char32_t>()),
      text_(reader.array<char32_t>()),
      sources_(reader.array<char32_t>()),
      starts_(reader.array<std::uint32_t>()),
      rows_(reader.array<std::uint32_t>()),
      by_ending_(reader.array<std::uint32_t>()) {}

Range Lexicon::options(char32_t letter) const {
  const auto from = bisect(1, graphones(), [&](auto i) { return letters_[i] < letter; });
  const auto to = bisect(from, graphones(), [&](auto i) { return letters_[i] == letter; });
  return {static_cast<std::uint32_t>(from), static_cast<std::uint32_t>(to)};
}

Text Lexicon::spoken(View reading) const {
  Text target;
  for (const char32_t graphone : reading) target += chunk(graphone);
  return target;
}

Range Lexicon::find(View wanted) const {
  const auto from =
      static_cast<std::uint32_t>(bisect(0, size(), [&](auto i) { return source(i) < wanted; }));
  auto to = from;
  while (to < size() && source(to) == wanted) ++to;
  return {from, to};
}

std::size_t Lexicon::place_by_ending(View wanted) const {
  return bisect(0, size(), [&](auto i) { return ends_before(source(by_ending_[i]), wanted); });
}

std::size_t Lexicon::word_at(std::size_t position) const {
  return bisect(0, size(), [&](auto word) { return starts_[word + 1] <= position; });
}

}  // namespace proportio::pronunciation
