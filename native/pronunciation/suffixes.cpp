#include "pronunciation/suffixes.hpp"

#include <numeric>

#include "interrupt.hpp"

namespace proportio::pronunciation {
namespace {

// Sorts positions that agree on `depth` symbols, one symbol at a time.
void refine(Span<char32_t> text, std::uint64_t* from, std::uint64_t* to, std::size_t depth) {
  if (to - from > 1000) poll_interrupt();
  for (auto* item = from; item != to; ++item) {
    const auto position = static_cast<std::uint32_t>(*item);
    *item = std::uint64_t{text[position + depth]} << 32 | position;
  }
  std::sort(from, to);
  while (from != to) {
    const auto symbol = *from >> 32;
    auto* end = std::find_if(from, to, [&](auto item) { return item >> 32 != symbol; });
    if (end - from > 1 && (symbol != kBoundary || depth == 0)) refine(text, from, end, depth + 1);
    from = end;
  }
}

struct Match {
  std::size_t position, length;
};

// The longest beginning of `wanted` that occurs in the text.
Match longest(Span<char32_t> text, Span<std::uint32_t> suffixes, View wanted) {
  Match match{0, 0};
  std::size_t from = 0, to = suffixes.size();
  for (const char32_t symbol : wanted) {
    const auto next = [&](std::size_t i) { return text[suffixes[i] + match.length]; };
    from = bisect(from, to, [&](auto i) { return next(i) < symbol; });
    to = bisect(from, to, [&](auto i) { return next(i) == symbol; });
    if (from == to) break;
    match = {suffixes[from], match.length + 1};
  }
  return match;
}

}  // namespace

std::vector<std::uint32_t> sort_suffixes(Span<char32_t> text) {
  std::vector<std::uint64_t> items(text.size() - 1);
  std::iota(items.begin(), items.end(), 0);
  refine(text, items.data(), items.data() + items.size(), 0);
  std::vector<std::uint32_t> positions;
  for (const auto item : items) positions.push_back(static_cast<std::uint32_t>(item));
  return positions;
}

std::vector<Piece> cover(const Lexicon& lexicon, Span<std::uint32_t> suffixes, View reading) {
  // With its boundaries, so that a beginning is borrowed from a beginning if one fits.
  const Text whole = kBoundary + Text(reading) + kBoundary;
  std::vector<Match> matches;
  for (std::size_t i = 0; i <= reading.size(); ++i)
    matches.push_back(longest(lexicon.text(), suffixes, View(whole).substr(i)));
  const auto reach = [&](std::size_t i) { return i + matches[i].length; };

  std::vector<Piece> pieces;
  for (std::size_t covered = 1; covered <= reading.size();) {
    std::size_t best = 0;
    for (std::size_t i = 1; i < covered; ++i)
      if (reach(i) > reach(best)) best = i;
    if (reach(best) <= covered) best = covered;
    if (reach(best) <= covered) damaged();
    const std::size_t from = std::max<std::size_t>(best, 1);
    covered = std::min(reach(best), reading.size() + 1);
    const std::size_t position = matches[best].position + from - best;
    const std::size_t word = lexicon.word_at(position), offset = position - lexicon.start(word) - 1;
    if (offset > lexicon.reading(word).size()) damaged();
    pieces.push_back({word, offset, offset + covered - from});
  }
  return pieces;
}

}  // namespace proportio::pronunciation
