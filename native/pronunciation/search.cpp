#include "pronunciation/search.hpp"

#include <cmath>
#include <numeric>
#include <tuple>

namespace proportio::pronunciation {
namespace {

// The log-probability of a graphone that is none of its letter's options.
constexpr float kRare = -6;

// A path of the beam: its last move, and its totals.
struct Path {
  Pass::Move move;
  Ngrams::State state;
  float rightward, joint, score;
};

// The best ways to go one letter further, best first.
std::vector<Path> extend(const Ngrams& joint, Pass& pass, const std::vector<Path>& paths, bool last,
                         const Effort& effort) {
  std::vector<Path> longer;
  longer.reserve(4 * paths.size());
  float floor = -INFINITY;
  for (std::uint32_t place = 0; place < paths.size(); ++place) {
    const Path& path = paths[place];
    const Span<float> scores = pass.scores(place);
    const auto take = [&](std::uint32_t option) {
      if (path.score + scores[option] < floor) return;
      const char32_t graphone = pass.options().from + option;
      Path next{{place, graphone}, path.state, path.rightward + scores[option], path.joint, 0};
      next.joint += joint.step(next.state, graphone);
      if (last) next.joint += joint.step(next.state, kBoundary);
      next.score = next.rightward + effort.joint_weight * next.joint;
      if (!std::isfinite(next.score)) damaged();
      floor = std::max(floor, next.score - effort.depth);
      longer.push_back(next);
    };
    // The likeliest goes first, as it raises the floor most.
    const auto likeliest =
        static_cast<std::uint32_t>(std::max_element(scores.begin(), scores.end()) - scores.begin());
    take(likeliest);
    for (std::uint32_t option = 0; option < scores.size(); ++option)
      if (option != likeliest) take(option);
  }
  std::sort(longer.begin(), longer.end(), [](const Path& a, const Path& b) {
    return std::tie(b.score, a.move.path, a.move.graphone) <
           std::tie(a.score, b.move.path, b.move.graphone);
  });
  while (longer.size() > effort.width || longer.back().score < floor) longer.pop_back();
  return longer;
}

// The first rightward chooser leads the search.
std::vector<Candidate> search(const Model& model, const Context& source, const Effort& effort) {
  if (model.rightward.empty()) damaged();
  Pass pass(model.rightward[0], source);
  std::vector<Path> paths{{{}, model.joint.start(), 0, 0, 0}};
  std::vector<std::vector<Pass::Move>> moves(source.size());
  for (std::size_t i = 0; i < source.size(); ++i) {
    paths = extend(model.joint, pass, paths, i + 1 == source.size(), effort);
    moves[i].reserve(paths.size());
    for (const Path& path : paths) {
      moves[i].push_back(path.move);
      model.joint.expect(path.state);
    }
    pass.advance(moves[i]);
  }
  std::vector<Candidate> found;
  for (std::size_t end = 0; end < paths.size(); ++end) {
    Graphones graphones(source.size(), kBoundary);
    for (std::size_t i = source.size(), path = end; i-- > 0; path = moves[i][path].path)
      graphones[i] = moves[i][path].graphone;
    Text target = model.dictionary.spoken(graphones);
    if (!target.empty())
      found.push_back({graphones, target, paths[end].rightward, 0, paths[end].joint});
  }
  return found;
}

// Adds one chooser's scores to the candidates from `first` on. Those that start alike share a path.
void score(const Chooser& chooser, const Context& source, std::vector<Candidate>& candidates,
           std::size_t first = 0) {
  if (first == candidates.size()) return;
  const bool rightward = source.heading() == Heading::kRightward;
  Pass pass(chooser, source);
  const auto choice = [&](std::size_t candidate, std::size_t i) {
    return candidates[candidate].graphones[rightward ? i : source.size() - 1 - i];
  };
  // In this order, the candidates on one path are neighbours.
  std::vector<std::size_t> order(candidates.size() - first);
  std::iota(order.begin(), order.end(), first);
  std::sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) {
    std::size_t i = 0;
    while (i + 1 < source.size() && choice(a, i) == choice(b, i)) ++i;
    return choice(a, i) < choice(b, i);
  });
  std::vector<std::uint32_t> paths(candidates.size());
  std::vector<Pass::Move> moves;
  for (std::size_t i = 0; i < source.size(); ++i) {
    moves.clear();
    Span<float> scores;
    for (const std::size_t each : order) {
      const Pass::Move move{paths[each], choice(each, i)};
      const bool new_path = moves.empty() || moves.back().path != move.path;
      if (new_path) scores = pass.scores(move.path);
      if (new_path || moves.back().graphone != move.graphone) moves.push_back(move);
      paths[each] = static_cast<std::uint32_t>(moves.size() - 1);
      float& total = rightward ? candidates[each].rightward : candidates[each].leftward;
      const Range options = pass.options();
      total += move.graphone < options.to ? scores[move.graphone - options.from] : kRare;
    }
    pass.advance(moves);
  }
}

}  // namespace

Proposals propose(const Model& model, View source, const Effort& effort) {
  const auto unknown = [&](char32_t letter) { return model.dictionary.number(letter) == 0; };
  if (source.empty() || std::any_of(source.begin(), source.end(), unknown)) return {};

  const Context rightward(model.dictionary, source, Heading::kRightward);
  Proposals found{search(model, rightward, effort),
                  find_analogies(model.dictionary, source, effort.reach)};
  auto& candidates = found.candidates;
  const std::size_t searched = candidates.size();
  for (const Analogy& analogy : found.analogies) {
    const auto same = [&](const Candidate& each) { return each.target == analogy.target; };
    if (!analogy.graphones.empty() && std::none_of(candidates.begin(), candidates.end(), same))
      candidates.push_back(
          {analogy.graphones, analogy.target, 0, 0, model.joint.score(analogy.graphones)});
  }
  for (std::size_t i = 0; i < model.rightward.size(); ++i)
    score(model.rightward[i], rightward, candidates, i == 0 ? searched : 0);
  for (const Chooser& chooser : model.leftward)
    score(chooser, {model.dictionary, source, Heading::kLeftward}, candidates);
  for (Candidate& candidate : candidates) {
    candidate.rightward /= model.rightward.size();
    candidate.leftward =
        model.leftward.empty() ? candidate.rightward : candidate.leftward / model.leftward.size();
  }
  return found;
}

}  // namespace proportio::pronunciation
