#include "pronunciation/ranking.hpp"

#include <cmath>
#include <numeric>
#include <unordered_map>

#include "pronunciation/describe.hpp"

namespace proportio::pronunciation {
namespace {

constexpr double kGreatestLogOdds = 40;

// From the end of the word backwards, each piece is the longest that overlaps the last one taken.
std::vector<Piece> spanning_pieces(const Model& model, View graphones) {
  // Places count from the opening boundary, so matched[i] ends at place i + 2.
  std::vector<Range> matched;
  model.joint.score(graphones, &matched);
  const auto start = [&](std::size_t i) {
    if (matched[i].size() == 0 || matched[i].size() > i + 2) damaged();
    return i + 2 - matched[i].size();
  };
  std::vector<Piece> pieces;
  for (std::size_t spanned = graphones.size() + 1; spanned > 1;) {
    // A piece that ends earlier never starts later.
    std::size_t best = spanned - 2;
    for (std::size_t i = best + 1; i < matched.size(); ++i)
      if (start(i) <= start(best) || (i == spanned - 1 && start(i) < spanned)) best = i;
    spanned = start(best);
    const std::size_t word = model.dictionary.word_at(matched[best].from);
    const std::size_t first = model.dictionary.start(word) + 1;
    const std::size_t size = model.dictionary.source(word).size();
    const Piece piece{word, std::max<std::size_t>(matched[best].from, first) - first,
                      std::min(matched[best].to - first, size)};
    if (piece.from > piece.to) damaged();
    pieces.insert(pieces.begin(), piece);
  }
  return pieces;
}

Support support_of(const Model& model, const Proposals& proposals, const Candidate& candidate) {
  Support support{{}, spanning_pieces(model, candidate.graphones)};
  for (const Analogy& analogy : proposals.analogies)
    if (analogy.target == candidate.target) support.analogies.push_back(analogy);
  return support;
}

}  // namespace

// Candidates that sound alike pool their odds. Odds of 1 go to "none of these".
Guesses guess(const Model& model, const Ranker& ranker, View source, const Effort& effort,
              bool recording) {
  const Proposals proposals = propose(model, source, effort);
  const std::vector<float> signals = describe(model, source, proposals);
  if (signals.size() != proposals.candidates.size() * ranker.inputs())
    throw std::invalid_argument("the ranker takes other signals");

  std::vector<Guess> guesses;
  std::unordered_map<View, std::size_t> places;
  double total = 1;
  float plausibility = -INFINITY;
  const float* own = signals.data();
  for (const Candidate& candidate : proposals.candidates) {
    const double odds =
        std::exp(std::clamp<double>(ranker(own), -kGreatestLogOdds, kGreatestLogOdds));
    own += ranker.inputs();
    if (std::isnan(odds)) damaged();
    const auto [place, fresh] = places.try_emplace(candidate.target, guesses.size());
    if (fresh)
      guesses.push_back(
          {candidate.target, 0, recording ? support_of(model, proposals, candidate) : Support{}});
    guesses[place->second].probability += odds;
    total += odds;
    plausibility = std::max(plausibility, candidate.joint);
  }
  for (Guess& each : guesses) each.probability /= total;
  std::stable_sort(guesses.begin(), guesses.end(),
                   [](const Guess& a, const Guess& b) { return a.probability > b.probability; });
  return {std::move(guesses), plausibility};
}

std::vector<std::size_t> look_up(const Pieces& model, View source) {
  const Range found = model.dictionary.find(source);
  std::vector<std::size_t> words(found.size());
  std::iota(words.begin(), words.end(), found.from);
  const auto score = [&](std::size_t word) {
    const float value = model.joint.score(model.dictionary.graphones(word));
    if (std::isnan(value)) damaged();
    return value;
  };
  std::stable_sort(words.begin(), words.end(), [&](auto a, auto b) { return score(a) > score(b); });
  return words;
}

}  // namespace proportio::pronunciation
