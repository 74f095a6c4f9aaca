#include "words/solutions.hpp"

#include <utility>

#include "errors.hpp"
#include "interrupt.hpp"

namespace proportio::words {

namespace {

constexpr std::size_t kMostSizes = 16'000'000, kMostStates = 40'000'000;

}  // namespace

Solutions::Solutions(Text x, Text y, Text z, int max_degree)
    : x_(std::move(x)),
      y_(std::move(y)),
      z_(std::move(z)),
      equation_{x_, y_, z_},
      max_degree_(std::min<int>(max_degree, int(y_.size() + z_.size()) + 1)) {
  if (!equation_.has_symbols()) return;
  reach_.reset(equation_);
  later_.push_back({0, {}, start(equation_)});
  states_ = later_[0].frontier.size();
}

// The exact size from each position to the end, where that table is affordable.
void Solutions::tabulate_sizes() {
  const std::size_t k_step = 1, j_step = z_.size() + 1, i_step = j_step * (y_.size() + 1);
  if (i_step * (x_.size() + 1) > kMostSizes) return;
  sizes_.assign(i_step * (x_.size() + 1), kUnbounded);
  for (std::size_t i = x_.size() + 1; i-- > 0;)
    for (std::size_t j = y_.size() + 1; j-- > 0;)
      for (std::size_t k = z_.size() + 1; k-- > 0;) {
        std::int16_t* const here = &sizes_[i * i_step + j * j_step + k];
        const bool in_x = i < x_.size(), in_y = j < y_.size(), in_z = k < z_.size();
        const bool with_y = in_x && in_y && x_[i] == y_[j], with_z = in_x && in_z && x_[i] == z_[k];
        int best = in_x || in_y || in_z ? kUnbounded - 1 : -1;
        const auto consider = [&](bool open, std::size_t to) {
          if (open) best = std::min<int>(best, here[to]);
        };
        consider(in_y, j_step), consider(in_z, k_step);
        consider(with_y, i_step + j_step), consider(with_z, i_step + k_step);
        consider((with_y && in_z) || (with_z && in_y), i_step + j_step + k_step);
        *here = static_cast<std::int16_t>(best + 1);
      }
}

int Solutions::size_to_go(const State& s) const {
  if (!sizes_.empty()) return sizes_[(s.i * (y_.size() + 1) + s.j) * (z_.size() + 1) + s.k];
  const int of_x = int(x_.size()) - s.i, of_t = int(y_.size() + z_.size()) - s.j - s.k - of_x;
  return of_t < 0 ? kUnbounded : std::max(of_x, of_t);
}

bool Solutions::within(const Frontier& frontier, int degree) const {
  for (const State& s : frontier)
    for (const Mode mode : {kY, kZ})
      if (const int left = degree - s.entering(mode) + 1;
          left > 0 && reach_.limit(left, mode, s.i, s.followed(mode)) >= s.copied(mode))
        return true;
  return false;
}

void Solutions::offer(Text prefix, Frontier frontier) {
  const auto dead = [&](const State& state) { return size_to_go(state) >= kUnbounded; };
  frontier.erase(std::remove_if(frontier.begin(), frontier.end(), dead), frontier.end());
  const bool now = within(frontier, degree_);
  if (frontier.empty() || (!now && degree_ == max_degree_)) return;
  int size = kUnbounded;
  for (const State& state : frontier) size = std::min(size, state.size + size_to_go(state));
  // A node also costs its prefix and its bookkeeping.
  states_ += frontier.size() + prefix.size() / 3 + 8;
  (now ? open_ : later_).push_back({size, std::move(prefix), std::move(frontier)});
  if (now) std::push_heap(open_.begin(), open_.end());
}

bool Solutions::raise_degree() {
  if (later_.empty() || degree_ >= max_degree_) return false;
  const bool first = !degree_ || !reach_.solvable(degree_);
  const bool deeper = reach_.deepen();
  if (!reach_.solvable(++degree_)) return deeper;
  if (first) tabulate_sizes();
  states_ = 0;
  for (Node& node : std::exchange(later_, {}))
    offer(std::move(node.prefix), std::move(node.frontier));
  return true;
}

std::optional<Solution> Solutions::next() {
  for (;;) {
    // Both may throw, so they come while the search is in a state that can go on.
    poll_interrupt();
    if (states_ > kMostStates)
      throw BudgetError("the equation has too many solutions to put in order; set max_degree");
    if (open_.empty()) {
      if (!raise_degree()) return {};
      continue;
    }
    const Node& best = open_.front();
    const bool whole = best.prefix.size() + x_.size() == y_.size() + z_.size();
    Text symbols;
    for (const State& state : best.frontier)
      for (const Mode mode : {kY, kZ})
        if (const View rest = equation_.copied(mode).substr(state.copied(mode));
            !whole && !rest.empty() && symbols.find(rest[0]) == Text::npos)
          symbols.push_back(rest[0]);
    std::vector<Frontier> children(symbols.size());
    for (std::size_t s = 0; s < symbols.size(); ++s)
      advance(equation_, best.frontier, symbols[s], children[s]);

    std::pop_heap(open_.begin(), open_.end());
    Node node = std::move(open_.back());
    open_.pop_back();
    states_ -= node.frontier.size() + node.prefix.size() / 3 + 8;
    if (whole) {
      // Its place in the heap was by a bound; put it back if its own size is greater.
      const int size = finished(equation_, node.frontier)->size;
      if (size == node.size) return Solution{std::move(node.prefix), {degree_, size}};
      offer(std::move(node.prefix), {*finished(equation_, node.frontier)});
    }
    for (std::size_t s = 0; s < symbols.size(); ++s)
      offer(node.prefix + symbols[s], std::move(children[s]));
  }
}

}  // namespace proportio::words
