// How each rule fares on the lexicon's own words, wherever it fits one with known bases.
#pragma once

#include <string>

#include "derivation/grammar.hpp"

namespace proportio::derivation {

struct Tally {
  Id right = 0, tried = 0;

  float share(float prior) const { return (right + 2 * prior) / (tried + 2); }
};

// The circumstances under which trials are counted.
namespace trial {

// On bases that end in the same `length` letters.
inline Print ending(Id rule, View base, std::size_t length) {
  return print_of(base.substr(base.size() - std::min(length, base.size())),
                  print_of_all(length, rule));
}

constexpr std::array<std::size_t, 3> kEndings{1, 2, 4};

// On bases with the same outermost affixes.
inline Print affixes(Id rule, Id affixes) { return print_of_all('a', rule, affixes); }

// Of any compound with this tree in this place: some words turn up inside others by accident.
inline Print member(Id tree, std::size_t place) { return print_of_all('m', tree, place); }

// Of a template on a word that takes another one too: what can be un-done can be re-done.
inline Print sibling(Id shape, Id other) { return print_of_all('s', shape, other); }

// Visits the templates of a few entries that have the word of `base` as a base, but for those of
// the word `apart`.
template <class Visit>
void for_each_sibling(const Grammar& grammar, Id base, Id apart, Visit visit) {
  constexpr std::size_t kFew = 6;
  grammar.for_each_homonym(base, [&](const Entry& homonym) {
    const Span<Use> uses = grammar.uses[homonym.tree];
    for (std::size_t i = 0; i < uses.size(); i += 1 + uses.size() / kFew)
      if (uses[i].word != apart) visit(uses[i].shape);
  });
}

// Where another rule fits too: is it symbol + ically, or symbolic + ally?
inline Print contest(Id rule, Id rival) { return print_of_all('c', rule, rival); }

}  // namespace trial

class Trials {
 public:
  static std::string hold(const Grammar& grammar, const Alphabet& alphabet);

  explicit Trials(FlatReader in) : tried(in.array<Id>()), tallies(in) {}

  const Span<Id> tried;  // for each rule
  const PrintMap<Tally> tallies;
};

// All that is learned from a lexicon.
struct Model {
  Grammar grammar;
  Trials trials;

  // The share of the words that it fits for which a rule is right, at a low guess.
  float reliability(Id rule) const {
    constexpr float kDiscount = 0.5f, kPresumed = 0.1f;
    const Id count = grammar.rules[rule].count;
    return (count ? count - kDiscount : kPresumed) / (std::max(trials.tried[rule], count) + 1.0f);
  }
};

// The print of a template with these trees in its holes.
inline Print filled_print(const Grammar& grammar, Id shape, Print first, Print last) {
  Print print = print_of(grammar.text(grammar.templates[shape].label));
  for (const Id part : grammar.parts[shape])
    print = mix(print, part == kHole ? std::exchange(first, last) : grammar.nodes[part].print);
  return print;
}

}  // namespace proportio::derivation
