// From a lemma and tags to ranked forms.
//
// Whole examples vote first. If they leave no doubt, that is the answer, in microseconds.
// Otherwise the indirect routes and the drafter add candidates, and a last ranker weighs them all.
#pragma once

#include <mutex>
#include <optional>

#include "morphology/inflection/ballot.hpp"
#include "morphology/inflection/drafter.hpp"

namespace proportio::morphology {

struct Rankers {
  const Ranker &votes, &steps, &forms;
};

struct Inflection {
  Text form;
  float score;
};

// What is learned from the lexicon as a whole. The counts wait until a query needs them.
class Background {
 public:
  explicit Background(const Lexicon& lexicon) : lexicon(lexicon), vowels(lexicon) {}

  const StepCounts& steps() const {
    const std::lock_guard lock(mutex_);
    if (!steps_) steps_.emplace(lexicon, vowels);
    return *steps_;
  }

  const Lexicon& lexicon;
  const Vowels vowels;

 private:
  mutable std::mutex mutex_;
  mutable std::optional<StepCounts> steps_;
};

// The work on one query. Its stages are public so that their rankers can be fitted in turn.
class Inflector {
 public:
  Inflector(const Background& background, const Query& query)
      : background_(background),
        query_(query),
        routes_(background.lexicon, query),
        ballot_(background.lexicon, background.vowels, query, routes_) {}

  std::vector<Inflection> inflect(const Rankers& rankers);

  const Ballot& vote_on_all_routes();
  StepVotes step_votes() const;
  std::vector<Text> shortlist(const Ranker& votes, const Ranker& steps,
                              std::vector<float>& signals);

 private:
  // The probability that each route gives a form, and how its sources agree on it.
  struct Support {
    std::array<float, kRoutes> chance{}, votes{}, mean{}, least{};
  };

  void vote(const std::vector<Source>& sources);
  std::vector<Support> count_votes(const Ranker& votes);
  std::vector<Inflection> foregone(const std::vector<Support>& supports) const;

  const Background& background_;
  const Query& query_;
  Routes routes_;
  Ballot ballot_;
  std::vector<float> weights_;
  bool voted_plainly_ = false;
};

}  // namespace proportio::morphology
