// What a lexicon of words and trees shows about derivation, as flat arrays.
//
// A rule is the last step of a derivation, on both sides. From happy : happiness comes the template
// (N □ (N|A. ness)) for the tree, and for the spelling, y cut and iness added.
#pragma once

#include <array>

#include "derivation/lookup.hpp"

namespace proportio::derivation {

// A tree of the lexicon. Equal subtrees are one node.
struct Node {
  Print print;
  Id label;
  Id size;     // in nodes
  Id affixes;  // the same for all trees with the same outermost affixes
  Id listed;   // whether it is the tree of a listed word
};

struct Entry {
  Id word, tree, category, shape;
  Id spelling;  // its key in the trie
  Id listed;    // if not, it is only a constituent, and its spelling is that of its leaves
  Id rank;      // among the trees of its word, the commonest first
};

// An entry that has some tree as a base.
struct Use {
  Id entry, word, shape;
  Id is_last;  // whether the base is the last part of the template
};

// A tree with holes for its bases. That of a simple word has no base, and stands for its category.
struct Template {
  Id label, category, bases, count;
};

constexpr Id kHole = kNone;

// Further trees of one spelling are ignored, or a lexicon of homonyms would take quadratic time.
constexpr Id kMostHomonyms = 8;

struct Rule {
  struct Base {
    Id category;
    Id cut;           // the ending that it loses, folded
    Id restored;      // the same, as an example writes it
    Id capitalized;   // in most examples
    float cut_share;  // among all bases of its category
  };

  Id shape, arity;
  Id count;       // of examples; none if the rule is only presumed
  Id capitals;    // how many of them begin with one
  Id productive;  // whether it may lead to a base that is not known
  Id added[3];    // before, between and after the stems
  Base bases[2];
};

// Entries: a word, and its bases.
struct Example {
  Id derived;
  Id bases[2];
};

// How many of the words in some context have a template, or a category.
struct Share {
  Id shape, count;
};

// The keys of a word's contexts. A capital may tell a noun, so it is part of them.
struct ContextKeys {
  static constexpr std::array<std::size_t, 7> kEndings{0, 1, 2, 3, 4, 5, 7};
  static constexpr std::size_t kBeginning = 4;

  ContextKeys(View small, bool capitalized) {
    for (std::size_t i = 0; i < kEndings.size(); ++i) {
      const std::size_t length = std::min(kEndings[i], small.size());
      endings[i] = print_of(small.substr(small.size() - length), print_of_all(i, capitalized));
    }
    beginning = print_of(small.substr(0, kBeginning), print_of_all(kNone, capitalized));
  }

  std::array<Print, kEndings.size()> endings;
  Print beginning;
};

// A frame is what rules add to their stems. Its key is the last addition, backwards, then
// kFrameMark and the first; and for a compound, kFrameMark and the link.
constexpr char32_t kFrameMark = 0x110000;  // no letter

class Grammar {
 public:
  explicit Grammar(FlatReader in)
      : texts(in.lists<char32_t>()),
        nodes(in.array<Node>()),
        children(in.lists<Id>()),
        nodes_by_print(in),
        entries(in.array<Entry>()),
        spellings(in),
        homographs(in.array<Id>()),
        entries_of_node(in.lists<Id>()),
        uses(in.lists<Use>()),
        templates(in.array<Template>()),
        parts(in.lists<Id>()),
        rules(in.array<Rule>()),
        examples(in.lists<Example>()),
        frames(in),
        rules_of_frame(in.lists<Id>()),
        contexts(in),
        context_sizes(in.array<Id>()),
        context_templates(in.lists<Share>()),
        context_categories(in.lists<Share>()),
        summary(in.array<Summary>()[0]) {}

  View text(Id id) const { return view(texts[id]); }
  View word(Id entry) const { return text(entries[entry].word); }

  // The entries whose folded spelling ends at this place of `spellings`.
  Range spelt(Id place) const;
  Range spelt(Id place, Id category) const;

  // The entries of the same word, itself among them.
  template <class Visit>
  void for_each_homonym(Id entry, Visit visit) const {
    const Range alike{homographs[entries[entry].spelling], homographs[entries[entry].spelling + 1]};
    for (Id other = alike.from; other < std::min(alike.to, alike.from + kMostHomonyms); ++other)
      if (entries[other].word == entries[entry].word) visit(entries[other]);
  }

  // The listed entries of exactly this word, the commonest first.
  std::vector<Id> look_up(View word, View folded) const;

  Tree tree(Id node, int depth = 1) const;

  struct Summary {
    Id letters;            // a text of all that its words use
    Id capitalized;        // entries
    Id simple, compounds;  // likewise
  };

  const Lists<char32_t> texts;
  const Span<Node> nodes;
  const Lists<Id> children;
  const PrintMap<Id> nodes_by_print;

  const Span<Entry> entries;  // by folded spelling, then by category
  const Trie spellings;
  const Span<Id> homographs;  // for each key of `spellings`, where its entries begin
  const Lists<Id> entries_of_node;
  const Lists<Use> uses;  // of each node

  const Span<Template> templates;
  const Lists<Id> parts;  // of each template: nodes, and kHole
  const Span<Rule> rules;
  const Lists<Example> examples;  // of each rule
  const Trie frames;
  const Lists<Id> rules_of_frame;  // the productive ones first

  const PrintMap<Id> contexts;
  const Span<Id> context_sizes;
  const Lists<Share> context_templates, context_categories;  // sorted by shape
  const Summary summary;
};

// How the words are made that end or begin like some word.
class Neighbours {
 public:
  static constexpr std::size_t kLengths = ContextKeys::kEndings.size();

  Neighbours(const Grammar& grammar, View small, bool capitalized);

  // For ever longer endings. Each share is smoothed by the one before.
  std::array<float, kLengths> template_shares(Id shape) const;
  float template_share_at_beginning(Id shape, float prior) const;
  float category_share(Id category) const;

  // Those of the lexicon, the likeliest first.
  std::vector<Id> categories() const;

  std::size_t longest_ending() const;
  Id beginning_alike() const { return size(beginning_); }

 private:
  Id size(Id context) const { return context == kNone ? 0 : grammar_.context_sizes[context]; }
  float share(const Lists<Share>& shares, Id context, Id shape, float prior) const;

  const Grammar& grammar_;
  std::array<Id, kLengths> endings_;
  Id beginning_;
};

}  // namespace proportio::derivation
