#include "pronunciation/search.hpp"

#include <cmath>

#include "pronunciation/proportions.hpp"

namespace proportio::pronunciation {
namespace {

constexpr std::size_t kReach = 6;  // neighbours tried for proportions

// The ranker was fitted on no larger lexicon, and should not extrapolate.
constexpr std::size_t kLarge = 100'000;

// A chooser at work on one word. The letters' share of each choice is summed only once.
class Pass {
 public:
  Pass(const Model& model, View source, Heading heading)
      : chooser_(heading == Heading::kRightward ? model.rightward : model.leftward),
        context_(model.lexicon, model.kinds, source, heading),
        heading_(heading) {
    for (std::size_t i = 0; i < source.size(); ++i) {
      features_.clear();
      if (options(i).size() > 1) context_.letters(i, features_);
      sums_.push_back(chooser_.add({}, features_));
    }
  }

  std::size_t size() const { return sums_.size(); }
  Range options(std::size_t i) const { return context_.options(i); }

  // The log-probability of each option for the letter that follows `chosen`.
  const std::vector<float>& next(View chosen) {
    features_.clear();
    if (options(chosen.size()).size() > 1) context_.history(chosen, features_);
    chooser_.choose(chooser_.add(sums_[chosen.size()], features_), options(chosen.size()), scores_);
    return scores_;
  }

  float score(Reading reading) {
    if (heading_ == Heading::kLeftward) std::reverse(reading.begin(), reading.end());
    float total = 0;
    for (std::size_t i = 0; i < reading.size(); ++i)
      total += Span<float>(next(View(reading).substr(0, i)))[reading[i] - options(i).from];
    return total;
  }

 private:
  const Chooser& chooser_;
  Context context_;
  Heading heading_;
  std::vector<Chooser::Vector> sums_;
  Features features_;
  std::vector<float> scores_;
};

struct Path {
  Reading reading;
  Ngrams::State state;
  float rightward, joint;

  float score() const { return rightward + 0.7f * joint; }
};

std::vector<Path> search(const Ngrams& joint, Pass& pass, Beam beam) {
  std::vector<Path> paths{{{}, joint.start(), 0, 0}};
  for (std::size_t i = 0; i < pass.size(); ++i) {
    std::vector<Path> longer;
    float floor = -INFINITY;
    for (const Path& path : paths) {
      char32_t option = pass.options(i).from;
      for (const float score : pass.next(path.reading)) {
        const char32_t graphone = option++;
        if (path.score() + score < floor) continue;
        Path next{{}, path.state, path.rightward + score, path.joint};
        next.joint += joint.step(next.state, graphone);
        if (i + 1 == pass.size()) next.joint += joint.step(next.state, kBoundary);
        if (!std::isfinite(next.score())) damaged();
        if (next.score() < floor) continue;
        floor = std::max(floor, next.score() - beam.depth);
        next.reading = path.reading + graphone;
        longer.push_back(std::move(next));
      }
    }
    std::stable_sort(longer.begin(), longer.end(),
                     [](auto& a, auto& b) { return a.score() > b.score(); });
    while (longer.size() > beam.width || longer.back().score() < floor) longer.pop_back();
    paths = std::move(longer);
  }
  return paths;
}

// Appends each measure of a candidate twice: as it is, and against the best of its rivals.
void compare(std::vector<Candidate>& candidates,
             const std::vector<std::array<float, 5>>& measures) {
  for (std::size_t k = 0; k < measures[0].size(); ++k) {
    float best = -INFINITY;
    for (const auto& measure : measures) best = std::max(best, measure[k]);
    for (std::size_t i = 0; i < candidates.size(); ++i) {
      candidates[i].signals.push_back(std::log1p(std::abs(measures[i][k])));
      candidates[i].signals.push_back(std::max(measures[i][k] - best, -25.0f));
    }
  }
}

}  // namespace

Text legible(const Lexicon& lexicon, View word) {
  Text source;
  for (const char32_t letter : word)
    if (lexicon.options(letter).size()) source += letter;
  return source;
}

std::vector<Candidate> propose(const Model& model, View word, Beam beam) {
  const Lexicon& lexicon = model.lexicon;
  const Text source = legible(lexicon, word);
  if (source.empty()) return {};

  Pass rightward(model, source, Heading::kRightward), leftward(model, source, Heading::kLeftward);
  auto paths = search(model.joint, rightward, beam);
  const auto analogies = find_analogies(lexicon, source, kReach);
  for (const Analogy& analogy : analogies) {
    const Reading& reading = analogy.reading;
    const auto same = [&](const Path& path) { return path.reading == reading; };
    if (!reading.empty() && std::none_of(paths.begin(), paths.end(), same))
      paths.push_back({reading, 0, rightward.score(reading), model.joint.score(reading)});
  }

  const auto logarithm = [](std::size_t count) { return std::log1p(static_cast<float>(count)); };
  std::vector<Candidate> candidates;
  std::vector<std::array<float, 5>> measures;
  for (const Path& path : paths) {
    const Text target = lexicon.spoken(path.reading);
    if (target.empty()) continue;
    const auto votes =
        std::count_if(analogies.begin(), analogies.end(),
                      [&](const Analogy& analogy) { return analogy.target == target; });
    candidates.push_back({path.reading,
                          target,
                          {logarithm(votes), logarithm(analogies.size() - votes),
                           logarithm(std::min(lexicon.size(), kLarge)), logarithm(source.size()),
                           word.size() > source.size() ? 1.0f : 0.0f}});
    measures.push_back({path.rightward, leftward.score(path.reading), path.joint,
                        model.phonotactics.score(target), static_cast<float>(target.size())});
  }
  if (!candidates.empty()) compare(candidates, measures);
  return candidates;
}

}  // namespace proportio::pronunciation
