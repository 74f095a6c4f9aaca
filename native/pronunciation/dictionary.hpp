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

  // Graphones are numbered from 1 in the order of their letters. A letter's options come first; the
  // rest are too rare to be worth trying, and come into a guess only by a proportion.
  std::size_t graphones() const { return chunks_.size(); }
  Range graphones_of(std::uint32_t letter) const { return {firsts_[letter], firsts_[letter + 1]}; }
  Range options(std::uint32_t letter) const { return {firsts_[letter], rares_[letter]}; }
  View chunk(char32_t graphone) const { return view(chunks_[graphone]); }
  Text spoken(View graphones) const;

  // Words are numbered in the order of their sources; `row` gives a word's place in `pairs`.
  std::size_t size() const { return rows_.size(); }
  std::uint32_t row(std::size_t word) const { return rows_[word]; }
  View source(std::size_t word) const { return of(word, sources_); }
  View graphones(std::size_t word) const { return of(word, text_); }
  Text target(std::size_t word) const { return spoken(graphones(word)); }

  // The words with this source.
  Range find(View source) const;

  // Speeds up a later `find`.
  void expect(View source) const;

  // Where a source stands, or would stand, among the words; and the same when they are ordered by
  // their sources read backwards.
  std::size_t place(View source) const;
  std::uint32_t by_ending(std::size_t place) const { return by_ending_[place]; }
  std::size_t place_by_ending(View source) const;

  // The graphones of all words, with a boundary before and after each.
  Span<char32_t> text() const { return text_; }
  std::size_t start(std::size_t word) const { return starts_[word]; }
  std::size_t word_at(std::size_t position) const;

  // In a hash table of the sources. Most searches fail, and the check spares them the words.
  struct Slot {
    std::uint32_t check, word;  // the check is 0 in an empty slot
  };

 private:
  View of(std::size_t word, Span<char32_t> all) const {
    return view(all.slice(starts_[word] + 1, starts_[word + 1]));
  }

  Span<char32_t> alphabet_;
  Span<std::uint8_t> vowels_;
  Span<std::uint32_t> firsts_, rares_;  // each letter's first graphone, and its first rare one
  Lists<char32_t> chunks_;
  Span<char32_t> text_, sources_;
  Span<std::uint32_t> starts_, rows_, by_ending_;
  Span<Slot> slots_;
};

}  // namespace proportio::pronunciation
