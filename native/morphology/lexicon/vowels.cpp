#include "morphology/lexicon/vowels.hpp"

#include "sukhotin.hpp"

namespace proportio::morphology {

Vowels::Vowels(const Lexicon& lexicon) {
  Sukhotin sorter;
  sample_rows(lexicon, 2000, [&](Id family, const Entry&) {
    const View word = lexicon.lemma(family);
    for (std::size_t i = 1; i < word.size(); ++i) {
      const char32_t a = fold(word[i - 1]), b = fold(word[i]);
      if (a != U' ' && b != U' ' && std::max(a, b) < kCopyWord) sorter.add_neighbours(a, b);
    }
  });
  for (const char32_t vowel : sorter.vowels()) {
    flags_.resize(std::max<std::size_t>(flags_.size(), vowel + 1));
    flags_[vowel] = true;
  }
  for (const char32_t letter : lexicon.letters())
    if (letter < flags_.size()) flags_[letter] = (*this)(fold(letter));
}

Text Vowels::skeleton(View word) const {
  Text shape(word);
  for (char32_t& symbol : shape) symbol = (*this)(symbol) ? U'V' : symbol == U' ' ? U' ' : U'C';
  return shape;
}

Text Vowels::only(View word) const {
  Text vowels;
  for (const char32_t symbol : word)
    if ((*this)(symbol)) vowels.push_back(symbol);
  return vowels;
}

}  // namespace proportio::morphology
