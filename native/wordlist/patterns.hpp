// Finds the words of a list that fit a pattern, such as un…able.
#pragma once

#include <unordered_map>
#include <vector>

#include "text.hpp"

namespace proportio::wordlist {

// Two or more stretches that a word has in order, from its start to its end. Between each two lies
// a gap, which anything may fill, or nothing.
using Pattern = std::vector<Text>;

using Id = std::uint32_t;

class PatternIndex {
 public:
  explicit PatternIndex(std::vector<Text> words);
  PatternIndex(const PatternIndex&) = delete;

  // Each word that fits, once for each way of filling the gaps.
  std::vector<std::pair<Id, std::vector<View>>> fitting(const Pattern& pattern) const;

  // The pairs of words that fill the gaps of two patterns alike.
  std::vector<std::pair<Id, Id>> pairs(const Pattern& first, const Pattern& second) const;

 private:
  Span<Id> candidates(const Pattern& pattern) const;

  std::vector<Text> words_;
  std::unordered_map<View, Id> ids_;
  std::unordered_map<std::uint64_t, std::vector<Id>> by_gram_;  // the words that hold each n-gram
};

}  // namespace proportio::wordlist
