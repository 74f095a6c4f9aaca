// Proposes analyses of a form that the lexicon lacks, each with the signals that will rank it.
//
// The direct route undoes an alternation (walked : walk :: glorped : ?), and counts the forms
// that end or begin alike and have it. The relatives route asks whether the lemma is known, and
// whether its family has a gap that the form would fill.
#pragma once

#include "morphology/analysis/index.hpp"
#include "signals.hpp"

namespace proportio::morphology {

// A lemma, and cells that no signal tells apart.
struct Candidate {
  View lemma;
  bool known_lemma;
  std::size_t first_cell, end_cell;  // in Proposer::cells()
};

// Holds scratch space, so use one for each thread. Results last until the next call.
class Proposer {
 public:
  explicit Proposer(const AnalysisIndex& index) : index_(index), masks_(index.lexicon.cells()) {}

  // `allowed` has a flag for each cell, or is empty to allow all.
  void propose(View form, const Surroundings& ending, const std::vector<bool>& allowed);

  const std::vector<Candidate>& candidates() const { return candidates_; }
  Span<Id> cells(const Candidate& c) const { return Span(cells_).slice(c.first_cell, c.end_cell); }
  const std::vector<float>& signals() const { return signals_; }

 private:
  // Forms by the depth of the context that they share with the query.
  struct Counts {
    static constexpr std::size_t kDepths = 16;
    std::array<float, kDepths> ending{}, beginning{};

    void add(const Counts& other, float weight);
  };

  // smoothed() as a weighted sum, for use on many counts.
  class Smoothing {
   public:
    using Depths = std::array<float, Counts::kDepths>;
    Smoothing() = default;
    Smoothing(const Depths& all, std::size_t depth, float shrink);
    float operator()(const Depths& counts) const;

   private:
    Depths weights_{};
    std::size_t depth_ = 0;
  };

  // One reason to give a lemma a set of cells.
  struct Support {
    Id cell_set;
    Counts counts;
    float chance = 0;     // by the direct route
    float alike = 0;      // families that inflect like the lemma and have this reading
    float relatives = 0;  // known forms of the lemma that lead here
    float linked = 0;     // the most families behind any one of them
    float empty = 0;      // share of the cells that the family lacks
    std::array<float, kCousins> cousins{};  // how often each cousin has gone with this reading
  };

  struct Lemma {
    View text;
    Id family;
    const Match* match;  // the likeliest, or none if only relatives lead here
    float chance = 0, match_chance = 0, gap = 0;
    std::size_t first_support = 0, end_support = 0;
  };

  struct Cousin {
    Id family;
    Span<Links::Link> links;
    float total;
  };

  struct Fit {
    Id alternation;
    std::size_t first_match, end_match;
    Counts counts;
    float chance;
  };

  template <class Add>
  void for_each_count(Id alternation, Add add) const;
  bool is_allowed(Id cell_set) const;
  float chance_of(const Counts& counts) const;
  void fit_alternations();
  void ask_cousins();
  void choose_lemmas();
  void add_relatives_lemmas();
  void support_directly(Lemma& lemma);
  void support_by_relatives(Lemma& lemma);
  void weigh_gaps(Lemma& lemma);
  void split(const Lemma& lemma);
  void describe(const Lemma& lemma, std::uint64_t mask, Span<Id> cells, bool empty);

  const AnalysisIndex& index_;
  View form_;
  const Surroundings* ending_ = nullptr;
  const std::vector<bool>* allowed_ = nullptr;
  Surroundings beginning_;
  std::size_t ending_depth_ = 0, beginning_depth_ = 0;
  Matches matches_;
  std::vector<Fit> fits_;
  std::vector<Neighbour> near_;
  std::vector<Cousin> cousins_;
  Counts all_;
  Smoothing by_ending_, by_beginning_;
  float all_chance_ = 0;
  std::vector<Lemma> lemmas_;
  std::vector<Support> supports_;
  std::vector<Counts> by_reading_;
  std::vector<std::uint64_t> masks_;
  Text relative_;

  std::vector<Candidate> candidates_;
  std::vector<Id> cells_;
  std::vector<float> signals_;
};

// The share of `all` that `counts` has in the longest context, shrunk towards the shorter ones.
template <class Array>
float smoothed(const Array& counts, const Array& all, std::size_t depth, float shrink) {
  float share = counts[0] / (all[0] + 0.5f);
  // Multiplying by the inverse keeps each slow division from waiting for the one before.
  for (std::size_t d = 1; d <= depth; ++d)
    share = (counts[d] + shrink * share) * (1 / (all[d] + shrink));
  return share;
}

}  // namespace proportio::morphology
