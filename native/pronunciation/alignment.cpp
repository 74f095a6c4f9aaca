#include "pronunciation/alignment.hpp"

#include <cmath>
#include <limits>
#include <unordered_map>

#include "interrupt.hpp"

namespace proportio::pronunciation {
namespace {

constexpr std::size_t kSampleCells = 600'000;  // a larger lexicon is sampled for the estimate
constexpr std::size_t kLongestChunk = 4;       // unless a word needs more, as abbreviations do
constexpr int kRounds = 10;
constexpr double kUnseen = 1e-7;

// The lattice of a pair has a node for each (letters read, phones written).
std::size_t nodes(const Pair& pair) { return (pair.source.size() + 1) * (pair.target.size() + 1); }

// Calls visit(from, to, letter, length, key) on the edges of complete paths, in topological order.
template <class Visit>
void each_edge(const Pair& pair, Visit visit) {
  const std::size_t n = pair.source.size(), m = pair.target.size();
  const std::size_t longest = std::max<std::size_t>(kLongestChunk, (m + n - 1) / n + 1);
  for (std::size_t i = 0; i < n; ++i) {
    const std::size_t least = m - std::min(m, (n - i - 1) * longest);
    for (std::size_t j = least - std::min(least, longest); j <= std::min(m, i * longest); ++j) {
      std::uint64_t key = mix(0, pair.source[i]);
      for (std::size_t end = j;; key = mix(key, pair.target[end++])) {
        if (end >= least)
          visit(i * (m + 1) + j, (i + 1) * (m + 1) + end, pair.source[i], end - j, key);
        if (end == std::min(m, j + longest)) break;
      }
    }
  }
}

// One phone to a letter is the likeliest guess, which matters most in a tiny lexicon.
double prior(std::size_t length) {
  return std::pow(0.3, length ? std::min<std::size_t>(length - 1, 20) : 1);
}

class Aligner {
 public:
  explicit Aligner(const std::vector<Pair>& pairs) {
    std::size_t cells = 0;
    for (const Pair& pair : pairs) cells += nodes(pair);
    for (std::size_t i = 0; i < pairs.size(); i += 1 + cells / kSampleCells) add(pairs[i]);
    for (int round = 0; round < kRounds; ++round) {
      poll_interrupt();
      for (const Lattice& lattice : sample_) expect(lattice);
      maximize();
    }
    for (Choice& choice : choices_) choice.cost = cost(choice.weight);
  }

  // Appends the chunk lengths on the best path.
  void decode(const Pair& pair, std::vector<std::uint32_t>& lengths) const {
    struct Best {
      std::int64_t cost = std::numeric_limits<std::int64_t>::max();
      std::uint32_t length = 0;
    };
    std::vector<Best> best(nodes(pair));
    best[0].cost = 0;
    const std::int64_t unseen = cost(0);
    each_edge(pair, [&](auto from, auto to, char32_t, std::uint32_t length, std::uint64_t key) {
      const auto found = ids_.find(key);
      const auto step = found == ids_.end() ? unseen : choices_[found->second].cost;
      // Where nothing is known, the phones are spread evenly.
      const auto total = best[from].cost + step + (step == unseen ? 1000 * length * length : 0);
      if (total <= best[to].cost) best[to] = {total, length};
    });
    lengths.resize(lengths.size() + pair.source.size());
    auto length = lengths.rbegin();
    for (std::size_t node = best.size() - 1; node; node -= pair.target.size() + 1 + *length++)
      *length = best[node].length;
  }

 private:
  struct Choice {
    char32_t letter;
    double prior, weight, count;
    std::int64_t cost;
  };
  struct Edge {
    std::uint32_t from, to, choice;
  };
  using Lattice = std::vector<Edge>;

  // Whole numbers, so that l:l l:∅ ties exactly with l:∅ l:l and every word breaks the tie alike.
  static std::int64_t cost(double weight) {
    return std::llround(-1000 * std::log(std::max(weight, kUnseen)));
  }

  void add(const Pair& pair) {
    Lattice& lattice = sample_.emplace_back();
    each_edge(pair,
              [&](std::uint32_t from, std::uint32_t to, char32_t letter, auto length, auto key) {
                const auto [found, fresh] = ids_.try_emplace(key, choices_.size());
                if (fresh) choices_.push_back({letter, prior(length), prior(length), 0, 0});
                lattice.push_back({from, to, found->second});
              });
  }

  void expect(const Lattice& lattice) {
    std::vector<double> ahead(lattice.back().to + 1), behind(ahead.size());
    ahead[0] = 1;
    for (const Edge& edge : lattice)
      ahead[edge.to] += ahead[edge.from] * choices_[edge.choice].weight;
    if (ahead.back() < 1e-250) return;  // too long a word to learn from
    behind.back() = 1 / ahead.back();
    for (auto edge = lattice.rbegin(); edge != lattice.rend(); ++edge) {
      Choice& choice = choices_[edge->choice];
      const double onward = choice.weight * behind[edge->to];
      behind[edge->from] += onward;
      choice.count += ahead[edge->from] * onward;
    }
  }

  void maximize() {
    std::unordered_map<char32_t, double> totals;
    for (const Choice& choice : choices_) totals[choice.letter] += choice.count;
    for (Choice& choice : choices_) {
      choice.weight = choice.prior * (choice.count + 1e-9) / (totals[choice.letter] + 1);
      choice.count = 0;
    }
  }

  std::unordered_map<std::uint64_t, std::uint32_t> ids_;
  std::vector<Choice> choices_;
  std::vector<Lattice> sample_;
};

}  // namespace

std::vector<std::uint32_t> align(const std::vector<Pair>& pairs) {
  const Aligner aligner(pairs);
  std::vector<std::uint32_t> lengths;
  for (const Pair& pair : pairs) {
    poll_interrupt();
    aligner.decode(pair, lengths);
  }
  return lengths;
}

}  // namespace proportio::pronunciation
