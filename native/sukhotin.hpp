// Sukhotin's algorithm: vowels stand next to consonants more often than next to each other.
#pragma once

#include <algorithm>
#include <cstdint>
#include <map>
#include <vector>

namespace proportio {

class Sukhotin {
 public:
  void add_neighbours(char32_t a, char32_t b) {
    if (a != b) ++next_to_[a][b], ++next_to_[b][a], ++gains_[a], ++gains_[b];
  }

  // Moves the symbol that gains most by it to the vowels, until none gains.
  std::vector<char32_t> vowels() const {
    std::vector<char32_t> found;
    for (auto gains = gains_; !gains.empty();) {
      const auto [vowel, gain] = *std::max_element(
          gains.begin(), gains.end(), [](auto a, auto b) { return a.second < b.second; });
      if (gain <= 0) break;
      found.push_back(vowel);
      gains.erase(vowel);
      for (const auto& [other, count] : next_to_.at(vowel))
        if (gains.count(other)) gains[other] -= 2 * count;
    }
    return found;
  }

 private:
  std::map<char32_t, std::map<char32_t, std::int64_t>> next_to_;
  std::map<char32_t, std::int64_t> gains_;
};

}  // namespace proportio
