// A lexicon of (lemma, form, cell) rows, stored by what its families have in common.
//
// A family is a lemma and its inflection class. A class lists, for each cell, the rule that makes
// the form from the lemma. The 4.5 million rows of a Russian lexicon fall into a few thousand
// classes, and work done once for a class serves all of its families.
#pragma once

#include <string>
#include <vector>

#include "morphology/lexicon/alternation.hpp"
#include "prefetch.hpp"

namespace proportio::morphology {

// An alternation, with its inner edits fixed by their distance from the end of the lemma.
struct Rule {
  Id alternation;
  std::array<std::uint16_t, kMaxEdits - 2> from_end;
};

struct Entry {
  Id cell, rule;

  bool operator==(const Entry& other) const { return cell == other.cell && rule == other.rule; }
  bool operator<(const Entry& other) const {
    return cell != other.cell ? cell < other.cell : rule < other.rule;
  }
};

// The items whose `key` lies in [from, to), of items sorted by it.
template <class T, class Key>
Span<T> between(Span<T> items, Key T::*key, Key from, Key to) {
  const auto below = [&](const T& item, Key value) { return item.*key < value; };
  // std::lower_bound, but without its branches, half of which are mispredicted.
  const T* first = items.begin();
  for (std::size_t size = items.size(); size > 0; size /= 2)
    first += below(first[size / 2], from) * (size - size / 2);
  const T* last = first;
  for (int near = 0; near < 8 && last != items.end() && last->*key < to; ++near) ++last;
  if (last - first == 8) last = std::lower_bound(last, items.end(), to, below);
  return {first, static_cast<std::size_t>(last - first)};
}

// A form in two stretches, so that it can be read without being copied.
struct Pieces {
  View stem, ending;

  std::size_t size() const { return stem.size() + ending.size(); }
  char32_t operator[](std::size_t i) const {
    return i < stem.size() ? stem[i] : ending[i - stem.size()];
  }
};

class Lexicon {
 public:
  explicit Lexicon(std::string_view bytes);

  // Families are numbered in rhyming order, so close numbers mean similar endings.
  std::size_t families() const { return lemmas_.size(); }
  View lemma(Id family) const { return view(lemmas_[family]); }
  Id class_of(Id family) const { return class_of_[family]; }
  // Sends for what is kept of a family, ahead of its use.
  void expect(Id family) const {
    prefetch(&lemmas_.starts[family]);
    prefetch(&class_of_[family]);
  }
  Id find(View lemma) const;  // or kNone

  View letters() const { return view(letters_); }  // of lemmas and forms, sorted

  std::size_t classes() const { return entries_.size(); }
  Span<Id> members(Id inflection_class) const { return members_[inflection_class]; }
  Span<Entry> class_entries(Id inflection_class) const { return entries_[inflection_class]; }

  Span<Entry> entries(Id family) const { return entries_[class_of(family)]; }
  Span<Entry> entries(Id family, Id cell) const {
    return between(entries(family), &Entry::cell, cell, cell + 1);
  }

  // How common the n-th of `entries(family)` is, and the family as a whole; 0 if not known.
  bool has_counts() const { return counts_.size() > 0; }
  float count(Id family, std::size_t n) const { return has_counts() ? counts_[family][n] : 0; }
  float count(Id family) const;

  std::size_t cells() const { return tags_.size(); }
  std::size_t rows() const { return cell_families_.items.size(); }  // a cell's variants count once
  Span<Id> tags(Id cell) const { return tags_[cell]; }
  Span<Id> families_with(Id cell) const { return cell_families_[cell]; }
  Span<Id> classes_with(Id cell) const { return cell_classes_[cell]; }  // largest first

  std::size_t alternations() const { return alternations_.size(); }
  Alternation alternation(Id id) const { return Alternation::decode(view(alternations_[id])); }
  const Rule& rule(Id id) const { return rules_[id]; }

  Alignment alignment(Id family, Id rule) const;
  // Most forms differ from their lemma only at the end. The others are spelt out in `scratch`.
  Pieces pieces(Id family, Id rule, Text& scratch) const;
  void form(Id family, Id rule, Text& out) const;
  Text form(Id family, Id rule) const;

  // Up to `limit` of `families`, those whose lemmas share the longest ending with `word` first.
  std::vector<Id> nearest(Span<Id> families, View word, std::size_t limit) const;
  // The same among all families.
  std::vector<Id> nearest(View word, std::size_t limit) const;

  // The (family, entry) pairs whose alternation at most `most` families have in that cell.
  std::vector<std::pair<Id, Entry>> rare_rows(std::size_t most) const;

 private:
  Span<char32_t> letters_;
  Lists<char32_t> lemmas_;
  Span<Id> lemma_table_, class_of_;
  Lists<Id> members_;
  Lists<Entry> entries_;
  Span<Rule> rules_;
  Lists<char32_t> alternations_;
  Lists<Id> tags_, cell_families_, cell_classes_;
  Lists<float> counts_;
};

class LexiconBuilder {
 public:
  void add(View lemma, View form, Id cell, float count);
  std::size_t rows_in(Id cell) const { return rows_in_.at(cell); }

  // `renumbered[c]` is the final number of the cell added as c, and `tags` lists each final
  // cell's tags in order. The bytes do not depend on the order of the rows.
  std::string finish(const std::vector<Id>& renumbered, const std::vector<std::vector<Id>>& tags);

 private:
  struct Stretch {
    std::uint32_t start, size;
  };
  struct Row {
    Stretch lemma, form;
    Id cell;
    float count;
  };

  Stretch store(View word, Stretch previous);
  View text(Stretch stretch) const { return {symbols_.data() + stretch.start, stretch.size}; }
  void sort_rows();

  Text symbols_;
  std::vector<Row> rows_;
  std::vector<std::size_t> rows_in_;
  bool counted_ = false;
};

}  // namespace proportio::morphology
