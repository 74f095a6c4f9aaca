// The rules that fit a word, and the stems that they leave of it.
#pragma once

#include "derivation/grammar.hpp"

namespace proportio::derivation {

struct Undoing {
  struct Base {
    Range stem;   // letters of the word
    Range known;  // the entries of its spelling and category: perhaps none
  };

  Id rule, arity;
  bool hyphen;  // whether one stands where the step joins its parts
  Base bases[2];

  bool is_known() const { return !bases[0].known.empty() && !bases[arity - 1].known.empty(); }
};

enum class Guessing { kNo, kYes };

// Appends each way to undo a rule on a folded word. Any rule may have a hyphen beside its stems.
//
// When guessing, a base that is not known takes a productive rule or a hyphen. In a compound it
// must also lose no letters, and have a known partner or a hyphen.
void undo_rules(const Grammar& grammar, View word, Guessing guessing, std::vector<Undoing>& found);

}  // namespace proportio::derivation
