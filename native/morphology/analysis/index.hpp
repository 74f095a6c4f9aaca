// Everything that analysis looks up, as views into flat bytes.
#pragma once

#include "morphology/analysis/gaps.hpp"
#include "morphology/analysis/links.hpp"
#include "morphology/analysis/matcher.hpp"
#include "morphology/analysis/order.hpp"

namespace proportio::morphology::analysis {

// What is usual for a family of this lexicon.
struct Profile {
  float lemma_length = 0;
  float count = 0;  // the median, of the families that have one

  static Profile of(const Lexicon& lexicon) {
    std::size_t symbols = 0;
    std::vector<float> counts;
    for (Id family = 0; family < lexicon.families(); ++family) {
      symbols += lexicon.lemma(family).size();
      if (const float count = lexicon.count(family); count > 0) counts.push_back(count);
    }
    std::sort(counts.begin(), counts.end());
    return {symbols / (lexicon.families() + 1e-6f), counts.empty() ? 0 : counts[counts.size() / 2]};
  }
};

struct Index {
  static std::string build(const Lexicon& lexicon) {
    const std::string exponents_bytes = Exponents::build(lexicon);
    const Exponents exponents(exponents_bytes);
    FlatWriter writer;
    writer.block(exponents_bytes);
    writer.block(Order::build(lexicon, exponents, Side::kEnding));
    const std::string beginnings_bytes = Order::build(lexicon, exponents, Side::kBeginning);
    const Order beginnings(beginnings_bytes, lexicon, exponents, Side::kBeginning);
    writer.block(beginnings_bytes);
    writer.block(Matcher::build(lexicon, exponents));
    writer.block(Gaps::build(lexicon, exponents));
    writer.block(Links::between_relatives(lexicon, exponents));
    writer.block(Links::between_cousins(lexicon, exponents, beginnings));
    writer.array(std::vector{Profile::of(lexicon)});
    return writer.finish();
  }

  Index(FlatReader reader, const Lexicon& lexicon)
      : lexicon(lexicon),
        exponents(reader.block()),
        endings(reader.block(), lexicon, exponents, Side::kEnding),
        beginnings(reader.block(), lexicon, exponents, Side::kBeginning),
        matcher(reader.block(), lexicon),
        gaps(reader.block()),
        relatives(reader.block()),
        cousins(reader.block()),
        profile(reader.array<Profile>()[0]) {}
  Index(const Index&) = delete;

  const Lexicon& lexicon;
  Exponents exponents;
  Order endings, beginnings;
  Matcher matcher;
  Gaps gaps;
  Links relatives, cousins;
  Profile profile;
};

}  // namespace proportio::morphology::analysis
