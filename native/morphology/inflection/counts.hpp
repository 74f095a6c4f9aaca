// How often each context saw each step, and what that says for the next step of a draft.
//
// Counts learn from a single row, where the network needs many. A ranker mixes the two.
#pragma once

#include <functional>

#include "morphology/inflection/network.hpp"
#include "morphology/inflection/query.hpp"
#include "morphology/inflection/scoring.hpp"
#include "morphology/inflection/spelling.hpp"

namespace proportio::morphology::inflection {

class StepCounts {
 public:
  StepCounts(const Vowels& vowels, const std::vector<Lesson>& lessons);

  struct Count {
    Id check;  // of the context's hash
    Step step;
    Id cell, count;
    Id lesson;  // the first of those counted
  };

  // Sorted by step, then by cell.
  Span<Count> in(std::uint64_t context) const;
  // Starts fetching them from memory, which takes longer than all that is done with them.
  void prefetch(std::uint64_t context) const;

 private:
  std::vector<Id> starts_;
  std::vector<Count> counts_;
};

// The counts as one query sees them: a row weighs more the more tags it shares.
class StepVotes {
 public:
  StepVotes(const Lexicon& lexicon, const Vowels& vowels, const StepCounts& counts,
            const Spelling& spelling, const Query& query);

  // The steps that the counts or the `network` propose, with a row of signals for each.
  std::vector<Step> describe(const Draft& draft, const std::vector<Branch>& network, Rows& rows);

  // Calls visit(lesson, weight) for lessons that were counted in favour of the step.
  void for_each_voter(const Draft& draft, Step step, const std::function<void(Id, float)>& visit);

 private:
  // A step's share of one context: in all cells, in the query's cell, weighted by shared tags, for
  // the tags that speak most and least for it, and for all of the tags together.
  struct Share {
    Step step;
    float all, exact, near, most, least, joint;
  };
  struct Summary {
    Id from, to;  // in shares_
    float all = 0, exact = 0, near = 0;
  };
  using ByTag = std::array<float, kTagBits>;
  struct CellWeight {
    float near;
    ByTag shared;  // 1 for each of the query's tags that the cell has
  };

  Summary summarize(std::uint64_t context);
  Span<Share> shares(const Summary& summary) const {
    return Span<Share>(shares_).slice(summary.from, summary.to);
  }

  const Vowels& vowels_;
  const StepCounts& counts_;
  const Spelling& spelling_;
  const Query& query_;
  const std::uint64_t shape_;  // of the lemma
  std::vector<CellWeight> weights_;
  std::vector<ByTag> by_tag_;
  std::vector<Share> shares_;
  HashMap<Summary> summaries_{1024};
};

}  // namespace proportio::morphology::inflection
