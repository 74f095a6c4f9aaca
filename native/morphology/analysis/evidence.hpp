// The entries that voted for an analysis: its supports, with the forms behind their counts.
#pragma once

#include "morphology/analysis/guesser.hpp"

namespace proportio::morphology::analysis {

// An entry of the lexicon.
struct Voter {
  Id family, rule, cell;
};

struct Evidence {
  // Two forms of one family, and the form of the lemma that stands to the query as they do.
  struct Relatives {
    Voter model_relative, model, relative;
  };
  // An entry that shares only a stretch of the query's alternation.
  struct Piece {
    Voter voter;
    Text stretch;
  };

  std::vector<Relatives> relatives;
  std::vector<Voter> models;  // with the very alternation of the query
  std::vector<Piece> pieces;
};

// Searches for `form` again, and gives up to `most` voters of each kind, the strongest first.
Evidence evidence_for(Guesser& guesser, View form, View lemma, Id cell, std::size_t most);

}  // namespace proportio::morphology::analysis
