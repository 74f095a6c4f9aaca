#include "morphology/analysis/guesser.hpp"

#include <cmath>
#include <tuple>

namespace proportio::morphology::analysis {

namespace {

constexpr float kCommonest = 1000;  // times the median count; more makes no difference

// The log-odds that a ranker gives the n-th of `rows` rows, kept within what exp() can take.
float score_of(const Ranker& ranker, const std::vector<float>& signals, std::size_t rows,
               std::size_t n) {
  constexpr float kLimit = 30;
  if (signals.size() != rows * ranker.inputs())
    throw std::invalid_argument("the ranker was fitted on other signals");
  const float score = ranker(&signals[n * ranker.inputs()]);
  return score > -kLimit ? std::min(score, kLimit) : -kLimit;
}

// Moves log-odds from the rarer known lemmas to the commoner, and leaves their total odds as it is.
void weigh_counts(const Index& index, float weight, std::vector<LemmaCandidate>& lemmas) {
  if (!(index.profile.count > 0)) return;
  float before = 0, after = 0;
  for (LemmaCandidate& lemma : lemmas) {
    if (!lemma.is_known()) continue;
    const float relative = index.lexicon.count(lemma.family) / index.profile.count;
    before += std::exp(lemma.score);
    lemma.score += weight * std::log1p(relative > 0 ? std::min(relative, kCommonest) : 0);
    after += std::exp(lemma.score);
  }
  for (LemmaCandidate& lemma : lemmas)
    if (lemma.is_known()) lemma.score += std::log(before / after);
}

}  // namespace

const std::vector<float>& Guesser::lemma_signals() {
  signals_.clear();
  for (const LemmaCandidate& lemma : proposer.lemmas())
    describe_lemma(poll, lemma, proposer.supports(lemma), proposer.has_drafts(), Signals(signals_));
  return signals_;
}

const std::vector<float>& Guesser::cell_signals(const LemmaCandidate& lemma,
                                                const std::vector<CellGroup>& groups) {
  const std::size_t rival = &lemma == ranked_[0] ? 1 : 0;
  const float rival_probability = rival < ranked_.size() ? ranked_[rival]->probability : 0;
  signals_.clear();
  for (const CellGroup& group : groups)
    describe_cells(poll, lemma, proposer.supports(lemma), group, proposer.cells(group),
                   rival_probability, Signals(signals_));
  return signals_;
}

// The lemmas share the probability with a last possibility, of weight 1: that none is right.
void Guesser::score_lemmas() {
  std::vector<LemmaCandidate>& lemmas = proposer.lemmas();
  const std::vector<float>& signals = lemma_signals();
  ranked_.clear();
  for (LemmaCandidate& lemma : lemmas) {
    lemma.score = score_of(*models_.lemma_ranker, signals, lemmas.size(), ranked_.size());
    ranked_.push_back(&lemma);
  }
  weigh_counts(models_.index, policy_.count_weight, lemmas);
  float total = 1;
  for (LemmaCandidate& lemma : lemmas) total += lemma.probability = std::exp(lemma.score);
  for (LemmaCandidate& lemma : lemmas) lemma.probability /= total;
  std::sort(ranked_.begin(), ranked_.end(), [](const LemmaCandidate* a, const LemmaCandidate* b) {
    return std::tie(b->score, a->text) < std::tie(a->score, b->text);
  });
}

const std::vector<LemmaCandidate*>& Guesser::rank_lemmas(View form) {
  proposer.propose_lemmas(form);
  score_lemmas();
  const bool settled = !ranked_.empty() && ranked_[0]->probability >= policy_.settled;
  if (models_.stepper && !settled) {
    proposer.add_drafts(*models_.stepper);
    score_lemmas();
  }
  return ranked_;
}

const std::vector<Guess>& Guesser::rank_cells(bool every) {
  guesses_.clear(), cells_.clear();
  float best = 0;
  for (const bool contending : {true, false}) {
    if (!contending && !every && !guesses_.empty()) break;
    for (LemmaCandidate* lemma : ranked_) {
      const bool likely = lemma->probability >= ranked_[0]->probability * policy_.contender;
      if (contending && !likely) break;
      groups_.clear();
      for (const CellGroup& group : proposer.propose_cells(*lemma))
        if ((likely && !group.faint) == contending) groups_.push_back(group);
      const std::vector<float>& signals = cell_signals(*lemma, groups_);
      for (std::size_t n = 0; n < groups_.size(); ++n) {
        const float score = score_of(*models_.cell_ranker, signals, groups_.size(), n);
        float probability = 1 / (1 + std::exp(-score));
        if (contending)
          best = std::max(best, probability);
        else if (best > 0)  // asking for more answers must not change the first
          probability = std::min(probability, best);
        const Span<Id> own = proposer.cells(groups_[n]);
        guesses_.push_back(
            {lemma, cells_.size(), cells_.size() + own.size(), probability, contending});
        cells_.insert(cells_.end(), own.begin(), own.end());
      }
    }
  }
  std::sort(guesses_.begin(), guesses_.end(), [](const Guess& a, const Guess& b) {
    return std::tie(b.probability, a.first_cell) < std::tie(a.probability, b.first_cell);
  });
  return guesses_;
}

std::pair<std::vector<std::string>, std::vector<std::string>> signal_names(const Index& index) {
  const Allowed allowed;
  Poll poll(index, allowed);
  poll.form = U"x";
  const LemmaCandidate lemma{poll.form, kNone};
  std::vector<float> values;
  std::vector<std::string> of_lemma, of_cells;
  describe_lemma(poll, lemma, {}, false, Signals(values, &of_lemma));
  describe_cells(poll, lemma, {}, {}, {}, 0, Signals(values, &of_cells));
  return {of_lemma, of_cells};
}

}  // namespace proportio::morphology::analysis
