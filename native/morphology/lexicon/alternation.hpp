// An alternation is what differs between two words, without what they share.
//
// Baum : Bäume is the edits (ε → ε), (a → ä), (ε → e). The first edit is tied to the beginning of
// the word and the last to its end; between two edits, at least one symbol is kept. Applying it to
// Traum solves Baum : Bäume :: Traum : ?. Words that share nothing have a single edit.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "morphology/lexicon/basics.hpp"

namespace proportio::morphology {

constexpr std::size_t kMaxEdits = 6;

// Reduplication: an edit may write a symbol of the source word, so that tulak : tinutulak and
// hila : hinihila share an alternation. These lie past the last code point.
constexpr char32_t kCopyWord = 0x110000;
constexpr char32_t kCopySymbol = 0x110001;  // plus the symbol's position

struct Edit {
  View from, to;
};

// Where each edit starts in the source word.
using Sites = std::array<std::size_t, kMaxEdits>;

struct Alternation {
  std::size_t size = 0;
  std::array<Edit, kMaxEdits> edits;

  const Edit& first() const { return edits[0]; }
  const Edit& last() const { return edits[size - 1]; }

  Alternation reversed() const;
  bool copies() const;

  // As one string: the number of edits, then each side's length and symbols.
  Text encode() const;
  static Alternation decode(View code);
  // The last edit, if there is no other change and nothing is copied.
  static std::optional<Edit> decode_ending(View code);

  // Overwrites `out` with the edited word.
  void apply(View word, const Sites& sites, Text& out) const;

  // Where each edit starts in the edited word, for an alternation without kCopyWord.
  Sites moved(const Sites& sites) const;

  // Calls `visit(sites)` for each way in which the alternation fits the word, up to a few dozen.
  template <class Visit>
  void for_each_fit(View word, Visit&& visit) const;
};

struct Alignment {
  Alternation alternation;  // views into the two words
  Sites sites{};
};

// How to choose among the alignments of two words.
struct Style {
  int edit_cost = 9;  // in tenths of a kept symbol
  bool keep_late = false;
};

// Keeps as many symbols as it can with as few edits as it can.
Alignment align(View source, View target, Style style = {});

// The same edits with their reduplicated symbols written as copies, encoded; or nothing.
Text with_copies(const Alternation& alternation, View source);

inline Alternation Alternation::decode(View code) {
  if (code.empty() || code[0] < 1 || code[0] > kMaxEdits) damaged();
  Alternation alternation;
  alternation.size = code[0];
  code.remove_prefix(1);
  const auto next = [&] {
    if (code.empty() || code[0] >= code.size()) damaged();
    const View side(code.data() + 1, code[0]);
    code.remove_prefix(side.size() + 1);
    return side;
  };
  for (std::size_t i = 0; i < alternation.size; ++i) alternation.edits[i] = {next(), next()};
  return alternation;
}

inline std::optional<Edit> Alternation::decode_ending(View code) {
  constexpr std::size_t kFrom = 4;  // after the number of edits, two empty sides and a length
  if (code.size() <= kFrom || code[0] != 2 || code[1] || code[2]) return {};
  const std::size_t length = code[kFrom - 1];
  if (kFrom + length >= code.size()) damaged();
  const Edit edit{code.substr(kFrom, length), code.substr(kFrom + length + 1)};
  for (const char32_t symbol : edit.to)
    if (symbol >= kCopyWord) return {};
  return edit;
}

// A copied symbol matches any symbol.
inline bool matches(View pattern, View word, std::size_t at) {
  for (std::size_t i = 0; i < pattern.size(); ++i)
    if (pattern[i] != word[at + i] && pattern[i] < kCopyWord) return false;
  return true;
}

template <class Visit>
void Alternation::for_each_fit(View word, Visit&& visit) const {
  Sites sites{};
  if (size == 1) {
    if (word == first().from) visit(sites);
    return;
  }
  if (word.size() <= first().from.size() + last().from.size()) return;
  const std::size_t end = sites[size - 1] = word.size() - last().from.size();
  if (!matches(first().from, word, 0) || !matches(last().from, word, end)) return;

  int budget = 48;
  const auto place = [&](auto& self, std::size_t edit, std::size_t after) -> void {
    if (edit == size - 1) {
      visit(sites);
      return;
    }
    // From the end backwards, since the budget may run out and stems change near their end.
    const View from = edits[edit].from;
    for (std::size_t stop = end - 1; stop > after + from.size() && budget > 0; --stop) {
      if (!matches(from, word, stop - from.size())) continue;
      sites[edit] = stop - from.size();
      --budget;
      self(self, edit + 1, stop);
    }
  };
  place(place, 1, first().from.size());
}

}  // namespace proportio::morphology
