// The known words, aligned: each is a sequence of graphones, a letter with its chunk of phones.
#pragma once

#include <vector>

#include "pronunciation/basics.hpp"

namespace proportio::pronunciation {

struct Range {
  std::uint32_t from, to;
  std::size_t size() const { return to - from; }
};

class Lexicon {
 public:
  static std::string build(const std::vector<Pair>& pairs);
  explicit Lexicon(FlatReader& reader);

  // Graphones are numbered from 1 in the order of their letters.
  std::size_t graphones() const { return letters_.size(); }
  Range options(char32_t letter) const;
  View chunk(char32_t graphone) const { return view(chunks_[graphone]); }
  Text spoken(View reading) const;

  // Words are numbered in the order of their sources; `row` gives a word's place in `pairs`.
  std::size_t size() const { return rows_.size(); }
  std::uint32_t row(std::size_t word) const { return rows_[word]; }
  View source(std::size_t word) const { return of(word, sources_); }
  View reading(std::size_t word) const { return of(word, text_); }
  Text target(std::size_t word) const { return spoken(reading(word)); }

  // The words with this source; if there are none, the place where they would stand.
  Range find(View source) const;

  // The same order for sources read backwards.
  std::uint32_t by_ending(std::size_t place) const { return by_ending_[place]; }
  std::size_t place_by_ending(View source) const;

  // All readings, with a boundary before and after each.
  Span<char32_t> text() const { return text_; }
  std::size_t start(std::size_t word) const { return starts_[word]; }
  std::size_t word_at(std::size_t position) const;

 private:
  View of(std::size_t word, Span<char32_t> all) const {
    return view(all.slice(starts_[word] + 1, starts_[word + 1]));
  }

  Span<char32_t> letters_;
  Lists<char32_t> chunks_;
  Span<char32_t> text_, sources_;
  Span<std::uint32_t> starts_, rows_, by_ending_;
};

}  // namespace proportio::pronunciation
