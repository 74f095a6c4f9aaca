// How well overlapping pieces of known words support a sequence: an n-gram model with modified
// Kneser-Ney smoothing (Chen & Goodman 1998).
#pragma once

#include "pronunciation/basics.hpp"

namespace proportio::pronunciation {

class Ngrams {
 public:
  // The longest known piece that ends what has been read.
  using State = std::uint32_t;

  // `text` has a boundary before and after each word.
  static std::string build(Span<char32_t> text, std::size_t order);
  explicit Ngrams(FlatReader& reader)
      : nodes_(reader.array<Node>()), places_(reader.array<std::uint32_t>()) {}

  State start() const;

  // The log-probability of `symbol`, past which `state` then moves.
  float step(State& state, char32_t symbol) const;

  // Speeds up a later step from `state`.
  void expect(State state) const;

  // The log-probability of a whole word. For each symbol and the final boundary, `pieces` is told
  // the stretch of the text that it was scored by.
  float score(View word, std::vector<Range>* pieces = nullptr) const;

  // A trie in breadth-first order. A node's children end where those of the next node begin.
  struct Node {
    char32_t symbol;
    std::uint32_t children;
    State shorter;  // the same piece without its first symbol
    float score, backoff;
  };

 private:
  Range piece(State state) const;

  Span<Node> nodes_;
  Span<std::uint32_t> places_;  // for each node, where in the text its piece first stands
};

}  // namespace proportio::pronunciation
