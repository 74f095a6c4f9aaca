#include "morphology/analysis/index.hpp"

namespace proportio::morphology::analysis {

namespace {

Profile profile_of(const Lexicon& lexicon) {
  std::size_t symbols = 0;
  std::vector<float> counts;
  for (Id family = 0; family < lexicon.families(); ++family) {
    symbols += lexicon.lemma(family).size();
    if (const float count = lexicon.count(family); count > 0) counts.push_back(count);
  }
  std::sort(counts.begin(), counts.end());
  return {symbols / (lexicon.families() + 1e-6f), counts.empty() ? 0 : counts[counts.size() / 2]};
}

std::vector<float> capitalized_shares(const Lexicon& lexicon) {
  std::vector<float> shares;
  for (Id cell = 0; cell < lexicon.cells(); ++cell) {
    const Span<Id> families = lexicon.families_with(cell);
    float capitalized = 0;
    for (const Id family : families) capitalized += is_capitalized(lexicon.lemma(family));
    shares.push_back(capitalized / (families.size() + 0.1f));
  }
  return shares;
}

}  // namespace

std::string Index::build(const Lexicon& lexicon) {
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
  writer.array(std::vector{profile_of(lexicon)});
  writer.array(LemmaSieve::build(lexicon));
  writer.array(capitalized_shares(lexicon));
  return writer.finish();
}

Index::Index(FlatReader reader, const Lexicon& lexicon)
    : lexicon(lexicon),
      exponents(reader.block()),
      endings(reader.block(), lexicon, exponents, Side::kEnding),
      beginnings(reader.block(), lexicon, exponents, Side::kBeginning),
      matcher(reader.block(), lexicon),
      gaps(reader.block()),
      relatives(reader.block()),
      cousins(reader.block()),
      profile(reader.array<Profile>()[0]),
      lemmas(reader.array<std::uint64_t>(), lexicon),
      capitalized(reader.array<float>()) {}

}  // namespace proportio::morphology::analysis
