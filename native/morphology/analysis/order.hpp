// Every form of the lexicon, sorted by its ending or by its beginning, whatever its case.
//
// Forms that share an ending lie side by side. Where there are many, a trie node counts their
// readings once and for all; where there are few, a query looks at them one by one.
#pragma once

#include "morphology/analysis/readings.hpp"

namespace proportio::morphology {

enum class Side { kEnding, kBeginning };

struct Token {
  Id family;
  std::uint16_t pattern;  // among those of the family's class
  std::uint16_t shared;   // length of the key shared with the token before
};

struct Neighbour {
  Id family;
  Pattern pattern;
  std::size_t shared;
};

// What the lexicon holds around a word. Depth counts symbols of the key: one for whether the word
// is capitalized, since that tells German nouns from verbs, and then its letters.
struct Surroundings {
  std::vector<Span<Tally>> levels;    // counts of readings at depth 0, 1, ...
  std::vector<Id> totals;             // forms at each of those depths
  std::vector<Neighbour> neighbours;  // the closest forms, when deeper than the levels
  std::vector<Neighbour> twins;       // forms equal to the word, case aside
  std::size_t longest = 0;            // the greatest depth shared with any form
  bool contains_form = false;         // a whole form is an ending (or beginning) of the word
};

class Order {
 public:
  static std::string build(const Lexicon& lexicon, const Readings& readings, Side side);
  Order(std::string_view bytes, const Lexicon& lexicon, const Readings& readings, Side side);

  std::size_t size() const { return tokens_.size(); }
  Neighbour neighbour(std::size_t token, std::size_t shared) const;
  void locate(View word, Surroundings& out) const;

  // The share of capitalized forms among those that end (or begin) like the word.
  float capitalized_share(View word) const;

  struct Node {
    char32_t symbol;
    Id first_token, end_token, first_child, end_child;
  };

 private:
  View key_of(std::size_t token) const;
  const Node* child(const Node& node, char32_t symbol) const;

  const Lexicon& lexicon_;
  const Readings& readings_;
  Side side_;
  Id capitalized_;
  Span<Token> tokens_;
  Span<Node> nodes_;
  Lists<Tally> tallies_;
};

}  // namespace proportio::morphology
