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
constexpr float kCaution =
    1.1f;  // a new word resembles the known ones less than they do each other

// The child of `parent` for `symbol`, or 0.
std::uint32_t child(Span<Node> nodes, std::size_t parent, char32_t symbol) {
  const Span<Node> children = nodes.slice(nodes[parent].children, nodes[parent + 1].children);
  const Node* found = std::partition_point(children.begin(), children.end(),
                                           [&](const Node& node) { return node.symbol < symbol; });
  return found != children.end() && found->symbol == symbol
             ? static_cast<std::uint32_t>(found - nodes.begin())
             : 0;
}

// Where a node's piece occurs in the suffix array, and how often it counts.
struct Tally {
  std::uint32_t from, to, count;
};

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
  Builder(Span<char32_t> text, Span<std::uint32_t> suffixes)
      : text_(text),
        suffixes_(suffixes),
        seen_by_(*std::max_element(text.begin(), text.end()) + 1) {}

  std::vector<Node> build(std::size_t order) {
    nodes_ = {{kBoundary, 0, 0, 0, 0}};
    tallies_ = {{0, static_cast<std::uint32_t>(suffixes_.size()), 0}};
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
    return std::move(nodes_);
  }

 private:
  void branch(std::size_t parent, std::size_t depth, bool last) {
    nodes_[parent].children = static_cast<std::uint32_t>(nodes_.size());
    const Tally all = tallies_[parent];
    if (depth > 1 && nodes_[parent].symbol == kBoundary) return;
    for (std::uint32_t from = all.from, to = from; from < all.to; from = to) {
      const char32_t symbol = text_[suffixes_[from] + depth];
      while (to < all.to && text_[suffixes_[to] + depth] == symbol) ++to;
      const bool initial = depth > 0 && text_[suffixes_[from]] == kBoundary;
      tallies_.push_back({from, to, last || initial ? to - from : predecessors(from, to)});
      nodes_.push_back(
          {symbol, 0, depth ? child(nodes_, nodes_[parent].shorter, symbol) : 0, 0, 0});
    }
  }

  // Kneser and Ney count a short piece once for each symbol that precedes it.
  std::uint32_t predecessors(std::size_t from, std::size_t to) {
    std::uint32_t count = 0;
    for (; from < to; ++from) {
      // The first boundary stands in for the last, which the suffix array leaves out.
      const std::size_t position = suffixes_[from] ? suffixes_[from] : text_.size() - 1;
      count += std::exchange(seen_by_[text_[position - 1]], nodes_.size()) != nodes_.size();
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
  Span<std::uint32_t> suffixes_;
  std::vector<std::size_t> seen_by_;
  std::vector<Node> nodes_;
  std::vector<Tally> tallies_;
};

}  // namespace

std::string Ngrams::build(Span<char32_t> text, Span<std::uint32_t> suffixes, std::size_t order) {
  FlatWriter writer;
  writer.array(Builder(text, suffixes).build(order));
  return writer.finish();
}

Ngrams::State Ngrams::start() const { return child(nodes_, 0, kBoundary); }

float Ngrams::step(State& state, char32_t symbol) const {
  for (float backoff = 0;;) {
    if (const State next = child(nodes_, state, symbol))
      return backoff + nodes_[state = next].score;
    if (state == 0) return kNeverSeen;
    const Node& node = nodes_[state];
    if (node.shorter >= state) damaged();
    backoff += node.backoff;
    state = node.shorter;
  }
}

float Ngrams::score(View word) const {
  State state = start();
  float total = 0;
  for (const char32_t symbol : word) total += step(state, symbol);
  return total + step(state, kBoundary);
}

}  // namespace proportio::pronunciation
