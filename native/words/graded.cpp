#include "words/graded.hpp"

#include "errors.hpp"
#include "interrupt.hpp"

namespace proportio::words {

namespace {

constexpr char32_t kNone = Column::kNone;
constexpr Cost kStep = 1, kDoubt = 1'000;  // so small that they only settle ties
constexpr Cost kNever = Cost(1) << 60;
constexpr std::size_t kMostCells = 1 << 23, kMostNodes = 1 << 22;

// How many of the symbols of x, and of its pairs of symbols, `word` has too.
int likeness(View x, View word) {
  int shared = 0;
  for (const std::size_t length : {1, 2}) {
    std::string taken(word.size(), false);
    for (std::size_t i = 0; i + length <= x.size(); ++i)
      for (std::size_t j = 0; j + length <= word.size(); ++j)
        if (x[i] == word[j] && x[i + length - 1] == word[j + length - 1] && !taken[j]) {
          taken[j] = true;
          ++shared;
          break;
        }
  }
  return shared;
}

}  // namespace

GradedSearch::GradedSearch(Text x, Text y, Text z, Prices prices, int max_degree, Goal goal,
                           Text given)
    : x_(std::move(x)),
      given_(std::move(given)),
      y_(std::move(y)),
      z_(std::move(z)),
      prices_(std::move(prices)),
      max_degree_(max_degree),
      goal_(goal) {
  // The mean that is more like x becomes y. So exchanging them cannot change how a tie falls.
  const int lead = likeness(x_, y_) - likeness(x_, z_);
  y_is_closer_ = lead != 0;
  exchanged_ = lead ? lead < 0 : z_ < y_;
  if (exchanged_) {
    std::swap(y_, z_);
    for (Column& column : prices_.columns) std::swap(column.symbols[1], column.symbols[2]);
  }
  std::sort(prices_.columns.begin(), prices_.columns.end(),
            [](const Column& a, const Column& b) { return a.symbols < b.symbols; });

  const auto vowels_of = [&](View word) {
    std::vector<bool> vowels(word.size() + 1);
    for (std::size_t n = 0; n < word.size(); ++n)
      vowels[n] = prices_.vowels.find(word[n]) != Text::npos;
    return vowels;
  };
  vowels_of_x_ = vowels_of(x_);
  vowels_of_z_ = vowels_of(z_);

  end_ = {int(x_.size()), int(y_.size()), int(z_.size())};
  stride_ = {(end_[1] + 1) * (end_[2] + 1), end_[2] + 1, 1};
  tabulate();
  for (const Mode mode : {kZ, kY}) {
    open_.emplace(-kFactor - to_go_[0].total[mode], int(nodes_.size()));
    nodes_.push_back({{0, 0, 0}, mode, 1, -1, 0, kNone, kFactor, 0});
  }
}

// Of moves that tie, the search takes the last.
template <class Visit>
void GradedSearch::for_each_move(Position at, Visit visit) const {
  const auto symbol = [&](const Text& word, int n) {
    return at[n] < end_[n] ? word[at[n]] : kNone;
  };
  const char32_t a = symbol(x_, 0), b = symbol(y_, 1), c = symbol(z_, 2);

  for (const auto& [symbols, cost] : prices_.columns) {
    const Position step{symbols[0] != kNone, symbols[1] != kNone, symbols[2] != kNone};
    if ((!step[0] || symbols[0] == a) && (!step[1] || symbols[1] == b) &&
        (!step[2] || symbols[2] == c))
      for (const Mode mode : {kZ, kY}) visit(Move{mode, step, symbols[3], cost, 0});
  }
  const auto in_mode = [&](Mode mode, char32_t followed, char32_t copied, Cost mismatch,
                           Cost doubt) {
    const auto move = [&](int of_x, int of_followed, int of_copied, Cost cost, Cost tie = 0) {
      const Position step = mode == kY ? Position{of_x, of_followed, of_copied}
                                       : Position{of_x, of_copied, of_followed};
      visit(Move{mode, step, of_copied ? copied : kNone, cost, tie});
    };
    if (followed != kNone) move(0, 1, 0, prices_.gap);
    if (a != kNone) move(1, 0, 0, prices_.gap);
    if (copied != kNone) move(0, 0, 1, 0);
    if (a == kNone || followed == kNone) return;
    if (a != followed) return move(1, 1, 0, mismatch, doubt);
    move(1, 1, 0, 0);
    if (copied != kNone) move(1, 1, 1, 0);
  };
  const bool in_affix = y_is_closer_ && (at[0] == 0 || at[0] == end_[0] - 1);
  // A mismatch with z drops a symbol of z. That is plausible for a vowel that stands for the one
  // in x's affix, and less so for anything else, which more likely belongs to the stem.
  const bool vowels = vowels_of_x_[at[0]] && vowels_of_z_[at[2]];
  in_mode(kZ, c, b, prices_.mismatch, vowels ? 0 : 2 * kDoubt);
  in_mode(kY, b, c, prices_.mismatch + (in_affix ? prices_.affix : 0), kDoubt);
}

void GradedSearch::tabulate() {
  const std::size_t cells = std::size_t(stride_[0]) * (end_[0] + 1);
  if (cells > kMostCells) throw BudgetError("these terms are too long for a graded proportion");
  to_go_.resize(cells);
  for (int i = end_[0]; i >= 0; --i) {
    if (stride_[0] > 10'000) poll_interrupt();
    for (int j = end_[1]; j >= 0; --j)
      for (int k = end_[2]; k >= 0; --k) {
        ToGo* const here = &to_go_[cell({i, j, k})];
        if (here == &to_go_.back()) continue;
        Cost total[2] = {kNever, kNever}, cost = kNever;
        for_each_move({i, j, k}, [&](const Move& move) {
          const ToGo& onward = here[cell(move.step)];
          total[move.mode] =
              std::min(total[move.mode], move.cost + move.doubt + onward.total[move.mode]);
          cost = std::min(cost, move.cost + onward.cost);
        });
        // No path may pass where too much is left to pay, which makes the totals tighter bounds.
        if (cost > prices_.most) total[kY] = total[kZ] = kNever;
        for (const Mode mode : {kY, kZ})
          here->total[mode] = kStep + std::min(total[mode], kFactor + total[other(mode)]);
        here->cost = cost;
      }
  }
}

std::optional<int> GradedSearch::prefix_after(int prefix, char32_t written) {
  if (written == kNone || goal_ == Goal::kBest) return prefix;
  if (goal_ == Goal::kEach) {
    const std::uint64_t arc = std::uint64_t(prefix) << 32 | written;
    return prefixes_.try_emplace(arc, int(prefixes_.size()) + 1).first->second;
  }
  if (prefix < int(given_.size()) && given_[prefix] == written) return prefix + 1;
  return {};
}

void GradedSearch::expand(int number) {
  const Node from = nodes_[number];
  for_each_move(from.at, [&](const Move& move) {
    const Position at{from.at[0] + move.step[0], from.at[1] + move.step[1],
                      from.at[2] + move.step[2]};
    const ToGo& to_go = to_go_[cell(at)];
    const bool turns = move.mode != from.mode;
    const Cost cost = from.cost + move.cost;
    if (cost + to_go.cost > prices_.most || from.degree + turns > max_degree_) return;
    if (turns && from.parent < 0) return;  // each mode has its own start
    const std::optional<int> prefix = prefix_after(from.prefix, move.written);
    if (!prefix) return;
    const Cost total = from.total + move.cost + move.doubt + kStep + (turns ? kFactor : 0);
    open_.emplace(-total - to_go.total[move.mode], int(nodes_.size()));
    nodes_.push_back(
        {at, move.mode, from.degree + turns, number, *prefix, move.written, total, cost});
  });
}

// Nodes reach a state in order of their totals, so a later one matters only if it has paid less.
bool GradedSearch::is_new(const Node& node) {
  const std::uint64_t degree = max_degree_ < kUnbounded ? node.degree : 0;
  const std::uint64_t state =
      ((degree * kMostNodes * 2 + node.prefix) * kMostCells + cell(node.at)) * 2 + node.mode;
  const auto [known, first] = cheapest_.try_emplace(state, node.cost);
  if (!first && known->second <= node.cost) return false;
  known->second = node.cost;
  return true;
}

std::optional<GradedSolution> GradedSearch::next() {
  for (int turn = 1; !open_.empty(); ++turn) {
    if (turn % 1024 == 0) poll_interrupt();
    if (nodes_.size() > kMostNodes)
      throw BudgetError("the graded search has too many paths; lower max_cost or max_degree");
    const int number = open_.top().second;
    open_.pop();
    const Node node = nodes_[number];
    if (!is_new(node)) continue;
    if (node.at != end_) {
      expand(number);
    } else if (goal_ != Goal::kGiven || node.prefix == int(given_.size())) {
      listed_.resize(std::max<std::size_t>(listed_.size(), node.prefix + 1));
      if (listed_[node.prefix]) continue;
      listed_[node.prefix] = true;
      return trace(number);
    }
  }
  return {};
}

GradedSolution GradedSearch::trace(int number) const {
  std::vector<const Node*> path;
  for (int n = number; n >= 0; n = nodes_[n].parent) path.push_back(&nodes_[n]);
  GradedSolution found{{}, nodes_[number].cost, {}};
  for (std::size_t n = path.size(); n-- > 0;) {
    const Node& node = *path[n];
    if (node.written != kNone) found.t.push_back(node.written);
    if (n > 0 && path[n - 1]->mode == node.mode) continue;
    const auto [i, j, k] = node.at;
    found.ends.push_back({i, exchanged_ ? k : j, exchanged_ ? j : k, int(found.t.size())});
  }
  return found;
}

}  // namespace proportio::words
