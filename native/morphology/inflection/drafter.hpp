// Writes forms step by step. A ranker mixes the counts of every context into each step's chance.
#pragma once

#include <deque>
#include <unordered_map>

#include "morphology/inflection/steps.hpp"
#include "ranker.hpp"

namespace proportio::morphology {

// The steps that some context has seen here, and their signals.
class StepVotes {
 public:
  StepVotes(const StepCounts& counts, const Vowels& vowels, const Query& query,
            const std::vector<TagDistance>& distances);

  std::vector<Step> describe(const Draft& draft, std::vector<float>& signals);

 private:
  // A step's share of one context: in all cells, in the query's cell, weighted by shared tags, for
  // the tags that speak most and least for it, and for all of the tags together.
  struct Share {
    Step step;
    float all, exact, near, most, least, joint;
  };
  struct Summary {
    std::vector<Share> shares;
    float all = 0, exact = 0, near = 0, vowels = 0;
  };

  const Summary& summarize(std::uint64_t context);

  const StepCounts& counts_;
  const Vowels& vowels_;
  const Query& query_;
  const std::vector<TagDistance>& distances_;
  std::vector<float> weights_;
  std::unordered_map<std::uint64_t, Summary> summaries_;
};

class Drafter {
 public:
  Drafter(StepVotes votes, const Ranker& ranker, Draft blank);

  // The likeliest forms, best first.
  std::vector<Text> write(std::size_t count);

  struct Chance {
    float whole = 0, worst_step = 0;
  };
  Chance chance_of(View form);

 private:
  struct Branch {
    Step step;
    float chance;
    Id node;
  };
  struct Node {
    Draft draft;
    Chance chance;
    bool expanded;
    std::vector<Branch> branches;
  };

  void expand(Node& node);
  Id follow(Id from, Step step);

  // Best first through the tree of drafts. `next(node, visit)` calls visit(step) to go on.
  template <class Next>
  std::vector<Id> search(std::size_t count, std::size_t budget, float floor, Next next);

  StepVotes votes_;
  const Ranker& ranker_;
  std::deque<Node> nodes_;  // shared by all searches, so that a draft is scored once
  std::vector<float> signals_;
  float best_ = 0;  // the chance of the likeliest form written
};

// Runs the ranker on each row of signals, and appends exp(score).
void weigh(const Ranker& ranker, const std::vector<float>& signals, std::size_t rows,
           std::vector<float>& weights);

}  // namespace proportio::morphology
