// The transfer step of inflection: each equation is solved, and votes for its solution with a
// weight that a ranker gives it from how much its example resembles the query.
#pragma once

#include "morphology/inflection/routes.hpp"
#include "morphology/lexicon/interner.hpp"
#include "morphology/lexicon/vowels.hpp"
#include "signals.hpp"

namespace proportio::morphology {

struct Vote {
  Route route;
  Id source, form;
};

class Ballot {
 public:
  Ballot(const Lexicon& lexicon, const Vowels& vowels, const Query& query, Routes& routes)
      : lexicon_(lexicon), vowels_(vowels), query_(query), routes_(routes) {}

  void solve(const Source& source);

  Id nominate(const Text& form) { return forms_(form); }
  const std::vector<Text>& forms() const { return forms_.values(); }
  const std::vector<Vote>& votes() const { return votes_; }
  const std::vector<float>& signals() const { return signals_; }  // of each vote in turn
  Id sources() const { return sources_; }

 private:
  struct Solution;
  struct Word;
  void describe(const Source& source, const Word& word, const std::vector<Solution>& solutions);

  const Lexicon& lexicon_;
  const Vowels& vowels_;
  const Query& query_;
  Routes& routes_;
  Interner<Text> forms_;
  std::vector<Vote> votes_;
  std::vector<float> signals_;
  Id sources_ = 0;
};

}  // namespace proportio::morphology
