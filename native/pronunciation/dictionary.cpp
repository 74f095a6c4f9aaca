#include "pronunciation/dictionary.hpp"

#include <map>
#include <numeric>

#include "sukhotin.hpp"

namespace proportio::pronunciation {
namespace {

using Graphone = std::pair<char32_t, View>;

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

std::vector<std::vector<Graphone>> cut(const std::vector<Pair>& pairs,
                                       Span<std::uint32_t> lengths) {
  std::vector<std::vector<Graphone>> words;
  std::size_t next = 0;
  for (const Pair& pair : pairs) {
    auto& word = words.emplace_back();
    View rest = pair.target;
    for (const char32_t letter : pair.source) {
      word.emplace_back(letter, rest.substr(0, lengths[next++]));
      rest.remove_prefix(word.back().second.size());
    }
    if (!rest.empty()) damaged();
  }
  return words;
}

std::vector<std::uint8_t> find_vowels(const std::vector<Pair>& pairs,
                                      const std::vector<char32_t>& alphabet) {
  Sukhotin sorter;
  for (const Pair& pair : pairs)
    for (std::size_t i = 1; i < pair.source.size(); ++i)
      sorter.add_neighbours(pair.source[i - 1], pair.source[i]);
  const auto vowels = sorter.vowels();
  std::vector<std::uint8_t> flags;
  for (const char32_t letter : alphabet)
    flags.push_back(std::find(vowels.begin(), vowels.end(), letter) != vowels.end());
  return flags;
}

}  // namespace

std::string Dictionary::build(const std::vector<Pair>& pairs, Span<std::uint32_t> lengths) {
  const auto words = cut(pairs, lengths);
  std::map<Graphone, char32_t> numbers;
  for (const auto& word : words)
    for (const Graphone& graphone : word) numbers.try_emplace(graphone);

  std::vector<char32_t> alphabet{kBoundary};
  std::vector<std::uint32_t> firsts{0};
  std::vector<View> chunks{{}};
  for (auto& [graphone, number] : numbers) {
    number = static_cast<char32_t>(chunks.size());
    chunks.push_back(graphone.second);
    if (graphone.first == alphabet.back()) continue;
    alphabet.push_back(graphone.first);
    firsts.push_back(number);
  }
  firsts.push_back(static_cast<std::uint32_t>(chunks.size()));

  const auto rows =
      order(pairs.size(), [&](auto a, auto b) { return pairs[a].source < pairs[b].source; });
  std::vector<char32_t> text{kBoundary}, sources{kBoundary};
  std::vector<std::uint32_t> starts{0};
  for (const auto row : rows) {
    for (const Graphone& graphone : words[row]) {
      text.push_back(numbers.at(graphone));
      sources.push_back(graphone.first);
    }
    starts.push_back(static_cast<std::uint32_t>(text.size()));
    text.push_back(kBoundary);
    sources.push_back(kBoundary);
  }

  FlatWriter writer;
  writer.array(alphabet);
  writer.array(find_vowels(pairs, alphabet));
  writer.array(firsts);
  writer.lists(chunks);
  writer.array(text);
  writer.array(sources);
  writer.array(starts);
  writer.array(rows);
  writer.array(order(rows.size(), [&](auto a, auto b) {
    return ends_before(pairs[rows[a]].source, pairs[rows[b]].source);
  }));
  return writer.finish();
}

Dictionary::Dictionary(FlatReader& reader)
    : alphabet_(reader.array<char32_t>()),
      vowels_(reader.array<std::uint8_t>()),
      firsts_(reader.array<std::uint32_t>()),
      chunks_(reader.lists<char32_t>()),
      text_(reader.array<char32_t>()),
      sources_(reader.array<char32_t>()),
      starts_(reader.array<std::uint32_t>()),
      rows_(reader.array<std::uint32_t>()),
      by_ending_(reader.array<std::uint32_t>()) {}

std::uint32_t Dictionary::number(char32_t letter) const {
  const auto place = bisect(0, letters(), [&](auto i) { return alphabet_[i] < letter; });
  return place < letters() && alphabet_[place] == letter ? static_cast<std::uint32_t>(place) : 0;
}

Text Dictionary::spoken(View graphones) const {
  Text target;
  for (const char32_t graphone : graphones) target += chunk(graphone);
  return target;
}

Range Dictionary::find(View wanted) const {
  const auto from =
      static_cast<std::uint32_t>(bisect(0, size(), [&](auto i) { return source(i) < wanted; }));
  auto to = from;
  while (to < size() && source(to) == wanted) ++to;
  return {from, to};
}

std::size_t Dictionary::place_by_ending(View wanted) const {
  return bisect(0, size(), [&](auto i) { return ends_before(source(by_ending_[i]), wanted); });
}

std::size_t Dictionary::word_at(std::size_t position) const {
  return bisect(0, size(), [&](auto word) { return starts_[word + 1] <= position; });
}

}  // namespace proportio::pronunciation
