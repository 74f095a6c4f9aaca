// A form as a series of small steps from its lemma.
//
// Baum becomes Bäume by: keep, drop, write ä, keep, keep, write e, stop. Learning steps lets a form
// borrow its stem change from one word, its vowel harmony from another and each affix from a third.
#pragma once

#include "morphology/lexicon/vowels.hpp"

namespace proportio::morphology::inflection {

// A symbol to write, which may be a copy, or one of these.
using Step = char32_t;
constexpr Step kMove = 0x1FFFFF;  // write what was dropped from the start: anfangen, fange an
constexpr Step kKeep = kMove + 1, kDrop = kKeep + 1, kStop = kKeep + 2;

// A form may be written from its end. Its stem can then depend on its ending, as a moving accent
// does.
enum Direction { kForwards, kBackwards, kDirections };

// The word as it is read in that direction.
inline Text read(View word, Direction direction) {
  return direction == kForwards ? Text(word) : Text(word.rbegin(), word.rend());
}

std::vector<Step> steps_of(View lemma, const Alignment& alignment, Direction direction);

// A row of the lexicon, as the steps that make its form.
struct Lesson {
  Id family;
  Entry entry;
  Direction direction;
  Text lemma;  // as read in that direction
  std::vector<Step> steps;
};

// About `limit` rows, spread evenly over the lexicon.
std::vector<Lesson> lessons_of(const Lexicon& lexicon, std::size_t limit, Direction direction);

// A hash of some facts about a draft. The first part tells one kind of context from another.
template <class... Parts>
std::uint64_t context(Parts... parts) {
  std::uint64_t hash = 0;  // not the first part: mix adds its arguments, so 1, 3 would equal 2, 2
  ((hash = mix(hash, static_cast<std::uint64_t>(parts))), ...);
  return hash;
}

// A form under way. An edit is open from the first step that does not keep, until one does.
struct Draft {
  Draft(View lemma, Direction direction, const Vowels& vowels)
      : lemma(lemma), direction(direction), vowels(&vowels) {}

  bool allows(Step step) const;
  void take(Step step);
  View written_by(const Step& step) const;

  bool is_vowel(char32_t symbol) const { return (*vowels)(symbol); }
  bool done() const { return last == kStop; }
  bool at_start() const { return kept == 0; }
  View rest() const { return lemma.substr(at); }
  std::size_t from_end() const { return direction == kForwards ? lemma.size() - at : at; }
  // Where it stands in the word, and in the open edit.
  int phase() const { return (inserted ? 2 : dropped > 0) + 3 * at_start() + 6 * rest().empty(); }

  View lemma;  // as read in its direction, and so is the form
  Direction direction;
  const Vowels* vowels;
  Text form;
  std::size_t at = 0, kept = 0;           // symbols of the lemma
  std::size_t moved = 0;                  // of them, those that kMove would write
  std::size_t dropped = 0, inserted = 0;  // in the open edit
  Step last = kKeep, last_but_one = kKeep;
  char32_t vowel = 0, vowel_before = 0;  // the last two of the form
  char32_t stem_vowel = 0;               // the last that was kept

  // Hashes: of the open edit, of what it has written with all vowels alike, and of the closed
  // edits.
  std::uint64_t edit = 0, blurred_affix = 0, history = 0;
};

inline bool Draft::allows(Step step) const {
  if (step < kCopySymbol) return true;
  if (step == kStop) return rest().empty() && !form.empty();
  if (step == kKeep) return !rest().empty();
  if (step == kDrop) return !rest().empty() && !inserted;  // an edit drops before it writes
  if (step == kMove) return moved;
  return step - kCopySymbol < lemma.size();
}

}  // namespace proportio::morphology::inflection
