#include "morphology/lexicon/alternation.hpp"

namespace proportio::morphology {

Alternation Alternation::reversed() const {
  Alternation other = *this;
  for (std::size_t i = 0; i < size; ++i) std::swap(other.edits[i].from, other.edits[i].to);
  return other;
}

bool Alternation::copies() const {
  for (std::size_t i = 0; i < size; ++i)
    for (const char32_t symbol : edits[i].to)
      if (symbol >= kCopyWord) return true;
  return false;
}

Text Alternation::encode() const {
  Text code(1, static_cast<char32_t>(size));
  for (std::size_t i = 0; i < size; ++i)
    for (const View side : {edits[i].from, edits[i].to})
      code.append(1, static_cast<char32_t>(side.size())).append(side);
  return code;
}

void Alternation::apply(View word, const Sites& sites, Text& out) const {
  out.clear();
  std::size_t done = 0;
  for (std::size_t i = 0; i < size; ++i) {
    if (sites[i] < done || sites[i] > word.size()) damaged();
    if (sites[i] > done) out.append(word.data() + done, sites[i] - done);
    for (const char32_t symbol : edits[i].to) {
      if (symbol < kCopyWord)
        out.push_back(symbol);
      else if (symbol == kCopyWord)
        out.append(word);
      else if (symbol - kCopySymbol < word.size())
        out.push_back(word[symbol - kCopySymbol]);
    }
    done = sites[i] + edits[i].from.size();
  }
}

Sites Alternation::moved(const Sites& sites) const {
  Sites result{};
  for (std::size_t i = 1; i < size; ++i) {
    const std::size_t kept = sites[i] - sites[i - 1] - edits[i - 1].from.size();
    result[i] = result[i - 1] + edits[i - 1].to.size() + kept;
  }
  return result;
}

namespace {

constexpr int kKept = 10;

// A shorter common beginning may be an accident, as in geben : gegeben.
constexpr std::size_t kSurePrefix = 4;

// The best score of the rest of two words, after a kept symbol or inside an edit.
class Scores {
 public:
  Scores(View a, View b, int edit_cost) : width_(b.size() + 1) {
    static thread_local std::vector<Cell> storage;
    storage.resize((a.size() + 1) * width_);
    cells_ = storage.data();
    for (std::size_t i = a.size() + 1; i-- > 0;)
      for (std::size_t j = b.size() + 1; j-- > 0;) {
        Cell& cell = cells_[i * width_ + j];
        const bool more_a = i < a.size(), more_b = j < b.size();
        int skip = kNever, keep = more_a || more_b ? kNever : 0;
        if (more_a) skip = at(i + 1, j).editing;
        if (more_b) skip = std::max(skip, at(i, j + 1).editing);
        if (more_a && more_b && a[i] == b[j]) keep = kKept + at(i + 1, j + 1).keeping;
        cell = {std::max(keep, skip - edit_cost), std::max(keep, skip), keep, skip};
      }
  }

  struct Cell {
    int keeping, editing;  // by what came before
    int keep, skip;        // by what comes next
  };
  const Cell& at(std::size_t i, std::size_t j) const { return cells_[i * width_ + j]; }

 private:
  static constexpr int kNever = -1000000;
  std::size_t width_;
  Cell* cells_;
};

}  // namespace

Alignment align(View source, View target, Style style) {
  std::size_t shared = common_prefix(source, target);
  if (shared < kSurePrefix) shared = 0;
  const View a = source.substr(shared), b = target.substr(shared);
  const Scores scores(a, b, style.edit_cost);

  Alignment alignment;
  Alternation& alternation = alignment.alternation;
  const auto add = [&](std::size_t i0, std::size_t i, std::size_t j0, std::size_t j) {
    if (alternation.size < kMaxEdits) {
      alignment.sites[alternation.size] = alternation.size ? shared + i0 : 0;
      alternation.edits[alternation.size] = {a.substr(i0, i - i0), b.substr(j0, j - j0)};
    }
    ++alternation.size;
  };
  if (shared) add(0, 0, 0, 0);
  std::size_t i = 0, j = 0, i0 = 0, j0 = 0;  // the open edit starts at (i0, j0)
  while (i < a.size() || j < b.size()) {
    const bool editing = i > i0 || j > j0;
    const auto& here = scores.at(i, j);
    const int skip = here.skip - (editing ? 0 : style.edit_cost);
    if (here.keep > skip || (here.keep == skip && !style.keep_late)) {
      if (editing || alternation.size == 0) add(i0, i, j0, j);
      i0 = ++i;
      j0 = ++j;
    } else if (j < b.size() && scores.at(i, j + 1).editing == here.skip) {
      ++j;
    } else {
      ++i;
    }
  }
  add(i0, i, j0, j);
  if (alternation.size <= kMaxEdits) return alignment;
  return align(source, target, {2 * style.edit_cost + 1, style.keep_late});
}

Text with_copies(const Alternation& alternation, View source) {
  constexpr std::size_t kSyllable = 3;
  for (std::size_t e = 0; e < alternation.size && alternation.size > 1; ++e) {
    Text to(alternation.edits[e].to);
    if (const auto at = to.find(source); at != Text::npos && source.size() > 1) {
      to.replace(at, source.size(), 1, kCopyWord);
    } else if (e + 1 < alternation.size) {
      // The longest beginning of the source that the edit spells out, as late as it does.
      for (std::size_t length = std::min(kSyllable, source.size()); length > 0; --length) {
        Text marked(to);
        std::size_t left = length;
        for (std::size_t k = to.size(); k-- > 0 && left;)
          if (to[k] == source[left - 1]) marked[k] = kCopySymbol + static_cast<char32_t>(--left);
        if (left) continue;
        to = marked;
        break;
      }
    }
    if (to == alternation.edits[e].to) continue;
    Alternation copying = alternation;
    copying.edits[e].to = to;
    return copying.encode();
  }
  return {};
}

}  // namespace proportio::morphology
