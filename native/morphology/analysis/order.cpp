#include "morphology/analysis/order.hpp"

#include "interrupt.hpp"

namespace proportio::morphology::analysis {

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

// Long lists of tallies belong to short endings, which are met so often that they stay at hand.
void expect(Span<Tally> tallies) {
  constexpr std::size_t kPerCacheLine = 64 / sizeof(Tally), kShort = 12 * kPerCacheLine;
  if (tallies.size() > kShort) return;
  for (std::size_t i = 0; i < tallies.size(); i += kPerCacheLine) prefetch(&tallies[i]);
}

struct Item {
  std::uint64_t chunk;  // the symbols of the key that are being sorted on
  Id start, size;       // of the key
  Posting posting;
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

std::vector<Tally> tally(const Item* first, const Item* last, const Exponents& exponents,
                         std::vector<Id>& zeros) {
  std::vector<Tally> tallies;
  for (; first != last; ++first) {
    const Id exponent = exponents.form(first->posting.class_form).exponent;
    if (!zeros[exponent]++) tallies.push_back({exponent, 0});
  }
  std::sort(tallies.begin(), tallies.end(), [](Tally a, Tally b) { return a.item < b.item; });
  for (Tally& t : tallies) std::swap(t.count, zeros[t.item]);
  return tallies;
}

// A search of the table from a key to its first posting. A slot holds that place plus one, and in
// the bits that are left over, a check on the key.
struct Probe {
  std::size_t at, slots;
  Id place_bits = 0, check;

  Probe(View key, std::size_t slots, std::size_t postings) : slots(slots) {
    while (place_bits < postings) place_bits = 2 * place_bits + 1;
    const std::uint64_t hash = hash_of(key);
    at = (hash >> 32) * slots >> 32;
    check = static_cast<Id>(hash) & ~place_bits;
  }

  void advance() { at = at + 1 < slots ? at + 1 : 0; }
};

}  // namespace

std::string Order::build(const Lexicon& lexicon, const Exponents& exponents, Side side) {
  if (exponents.first_form(static_cast<Id>(lexicon.classes())) > Posting::kMostClassForms)
    throw LimitError("the lexicon is too large to index");
  std::size_t forms = 0, symbols = 0;
  for (Id family = 0; family < lexicon.families(); ++family) {
    const std::size_t count = exponents.forms(lexicon.class_of(family)).size();
    forms += count;
    symbols += count * (lexicon.lemma(family).size() + 4);
  }
  std::vector<Item> items;
  items.reserve(forms);
  Text keys, form;
  keys.reserve(symbols);
  Id capitalized = 0;
  for (Id family = 0; family < lexicon.families(); ++family) {
    Id number = exponents.first_form(lexicon.class_of(family));
    for (const ClassForm& class_form : exponents.forms(lexicon.class_of(family))) {
      lexicon.form(family, class_form.rule, form);
      const auto size = static_cast<Id>(form.size() + 1);
      if (keys.size() + size > UINT32_MAX) throw LimitError("the lexicon is too large to index");
      items.push_back({0,
                       static_cast<Id>(keys.size()),
                       size,
                       {family, number++ % Posting::kMostClassForms, 0}});
      append_key(form, side, true, keys);
      capitalized += is_capitalized(form);
    }
    poll_interrupt();
  }
  if (!tells_case(capitalized, items.size()))
    for (const Item& item : items) keys[item.start] = kPlain;
  sort_items(items.data(), items.data() + items.size(), keys, 0);

  const auto key = [&](std::size_t i) { return View(&keys[items[i].start], items[i].size); };
  std::vector<Posting> postings(items.size());
  for (std::size_t i = 0; i < items.size(); ++i) {
    postings[i] = items[i].posting;
    if (i)
      postings[i].shared =
          std::min<std::size_t>(common_prefix(key(i - 1), key(i)), Posting::kMostShared);
  }

  // Breadth first, so that a node's children lie together.
  std::vector<Node> nodes{{0, 0, static_cast<Id>(items.size()), 0, 0}};
  std::vector<std::size_t> depths{0};
  std::vector<std::vector<Tally>> tallies;
  std::vector<Id> zeros(exponents.size());
  for (std::size_t n = 0; n < nodes.size(); ++n) {
    const Id first = nodes[n].first_posting, end = nodes[n].end_posting;
    const std::size_t depth = depths[n];
    tallies.push_back(tally(items.data() + first, items.data() + end, exponents, zeros));
    nodes[n].first_child = static_cast<Id>(nodes.size());
    for (Id from = first, to; from < end && depth < deepest_node(side); from = to) {
      for (to = from + 1; to < end && postings[to].shared > depth;) ++to;
      if (to - from <= kWindow) continue;
      nodes.push_back({key(from)[depth], from, to, 0, 0});
      depths.push_back(depth + 1);
    }
    nodes[n].end_child = static_cast<Id>(nodes.size());
    poll_interrupt();
  }

  std::vector<Id> table;
  if (side == Side::kEnding) {
    table.resize(items.size() * 5 / 4 + 2);
    for (std::size_t i = 0; i < items.size(); ++i) {
      if (i && key(i) == key(i - 1)) continue;
      Probe probe(key(i), table.size(), items.size());
      while (table[probe.at]) probe.advance();
      table[probe.at] = probe.check | static_cast<Id>(i + 1);
    }
  }

  FlatWriter writer;
  writer.array(std::vector{capitalized});
  writer.array(postings);
  writer.array(nodes);
  writer.lists(tallies);
  writer.array(table);
  return writer.finish();
}

Order::Order(std::string_view bytes, const Lexicon& lexicon, const Exponents& exponents, Side side)
    : lexicon_(lexicon), exponents_(exponents), side_(side) {
  FlatReader reader(bytes);
  capitalized_ = reader.array<Id>()[0];
  postings_ = reader.array<Posting>();
  nodes_ = reader.array<Node>();
  tallies_ = reader.lists<Tally>();
  table_ = reader.array<Id>();
}

Neighbour Order::neighbour(std::size_t at, std::size_t shared) const {
  const Posting& posting = postings_[at];
  return {posting.family, exponents_.form(posting.class_form), shared};
}

// The posting's own key is never written out, since the first few symbols mostly decide.
Order::Comparison Order::compare(std::size_t posting, View key, std::size_t shared,
                                 Text& scratch) const {
  const Neighbour found = neighbour(posting, 0);
  const Pieces form = lexicon_.pieces(found.family, found.class_form.rule, scratch);
  const std::size_t length = form.size();
  for (; shared <= length && shared < key.size(); ++shared) {
    char32_t symbol = kPlain;
    if (shared > 0)
      symbol = fold(form[side_ == Side::kEnding ? length - shared : shared - 1]);
    else if (length > 0 && fold(form[0]) != form[0] && tells_case(capitalized_, size()))
      symbol = kCapitalized;
    if (symbol != key[shared]) return {shared, symbol < key[shared], false};
  }
  return {shared, shared<key.size(), shared> length};
}

const Order::Node* Order::child(const Node& node, char32_t symbol) const {
  const auto children = nodes_.slice(node.first_child, node.end_child);
  const auto found = between(children, &Node::symbol, symbol, char32_t(symbol + 1));
  return found.empty() ? nullptr : found.begin();
}

void Order::locate(View word, Surroundings& out) const {
  Text& key = out.key;
  key.clear();
  append_key(word, side_, tells_case(capitalized_, size()), key);
  out.levels.clear(), out.neighbours.clear();

  const Node* node = &nodes_[0];
  std::size_t depth = 0;
  for (;; ++depth) {
    expect(out.levels.emplace_back(tallies_[node - nodes_.begin()]));
    const bool deeper = depth < std::min(key.size(), deepest_node(side_));
    const Node* next = deeper ? child(*node, key[depth]) : nullptr;
    if (!next) break;
    node = next;
  }

  // The word's place lies between two of the node's children.
  std::size_t low = node->first_posting, high = node->end_posting;
  for (const Node& other : nodes_.slice(node->first_child, node->end_child)) {
    if (depth < key.size() && other.symbol < key[depth])
      low = other.end_posting;
    else
      high = std::min<std::size_t>(high, other.first_posting);
  }
  if (low < high && high - low <= 4 * kWindow)
    for (const Posting& posting : postings_.slice(low, high)) lexicon_.expect(posting.family);
  std::size_t before = 0, after = 0;  // shared with the postings on either side of that place
  out.contains_form = false;
  while (low < high) {
    const std::size_t middle = (low + high) / 2;
    const Comparison other = compare(middle, key, depth, out.scratch);
    if (other.comes_before) {
      low = middle + 1, before = other.shared, out.contains_form = other.is_used_up;
    } else {
      high = middle, after = other.shared;
    }
  }
  out.longest = std::max({depth, before, after});
  out.place = low;

  for (std::size_t at = low; at > 0 && low - at < kWindow && before > depth; --at) {
    out.neighbours.push_back(neighbour(at - 1, before));
    before = std::min<std::size_t>(before, postings_[at - 1].shared);
  }
  for (std::size_t at = low; at < size() && at - low < kWindow && after > depth; ++at) {
    out.neighbours.push_back(neighbour(at, after));
    if (at + 1 < size()) after = std::min<std::size_t>(after, postings_[at + 1].shared);
  }
}

void Order::twins(View word, std::vector<Twin>& out) const {
  thread_local Text key, form, other;
  const bool cased = tells_case(capitalized_, size());
  key.clear(), out.clear();
  append_key(word, side_, cased, key);
  const auto add_if_twin = [&](std::size_t at) {
    const Neighbour found = neighbour(at, 0);
    lexicon_.form(found.family, found.class_form.rule, form);
    const bool exact = form == word;
    other.clear();
    if (!exact) append_key(form, side_, cased, other);
    if (exact || other == key) out.push_back({found.family, found.class_form.rule, exact});
    return exact || other == key;
  };
  const std::size_t whole = std::min<std::size_t>(key.size(), Posting::kMostShared);
  Probe probe(key, table_.size(), size());
  for (std::size_t tries = 0; table_[probe.at] && out.empty(); ++tries, probe.advance()) {
    if (tries == table_.size()) damaged();
    if ((table_[probe.at] & ~probe.place_bits) != probe.check) continue;
    std::size_t at = (table_[probe.at] & probe.place_bits) - 1;
    while (add_if_twin(at) && ++at < size() && postings_[at].shared >= whole) continue;
  }
}

std::vector<Neighbour> Order::voters(const Surroundings& around, Id exponent,
                                     std::size_t most) const {
  Text scratch;
  most = std::min<std::size_t>(most, count_of(around.levels.at(0), exponent));
  // Walk outwards from the word's place, always to the side that shares more with it.
  std::size_t left = around.place, right = around.place;
  std::size_t before = left > 0 ? compare(left - 1, around.key, 0, scratch).shared : 0;
  std::size_t after = right < size() ? compare(right, around.key, 0, scratch).shared : 0;
  std::vector<Neighbour> found;
  while (found.size() < most && (left > 0 || right < size())) {
    const bool leftwards = right >= size() || (left > 0 && before >= after);
    const Neighbour next = leftwards ? neighbour(--left, before) : neighbour(right++, after);
    if (leftwards)
      before = std::min<std::size_t>(before, postings_[left].shared);
    else if (right < size())
      after = std::min<std::size_t>(after, postings_[right].shared);
    if (next.class_form.exponent == exponent) found.push_back(next);
  }
  return found;
}

float Order::capitalized_share(View word) const {
  float share = (capitalized_ + 0.01f) / (size() + 0.02f);
  Text key;
  append_key(word, side_, true, key);
  const Node *upper = child(nodes_[0], kCapitalized), *plain = child(nodes_[0], kPlain);
  if (!upper || !plain) return share;
  const auto forms = [](const Node* node) {
    return node ? node->end_posting - node->first_posting : 0;
  };
  for (std::size_t depth = 1; depth < key.size(); ++depth) {
    upper = upper ? child(*upper, key[depth]) : nullptr;
    plain = plain ? child(*plain, key[depth]) : nullptr;
    // A missing node hides up to a window of forms, so shrink towards the shorter ending.
    share = (forms(upper) + 8 * kWindow * share) / (forms(upper) + forms(plain) + 8 * kWindow);
  }
  return share;
}

}  // namespace proportio::morphology::analysis
