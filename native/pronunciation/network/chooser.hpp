// Chooses each letter's chunk, from all the letters ahead and all the chunks chosen so far.
//
// It is a small recurrent network, fitted to the dictionary as that is indexed. N-grams know only
// pieces that they have seen; this carries over to similar letters and to distant ones.
//
//   ahead  = a memory of the letters, read from the far end back to this one
//   behind = a memory of the graphones before this letter
//   hidden = max(0, weights × ahead + weights × behind + the vectors of the context's features)
//   an option's score = hidden · the option's vector
#pragma once

#include "pronunciation/network/context.hpp"
#include "pronunciation/network/memory.hpp"

namespace proportio::pronunciation {

constexpr std::size_t kHidden = 64;

using Hidden = Vector<kHidden>;

struct Chooser {
  struct Reader {
    explicit Reader(FlatReader& reader);

    Span<Gates> symbols;
    Span<Gates> recurrent;  // from the memory to its gates
    Span<Hidden> onward;    // from the memory to the hidden layer
  };

  explicit Chooser(FlatReader& reader);

  Reader ahead, behind;
  Span<Hidden> features, options;
};

// Choosers that differ only in the chances of their training. Together they err less than any one.
std::vector<Chooser> read_choosers(FlatReader reader);

// A chooser at work on one word. It moves along the letters with several paths at once.
class Pass {
 public:
  // A path, by its place among the present ones, and the graphone that it takes next.
  struct Move {
    std::uint32_t path;
    char32_t graphone;
  };

  // Starts at the first letter, with one path.
  Pass(const Chooser& chooser, const Context& context);

  Range options() const { return context_.options(position_); }

  // For one path, the log-probability of each of the present letter's options.
  Span<float> scores(std::size_t path);

  // Goes on to the next letter, where there is a path for each move.
  void advance(const std::vector<Move>& moves);

 private:
  void follow(const std::vector<Move>& moves);

  const Chooser& chooser_;
  const Context& context_;
  std::size_t position_ = 0;
  Matrix<kHidden> from_letters_;  // each letter's share of its hidden layer
  Matrix<kMemory> memories_, before_;
  Matrix<3 * kMemory> recalled_;
  Matrix<kHidden> hidden_;
  std::vector<float> scores_;
};

}  // namespace proportio::pronunciation
