#include "inflection/vowels.hpp"

#include <map>

namespace proportio::morphology {

// Sukhotin's algorithm: vowels stand next to consonants more often than next to each other. Move
// the symbol that gains most by it to the vowels, until none gains.
Vowels::Vowels(const Lexicon& lexicon) {
  std::map<char32_t, std::map<char32_t, int>> next_to;
  std::map<char32_t, int> gain;
  sample_rows(lexicon, 2000, [&](Id family, const Entry&) {
    const View word = lexicon.lemma(family);
    for (std::size_t i = 1; i < word.size(); ++i) {
      const char32_t a = lower_case(word[i - 1]), b = lower_case(word[i]);
      if (a == b || a == U' ' || b == U' ' || std::max(a, b) >= kCopyWord) continue;
      ++next_to[a][b], ++next_to[b][a], ++gain[a], ++gain[b];
    }
  });
  while (!gain.empty()) {
    const auto best = std::max_element(gain.begin(), gain.end(),
                                       [](auto a, auto b) { return a.second < b.second; });
    const char32_t vowel = best->first;
    if (best->second <= 0) break;
    gain.erase(best);
    flags_.resize(std::max<std::size_t>(flags_.size(), vowel + 1));
    flags_[vowel] = true;
    for (const auto& [other, count] : next_to[vowel])
      if (gain.count(other)) gain[other] -= 2 * count;
  }
  for (const char32_t letter : lexicon.letters())
    if (letter < flags_.size()) flags_[letter] = (*this)(lower_case(letter));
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
