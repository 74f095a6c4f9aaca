// The known words, aligned: each is a sequence of graphones.
#pragma once

#include <vector>

#include "pronunciation/basics.hpp"

namespace proportio::pronunciation {

class Dictionary {
 public:
  // `lengths` is what `align` gives for the pairs.
  static std::string build(const std::vector<Pair>& pairs, Span<std::uint32_t> lengths);
  explicit Dictionary(FlatReader& reader);

  // Letters are numbered from 1. The boundary is 0, and so is a letter that no word has.
  std::size_t letters() const { return alphabet_.size(); }
  std::uint32_t number(char32_t letter) const;
  View alphabet() const { return view(alphabet_.slice(1, letters())); }
  bool is_vowel(std::uint32_t letter) const { return vowels_[letter]; }

  // Graphones are numbered from 1 in the order of their letters.
  std::size_t graphones() const { return chunks_.size(); }
  Range options(std::uint32_t letter) const { return {firsts_[letter], firsts_[letter + 1]}; }
  View chunk(char32_t graphone) const { return view(chunks_[graphone]); }
  Text spoken(View graphones) const;

  // Words are numbered in the order of their sources; `row` gives a word's place in `pairs`.
  std::size_t size() const { return rows_.size(); }
  std::uint32_t row(std::size_t word) const { return rows_[word]; }
  View source(std::size_t word) const { return of(word, sources_); }
  View graphones(std::size_t word) const { return of(word, text_); }
  Text target(std::size_t word) const { return spoken(graphones(word)); }

  // The words with this source; if there are none, the place where they would stand.
  Range find(View source) const;

  // The same order for sources read backwards.
  std::uint32_t by_ending(std::size_t place) const { return by_ending_[place]; }
  std::size_t place_by_ending(View source) const;

  // The graphones of all words, with a boundary before and after each.
  Span<char32_t> text() const { return text_; }
  std::size_t start(std::size_t word) const { return starts_[word]; }
  std::size_t word_at(std::size_t position) const;

 private:
  View of(std::size_t word, Span<char32_t> all) const {
    return view(all.slice(starts_[word] + 1, starts_[word + 1]));
  }

  Span<char32_t> alphabet_;
  Span<std::uint8_t> vowels_;
  Span<std::uint32_t> firsts_;  // each letter's first graphone
  Lists<char32_t> chunks_;
  Span<char32_t> text_, sources_;
  Span<std::uint32_t> starts_, rows_, by_ending_;
};

}  // namespace proportio::pronunciation
