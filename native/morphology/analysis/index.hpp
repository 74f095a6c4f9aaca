// Everything that analysis looks up, as views into flat bytes.
#pragma once

#include "morphology/analysis/gaps.hpp"
#include "morphology/analysis/links.hpp"
#include "morphology/analysis/matcher.hpp"
#include "morphology/analysis/order.hpp"

namespace proportio::morphology {

struct AnalysisIndex {
  static std::string build(const Lexicon& lexicon) {
    const std::string readings_bytes = Readings::build(lexicon);
    const Readings readings(readings_bytes);
    FlatWriter writer;
    writer.block(readings_bytes);
    writer.block(Order::build(lexicon, readings, Side::kEnding));
    const std::string beginnings_bytes = Order::build(lexicon, readings, Side::kBeginning);
    const Order beginnings(beginnings_bytes, lexicon, readings, Side::kBeginning);
    writer.block(beginnings_bytes);
    writer.block(Matcher::build(lexicon, readings));
    writer.block(Gaps::build(lexicon, readings));
    writer.block(Links::between_relatives(lexicon, readings));
    writer.block(Links::between_cousins(lexicon, readings, beginnings));
    return writer.finish();
  }

  AnalysisIndex(FlatReader reader, const Lexicon& lexicon)
      : lexicon(lexicon),
        readings(reader.block()),
        endings(reader.block(), lexicon, readings, Side::kEnding),
        beginnings(reader.block(), lexicon, readings, Side::kBeginning),
        matcher(reader.block(), lexicon),
        gaps(reader.block()),
        relatives(reader.block()),
        cousins(reader.block()) {}
  AnalysisIndex(const AnalysisIndex&) = delete;

  const Lexicon& lexicon;
  Readings readings;
  Order endings, beginnings;
  Matcher matcher;
  Gaps gaps;
  Links relatives, cousins;
};

}  // namespace proportio::morphology
