// Proposes the lemmas of a form that the lexicon lacks, and then the cells of each lemma.
//
// The direct route undoes an alternation (walked : walk :: glorped : ?). The relatives route asks
// whether a known family has a gap that the form would fill. The step route undoes alternations
// that no entry has, and borrows its cells from the entries whose alternations come closest.
#pragma once

#include "morphology/analysis/policy.hpp"
#include "morphology/analysis/poll.hpp"
#include "morphology/analysis/step_model.hpp"

namespace proportio::morphology::analysis {

// One reason to give a lemma a set of cells.
struct Support {
  Id cell_set = kNone;
  Id exponent = kNone;  // that was voted for, or borrowed from
  float empty = 1;      // the share of the cells that the family lacks

  // The direct route.
  Votes votes{};
  float chance = 0;
  float alike = 0;  // families that inflect like the lemma and have this exponent

  // The relatives route.
  float relatives = 0;                // known forms of the lemma that lead here
  const Links::Link* link = nullptr;  // the one with the most families behind it
  ClassForm relative{};               // from which it leads

  // The step route.
  float borrowed = 0;  // the exponent's share among the closest ones
  float distance = 0;  // the symbols in which its alternation differs

  float linked() const { return link ? link->count : 0; }
};

struct LemmaCandidate {
  View text;
  Id family;                     // or kNone
  const Match* match = nullptr;  // the likeliest, if the direct route leads here
  Votes votes{};
  float chance = 0;
  const Drafted* drafted = nullptr;

  bool supported = false;  // a new lemma gets its supports only when its cells are asked for
  std::size_t first_support = 0, end_support = 0;
  float gap = 0;  // how surely the family lacks the cells of some support

  float score = 0, probability = 0;  // by the ranker of lemmas

  bool is_known() const { return family != kNone; }
};

// Cells that have the same supports get the same signals, so they are ranked once: a German
// adjective in -en fills 26 of them.
struct CellGroup {
  std::size_t first_cell, end_cell;
  std::uint64_t supports;  // bit n stands for the lemma's n-th support
  bool empty;              // in the family
  bool faint;              // beside the likeliest group of a new lemma
};

// Holds scratch space, so use one for each thread. Results last until the next form.
class Proposer {
 public:
  Proposer(Poll& poll, const Policy& policy)
      : poll_(poll), index_(poll.index), policy_(policy), masks_(index_.lexicon.cells()) {}

  void propose_lemmas(View form);
  void add_drafts(const Stepper& stepper);
  std::vector<LemmaCandidate>& lemmas() { return lemmas_; }
  bool has_drafts() const { return !drafts_.empty(); }

  const std::vector<CellGroup>& propose_cells(LemmaCandidate& lemma);
  Span<Id> cells(const CellGroup& g) const { return Span(cells_).slice(g.first_cell, g.end_cell); }
  Span<Support> supports(const LemmaCandidate& lemma) const {
    return Span(supports_).slice(lemma.first_support, lemma.end_support);
  }

 private:
  struct Fit {
    Votes votes;
    float weight;
  };

  void list_nearby_alternations();
  void fit_alternations();
  LemmaCandidate* find(View text);
  LemmaCandidate& add_lemma(View text, Id family);
  void add_matched_lemmas();
  void add_relatives_lemmas();

  void support(LemmaCandidate& lemma);
  void support_directly(const LemmaCandidate& lemma);
  void support_by_relatives(const LemmaCandidate& lemma);
  void support_by_borrowing(const LemmaCandidate& lemma);
  void measure_gaps(LemmaCandidate& lemma);
  void drop_weak_supports(const LemmaCandidate& lemma);

  Poll& poll_;
  const Index& index_;
  const Policy& policy_;

  std::vector<Id> nearby_;
  Matches matches_;
  std::vector<Fit> fits_;
  std::vector<std::size_t> fit_of_;  // each match
  float all_weight_ = 0;
  View acronym_;
  std::vector<Drafted> drafts_;
  std::vector<LemmaCandidate> lemmas_;

  std::vector<Support> supports_;
  std::vector<CellGroup> groups_;
  std::vector<Id> cells_;

  std::vector<Id> tried_;
  std::vector<Votes> by_exponent_;
  std::vector<std::uint64_t> masks_;  // the supports of each cell; all zero between calls
  Text spelt_;
};

}  // namespace proportio::morphology::analysis
