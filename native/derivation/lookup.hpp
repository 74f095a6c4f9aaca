// The two ways in which the flat index is looked into: by letters, and by print.
#pragma once

#include <utility>

#include "derivation/basics.hpp"

namespace proportio::derivation {

// Finds the number of a key, a letter at a time. A place is kNone once no key goes on like that.
class Trie {
 public:
  static constexpr Id kRoot = 0;

  // The keys are sorted and distinct.
  static void write(const std::vector<View>& keys, FlatWriter& out) {
    struct Pending {
      Range keys;
      std::size_t depth;
    };
    std::vector<Place> places{{0, 0, kNone}};
    std::vector<Pending> pending{{{0, Id(keys.size())}, 0}};
    for (std::size_t at = 0; at < pending.size(); ++at) {
      auto [below, depth] = pending[at];
      places[at].first_child = places.size();
      if (!below.empty() && keys[below.from].size() == depth) places[at].key = below.from++;
      while (!below.empty()) {
        const Id first = below.from;
        const char32_t letter = keys[first][depth];
        while (!below.empty() && keys[below.from][depth] == letter) ++below.from;
        places.push_back({letter, 0, kNone});
        pending.push_back({{first, below.from}, depth + 1});
      }
    }
    places.push_back({0, Id(places.size()), kNone});  // ends the children of the last one
    out.array(places);
  }

  explicit Trie(FlatReader& in) : places_(in.array<Place>()) {}

  Id next(Id place, char32_t letter) const {
    if (place == kNone) return kNone;
    const auto children = places_.slice(places_[place].first_child, places_[place + 1].first_child);
    const auto found = std::partition_point(children.begin(), children.end(),
                                            [&](const Place& p) { return p.letter < letter; });
    return found != children.end() && found->letter == letter ? found - places_.begin() : kNone;
  }

  Id next(Id place, View letters) const {
    for (std::size_t i = 0; i < letters.size() && place != kNone; ++i)
      place = next(place, letters[i]);
    return place;
  }

  // The number of the key that ends here, or kNone.
  Id key(Id place) const { return place == kNone ? kNone : places_[place].key; }

 private:
  struct Place {
    char32_t letter;
    Id first_child, key;
  };

  Span<Place> places_;
};

// A hash table from prints to values.
template <class Value>
class PrintMap {
 public:
  // The prints are distinct.
  static void write(const std::vector<std::pair<Print, Value>>& items, FlatWriter& out) {
    std::size_t size = 2;
    while (2 * size < 3 * items.size()) size *= 2;
    std::vector<Print> prints(size, kVacant);
    std::vector<Value> values(size);
    for (const auto& [print, value] : items) {
      std::size_t slot = print & (size - 1);
      while (prints[slot] != kVacant) slot = (slot + 1) & (size - 1);
      prints[slot] = print;
      values[slot] = value;
    }
    out.array(prints);
    out.array(values);
  }

  explicit PrintMap(FlatReader& in) : prints_(in.array<Print>()), values_(in.array<Value>()) {}

  Value find(Print print, Value missing = {}) const {
    for (std::size_t step = 0; step < prints_.size(); ++step) {
      const std::size_t slot = (print + step) & (prints_.size() - 1);
      if (prints_[slot] == kVacant) break;
      if (prints_[slot] == print) return values_[slot];
    }
    return missing;
  }

 private:
  static constexpr Print kVacant = 0;

  Span<Print> prints_;
  Span<Value> values_;
};

// Calls `visit` with each run of neighbours that have the same `key`.
template <class Item, class Key, class Visit>
void for_each_run(const std::vector<Item>& items, Key key, Visit visit) {
  for (std::size_t from = 0, to = 0; from < items.size(); from = to) {
    while (to < items.size() && key(items[to]) == key(items[from])) ++to;
    visit(Span<Item>(&items[from], to - from));
  }
}

}  // namespace proportio::derivation
