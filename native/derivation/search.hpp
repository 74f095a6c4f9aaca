// Proposes the trees that a word may have.
//
// It undoes each rule that fits. A base that is not known is searched in turn, if its undoing is
// among the most promising, and is also offered as a new simple word. So is the word itself.
// No new simple word has a hyphen, unless nothing else can be offered.
#pragma once

#include <deque>
#include <optional>

#include "derivation/policy.hpp"
#include "derivation/trials.hpp"
#include "derivation/undoing.hpp"

namespace proportio::derivation {

// A word with a tree: an entry, a rule on other candidates, or else a guessed simple word.
struct Candidate {
  View word;
  Id category = kNone;
  Print print = 0;
  Id node = kNone;  // its tree, if the lexicon has that
  Id entry = kNone;
  Id rule = kNone;
  std::array<const Candidate*, 2> bases{};  // the first and the last, which may be the same
  std::array<Range, 2> stems{};

  float promise = 1;    // a rough probability, which prunes the search
  Id steps = 0;         // that are new
  Id invented = 0;      // letters in guessed simple words that no hyphen sets off
  bool hyphen = false;  // at the last step's joint
  bool acronym = false;

  // Of a word that is no entry: what those that end alike say of it.
  float category_share = 0;
  Id longest_ending = 0;

  bool is_known() const { return entry != kNone; }
  bool is_derived() const { return rule != kNone; }
  bool is_compound() const { return bases[0] != bases[1]; }
  bool is_grounded() const { return invented == 0; }
};

// A word that is searched: the query, or a guessed base.
struct Subject {
  Text written, folded;
  std::size_t depth;  // how many steps lie between it and the query
  bool searched;
  std::vector<const Candidate*> derivations;     // distinct, the most promising first
  mutable std::optional<Neighbours> neighbours;  // found on first use; the query has them
};

class Search {
 public:
  Search(const Model& model, const Alphabet& alphabet, const SearchPolicy& policy)
      : model_(model), grammar_(model.grammar), alphabet_(alphabet), policy_(policy) {}

  // They last until the next call.
  const std::vector<const Candidate*>& propose(View word);

  const Subject& query() const { return subjects_.front(); }
  Tree tree(const Candidate& candidate) const;

 private:
  using Candidates = std::vector<const Candidate*>;

  Subject& subject(Text written, Text folded, std::size_t depth);
  const Neighbours& neighbours(const Subject& word) const;
  void derive(Subject& word);
  std::vector<Undoing> promising_undoings(const Subject& word);
  float chance(const Undoing& undoing) const;
  float promise(const Subject& word, const Undoing& undoing) const;
  bool keep_acronyms(const Subject& word, Undoing& undoing) const;
  bool is_acronym(const Subject& word, Range stem) const;

  Candidates bases(const Subject& word, const Undoing& undoing, Id place);
  const Candidate* known(Id entry);
  const Candidate* simple(const Subject& word, Id category, bool evident, bool acronym);
  const Candidate* derived(const Subject& word, const Undoing& undoing, const Candidate& first,
                           const Candidate& last);

  const Model& model_;
  const Grammar& grammar_;
  const Alphabet& alphabet_;
  const SearchPolicy& policy_;

  std::deque<Subject> subjects_;
  std::deque<Candidate> candidates_;
  std::vector<Undoing> undoings_;
};

}  // namespace proportio::derivation
