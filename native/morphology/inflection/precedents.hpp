// The rows that a network is shown while it drafts a form: the lemma's own, and those that rhyme.
//
// A network is slow to learn a stem change that only one lexeme has. It soon learns when to follow
// a precedent, as erlagen follows erlag, and Fingernägeln follows Nägel.
#pragma once

#include "morphology/inflection/draft.hpp"
#include "morphology/inflection/hash_map.hpp"
#include "morphology/inflection/policy.hpp"
#include "morphology/inflection/query.hpp"

namespace proportio::morphology::inflection {

struct Precedent {
  View lemma;
  Alignment alignment;
  Id cell;
  int tags_apart;
  int rhyme;  // the ending that its lemma shares with the query's
};

// They refer to the query's words. Only a large lexicon has any: a small one has too few lessons to
// tell when they can be trusted.
struct Precedents {
  // Of the lemma's own rows it considers about `one_in` so many, as if the others were unknown.
  Precedents(const Lexicon& lexicon, const Policy& policy, const Query& query, Id one_in = 1);

  std::vector<Precedent> relatives;  // in other cells, the closest first
  std::vector<Precedent> rhymes;
};

// The steps that some precedents took, by where they stood from the end of the lemma.
class Trail {
 public:
  struct Choice {
    Step step = kKeep;
    float weight = 0;
    int precedents = 0;
    int tags_apart = 0;  // of the closest
    int rhyme_left = 0;  // of the longest: the symbols that it shares beyond this place
  };
  struct Fork {
    Choice usual;
    float weight = 0;  // of all the choices
  };

  Trail(const std::vector<Precedent>& precedents, const Vowels& vowels, Direction direction);

  bool empty() const { return forks_.size() == 0; }
  // Null if no precedent came this way.
  const Fork* at(const Draft& draft) const { return forks_.find(place_of(draft)); }

 private:
  static std::uint64_t place_of(const Draft& draft) {
    return context(draft.from_end(), draft.edit);
  }

  HashMap<Fork> forks_;
};

}  // namespace proportio::morphology::inflection
