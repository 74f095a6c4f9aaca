// Numbers, letters and trees, as all of derivation sees them.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "text.hpp"

namespace proportio::derivation {

using Id = std::uint32_t;
constexpr Id kNone = UINT32_MAX;

struct Range {
  Id from = 0, to = 0;

  Id size() const { return to - from; }
  bool empty() const { return from >= to; }
};

// A hash of 64 bits. Counts are kept under prints, so that no key has to be spelt out.
using Print = std::uint64_t;

template <class... Numbers>
Print print_of_all(Numbers... numbers) {
  Print print = 0;
  ((print = mix(print, numbers)), ...);
  return print;
}

inline Print print_of(View text, Print print = 0) {
  for (const char32_t letter : text) print = mix(print, letter);
  return mix(print, text.size());
}

// A space parts a word as a hyphen does.
inline bool is_hyphen(char32_t folded) { return folded == U'-' || folded == U' '; }

inline bool has_hyphen(View folded) { return std::any_of(folded.begin(), folded.end(), is_hyphen); }

// What Python says of the letters at hand. Any other letter has no case and no accent.
class Alphabet {
 public:
  // Four symbols for each letter: itself, folded, small and capital.
  explicit Alphabet(View forms) {
    for (std::size_t at = 0; at + 3 < forms.size(); at += 4)
      letters_.push_back({forms[at], forms[at + 1], forms[at + 2], forms[at + 3]});
    std::sort(letters_.begin(), letters_.end(),
              [](const Letter& a, const Letter& b) { return a.written < b.written; });
  }

  char32_t small(char32_t letter) const { return find(letter).small; }
  char32_t capital(char32_t letter) const { return find(letter).capital; }
  bool is_capital(char32_t letter) const { return small(letter) != letter; }
  bool is_small(char32_t letter) const { return capital(letter) != letter; }
  bool has_case(char32_t letter) const { return small(letter) != capital(letter); }

  // By its first letter that has a case, so 3D is.
  bool is_capitalized(View word) const {
    for (const char32_t letter : word)
      if (has_case(letter)) return is_capital(letter);
    return false;
  }

  // Letter for letter, without case and accents.
  Text folded(View word) const { return mapped(word, &Letter::folded); }
  Text small(View word) const { return mapped(word, &Letter::small); }

 private:
  struct Letter {
    char32_t written, folded, small, capital;
  };

  Letter find(char32_t letter) const {
    const auto found = std::partition_point(letters_.begin(), letters_.end(),
                                            [&](const Letter& l) { return l.written < letter; });
    const bool listed = found != letters_.end() && found->written == letter;
    return listed ? *found : Letter{letter, letter, letter, letter};
  }

  Text mapped(View word, char32_t Letter::*form) const {
    Text text(word);
    for (char32_t& letter : text) letter = find(letter).*form;
    return text;
  }

  std::vector<Letter> letters_;
};

// A tree on its way in or out. A leaf has no children.
struct Tree {
  static constexpr int kDeepest = 256;  // past the limit in limits.py; it guards the stack

  Text label;
  std::vector<Tree> children;
};

// Reads what algebra/trees/brackets.py reads. Python has checked the text, so a fault is damage.
Tree parse(View brackets);

// A tree's print is that of its label, mixed with those of its children in turn.
inline Print print_of(const Tree& tree) {
  Print print = print_of(tree.label);
  for (const Tree& child : tree.children) print = mix(print, print_of(child));
  return print;
}

}  // namespace proportio::derivation
