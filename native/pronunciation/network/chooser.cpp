#include "pronunciation/network/chooser.hpp"

namespace proportio::pronunciation {

Chooser::Reader::Reader(FlatReader& reader)
    : symbols(reader.array<Gates>()),
      recurrent(reader.array<Gates>()),
      onward(reader.array<Hidden>()) {}

Chooser::Chooser(FlatReader& reader)
    : ahead(reader),
      behind(reader),
      features(reader.array<Hidden>()),
      options(reader.array<Hidden>()) {}

std::vector<Chooser> read_choosers(FlatReader reader) {
  std::vector<Chooser> choosers;
  const std::uint64_t count = reader.array<std::uint64_t>()[0];
  while (choosers.size() < count) choosers.emplace_back(reader);
  return choosers;
}

Pass::Pass(const Chooser& chooser, const Context& context)
    : chooser_(chooser), context_(context), from_letters_(context_.size()), memories_(1) {
  const std::size_t size = context_.size();
  Matrix<kMemory> ahead(size + 1);
  std::vector<std::uint32_t> features;
  for (std::size_t i = size; i-- > 0;) {
    Gates recalled{}, gates = chooser.ahead.symbols[context_.letter(i)];
    if (i + 1 < size) add_product(&recalled, Span(&ahead[i + 1], 1), chooser.ahead.recurrent);
    remember(ahead[i + 1], recalled, gates, ahead[i]);
    features.clear();
    context_.describe(i, features);
    for (const auto feature : features) add(from_letters_[i], chooser.features[feature]);
  }
  add_product(from_letters_.data(), Span(ahead.data(), size), chooser.ahead.onward);
  follow({{0, kBoundary}});
}

Span<float> Pass::scores(std::size_t path) {
  const Span<Hidden> rivals = chooser_.options.slice(options().from, options().to);
  scores_.resize(rivals.size());
  dot_each(scores_.data(), hidden_[path].data(), rivals[0].data(), rivals.size(), kHidden);
  log_softmax(scores_.data(), scores_.size());
  return scores_;
}

void Pass::advance(const std::vector<Move>& moves) {
  if (++position_ < context_.size()) follow(moves);
}

void Pass::follow(const std::vector<Move>& moves) {
  std::swap(before_, memories_);
  recalled_.assign(before_.size(), {});
  if (position_) add_product(recalled_.data(), Span(before_), chooser_.behind.recurrent);
  memories_.resize(moves.size());
  for (std::size_t i = 0; i < moves.size(); ++i) {
    Gates gates = chooser_.behind.symbols[moves[i].graphone];
    remember(before_[moves[i].path], recalled_[moves[i].path], gates, memories_[i]);
  }
  hidden_.assign(moves.size(), from_letters_[position_]);
  add_product(hidden_.data(), Span(memories_), chooser_.behind.onward);
  for (Hidden& hidden : hidden_)
    for (float& unit : hidden) unit = unit > 0 ? unit : 0;
}

}  // namespace proportio::pronunciation
