// The best solution alone. Real equations have a low degree and a handful of solutions of that
// degree, so those are listed run by run, and measured only if there are several.

#include "words/solutions.hpp"

namespace proportio::words {

namespace {

constexpr int kShort = 62;       // so that positions fit in the bits of a word
constexpr int kMostPaths = 400;  // past these, the general search is quicker

class Search {
 public:
  explicit Search(const Equation& e) : e_(e), length_(int(e.y.size() + e.z.size() - e.x.size())) {
    for (const Mode mode : {kY, kZ}) ending_[mode] = int(common_suffix(e.x, e.followed(mode)));
  }

  // Lists the solutions of `runs` runs. `reach`, if given, keeps the search out of dead ends.
  bool list(int runs, const Reach* reach) {
    reach_ = reach;
    for (const Mode mode : {kY, kZ}) extend(runs, mode, 0, 0, 0, 0, 0);
    return found_ > 0;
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

  View word(int n) const { return {words_[n], std::size_t(length_)}; }

  int copy(View from, int at, int count, int written) {
    std::copy_n(from.data() + at, count, draft_ + written);
    return written + count;
  }

  // `f` and `c` are the positions in the followed and in the copied word.
  void extend(int runs, Mode mode, int i, int f, int c, int written, int size) {
    const View x = e_.x, followed = e_.followed(mode), copied = e_.copied(mode);
    const int rest = int(x.size()) - i, room = int(copied.size()) - c;
    if (runs == 1) {
      if (rest != int(followed.size()) - f || rest > ending_[mode]) return;
      copy(copied, c, room, written);
      record(size + std::max(rest, room));
      return;
    }
    const int most = std::min(rest, int(followed.size()) - f);
    int common = 0;
    while (common < most && x[i + common] == followed[f + common]) ++common;
    // What the next two runs cannot take of x, this one must.
    const int least = runs == 2 ? std::max(0, rest - std::min(ending_[other(mode)], room)) : 0;
    for (int a = common; a >= least && !overflowed(); --a) {
      const int first = runs == 2 ? room - (rest - a) : !a;
      for (int n = first; n <= (runs == 2 ? first : room) && written + n <= length_; ++n) {
        if (n) draft_[written + n - 1] = copied[c + n - 1];
        if (runs == 2) copy(copied, c, n, written);
        if (runs == 3 && !may_end(other(mode), i + a, c + n)) continue;
        if (reach_ && reach_->limit(runs - 1, other(mode), i + a, c + n) < f + a) continue;
        extend(runs - 1, other(mode), i + a, c + n, f + a, written + n, size + std::max(a, n));
      }
    }
  }

  // A quick test of whether two more runs, the first in `mode`, can finish x.
  bool may_end(Mode mode, int i, int f) const {
    const View followed = e_.followed(mode);
    return int(e_.x.size()) - i <= ending_[other(mode)] ||
           (f < int(followed.size()) && followed[f] == e_.x[i]);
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
    std::uint64_t in_y = 0, in_z = 0;
  };

  Masks masks_of(char32_t symbol) const {
    Masks masks;
    for (std::size_t j = 0; j < e_.y.size(); ++j)
      masks.in_y |= std::uint64_t(e_.y[j] == symbol) << j;
    for (std::size_t k = 0; k < e_.z.size(); ++k)
      masks.in_z |= std::uint64_t(e_.z[k] == symbol) << (63 - k);
    return masks;
  }

  void make_masks() {
    for (std::size_t i = 0; i < e_.x.size(); ++i) x_masks_[i] = masks_of(e_.x[i]);
    masked_ = true;
  }

  // The size of x : y :: z : t if it is at most `bound`, else kUnbounded. After s steps, x lags u
  // symbols behind s and t lags v; each (u, v) holds the possible positions in y as bits.
  int least_size(View t, int bound) {
    const int of_x = int(e_.x.size()), lags_x = bound - of_x + 1, lags_t = bound - length_ + 1;
    if (lags_x < 1 || lags_t < 1) return kUnbounded;
    Masks t_masks[2 * kShort];
    for (int l = 0; l < length_; ++l) t_masks[l] = masks_of(t[l]);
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
  int ending_[2], found_ = 0, paths_ = 0, sizes_[kMostFound];
  bool masked_ = false;
  char32_t draft_[2 * kShort], words_[kMostFound][2 * kShort];
  union {
    Masks x_masks_[2 * kShort];  // a union, so that it is not filled before it is needed
  };
};

}  // namespace

bool solve(const Equation& e, int max_degree, Text& t) {
  if (e.x == e.y || e.x == e.z) return t.assign(e.x == e.y ? e.z : e.y), true;
  if (!e.has_symbols()) return false;
  if (e.y.size() <= kShort && e.z.size() <= kShort) {
    Search search(e);
    bool found = (max_degree >= 2 && search.list(2, nullptr)) ||
                 (max_degree >= 3 && search.list(3, nullptr));
    if (!found && max_degree > 3) {
      thread_local Reach reach;
      reach.reset(e);
      while (!found && reach.runs() < max_degree && reach.deepen())
        found = reach.solvable(reach.runs()) && search.list(reach.runs(), &reach);
    }
    if (!found) return false;
    if (!search.overflowed()) return t.assign(search.best()), true;
  }
  auto first = Solutions(Text(e.x), Text(e.y), Text(e.z), max_degree).next();
  if (first) t = std::move(first->t);
  return first.has_value();
}

}  // namespace proportio::words
