// Everything that analysis looks up, as views into flat bytes.
#pragma once

#include "morphology/analysis/gaps.hpp"
#include "morphology/analysis/links.hpp"
#include "morphology/analysis/matcher.hpp"
#include "morphology/analysis/order.hpp"
#include "morphology/analysis/sieve.hpp"

namespace proportio::morphology::analysis {

// What is usual for a family of this lexicon.
struct Profile {
  float lemma_length = 0;
  float count = 0;  // the median, of the families that have one
};

struct Index {
  static std::string build(const Lexicon& lexicon);
  Index(FlatReader reader, const Lexicon& lexicon);
  Index(const Index&) = delete;

  const Lexicon& lexicon;
  Exponents exponents;
  Order endings, beginnings;
  Matcher matcher;
  Gaps gaps;
  Links relatives, cousins;
  Profile profile;
  LemmaSieve lemmas;
  Span<float> capitalized;  // for each cell, the share of its lemmas
};

}  // namespace proportio::morphology::analysis
