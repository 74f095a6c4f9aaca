// What the lexicon's forms say about a new one. Each form votes for its own exponent, and its vote
// counts at every depth to which it ends, or begins, like the new form.
#pragma once

#include <functional>

#include "morphology/analysis/index.hpp"

namespace proportio::morphology::analysis {

constexpr std::size_t kDepths = 16;
using ByDepth = std::array<float, kDepths>;

struct Votes {
  ByDepth ending{}, beginning{};
  std::array<float, kCousins> cousins{};  // how often each cousin has gone with the exponents

  void add(const Votes& other, float weight);
};

// The share of `all` that some votes have at `depth`, shrunk towards their share at the depth
// before, as if `shrink` more votes had been cast, and so on. That is a weighted sum of the votes.
class Smoothing {
 public:
  Smoothing() = default;
  Smoothing(const ByDepth& all, std::size_t depth, float shrink);

  float operator()(const ByDepth& votes) const {
    std::array<float, 4> lanes{};  // a compiler may not reorder one sum to vectorize it
    for (std::size_t d = 0; d < kDepths; d += lanes.size())
      for (std::size_t i = 0; i < lanes.size(); ++i) lanes[i] += weights_[d + i] * votes[d + i];
    return (lanes[0] + lanes[2]) + (lanes[1] + lanes[3]);
  }

 private:
  ByDepth weights_{};
};

// The cells that an answer may have.
class Allowed {
 public:
  // A flag for each cell, or none to allow all.
  explicit Allowed(std::vector<bool> flags = {}) : flags_(std::move(flags)) {}

  bool all() const { return flags_.empty(); }
  bool operator()(Id cell) const { return all() || (cell < flags_.size() && flags_[cell]); }
  bool any(Span<Id> cells) const {
    return all() || std::any_of(cells.begin(), cells.end(), std::cref(*this));
  }

 private:
  std::vector<bool> flags_;
};

// A form of another family that begins like the new one, and what such a likeness has meant.
struct Cousin {
  Id family;
  Span<Links::Link> links;
  float total;
};

class Poll {
 public:
  Poll(const Index& index, const Allowed& allowed) : index(index), allowed(allowed) {}

  // Finds the voters.
  void open(View word);

  // The votes for the allowed exponents of an alternation: together, or for each exponent in turn.
  Votes count(Id alternation) const;
  void count_each(Id alternation, std::vector<Votes>& out) const;

  // Takes the votes for all of the alternations that fit the form, to measure others against.
  void close(const Votes& all);

  // In proportion to the chance that the votes are right.
  float weight(const Votes& votes) const;

  const Index& index;
  const Allowed& allowed;
  Text form;
  Surroundings ending, beginning;
  std::size_t ending_depth = 0, beginning_depth = 0;
  std::vector<Cousin> cousins;

  Votes total;
  Smoothing overall, by_ending, by_closest_ending, by_common_ending, by_beginning,
      by_closest_beginning;
  std::array<Smoothing, 3> by_last_letters;  // one, two and three of them

 private:
  template <class Add>
  void tally(Id alternation, Add add) const;

  std::vector<Neighbour> near_;
  Text spelt_;
};

}  // namespace proportio::morphology::analysis
