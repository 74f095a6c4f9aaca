// A Bloom filter of the lemmas. It is small enough to stay in the processor's cache, and turns away
// nearly all of the words that undoing an alternation makes up.
#pragma once

#include "morphology/lexicon/lexicon.hpp"

namespace proportio::morphology::analysis {

class LemmaSieve {
 public:
  static std::vector<std::uint64_t> build(const Lexicon& lexicon) {
    constexpr std::size_t kLemmasPerWord = 6;
    std::size_t size = 1;
    while (size * kLemmasPerWord < lexicon.families()) size *= 2;
    std::vector<std::uint64_t> words(size);
    for (Id family = 0; family < lexicon.families(); ++family) {
      const std::uint64_t hash = hash_of(lexicon.lemma(family));
      words[hash & (size - 1)] |= bits_of(hash);
    }
    return words;
  }

  LemmaSieve(Span<std::uint64_t> words, const Lexicon& lexicon)
      : words_(words), lexicon_(lexicon) {}

  // As Lexicon::find.
  Id find(View lemma) const {
    const std::uint64_t hash = hash_of(lemma), bits = bits_of(hash);
    return (words_[hash & (words_.size() - 1)] & bits) == bits ? lexicon_.find(lemma) : kNone;
  }

 private:
  static std::uint64_t bits_of(std::uint64_t hash) {
    return 1ull << (hash >> 58) | 1ull << (hash >> 52 & 63) | 1ull << (hash >> 46 & 63);
  }

  Span<std::uint64_t> words_;
  const Lexicon& lexicon_;
};

}  // namespace proportio::morphology::analysis
