// Every form of the lexicon, sorted by its ending or by its beginning, whatever its case.
//
// Forms that share an ending lie side by side. Where there are many, a trie node counts their
// exponents once and for all; where there are few, a query looks at them one by one.
#pragma once

#include "morphology/analysis/exponents.hpp"

namespace proportio::morphology::analysis {

enum class Side { kEnding, kBeginning };

struct Posting {
  static constexpr Id kMostShared = 63, kMostClassForms = 1 << 26;

  Id family;
  Id class_form : 26;  // as Exponents::form numbers them
  Id shared : 6;       // length of the key shared with the posting before
};

struct Neighbour {
  Id family;
  ClassForm class_form;
  std::size_t shared;
};

// What the lexicon holds around a word. Depth counts symbols of the key: one for whether the word
// is capitalized, since that tells German nouns from verbs, and then its letters.
struct Surroundings {
  std::vector<Span<Tally>> levels;    // counts of exponents at depth 0, 1, ...
  std::vector<Neighbour> neighbours;  // the closest forms, when deeper than the levels
  std::size_t longest = 0;            // the greatest depth shared with any form
  std::size_t place = 0;              // where the word would stand in the order
  bool contains_form = false;         // a whole form is an ending (or beginning) of the word
  Text key, scratch;
};

// A form that equals a word but perhaps for its case.
struct Twin {
  Id family, rule;
  bool exact;
};

class Order {
 public:
  static std::string build(const Lexicon& lexicon, const Exponents& exponents, Side side);
  Order(std::string_view bytes, const Lexicon& lexicon, const Exponents& exponents, Side side);

  std::size_t size() const { return postings_.size(); }
  Neighbour neighbour(std::size_t posting, std::size_t shared) const;
  void locate(View word, Surroundings& out) const;

  // By a table of hashes, which only the order of endings has.
  void twins(View word, std::vector<Twin>& out) const;

  // The forms that were counted for an exponent, closest to the located word first.
  std::vector<Neighbour> voters(const Surroundings& around, Id exponent, std::size_t most) const;

  // The share of capitalized forms among those that end (or begin) like the word.
  float capitalized_share(View word) const;

  struct Node {
    char32_t symbol;
    Id first_posting, end_posting, first_child, end_child;
  };

 private:
  // How the key of a posting stands to another key, with which it shares at least `shared`.
  struct Comparison {
    std::size_t shared;
    bool comes_before, is_used_up;
  };
  Comparison compare(std::size_t posting, View key, std::size_t shared, Text& scratch) const;
  const Node* child(const Node& node, char32_t symbol) const;

  const Lexicon& lexicon_;
  const Exponents& exponents_;
  Side side_;
  Id capitalized_;
  Span<Posting> postings_;
  Span<Node> nodes_;
  Lists<Tally> tallies_;
  Span<Id> table_;
};

}  // namespace proportio::morphology::analysis
