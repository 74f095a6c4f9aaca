// What words of the language look like: which symbol follows which, and which vowel.
#pragma once

#include "morphology/inflection/hash_map.hpp"
#include "morphology/lexicon/vowels.hpp"

namespace proportio::morphology::inflection {

class Spelling {
 public:
  static constexpr char32_t kEdge = kCopyWord;  // stands before and after each word

  Spelling(const Lexicon& lexicon, const Vowels& vowels);

  // The chance of `next` after `text`, by an interpolated model of four symbols.
  float chance(View text, char32_t next) const;

  // How many times likelier the vowel `next` is after the last vowels of `text`, than at large.
  float harmony(View text, char32_t next) const;

 private:
  struct Count {
    float tokens = 0, types = 0;
  };

  void learn(View word, std::uint64_t tier);
  float interpolate(View text, char32_t next, std::uint64_t tier, std::size_t longest) const;

  const Vowels& vowels_;
  HashMap<Count> counts_;
};

}  // namespace proportio::morphology::inflection
