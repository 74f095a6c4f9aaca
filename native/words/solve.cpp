// The best solution alone. Real equations have a low degree and a handful of solutions of that
// degree, so those are listed run by run, and measured only if there are several.

#include "words/solutions.hpp"

namespace proportio::words {

namespace {

constexpr int kMostPaths = 400;  // past these, the general search is quicker

View join(View head, View tail, char32_t* t) {
  std::copy(tail.begin(), tail.end(), std::copy(head.begin(), head.end(), t));
  return {t, head.size() + tail.size()};
}

// The length of the longest ending of `text` that occurs in `word`.
int longest_stretch(View text, View word) {
  std::size_t longest = 0;
  for (std::size_t end = word.size(); end > longest && longest < text.size(); --end)
    if (word[end - 1] == text.back())
      longest = std::max(longest, common_suffix(text, word.substr(0, end)));
  return int(longest);
}

// Whether x is short enough, and has no symbol that y and z both lack. It may err towards yes.
bool may_cover(const Equation& e) {
  const auto bits = [](View word) {
    std::uint64_t found = 0;
    for (const char32_t symbol : word) found |= std::uint64_t(1) << symbol % 64;
    return found;
  };
  return e.x.size() <= e.y.size() + e.z.size() && !(bits(e.x) & ~(bits(e.y) | bits(e.z)));
}

class Search {
 public:
  explicit Search(const Equation& e) : e_(e), length_(int(e.y.size() + e.z.size() - e.x.size())) {
    for (const Mode mode : {kY, kZ}) {
      earliest_[0][mode] = int(e.x.size());
      earliest_[1][mode] = int(e.x.size() - common_suffix(e.x, e.followed(mode)));
    }
  }

  // Lists the solutions of the least degree. False if there are none.
  bool list(int max_degree) {
    for (int runs = 2; runs <= std::min(max_degree, kUnaidedRuns) && !lost(); ++runs) {
      if (list_in(runs) && !lost()) return true;
    }
    if (!lost() && max_degree <= kUnaidedRuns) return false;
    thread_local Reach reach;
    reach.reset(e_);
    reach_ = &reach;
    while (reach.runs() < max_degree && reach.deepen())
      if (reach.solvable(reach.runs())) return list_in(reach.runs());
    return false;
  }

  bool overflowed() const { return paths_ > kMostPaths || found_ == kMostFound; }

  View best() {
    int best = 0;
    for (int n = 1; n < found_; ++n)
      if (std::pair(sizes_[n], word(n)) < std::pair(sizes_[best], word(best))) best = n;
    // A factorization of a higher degree may be smaller than the one that was found.
    for (int n = 0; n < found_ && found_ > 1; ++n) {
      if (n == best) continue;
      if (!masked_) make_masks();
      const int size = least_size(word(n), sizes_[best] - (word(n) > word(best)));
      if (size == kUnbounded) continue;
      sizes_[n] = size;
      sizes_[best] = least_size(word(best), sizes_[best]);
      if (std::pair(size, word(n)) < std::pair(sizes_[best], word(best))) best = n;
    }
    return word(best);
  }

 private:
  static constexpr int kMostFound = 48;
  // Within these, trying paths is quicker than tabulating which can finish.
  static constexpr int kUnaidedRuns = 8, kUnaidedSteps = 70;
  static constexpr std::size_t kSlots = 128;  // more than y and z can have symbols
  static constexpr char32_t kFree = ~char32_t(0);

  View word(int n) const { return {words_[n], std::size_t(length_)}; }

  bool lost() const { return !reach_ && steps_ > kUnaidedSteps; }

  bool list_in(int runs) {
    for (; bounded_ < runs; ++bounded_)
      for (const Mode mode : {kY, kZ}) {
        const int end = earliest_[bounded_][other(mode)];
        earliest_[bounded_ + 1][mode] =
            end - longest_stretch(e_.x.substr(0, end), e_.followed(mode));
      }
    found_ = paths_ = 0;
    for (const Mode mode : {kY, kZ})
      if (earliest_[runs][mode] == 0) extend(runs, mode, 0, 0, 0, 0, 0);
    return found_ > 0;
  }

  // Adds one run, and then the others. `f` and `c` are the positions in the followed and in the
  // copied word, and `written` is that in t.
  void extend(int runs, Mode mode, int i, int f, int c, int written, int size) {
    ++steps_;
    const View x = e_.x.substr(i), followed = e_.followed(mode).substr(f),
               copied = e_.copied(mode).substr(c);
    const int room = int(copied.size());
    // What the later runs cannot take of x, this one must.
    const int least = std::max(0, earliest_[runs - 1][other(mode)] - i);
    for (int a = int(common_prefix(x, followed)); a >= least && !overflowed() && !lost(); --a) {
      if (runs == 2) {
        // The last run follows the rest of x to the end of `copied`, and copies all of `followed`.
        const int rest = int(x.size()) - a, n = room - rest;
        if (n < 0) return;
        join(copied.substr(0, n), followed.substr(a), draft_ + written);
        record(size + std::max(a, n) + std::max(rest, int(followed.size()) - a));
        continue;
      }
      const View needed = x.substr(a, std::max(0, earliest_[runs - 2][mode] - i - a));
      const int most = std::min(room - int(needed.size()), length_ - written);
      for (int n = a ? 0 : 1; n <= most; ++n) {
        if (n) draft_[written + n - 1] = copied[n - 1];
        if (!std::equal(needed.begin(), needed.end(), copied.begin() + n, std::equal_to<>()))
          continue;
        if (reach_ && reach_->limit(runs - 1, other(mode), i + a, c + n) < f + a) continue;
        extend(runs - 1, other(mode), i + a, c + n, f + a, written + n, size + std::max(a, n));
      }
    }
  }

  void record(int size) {
    ++paths_;
    for (int n = 0; n < found_; ++n)
      if (word(n) == View(draft_, length_)) {
        sizes_[n] = std::min(sizes_[n], size);
        return;
      }
    if (found_ == kMostFound) return;
    std::copy_n(draft_, length_, words_[found_]);
    sizes_[found_++] = size;
  }

  // Bit j of `in_y` is set where y[j] is the symbol, and bit 63 - k of `in_z` where z[k] is.
  struct Masks {
    std::uint64_t in_y, in_z;
  };

  // A symbol's place in a small hash table, or the free place that it would take.
  std::size_t slot_of(char32_t symbol) const {
    std::size_t slot = symbol % kSlots;
    while (owners_[slot] != symbol && owners_[slot] != kFree) slot = (slot + 1) % kSlots;
    return slot;
  }

  void make_masks() {
    std::fill_n(owners_, kSlots, kFree);
    const auto masks_of = [&](char32_t symbol) -> Masks& {
      const std::size_t slot = slot_of(symbol);
      if (owners_[slot] == kFree) owners_[slot] = symbol, masks_[slot] = {0, 0};
      return masks_[slot];
    };
    for (std::size_t j = 0; j < e_.y.size(); ++j) masks_of(e_.y[j]).in_y |= std::uint64_t(1) << j;
    for (std::size_t k = 0; k < e_.z.size(); ++k)
      masks_of(e_.z[k]).in_z |= std::uint64_t(1) << (63 - k);
    for (std::size_t i = 0; i < e_.x.size(); ++i) x_masks_[i] = masks_[slot_of(e_.x[i])];
    masked_ = true;
  }

  // The size of x : y :: z : t if it is at most `bound`, else kUnbounded. After s steps, x lags u
  // symbols behind s and t lags v; each (u, v) holds the possible positions in y as bits.
  int least_size(View t, int bound) {
    const int of_x = int(e_.x.size()), lags_x = bound - of_x + 1, lags_t = bound - length_ + 1;
    if (lags_x < 1 || lags_t < 1) return kUnbounded;
    Masks t_masks[2 * kShort];
    for (int l = 0; l < length_; ++l) t_masks[l] = masks_[slot_of(t[l])];
    thread_local std::vector<std::uint64_t> storage;
    const int width = lags_t + 1;
    storage.assign((lags_x + 1) * width, 0);
    std::uint64_t* const cells = storage.data();
    cells[0] = 1;
    for (int s = 0; s <= bound; ++s) {
      if (s >= of_x && s >= length_ && cells[(s - of_x) * width + s - length_] >> e_.y.size() & 1)
        return s;
      std::uint64_t alive = 0;
      for (int u = std::min(s, lags_x - 1); u >= 0; --u)
        for (int v = std::min(s - u, lags_t - 1); v >= 0; --v) {
          std::uint64_t& here = cells[u * width + v];
          if (!here) continue;
          alive = 1;
          // Since j + k = i + l, a shift lines z's bits up with y's.
          const int i = s - u, l = s - v, sum = i + l;
          const auto from_z = [&](Masks m) {
            return sum < 64 ? m.in_z >> (63 - sum) : m.in_z << (sum - 63);
          };
          const Masks a = i < of_x ? x_masks_[i] : Masks(), b = l < length_ ? t_masks[l] : Masks();
          const auto a_y = here & a.in_y, a_z = here & from_z(a);
          const auto b_y = here & b.in_y, b_z = here & from_z(b);
          cells[u * width + v + 1] |= a_y << 1 | a_z;
          cells[(u + 1) * width + v] |= b_y << 1 | b_z;
          here = ((a_y & b_z) | (a_z & b_y)) << 1;
        }
      if (!alive) break;
    }
    return kUnbounded;
  }

  const Equation& e_;
  const Reach* reach_ = nullptr;
  const int length_;
  // The earliest position from which so many runs, the first in a mode, could finish x if they
  // might follow any stretch of their word. It is known for up to `bounded_` runs.
  int earliest_[2 * kShort + 2][2], bounded_ = 1;
  int steps_ = 0, found_ = 0, paths_ = 0, sizes_[kMostFound];
  bool masked_ = false;
  char32_t draft_[2 * kShort], words_[kMostFound][2 * kShort];
  char32_t owners_[kSlots];
  Masks masks_[kSlots], x_masks_[2 * kShort];
};

// Degree 2: x begins as `first` does, and ends as `second` does. Wherever it is cut, t is the same.
std::optional<View> in_two_runs(View x, View first, View second, char32_t* t) {
  const std::size_t head = common_prefix(x, first), tail = x.size() - head;
  if (common_suffix(x, second) < tail) return {};
  return join(second.substr(0, second.size() - tail), first.substr(head), t);
}

std::optional<View> search_for(const Equation& e, int max_degree, char32_t* t) {
  if (!may_cover(e) || !e.has_symbols()) return {};
  if (e.y.size() <= kShort && e.z.size() <= kShort) {
    Search search(e);
    if (!search.list(max_degree)) return {};
    if (!search.overflowed()) return join(search.best(), {}, t);
  }
  const auto first = Solutions(Text(e.x), Text(e.y), Text(e.z), max_degree).next();
  if (!first) return {};
  return join(first->t, {}, t);
}

}  // namespace

std::optional<View> solve(const Equation& e, int max_degree, char32_t* t) {
  if (e.x == e.y) return join(e.z, {}, t);
  if (e.x == e.z) return join(e.y, {}, t);
  if (max_degree < 2) return {};
  // Most equations have one solution of degree 2, and then there is nothing to compare.
  const auto y_first = in_two_runs(e.x, e.y, e.z, t), z_first = in_two_runs(e.x, e.z, e.y, t);
  if (y_first.has_value() != z_first.has_value()) return y_first ? y_first : z_first;
  return search_for(e, max_degree, t);
}

}  // namespace proportio::words
