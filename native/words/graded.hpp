// Graded proportions: paths as in equation.hpp, in which x may also depart from the word that it
// follows, at a cost. They come in order of degree plus cost, and then of plausibility
// and of size.
#pragma once

#include <optional>
#include <queue>
#include <unordered_map>

#include "words/equation.hpp"

namespace proportio::words {

using Cost = std::int64_t;
constexpr Cost kFactor = 1'000'000'000;  // the unit of costs: what one more factor weighs

// A proportion between four symbols. Its price may be paid in either mode.
struct Column {
  static constexpr char32_t kNone = 0x110000;
  std::array<char32_t, 4> symbols;  // of x, y, z and t, or kNone
  Cost cost;
};

struct Prices {
  Cost mismatch, gap;
  Cost affix;  // added to a mismatch at an end of x, against the mean that is more like x
  Cost most;   // of a whole path
  std::vector<Column> columns;
  Text vowels;
};

struct GradedSolution {
  Text t;
  Cost cost;
  std::vector<std::array<int, 4>> ends;  // of each factor, in x, y, z and t
};

// What to look for: the best path, the best path to each t, or the best path to a given t.
enum class Goal { kBest, kEach, kGiven };

// An A* search. Two tables, filled backwards, tell it what is still to pay from each position.
class GradedSearch {
 public:
  GradedSearch(Text x, Text y, Text z, Prices prices, int max_degree, Goal goal, Text given = {});
  GradedSearch(const GradedSearch&) = delete;

  std::optional<GradedSolution> next();

 private:
  using Position = std::array<int, 3>;  // in x, y and z

  struct Move {
    Mode mode;
    Position step;
    char32_t written;
    Cost cost;
    Cost doubt;  // settles ties, and is no part of the cost
  };

  // From one position to the end, each its own minimum.
  struct ToGo {
    Cost total[2];  // if the open run is in mode Y, or in mode Z
    Cost cost;
  };

  struct Node {
    Position at;
    Mode mode;
    int degree, parent;
    int prefix;  // tells apart the prefixes of t that the goal needs to
    char32_t written;
    Cost total, cost;
  };

  template <class Visit>
  void for_each_move(Position at, Visit visit) const;
  int cell(Position at) const { return at[0] * stride_[0] + at[1] * stride_[1] + at[2]; }
  void tabulate();
  void expand(int number);
  std::optional<int> prefix_after(int prefix, char32_t written);
  bool is_new(const Node& node);
  GradedSolution trace(int number) const;

  const Text x_, given_;
  Text y_, z_;
  Prices prices_;
  const int max_degree_;
  const Goal goal_;
  bool exchanged_ = false, y_is_closer_ = false;
  std::vector<bool> vowels_of_x_, vowels_of_z_;
  Position end_, stride_;
  std::vector<ToGo> to_go_;
  std::vector<Node> nodes_;
  std::priority_queue<std::pair<Cost, int>> open_;  // minus a bound on the total, and a node
  std::unordered_map<std::uint64_t, Cost> cheapest_;
  std::unordered_map<std::uint64_t, int> prefixes_;
  std::vector<bool> listed_;  // by prefix
};

}  // namespace proportio::words
