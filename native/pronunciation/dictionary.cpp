#include "pronunciation/dictionary.hpp"

#include <map>
#include <numeric>
#include <unordered_map>

#include "sukhotin.hpp"

namespace proportio::pronunciation {
namespace {

// A chunk is rare if its letter's commonest is used this many times as often.
constexpr std::size_t kRarity = 4000;

using Graphone = std::pair<char32_t, View>;

struct GraphoneHash {
  std::size_t operator()(const Graphone& graphone) const {
    std::uint64_t bits = graphone.first;
    for (const char32_t phone : graphone.second) bits = mix(bits, phone);
    return static_cast<std::size_t>(bits);
  }
};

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

struct Hash {
  explicit Hash(View source) {
    std::uint64_t bits = 0;
    for (const char32_t letter : source) bits = mix(bits, letter);
    start = static_cast<std::uint32_t>(bits);
    check = static_cast<std::uint32_t>(bits >> 32) | 1;
  }

  std::uint32_t start, check;
};

// Each source leads to the first of its words. The table's size is a power of 2.
std::vector<Dictionary::Slot> hash_sources(const std::vector<Pair>& pairs,
                                           const std::vector<std::uint32_t>& rows) {
  std::size_t size = 1;
  while (size < 3 * rows.size() / 2) size *= 2;
  std::vector<Dictionary::Slot> slots(size);
  for (std::uint32_t word = 0; word < rows.size(); ++word) {
    const Text& source = pairs[rows[word]].source;
    if (word > 0 && source == pairs[rows[word - 1]].source) continue;
    const Hash hash(source);
    std::size_t slot = hash.start & (size - 1);
    while (slots[slot].check) slot = (slot + 1) & (size - 1);
    slots[slot] = {hash.check, word};
  }
  return slots;
}

}  // namespace

std::string Dictionary::build(const std::vector<Pair>& pairs, Span<std::uint32_t> lengths) {
  const auto words = cut(pairs, lengths);
  std::unordered_map<Graphone, std::size_t, GraphoneHash> uses;
  for (const auto& word : words)
    for (const Graphone& graphone : word) ++uses[graphone];
  std::map<char32_t, std::map<View, std::size_t>> by_letter;
  for (const auto& [graphone, count] : uses) by_letter[graphone.first][graphone.second] = count;

  std::unordered_map<Graphone, char32_t, GraphoneHash> numbers;
  std::vector<char32_t> alphabet{kBoundary};
  std::vector<std::uint32_t> firsts{0}, rares{1};
  std::vector<View> chunks{{}};
  const auto next = [&] { return static_cast<std::uint32_t>(chunks.size()); };
  for (const auto& [letter, own] : by_letter) {
    std::size_t most = 0;
    for (const auto& [chunk, count] : own) most = std::max(most, count);
    alphabet.push_back(letter);
    for (const bool rare : {false, true}) {
      (rare ? rares : firsts).push_back(next());
      for (const auto& [chunk, count] : own) {
        if ((count * kRarity < most) != rare) continue;
        numbers[{letter, chunk}] = next();
        chunks.push_back(chunk);
      }
    }
  }
  firsts.push_back(next());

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
  writer.array(rares);
  writer.lists(chunks);
  writer.array(text);
  writer.array(sources);
  writer.array(starts);
  writer.array(rows);
  writer.array(order(rows.size(), [&](auto a, auto b) {
    return ends_before(pairs[rows[a]].source, pairs[rows[b]].source);
  }));
  writer.array(hash_sources(pairs, rows));
  return writer.finish();
}

Dictionary::Dictionary(FlatReader& reader)
    : alphabet_(reader.array<char32_t>()),
      vowels_(reader.array<std::uint8_t>()),
      firsts_(reader.array<std::uint32_t>()),
      rares_(reader.array<std::uint32_t>()),
      chunks_(reader.lists<char32_t>()),
      text_(reader.array<char32_t>()),
      sources_(reader.array<char32_t>()),
      starts_(reader.array<std::uint32_t>()),
      rows_(reader.array<std::uint32_t>()),
      by_ending_(reader.array<std::uint32_t>()),
      slots_(reader.array<Slot>()) {}

std::uint32_t Dictionary::number(char32_t letter) const {
  const auto place = bisect(0, letters(), [&](auto i) { return alphabet_[i] < letter; });
  return place < letters() && alphabet_[place] == letter ? static_cast<std::uint32_t>(place) : 0;
}

Text Dictionary::spoken(View graphones) const {
  Text target;
  target.reserve(2 * graphones.size());
  for (const char32_t graphone : graphones)
    for (const char32_t phone : chunk(graphone)) target.push_back(phone);
  return target;
}

Range Dictionary::find(View wanted) const {
  const Hash hash(wanted);
  for (std::size_t tried = 0; tried < slots_.size(); ++tried) {
    const auto [check, from] = slots_[(hash.start + tried) & (slots_.size() - 1)];
    if (check == 0) break;
    if (check != hash.check || source(from) != wanted) continue;
    auto to = from + 1;
    while (to < size() && source(to) == wanted) ++to;
    return {from, to};
  }
  return {0, 0};
}

void Dictionary::expect(View wanted) const {
  prefetch(&slots_[Hash(wanted).start & (slots_.size() - 1)]);
}

std::size_t Dictionary::place(View wanted) const {
  return bisect(0, size(), [&](auto i) { return source(i) < wanted; });
}

std::size_t Dictionary::place_by_ending(View wanted) const {
  return bisect(0, size(), [&](auto i) { return ends_before(source(by_ending_[i]), wanted); });
}

std::size_t Dictionary::word_at(std::size_t position) const {
  return bisect(0, size(), [&](auto word) { return starts_[word + 1] <= position; });
}

}  // namespace proportio::pronunciation
