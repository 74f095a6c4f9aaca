#include "morphology/inflection/spelling.hpp"

namespace proportio::morphology::inflection {

namespace {

constexpr std::size_t kRows = 4000, kHistory = 3;
constexpr std::uint64_t kSymbols = 1, kVowels = 2;

// Calls visit(hash) for the last 0, 1, ... `longest` symbols of `text`, while it returns true.
template <class Visit>
void for_each_history(View text, std::uint64_t tier, std::size_t longest, Visit visit) {
  std::uint64_t hash = mix(0, tier);
  for (std::size_t n = 0; visit(hash) && n < longest && n <= text.size(); ++n)
    hash = mix(hash, n < text.size() ? text[text.size() - 1 - n] : Spelling::kEdge);
}

std::uint64_t event(std::uint64_t history, char32_t next) { return mix(~history, next); }

}  // namespace

Spelling::Spelling(const Lexicon& lexicon, const Vowels& vowels) : vowels_(vowels) {
  sample_rows(lexicon, kRows, [&](Id family, const Entry& entry) {
    const Text form = lexicon.form(family, entry.rule);
    learn(vowels.only(form), kVowels);
    learn(form + kEdge, kSymbols);
  });
}

void Spelling::learn(View word, std::uint64_t tier) {
  for (std::size_t i = 0; i < word.size(); ++i)
    for_each_history(word.substr(0, i), tier, kHistory, [&](std::uint64_t history) {
      const bool novel = !counts_.insert(event(history, word[i])).tokens++;
      Count& count = counts_.insert(history);
      ++count.tokens, count.types += novel;
      return true;
    });
}

// Witten-Bell: a history defers to the shorter one by as much as it has seen novel symbols.
float Spelling::interpolate(View text, char32_t next, std::uint64_t tier,
                            std::size_t longest) const {
  float chance = 0.02f;
  for_each_history(text, tier, longest, [&](std::uint64_t history) {
    const Count* const seen = counts_.find(history);
    if (!seen) return false;
    const Count* const found = counts_.find(event(history, next));
    const float tokens = found ? found->tokens : 0;
    chance = (tokens + 2 * seen->types * chance) / (seen->tokens + 2 * seen->types);
    return true;
  });
  return chance;
}

float Spelling::chance(View text, char32_t next) const {
  return interpolate(text, next, kSymbols, kHistory);
}

float Spelling::harmony(View text, char32_t next) const {
  if (!vowels_(next)) return 1;
  const Text tier = vowels_.only(text);
  return interpolate(tier, next, kVowels, 2) / interpolate(tier, next, kVowels, 0);
}

}  // namespace proportio::morphology::inflection
