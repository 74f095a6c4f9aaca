#include "words/frontier.hpp"

#include <algorithm>

#include "errors.hpp"
#include "interrupt.hpp"

namespace proportio::words {

namespace {

constexpr std::size_t kMostStates = 30'000'000;

bool before(const State& a, const State& b) { return a.i != b.i ? a.i < b.i : a.j < b.j; }

bool follows(const Equation& e, const State& s, Mode mode) {
  const View followed = e.followed(mode);
  return s.i < int(e.x.size()) && s.followed(mode) < int(followed.size()) &&
         e.x[s.i] == followed[s.followed(mode)];
}

State step(State s, Mode mode, bool follow, bool copy) {
  s.runs[mode] = s.entering(mode);
  s.runs[other(mode)] = kUnbounded;
  s.i += follow;
  (mode == kY ? s.j : s.k) += follow;
  (mode == kY ? s.k : s.j) += copy;
  ++s.size;
  return s;
}

// States arrive nearly in order, so their place is found from the back.
void merge(Frontier& frontier, const State& state) {
  auto at = frontier.end();
  while (at != frontier.begin() && before(state, at[-1])) --at;
  if (at == frontier.begin() || before(at[-1], state)) {
    frontier.insert(at, state);
    return;
  }
  at[-1].size = std::min(at[-1].size, state.size);
  for (const Mode mode : {kY, kZ})
    at[-1].runs[mode] = std::min(at[-1].runs[mode], state.runs[mode]);
}

// Adds what `seeds` reach by following x without copying, one position of x after another.
void close(const Equation& e, const Frontier& seeds, Frontier& out) {
  thread_local Frontier onward;
  out.clear();
  std::size_t row = 0;
  for (auto seed = seeds.begin(); seed != seeds.end() || row < out.size();) {
    onward.clear();
    for (; row < out.size(); ++row)
      for (const Mode mode : {kZ, kY})
        if (follows(e, out[row], mode)) merge(onward, step(out[row], mode, true, false));
    if (onward.empty() && seed == seeds.end()) break;
    const int i = onward.empty() ? seed->i : onward[0].i;
    for (auto next = onward.begin();
         next != onward.end() || (seed != seeds.end() && seed->i == i);) {
      const bool seeded = next == onward.end() || (seed != seeds.end() && before(*seed, *next));
      merge(out, seeded ? *seed++ : *next++);
    }
  }
}

bool is_trivial(const Equation& e, View t) {
  return (e.x == e.y && e.z == t) || (e.x == e.z && e.y == t);
}

bool has_same_symbols(const Equation& e, View t) {
  std::uint64_t balance = 0;
  const auto hash = [](std::uint64_t symbol) {
    return (symbol + 77) * (symbol ^ 0x9E3779B9) * symbol;
  };
  for (const View word : {e.x, t})
    for (const char32_t symbol : word) balance += hash(symbol);
  for (const View word : {e.y, e.z})
    for (const char32_t symbol : word) balance -= hash(symbol);
  return !balance && e.x.size() + t.size() == e.y.size() + e.z.size();
}

const State* find(const Frontier& frontier, int i, int j) {
  const State key{std::int16_t(i), std::int16_t(j), 0, 0, {}};
  const auto at = std::lower_bound(frontier.begin(), frontier.end(), key, before);
  return at == frontier.end() || before(key, *at) ? nullptr : &*at;
}

}  // namespace

Frontier start(const Equation& equation) {
  Frontier frontier;
  close(equation, {{0, 0, 0, 0, {1, 1}}}, frontier);
  return frontier;
}

void advance(const Equation& e, const Frontier& from, char32_t symbol, Frontier& to) {
  thread_local Frontier copying, both, seeds;
  copying.clear(), both.clear(), seeds.clear();
  for (const State& state : from)
    for (const Mode mode : {kY, kZ}) {
      const View copied = e.copied(mode);
      if (state.copied(mode) == int(copied.size()) || copied[state.copied(mode)] != symbol)
        continue;
      merge(copying, step(state, mode, false, true));
      if (follows(e, state, mode)) merge(both, step(state, mode, true, true));
    }
  for (auto a = copying.begin(), b = both.begin(); a != copying.end() || b != both.end();)
    merge(seeds, b == both.end() || (a != copying.end() && before(*a, *b)) ? *a++ : *b++);
  close(e, seeds, to);
  if (to.size() > 200) poll_interrupt();
}

const State* finished(const Equation& e, const Frontier& frontier) {
  const State* end = find(frontier, int(e.x.size()), int(e.y.size()));
  return end && end->k == int(e.z.size()) ? end : nullptr;
}

std::optional<Scores> measure(const Equation& e, View t) {
  if (is_trivial(e, t)) return Scores{1, int(std::max(e.x.size(), t.size()))};
  if (!has_same_symbols(e, t)) return {};
  Frontier frontier = start(e), next;
  for (std::size_t l = 0; l < t.size() && !frontier.empty(); ++l) {
    advance(e, frontier, t[l], next);
    std::swap(frontier, next);
  }
  const State* end = finished(e, frontier);
  if (!end) return {};
  return Scores{std::min(end->runs[kY], end->runs[kZ]), end->size};
}

std::vector<std::array<int, 4>> factorize(const Equation& e, View t) {
  int l = int(t.size());
  std::vector<std::array<int, 4>> ends{{int(e.x.size()), int(e.y.size()), int(e.z.size()), l}};
  if (is_trivial(e, t)) return ends;
  if (!has_same_symbols(e, t)) return {};
  std::vector<Frontier> layers{start(e)};
  std::size_t states = 0;
  for (const char32_t symbol : t) {
    Frontier next;
    advance(e, layers.back(), symbol, next);
    if ((states += next.size()) > kMostStates)
      throw BudgetError("these terms are too long and repetitive to be factorized");
    layers.push_back(std::move(next));
  }
  const State* state = finished(e, layers.back());
  if (!state) return {};

  // Walk back, and leave each run as soon as one fewer reaches this point.
  Mode mode = state->runs[kZ] <= state->runs[kY] ? kZ : kY;
  for (int runs = state->runs[mode]; runs > 1;) {
    if (state->runs[other(mode)] < runs) {
      ends.push_back({state->i, state->j, state->k, l});
      mode = other(mode), --runs;
      continue;
    }
    const State* earlier = find(layers[l], state->i - 1, state->j - (mode == kY));
    if (!earlier || !follows(e, *earlier, mode) || earlier->entering(mode) > runs)
      earlier = find(layers[--l], state->i, state->j - (mode == kZ));
    state = earlier;
  }
  std::reverse(ends.begin(), ends.end());
  return ends;
}

}  // namespace proportio::words
