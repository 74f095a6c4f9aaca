// A word in the order in which a chooser reads it, and what plainly surrounds each of its letters.
#pragma once

#include <vector>

#include "pronunciation/dictionary.hpp"

namespace proportio::pronunciation {

enum class Heading { kRightward, kLeftward };

class Context {
 public:
  // Every letter must be known.
  Context(const Dictionary& dictionary, View source, Heading heading);

  Heading heading() const { return heading_; }
  std::size_t size() const { return letters_.size(); }

  // The number of letter i. Outside the word, it is the boundary.
  std::uint32_t letter(std::size_t i) const { return i < size() ? letters_[i] : kBoundary; }
  Range options(std::size_t i) const { return dictionary_.options(letter(i)); }

  // Appends the features of letter i, and returns how many different ones there can be.
  std::uint32_t describe(std::size_t i, std::vector<std::uint32_t>& features) const;

 private:
  enum Kind : std::uint32_t { kConsonant, kVowel, kOutside, kKinds };

  Kind kind(std::size_t i) const;

  const Dictionary& dictionary_;
  Heading heading_;
  std::vector<std::uint32_t> letters_;
  std::vector<std::size_t> nuclei_;  // where each run of vowels starts
};

}  // namespace proportio::pronunciation
