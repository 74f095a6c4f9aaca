#include "pronunciation/ngrams.hpp"

#include <array>
#include <cmath>
#include <utility>
#include <vector>

#include "interrupt.hpp"

namespace proportio::pronunciation {
namespace {

using Node = Ngrams::Node;

constexpr float kNeverSeen = -20;

// Raises the discounts: a new word resembles the known ones less than they do each other.
constexpr float kCaution = 1.1f;

// The child of `parent` for `symbol`, or 0.
std::uint32_t child(Span<Node> nodes, std::size_t parent, char32_t symbol) {
  const Span<Node> children = nodes.slice(nodes[parent].children, nodes[parent + 1].children);
  const Node* found = std::partition_point(children.begin(), children.end(),
                                           [&](const Node& node) { return node.symbol < symbol; });
  return found != children.end() && found->symbol == symbol
             ? static_cast<std::uint32_t>(found - nodes.begin())
             : 0;
}

// The stretch of the sorted positions at which a node's piece occurs, and how often it counts.
struct Tally {
  std::uint32_t from, to, count;
};

// What is taken from a piece seen once, twice or more often: equation 26 of Chen & Goodman.
class Discounts {
 public:
  Discounts(const Tally* from, const Tally* to) {
    std::array<float, 5> n{0, 3, 2, 1, 1};  // keeps the estimate sane in a tiny lexicon
    for (; from != to; ++from)
      if (from->count < n.size()) ++n[from->count];
    const float y = n[1] / (n[1] + 2 * n[2]);
    for (int k = 1; k <= 3; ++k)
      by_count_[k - 1] =
          std::clamp<float>(kCaution * (k - (k + 1) * y * n[k + 1] / n[k]), 0.3f * k, 0.97f * k);
  }

  float operator()(std::uint32_t count) const { return by_count_[std::min(count, 3u) - 1]; }

 private:
  std::array<float, 3> by_count_;
};

class Builder {
 public:
  explicit Builder(Span<char32_t> text)
      : text_(text),
        occurrences_(text.size() - 1),
        seen_by_(*std::max_element(text.begin(), text.end()) + 1) {
    for (std::uint32_t i = 0; i < occurrences_.size(); ++i) occurrences_[i].position = i;
  }

  std::string build(std::size_t order) {
    nodes_ = {{kBoundary, 0, 0, 0, 0}};
    tallies_ = {{0, static_cast<std::uint32_t>(occurrences_.size()), 0}};
    places_ = {0};
    std::size_t from = 0;
    for (std::size_t depth = 0; depth < order; ++depth) {
      poll_interrupt();
      const std::size_t to = nodes_.size();
      for (std::size_t node = from; node < to; ++node) branch(node, depth, depth + 1 == order);
      const Discounts discounts(tallies_.data() + to, tallies_.data() + tallies_.size());
      for (std::size_t node = from; node < to; ++node)
        smooth(node, node + 1 < to ? nodes_[node + 1].children : nodes_.size(), discounts);
      from = to;
    }
    const auto end = static_cast<std::uint32_t>(nodes_.size());
    nodes_.emplace_back();
    for (; from < nodes_.size(); ++from) nodes_[from].children = end;
    FlatWriter writer;
    writer.array(nodes_);
    writer.array(places_);
    return writer.finish();
  }

 private:
  struct Occurrence {
    std::uint32_t position;
    char32_t next;  // the symbol after the piece

    std::uint64_t key() const { return std::uint64_t{next} << 32 | position; }
  };

  // Gives a node its children, by sorting the occurrences of its piece by what follows them.
  void branch(std::size_t parent, std::size_t depth, bool last) {
    nodes_[parent].children = static_cast<std::uint32_t>(nodes_.size());
    const Tally all = tallies_[parent];
    if (depth > 1 && nodes_[parent].symbol == kBoundary) return;
    const auto begin = occurrences_.begin() + all.from, end = occurrences_.begin() + all.to;
    for (auto each = begin; each != end; ++each) each->next = text_[each->position + depth];
    std::sort(begin, end, [](Occurrence a, Occurrence b) { return a.key() < b.key(); });
    for (std::uint32_t from = all.from, to = from; from < all.to; from = to) {
      const auto [position, symbol] = occurrences_[from];
      while (to < all.to && occurrences_[to].next == symbol) ++to;
      const bool initial = depth > 0 && text_[position] == kBoundary;
      places_.push_back(position);
      tallies_.push_back({from, to, last || initial ? to - from : predecessors(from, to)});
      nodes_.push_back(
          {symbol, 0, depth ? child(nodes_, nodes_[parent].shorter, symbol) : 0, 0, 0});
    }
  }

  // Kneser and Ney count a short piece once for each symbol that precedes it.
  std::uint32_t predecessors(std::size_t from, std::size_t to) {
    std::uint32_t count = 0;
    for (; from < to; ++from) {
      // The first boundary stands in for the last, which has no occurrence of its own.
      const std::size_t position = occurrences_[from].position;
      const char32_t before = text_[position ? position - 1 : text_.size() - 2];
      if (std::exchange(seen_by_[before], nodes_.size()) != nodes_.size()) ++count;
    }
    return count;
  }

  void smooth(std::size_t parent, std::size_t to, const Discounts& discount) {
    const std::size_t from = nodes_[parent].children;
    if (from == to) return;
    float total = 0, spared = 0;
    for (std::size_t i = from; i < to; ++i) {
      total += tallies_[i].count;
      spared += discount(tallies_[i].count);
    }
    nodes_[parent].backoff = std::log(spared / total);
    for (std::size_t i = from; i < to; ++i) {
      const float lower = parent ? std::exp(nodes_[nodes_[i].shorter].score) : 1.0f / (to - from);
      nodes_[i].score =
          std::log((tallies_[i].count - discount(tallies_[i].count) + spared * lower) / total);
    }
  }

  Span<char32_t> text_;
  std::vector<Occurrence> occurrences_;
  std::vector<std::size_t> seen_by_;  // for each symbol, the last node that it was counted for
  std::vector<std::uint32_t> places_;
  std::vector<Node> nodes_;
  std::vector<Tally> tallies_;
};

}  // namespace

std::string Ngrams::build(Span<char32_t> text, std::size_t order) {
  return Builder(text).build(order);
}

Ngrams::State Ngrams::start() const { return child(nodes_, 0, kBoundary); }

float Ngrams::step(State& state, char32_t symbol) const {
  for (float backoff = 0;;) {
    if (const State next = child(nodes_, state, symbol)) {
      state = next;
      return backoff + nodes_[state].score;
    }
    if (state == 0) return kNeverSeen;
    const Node& node = nodes_[state];
    if (node.shorter >= state) damaged();
    backoff += node.backoff;
    state = node.shorter;
  }
}

void Ngrams::expect(State state) const {
  for (; state != 0; state = std::min(nodes_[state].shorter, state - 1)) {
    const std::size_t from = nodes_[state].children, to = nodes_[state + 1].children;
    prefetch(&nodes_[(from + to) / 2]);
  }
}

float Ngrams::score(View word, std::vector<Range>* pieces) const {
  State state = start();
  float total = 0;
  for (std::size_t i = 0; i <= word.size(); ++i) {
    total += step(state, i < word.size() ? word[i] : kBoundary);
    if (pieces) pieces->push_back(piece(state));
  }
  return total;
}

Range Ngrams::piece(State state) const {
  Range found{places_[state], places_[state]};
  for (; state != 0; state = nodes_[state].shorter) {
    if (nodes_[state].shorter >= state) damaged();
    ++found.to;
  }
  return found;
}

}  // namespace proportio::pronunciation
