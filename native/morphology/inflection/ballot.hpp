// The transfer step of inflection: each equation is solved, and votes for its solution with a
// weight that a ranker gives it from how much its example resembles the query.
#pragma once

#include "morphology/inflection/routes.hpp"
#include "morphology/inflection/scoring.hpp"
#include "morphology/lexicon/vowels.hpp"

namespace proportio::morphology::inflection {

// example.x : example.y :: word : form
struct Vote {
  Route route;
  Example example;
  Term word;
  Id source, form;
};

// How the sources of one route stand to a form.
struct Support {
  float chance = 0;    // that the form is right, by this route alone
  float least = 0;     // of its shares in the sources
  float examples = 0;  // that give it
};

struct Candidate {
  Text form;
  std::array<Support, kRoutes> support{};
  std::size_t rhyme = 0;        // the longest with a direct example that gives it
  bool compound = false;        // that example's whole lemma ends the query's,
  bool known_modifier = false;  // and what comes before it is a lemma too

  float total_chance() const;
};

class Ballot {
 public:
  Ballot(const Lexicon& lexicon, const Vowels& vowels, Lexeme& lexeme, const Query& query)
      : lexicon_(lexicon), vowels_(vowels), lexeme_(lexeme), query_(query) {}

  // Solves the equations of a source, and writes the signals of those that vote into `cases`.
  void solve(const Source& source);
  // Weighs the votes cast so far, and gives each candidate its support.
  void count(const Ranker& ranker);
  // Adds a candidate, if it is new.
  Id nominate(View form);

  const std::vector<Candidate>& candidates() const { return candidates_; }
  const std::vector<Vote>& votes() const { return votes_; }
  Id sources() const { return sources_; }

  Rows rows;  // one for each vote

 private:
  struct Solution;
  bool is_known(View modifier) const;
  void add_solutions(const Example& example, View word, std::vector<Solution>& solutions);
  void describe(const Source& source, const Solution& solution,
                const std::vector<Solution>& solutions);
  void describe_agreement(const Solution& solution, const std::vector<Solution>& solutions,
                          Signals& out) const;
  void describe_family(Id family, Signals& out);

  const Lexicon& lexicon_;
  const Vowels& vowels_;
  Lexeme& lexeme_;
  const Query& query_;
  std::vector<Candidate> candidates_;
  std::vector<Vote> votes_;
  Text form_;
  float usual_count_ = 0;  // among the examples of the source at hand
  Id sources_ = 0;
};

}  // namespace proportio::morphology::inflection
