// The lemmas. supports.cpp has their cells.

#include "morphology/analysis/proposer.hpp"

#include <tuple>

namespace proportio::morphology::analysis {

namespace {

constexpr float kLikelyGap = 0.6f;

// The GPU of GPUs: where capitals give way to an ending, the writer has shown what the lemma is.
View acronym_in(View form) {
  std::size_t capitals = 0, end = 0;
  for (std::size_t i = 0; i < form.size(); ++i) {
    const bool capital = fold(form[i]) != form[i], digit = form[i] - U'0' < 10;
    capitals += capital;
    if (capital || digit) end = i + 1;
  }
  return capitals > 1 && end < form.size() ? form.substr(0, end) : View();
}

}  // namespace

void Proposer::propose_lemmas(View form) {
  lemmas_.clear(), supports_.clear(), drafts_.clear();
  poll_.open(form);
  fit_alternations();
  add_matched_lemmas();
  if (acronym_.empty()) add_relatives_lemmas();
  for (LemmaCandidate& lemma : lemmas_)
    if (lemma.is_known()) support(lemma);
}

void Proposer::add_drafts(const Stepper& stepper) {
  if (!acronym_.empty()) return;
  drafts_ = stepper.lemmas(poll_.form);
  for (const Drafted& drafted : drafts_) {
    LemmaCandidate* lemma = find(drafted.lemma);
    if (!lemma) lemma = &add_lemma(drafted.lemma, index_.lemmas.find(drafted.lemma));
    lemma->drafted = &drafted;
    if (lemma->is_known()) support(*lemma);
  }
}

// Those of the neighbours, and of all forms with the shortest ending that has only a few exponents.
void Proposer::list_nearby_alternations() {
  constexpr std::size_t kFew = 48;
  nearby_.clear();
  if (index_.matcher.tries_all()) return;
  const auto add = [&](Id exponent) {
    const Id alternation = index_.exponents[exponent].alternation;
    if (std::find(nearby_.rbegin(), nearby_.rend(), alternation) == nearby_.rend())
      nearby_.push_back(alternation);
  };
  for (const Surroundings* around : {&poll_.ending, &poll_.beginning})
    for (const Neighbour& near : around->neighbours) add(near.class_form.exponent);
  const auto& levels = poll_.ending.levels;
  const auto level = std::find_if(levels.begin(), levels.end(),
                                  [](Span<Tally> tallies) { return tallies.size() <= kFew; });
  if (level != levels.end())
    for (const Tally& tally : *level) add(tally.item);
}

void Proposer::fit_alternations() {
  list_nearby_alternations();
  index_.matcher.match(poll_.form, nearby_, matches_);
  std::vector<Match>& matches = matches_.found;
  acronym_ = acronym_in(poll_.form);
  const auto other = [&](const Match& match) { return matches_.lemma(match) != acronym_; };
  if (std::all_of(matches.begin(), matches.end(), other))
    acronym_ = {};
  else
    matches.erase(std::remove_if(matches.begin(), matches.end(), other), matches.end());

  fits_.clear(), fit_of_.clear();
  Votes all;
  for (std::size_t m = 0; m < matches.size(); ++m) {
    if (m == 0 || matches[m].alternation != matches[m - 1].alternation) {
      fits_.push_back({poll_.count(matches[m].alternation), 0});
      all.add(fits_.back().votes, 1);
    }
    fit_of_.push_back(fits_.size() - 1);
  }
  poll_.close(all);
  all_weight_ = 1e-12f;
  for (Fit& fit : fits_) all_weight_ += fit.weight = poll_.weight(fit.votes);
}

LemmaCandidate* Proposer::find(View text) {
  for (LemmaCandidate& lemma : lemmas_)
    if (lemma.text == text) return &lemma;
  return nullptr;
}

// With the votes of every alternation that leads to it.
LemmaCandidate& Proposer::add_lemma(View text, Id family) {
  LemmaCandidate& lemma = lemmas_.emplace_back(LemmaCandidate{text, family});
  float best = 0;
  for (std::size_t m = 0; m < matches_.found.size(); ++m) {
    const Match& match = matches_.found[m];
    const Fit& fit = fits_[fit_of_[m]];
    if (matches_.lemma(match) != text || !fit.votes.ending[0]) continue;
    const float chance = fit.weight * match.share / all_weight_;
    lemma.votes.add(fit.votes, match.share);
    lemma.chance += chance;
    if (!lemma.match || chance > best) lemma.match = &match, best = chance;
  }
  return lemma;
}

void Proposer::add_matched_lemmas() {
  std::size_t known = 0;
  for (std::size_t m = 0; m < matches_.found.size(); ++m) {
    const Match& match = matches_.found[m];
    const Fit& fit = fits_[fit_of_[m]];
    if (!fit.votes.ending[0]) continue;
    const View text = matches_.lemma(match);
    const Id family = index_.lemmas.find(text);
    const bool likely = fit.weight * match.share >= all_weight_ * policy_.negligible / 4;
    if ((family != kNone || likely) && !find(text)) known += add_lemma(text, family).is_known();
  }
  if (lemmas_.size() <= known + policy_.new_lemmas) return;
  std::sort(lemmas_.begin(), lemmas_.end(), [](const LemmaCandidate& a, const LemmaCandidate& b) {
    return std::tuple(a.is_known(), a.chance, a.text) > std::tuple(b.is_known(), b.chance, b.text);
  });
  lemmas_.resize(known + policy_.new_lemmas);
}

// Families with gaps, in which a form close to the query may be its relative.
void Proposer::add_relatives_lemmas() {
  const Lexicon& lexicon = index_.lexicon;
  tried_.clear();
  const auto likely = [](const Gap& gap) { return gap.expected + gap.implied > kLikelyGap; };
  for (const Surroundings* around : {&poll_.ending, &poll_.beginning}) {
    for (const Neighbour& near : around->neighbours) {
      const bool among_closest = near.shared + 3 >= around->longest;
      if (!among_closest || 3 * near.shared < poll_.form.size()) continue;
      if (std::count(tried_.begin(), tried_.end(), near.family)) continue;
      tried_.push_back(near.family);
      const Span<Gap> gaps = index_.gaps.missing_cells(lexicon.class_of(near.family));
      if (std::none_of(gaps.begin(), gaps.end(), likely)) continue;
      const View text = lexicon.lemma(near.family);
      if (find(text)) continue;
      support(add_lemma(text, near.family));
      if (supports(lemmas_.back()).empty()) lemmas_.pop_back();
    }
  }
}

}  // namespace proportio::morphology::analysis
