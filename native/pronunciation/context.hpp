// What a chooser sees when it comes to a letter, as hashed features.
#pragma once

#include <vector>

#include "pronunciation/lexicon.hpp"

namespace proportio::pronunciation {

using Features = std::vector<std::uint32_t>;

enum class Heading { kRightward, kLeftward };

enum class Kind : std::uint32_t { kConsonant, kVowel, kOutside };

// Vowels and consonants, told from the lexicon alone. A letter's kind stands at the number of its
// first graphone.
std::vector<Kind> learn_kinds(const Lexicon& lexicon);

// A word in the order in which it is read. Every letter must be known.
class Context {
 public:
  Context(const Lexicon& lexicon, Span<Kind> kinds, View source, Heading heading);

  std::size_t size() const { return options_.size(); }
  Range options(std::size_t i) const { return options_[i]; }

  // Appends the features of the letters around letter i.
  void letters(std::size_t i, Features& features) const;

  // Appends the features of the graphones chosen so far.
  void history(View chosen, Features& features) const;

 private:
  // Outside the word, the letter is the boundary.
  char32_t letter(std::size_t i) const { return i < size() ? options_[i].from : kBoundary; }
  Kind kind(std::size_t i) const { return kinds_[letter(i)]; }

  const Lexicon& lexicon_;
  Span<Kind> kinds_;
  Heading heading_;
  std::vector<Range> options_;
  std::vector<std::size_t> nuclei_;  // where each run of vowels starts
};

}  // namespace proportio::pronunciation
