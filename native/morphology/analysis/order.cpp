#include "morphology/analysis/order.hpp"

#include "interrupt.hpp"

namespace proportio::morphology {

namespace {

constexpr std::size_t kWindow = 12;  // neighbours on each side; more than that make a node
constexpr char32_t kPlain = 1, kCapitalized = 2;

// Past these depths, counts would take more room than they are worth.
std::size_t deepest_node(Side side) { return side == Side::kEnding ? 15 : 4; }

// A handful of capitalized words is too few to learn from on their own.
bool tells_case(std::size_t capitalized, std::size_t all) {
  return std::min(capitalized, all - capitalized) > 2 * kWindow + all / 200;
}

void append_key(View word, Side side, bool cased, Text& key) {
  const std::size_t start = key.size(), size = word.size();
  key.resize(start + 1 + size);
  key[start] = cased && is_capitalized(word) ? kCapitalized : kPlain;
  for (std::size_t i = 0; i < size; ++i)
    key[start + (side == Side::kEnding ? size - i : i + 1)] = fold(word[i]);
}

struct Item {
  std::uint64_t chunk;  // the symbols of the key that are being sorted on
  std::size_t start;
  Id size, reading;
  Token token;
};

// Sorts on three symbols at a time, which keeps the comparisons out of the pool of keys.
void sort_items(Item* first, Item* last, const Text& keys, std::size_t depth) {
  for (Item* item = first; item != last; ++item) {
    item->chunk = 0;
    for (std::size_t i = depth; i < depth + 3; ++i)
      item->chunk = item->chunk << 21 | (i < item->size ? keys[item->start + i] + 1 : 0);
  }
  std::sort(first, last, [](const Item& a, const Item& b) {
    return a.chunk != b.chunk ? a.chunk < b.chunk : a.start < b.start;
  });
  if (last - first > 1000) poll_interrupt();
  while (first != last) {
    Item* end = std::find_if(first, last, [&](const Item& i) { return i.chunk != first->chunk; });
    if (end - first > 1 && first->size >= depth + 3) sort_items(first, end, keys, depth + 3);
    first = end;
  }
}

std::vector<Tally> tally(const Item* first, const Item* last, std::vector<Id>& zeros) {
  std::vector<Tally> tallies;
  for (; first != last; ++first)
    if (!zeros[first->reading]++) tallies.push_back({first->reading, 0});
  std::sort(tallies.begin(), tallies.end(), [](Tally a, Tally b) { return a.item < b.item; });
  for (Tally& t : tallies) std::swap(t.count, zeros[t.item]);
  return tallies;
}

}  // namespace

std::string Order::build(const Lexicon& lexicon, const Readings& readings, Side side) {
  std::size_t forms = 0, symbols = 0;
  for (Id family = 0; family < lexicon.families(); ++family) {
    const std::size_t count = readings.patterns(lexicon.class_of(family)).size();
    if (count > UINT16_MAX) throw LimitError("a family has too many forms to index");
    forms += count;
    symbols += count * (lexicon.lemma(family).size() + 4);
  }
  std::vector<Item> items;
  items.reserve(forms);
  Text keys, form;
  keys.reserve(symbols);
  Id capitalized = 0;
  for (Id family = 0; family < lexicon.families(); ++family) {
    std::uint16_t number = 0;
    for (const Pattern& pattern : readings.patterns(lexicon.class_of(family))) {
      lexicon.form(family, pattern.rule, form);
      const auto size = static_cast<Id>(form.size() + 1);
      items.push_back({0, keys.size(), size, pattern.reading, {family, number++, 0}});
      append_key(form, side, true, keys);
      capitalized += is_capitalized(form);
    }
    poll_interrupt();
  }
  if (!tells_case(capitalized, items.size()))
    for (const Item& item : items) keys[item.start] = kPlain;
  sort_items(items.data(), items.data() + items.size(), keys, 0);

  const auto key = [&](std::size_t i) { return View(&keys[items[i].start], items[i].size); };
  std::vector<Token> tokens(items.size());
  for (std::size_t i = 0; i < items.size(); ++i) {
    tokens[i] = items[i].token;
    if (i) tokens[i].shared = static_cast<std::uint16_t>(common_prefix(key(i - 1), key(i)));
  }

  // Breadth first, so that a node's children lie together.
  std::vector<Node> nodes{{0, 0, static_cast<Id>(items.size()), 0, 0}};
  std::vector<std::size_t> depths{0};
  std::vector<std::vector<Tally>> tallies;
  std::vector<Id> zeros(readings.size());
  for (std::size_t n = 0; n < nodes.size(); ++n) {
    const Id first = nodes[n].first_token, end = nodes[n].end_token;
    const std::size_t depth = depths[n];
    tallies.push_back(tally(items.data() + first, items.data() + end, zeros));
    nodes[n].first_child = static_cast<Id>(nodes.size());
    for (Id from = first, to; from < end && depth < deepest_node(side); from = to) {
      for (to = from + 1; to < end && tokens[to].shared > depth;) ++to;
      if (to - from <= kWindow) continue;
      nodes.push_back({key(from)[depth], from, to, 0, 0});
      depths.push_back(depth + 1);
    }
    nodes[n].end_child = static_cast<Id>(nodes.size());
    poll_interrupt();
  }

  FlatWriter writer;
  writer.array(std::vector{capitalized});
  writer.array(tokens);
  writer.array(nodes);
  writer.lists(tallies);
  return writer.finish();
}

Order::Order(std::string_view bytes, const Lexicon& lexicon, const Readings& readings, Side side)
    : lexicon_(lexicon), readings_(readings), side_(side) {
  FlatReader reader(bytes);
  capitalized_ = reader.array<Id>()[0];
  tokens_ = reader.array<Token>();
  nodes_ = reader.array<Node>();
  tallies_ = reader.lists<Tally>();
}

Neighbour Order::neighbour(std::size_t at, std::size_t shared) const {
  const Token& token = tokens_[at];
  return {token.family, readings_.patterns(lexicon_.class_of(token.family))[token.pattern], shared};
}

// Valid until the next call on this thread.
View Order::key_of(std::size_t token) const {
  thread_local Text form, key;
  const Neighbour found = neighbour(token, 0);
  lexicon_.form(found.family, found.pattern.rule, form);
  key.clear();
  append_key(form, side_, tells_case(capitalized_, size()), key);
  return key;
}

const Order::Node* Order::child(const Node& node, char32_t symbol) const {
  const auto children = nodes_.slice(node.first_child, node.end_child);
  const auto found = between(children, &Node::symbol, symbol, char32_t(symbol + 1));
  return found.empty() ? nullptr : found.begin();
}

void Order::locate(View word, Surroundings& out) const {
  thread_local Text key;
  key.clear();
  append_key(word, side_, tells_case(capitalized_, size()), key);
  out.levels.clear(), out.totals.clear(), out.neighbours.clear(), out.twins.clear();

  const Node* node = &nodes_[0];
  std::size_t depth = 0;
  for (;; ++depth) {
    out.levels.push_back(tallies_[node - nodes_.begin()]);
    out.totals.push_back(node->end_token - node->first_token);
    const bool deeper = depth < std::min(key.size(), deepest_node(side_));
    const Node* next = deeper ? child(*node, key[depth]) : nullptr;
    if (!next) break;
    node = next;
  }

  // The word's place lies between two of the node's children.
  std::size_t low = node->first_token, high = node->end_token;
  for (const Node& other : nodes_.slice(node->first_child, node->end_child)) {
    if (depth < key.size() && other.symbol < key[depth])
      low = other.end_token;
    else
      high = std::min<std::size_t>(high, other.first_token);
  }
  std::size_t before = 0, after = 0;  // shared with the tokens on either side of that place
  bool equal = false;
  out.contains_form = false;
  while (low < high) {
    const std::size_t middle = (low + high) / 2;
    const View other = key_of(middle);
    const std::size_t shared = common_prefix(other, key);
    if (shared < key.size() && (shared == other.size() || other[shared] < key[shared])) {
      low = middle + 1, before = shared, out.contains_form = shared == other.size();
    } else {
      high = middle, after = shared, equal = shared == other.size();
    }
  }
  out.longest = std::max({depth, before, after});

  for (std::size_t at = low; equal && at < size() && key_of(at) == key; ++at)
    out.twins.push_back(neighbour(at, key.size()));
  for (std::size_t at = low; at > 0 && low - at < kWindow && before > depth; --at) {
    out.neighbours.push_back(neighbour(at - 1, before));
    before = std::min<std::size_t>(before, tokens_[at - 1].shared);
  }
  for (std::size_t at = low; at < size() && at - low < kWindow && after > depth; ++at) {
    out.neighbours.push_back(neighbour(at, after));
    if (at + 1 < size()) after = std::min<std::size_t>(after, tokens_[at + 1].shared);
  }
}

float Order::capitalized_share(View word) const {
  float share = (capitalized_ + 0.01f) / (size() + 0.02f);
  Text key;
  append_key(word, side_, true, key);
  const Node *upper = child(nodes_[0], kCapitalized), *plain = child(nodes_[0], kPlain);
  if (!upper || !plain) return share;
  const auto forms = [](const Node* node) {
    return node ? node->end_token - node->first_token : 0;
  };
  for (std::size_t depth = 1; depth < key.size(); ++depth) {
    upper = upper ? child(*upper, key[depth]) : nullptr;
    plain = plain ? child(*plain, key[depth]) : nullptr;
    // A missing node hides up to a window of forms, so shrink towards the shorter ending.
    share = (forms(upper) + 8 * kWindow * share) / (forms(upper) + forms(plain) + 8 * kWindow);
  }
  return share;
}

}  // namespace proportio::morphology
