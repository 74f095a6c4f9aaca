#include "pronunciation/ranking.hpp"

#include <cmath>
#include <numeric>
#include <unordered_map>

namespace proportio::pronunciation {
namespace {

constexpr std::size_t kWidestBeam = 2000;

// Readings that sound alike pool their odds. Odds of 1 go to "none of these".
std::vector<Guess> rank(const Ranker& ranker, const std::vector<Candidate>& candidates) {
  std::vector<Guess> guesses;
  std::unordered_map<View, std::size_t> places;
  double total = 1;
  for (const Candidate& candidate : candidates) {
    const double odds = std::exp(std::clamp<double>(ranker(candidate.signals.data()), -40, 40));
    if (std::isnan(odds)) damaged();
    const auto [place, fresh] = places.try_emplace(candidate.target, guesses.size());
    if (fresh) guesses.push_back({candidate.target, candidate.reading, 0});
    guesses[place->second].probability += odds;
    total += odds;
  }
  for (Guess& each : guesses) each.probability /= total;
  std::stable_sort(guesses.begin(), guesses.end(),
                   [](const Guess& a, const Guess& b) { return a.probability > b.probability; });
  return guesses;
}

// Appends the new ones among `others`, within the probability that `guesses` leave over.
void extend(std::vector<Guess>& guesses, std::vector<Guess> others) {
  double rest = 1;
  for (const Guess& each : guesses) rest -= each.probability;
  for (Guess& other : others) {
    const auto same = [&](const Guess& each) { return each.target == other.target; };
    if (std::any_of(guesses.begin(), guesses.end(), same)) continue;
    other.probability =
        std::min({other.probability, guesses.back().probability, std::max(rest, 0.0) / 2});
    rest -= other.probability;
    guesses.push_back(std::move(other));
  }
}

}  // namespace

std::vector<Guess> guess(const Model& model, const Ranker& ranker, View source, std::size_t top) {
  if (ranker.inputs() != kSignals) throw std::invalid_argument("the ranker takes other signals");
  auto guesses = rank(ranker, propose(model, source, kUsualBeam));
  const Beam wide{std::min(2 * top + kUsualBeam.width, kWidestBeam), 60};
  if (guesses.empty())
    guesses = rank(ranker, propose(model, source, {kUsualBeam.width, wide.depth}));
  if (!guesses.empty() && guesses.size() < top)
    extend(guesses, rank(ranker, propose(model, source, wide)));
  guesses.resize(std::min(guesses.size(), top));
  return guesses;
}

std::vector<std::size_t> look_up(const Model& model, View source) {
  const Range found = model.lexicon.find(source);
  std::vector<std::size_t> words(found.size());
  std::iota(words.begin(), words.end(), found.from);
  const auto score = [&](std::size_t word) {
    const float value = model.joint.score(model.lexicon.reading(word));
    if (std::isnan(value)) damaged();
    return value;
  };
  std::stable_sort(words.begin(), words.end(), [&](auto a, auto b) { return score(a) > score(b); });
  return words;
}

}  // namespace proportio::pronunciation
