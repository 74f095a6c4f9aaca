#include "pronunciation/describe.hpp"

#include <array>
#include <cmath>

#include "signals.hpp"

namespace proportio::pronunciation {
namespace {

// The ranker was fitted on no larger dictionary and no wider gap, and should not extrapolate.
constexpr std::size_t kLargest = 100'000;
constexpr float kWidestGap = 25;

constexpr std::array kJudges{"rightward", "leftward", "joint"};

// The log-probability that each judge gives.
using Scores = std::array<float, kJudges.size()>;

struct Measures {
  Scores scores;
  std::size_t votes;
};

struct Query {
  std::size_t letters, entries, votes;
  Scores best;
};

void write(Signals signals, const Query& query, const Measures& own) {
  signals.count("letters", query.letters);
  signals.count("entries", std::min(query.entries, kLargest));
  signals.count({"proportions", "for"}, own.votes);
  signals.count({"proportions", "against"}, query.votes - own.votes);
  for (std::size_t i = 0; i < kJudges.size(); ++i) {
    signals.count({kJudges[i], "cost"}, std::abs(own.scores[i]));
    signals.plain({kJudges[i], "behind_best"}, std::min(query.best[i] - own.scores[i], kWidestGap));
  }
}

}  // namespace

std::vector<float> describe(const Model& model, View source, const Proposals& proposals) {
  Query query{source.size(), model.dictionary.size(), proposals.analogies.size(), {}};
  query.best.fill(-INFINITY);
  std::vector<Measures> measures;
  for (const Candidate& each : proposals.candidates) {
    Measures own{{each.rightward, each.leftward, each.joint}, 0};
    for (const Analogy& analogy : proposals.analogies)
      if (analogy.target == each.target) ++own.votes;
    for (std::size_t i = 0; i < kJudges.size(); ++i)
      query.best[i] = std::max(query.best[i], own.scores[i]);
    measures.push_back(own);
  }
  std::vector<float> values;
  for (const Measures& own : measures) write(Signals(values), query, own);
  return values;
}

std::vector<std::string> signal_names() {
  std::vector<float> values;
  std::vector<std::string> names;
  write(Signals(values, &names), {}, {});
  return names;
}

}  // namespace proportio::pronunciation
