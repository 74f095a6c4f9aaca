#include "derivation/grammar.hpp"

namespace proportio::derivation {
namespace {

constexpr float kUnseenShare = 0.01f;
constexpr float kPriorWeight = 2;  // in words

}  // namespace

Range Grammar::spelt(Id place) const {
  const Id key = spellings.key(place);
  return key == kNone ? Range{} : Range{homographs[key], homographs[key + 1]};
}

Range Grammar::spelt(Id place, Id category) const {
  Range found = spelt(place);
  while (!found.empty() && entries[found.from].category != category) ++found.from;
  while (!found.empty() && entries[found.to - 1].category != category) --found.to;
  return found;
}

std::vector<Id> Grammar::look_up(View written, View folded) const {
  std::vector<Id> found;
  const Range alike = spelt(spellings.next(Trie::kRoot, folded));
  for (Id entry = alike.from; entry < alike.to; ++entry)
    if (entries[entry].listed && word(entry) == written) found.push_back(entry);
  std::sort(found.begin(), found.end(),
            [&](Id a, Id b) { return entries[a].rank < entries[b].rank; });
  return found;
}

Tree Grammar::tree(Id node, int depth) const {
  // With sizes that add up, a damaged file cannot hold a tree that never ends.
  std::size_t size = 1;
  for (const Id child : children[node]) size += nodes[child].size;
  if (size != nodes[node].size || depth > Tree::kDeepest) damaged();
  Tree built{Text(text(nodes[node].label)), {}};
  for (const Id child : children[node]) built.children.push_back(tree(child, depth + 1));
  return built;
}

Neighbours::Neighbours(const Grammar& grammar, View small, bool capitalized) : grammar_(grammar) {
  // In a lexicon of one case, a word's own case says nothing.
  const Id capitals = grammar.summary.capitalized;
  const ContextKeys keys(small, capitals == grammar.entries.size() || (capitals && capitalized));
  endings_.fill(kNone);
  for (std::size_t i = 0; i < kLengths && (i == 0 || endings_[i - 1] != kNone); ++i)
    endings_[i] = grammar.contexts.find(keys.endings[i], kNone);
  beginning_ = grammar.contexts.find(keys.beginning, kNone);
}

float Neighbours::share(const Lists<Share>& shares, Id context, Id shape, float prior) const {
  if (context == kNone) return prior;
  const Span<Share> all = shares[context];
  const auto found =
      std::partition_point(all.begin(), all.end(), [&](const Share& s) { return s.shape < shape; });
  const Id count = found != all.end() && found->shape == shape ? found->count : 0;
  return (count + kPriorWeight * prior) / (size(context) + kPriorWeight);
}

std::array<float, Neighbours::kLengths> Neighbours::template_shares(Id shape) const {
  std::array<float, kLengths> shares;
  float last = kUnseenShare;
  for (std::size_t i = 0; i < kLengths; ++i)
    shares[i] = last = share(grammar_.context_templates, endings_[i], shape, last);
  return shares;
}

float Neighbours::template_share_at_beginning(Id shape, float prior) const {
  return share(grammar_.context_templates, beginning_, shape, prior);
}

float Neighbours::category_share(Id category) const {
  float last = kUnseenShare;
  for (const Id ending : endings_)
    last = share(grammar_.context_categories, ending, category, last);
  return last;
}

std::vector<Id> Neighbours::categories() const {
  if (endings_[0] == kNone) return {};
  std::vector<std::pair<float, Id>> ranked;
  for (const Share& each : grammar_.context_categories[endings_[0]])
    ranked.emplace_back(-category_share(each.shape), each.shape);
  std::sort(ranked.begin(), ranked.end());
  std::vector<Id> found;
  for (const auto& [share, category] : ranked) found.push_back(category);
  return found;
}

std::size_t Neighbours::longest_ending() const {
  return std::find(endings_.begin(), endings_.end(), kNone) - endings_.begin();
}

}  // namespace proportio::derivation
