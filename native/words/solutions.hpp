// Every solution of an equation, lazily: by degree, then size, then the order of the symbols.
#pragma once

#include "words/frontier.hpp"

namespace proportio::words {

struct Solution {
  Text t;
  Scores scores;
};

// A best-first search through the prefixes of t. It only extends a prefix that has a solution of
// the current degree, so it never builds the set of solutions.
class Solutions {
 public:
  Solutions(Text x, Text y, Text z, int max_degree);
  Solutions(const Solutions&) = delete;

  std::optional<Solution> next();

 private:
  struct Node {
    int size;  // no solution with this prefix is smaller
    Text prefix;
    Frontier frontier;

    bool operator<(const Node& other) const {  // reversed, for a heap
      return size != other.size ? size > other.size : prefix > other.prefix;
    }
  };

  void tabulate_sizes();
  int size_to_go(const State& state) const;
  bool within(const Frontier& frontier, int degree) const;
  void offer(Text prefix, Frontier frontier);
  bool raise_degree();

  const Text x_, y_, z_;
  const Equation equation_;
  int max_degree_, degree_ = 0;
  Reach reach_;
  std::vector<std::int16_t> sizes_;
  std::vector<Node> open_, later_;
  std::size_t states_ = 0;
};

// The first of those solutions, if there is one. It is written to `t`, which has room for y and z.
// This is far quicker for means of up to kShort symbols, whose positions fit in the bits of a word.
constexpr int kShort = 62;
std::optional<View> solve(const Equation& equation, int max_degree, char32_t* t);

}  // namespace proportio::words
