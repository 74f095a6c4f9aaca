// Strict proportions of degree 2 between a new word and three known ones, in letters and in phones.
//
// In walk : walked :: talk : talked, z begins like the new word and y ends like it. So z is sought
// among its neighbours in alphabetical order, y among those in rhyming order, and x follows.
#pragma once

#include <vector>

#include "pronunciation/dictionary.hpp"

namespace proportio::pronunciation {

struct Analogy {
  std::size_t x, y, z;
  Text target;          // the solution on the phones
  Graphones graphones;  // the same, cut from z and y; empty if their alignments do not allow it
};

// Tries up to `reach` neighbours on either side in each order, the most similar first.
std::vector<Analogy> find_analogies(const Dictionary& dictionary, View source, std::size_t reach);

}  // namespace proportio::pronunciation
