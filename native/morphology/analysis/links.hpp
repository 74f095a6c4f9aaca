// Alternations between two forms, rather than between a form and its lemma: the papers' route,
// indexed. Each says what a form is, given how it differs from a known one.
#pragma once

#include <optional>

#include "morphology/analysis/order.hpp"

namespace proportio::morphology::analysis {

class Links {
 public:
  // Within families; items are sets of cells. An irregular form has no usual alternation with its
  // lemma, but it has one with its closest relatives: liefen : lief :: gingen : ging.
  static std::string between_relatives(const Lexicon& lexicon, const Exponents& exponents);

  // Across families; items are exponents. If astutely is an adverb, astute is an adjective.
  static std::string between_cousins(const Lexicon& lexicon, const Exponents& exponents,
                                     const Order& beginnings);

  explicit Links(std::string_view bytes) : buckets_(FlatReader(bytes).lists<Link>()) {}

  struct Link {
    Id check, item, count;
    Id largest_class;  // of those that were counted
  };

  // What the forms are that differ from a form in `cell` as `word` does from `known`.
  Span<Link> find(View known, Id cell, View word) const;

  // Two forms of the link's largest class that were counted for it: like `known`, then like `word`.
  static std::optional<std::pair<ClassForm, ClassForm>> voters(const Lexicon& lexicon,
                                                               const Exponents& exponents,
                                                               const Link& link, View known,
                                                               Id cell, View word);

 private:
  Lists<Link> buckets_;
};

constexpr std::size_t kCousins = 5;

// The forms that begin most like a word, for half its length at least: one from each of a few
// families.
void closest_cousins(View word, const Surroundings& beginning, const Lexicon& lexicon,
                     std::vector<Neighbour>& out);

}  // namespace proportio::morphology::analysis
