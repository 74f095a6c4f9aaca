#include "wordlist/patterns.hpp"

#include <stdexcept>

#include "interrupt.hpp"

namespace proportio::wordlist {

namespace {

constexpr std::size_t kGram = 3;      // the most symbols that fit in a key, at 21 bits each
constexpr char32_t kEdge = 0x110000;  // stands before and after a word

template <class Visit>
void for_each_gram(View text, Visit visit) {
  for (std::size_t start = 0; start < text.size(); ++start) {
    std::uint64_t gram = 0;
    for (const char32_t symbol : text.substr(start, kGram)) visit(gram = gram << 21 | (symbol + 1));
  }
}

// `rest` follows the stretch before gap number `gap`.
template <class Visit>
void fill_gaps(View rest, const Pattern& pattern, std::size_t gap, std::vector<View>& gaps,
               Visit& visit) {
  const View stretch = pattern[gap + 1];
  if (gap + 1 == gaps.size()) {
    if (common_suffix(rest, stretch) < stretch.size()) return;
    gaps[gap] = rest.substr(0, rest.size() - stretch.size());
    visit();
    return;
  }
  if (gap + 2 < gaps.size()) poll_interrupt();  // the ways multiply with each gap
  for (std::size_t at = 0; (at = rest.find(stretch, at)) != View::npos; ++at) {
    gaps[gap] = rest.substr(0, at);
    fill_gaps(rest.substr(at + stretch.size()), pattern, gap + 1, gaps, visit);
  }
}

// Calls visit() with `gaps` filled in each way in which the word fits.
template <class Visit>
void for_each_fit(View word, const Pattern& pattern, std::vector<View>& gaps, Visit visit) {
  if (common_prefix(word, pattern[0]) < pattern[0].size()) return;
  gaps.resize(pattern.size() - 1);
  fill_gaps(word.substr(pattern[0].size()), pattern, 0, gaps, visit);
}

}  // namespace

PatternIndex::PatternIndex(std::vector<Text> words) : words_(std::move(words)) {
  ids_.reserve(words_.size());
  for (Id id = 0; id < words_.size(); ++id) {
    ids_.emplace(words_[id], id);
    for_each_gram(kEdge + words_[id] + kEdge, [&](std::uint64_t gram) {
      if (auto& ids = by_gram_[gram]; ids.empty() || ids.back() != id) ids.push_back(id);
    });
    if (id % 1024 == 0) poll_interrupt();
  }
}

// The words that hold the pattern's rarest n-gram.
Span<Id> PatternIndex::candidates(const Pattern& pattern) const {
  if (pattern.size() < 2) throw std::invalid_argument("a pattern has a gap");
  Pattern edged = pattern;
  edged.front().insert(0, 1, kEdge);
  edged.back().push_back(kEdge);
  std::vector<Span<Id>> lists;
  for (const Text& stretch : edged)
    for_each_gram(stretch, [&](std::uint64_t gram) {
      const auto found = by_gram_.find(gram);
      lists.push_back(found == by_gram_.end() ? Span<Id>() : found->second);
    });
  return *std::min_element(lists.begin(), lists.end(),
                           [](Span<Id> a, Span<Id> b) { return a.size() < b.size(); });
}

std::vector<std::pair<Id, std::vector<View>>> PatternIndex::fitting(const Pattern& pattern) const {
  std::vector<std::pair<Id, std::vector<View>>> found;
  std::vector<View> gaps;
  for (const Id id : candidates(pattern))
    for_each_fit(words_[id], pattern, gaps, [&] { found.emplace_back(id, gaps); });
  return found;
}

std::vector<std::pair<Id, Id>> PatternIndex::pairs(const Pattern& first,
                                                   const Pattern& second) const {
  if (first.size() != second.size()) throw std::invalid_argument("the patterns' gaps differ");
  // List the words of the rarer pattern, and look up their partners.
  const Span<Id> firsts = candidates(first), seconds = candidates(second);
  const bool swapped = seconds.size() < firsts.size();
  const Pattern &listed = swapped ? second : first, &sought = swapped ? first : second;
  std::vector<std::pair<Id, Id>> found;
  std::vector<View> gaps;
  Text partner;
  for (const Id id : swapped ? seconds : firsts)
    for_each_fit(words_[id], listed, gaps, [&] {
      partner = sought[0];
      for (std::size_t i = 0; i < gaps.size(); ++i) partner.append(gaps[i]).append(sought[i + 1]);
      if (const auto other = ids_.find(partner); other != ids_.end())
        found.push_back(swapped ? std::pair(other->second, id) : std::pair(id, other->second));
    });
  std::sort(found.begin(), found.end());
  return found;
}

}  // namespace proportio::wordlist
