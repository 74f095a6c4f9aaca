#include <numeric>

#include "interrupt.hpp"
#include "morphology/lexicon/interner.hpp"
#include "morphology/lexicon/lexicon.hpp"

namespace proportio::morphology {

namespace {

constexpr std::size_t kLongestWord = 1000;

// Two words can be aligned in several ways: cantar : cantábamos may keep its second a or not, and
// kataba : yaktubu should keep its lone consonants. The lexicon decides: each pair takes the
// alternation that the most pairs could share.
class RuleChooser {
 public:
  void propose(View lemma, View form) {
    const std::size_t first = options_.size();
    for (const Style style : {Style{9, false}, Style{12, false}, Style{4, true}}) {
      const Alignment alignment = align(lemma, form, style);
      const Alternation& alternation = alignment.alternation;
      if (!offer(alternation.encode(), alignment, lemma, first)) continue;
      if (const Text code = with_copies(alternation, lemma); !code.empty())
        offer(code, alignment, lemma, first);
      // A plain suffix leaves nothing to choose.
      if (alternation.size == 2 && alternation.last().from.empty() &&
          alternation.first().from.empty() && alternation.first().to.empty())
        break;
    }
    ends_.push_back(options_.size());
  }

  // The rule of the n-th pair proposed, numbered in `rules()`.
  Id choose(std::size_t n) {
    const Rule* best = &options_[n ? ends_[n - 1] : 0];
    for (const Rule* other = best + 1; other != options_.data() + ends_[n]; ++other)
      if (better(other->alternation, best->alternation)) best = other;
    Text key(1, best->alternation);
    key.append(best->from_end.begin(), best->from_end.end());
    const Id id = rule_ids_(key);
    if (id == rules_.size())
      rules_.push_back({chosen_(offered_.values()[best->alternation]), best->from_end});
    return id;
  }

  const std::vector<Rule>& rules() const { return rules_; }
  const std::vector<Text>& alternations() const { return chosen_.values(); }

 private:
  bool offer(const Text& code, const Alignment& alignment, View lemma, std::size_t first) {
    Rule rule{offered_(code), {}};
    for (std::size_t i = first; i < options_.size(); ++i)
      if (options_[i].alternation == rule.alternation) return false;
    for (std::size_t i = 1; i + 1 < alignment.alternation.size; ++i)
      rule.from_end[i - 1] = static_cast<std::uint16_t>(lemma.size() - alignment.sites[i]);
    options_.push_back(rule);
    counts_.resize(offered_.values().size());
    ++counts_[rule.alternation];
    return true;
  }

  bool better(Id a, Id b) const {
    const Text &code_a = offered_.values()[a], &code_b = offered_.values()[b];
    if (Alternation::decode(code_a).copies()) return counts_[a] > counts_[b] * 3 / 2;
    if (counts_[a] != counts_[b]) return counts_[a] > counts_[b];
    return counts_[a] > 1 && code_a[0] < code_b[0];  // fewer edits
  }

  Interner<Text> offered_, chosen_, rule_ids_;
  std::vector<std::size_t> counts_, ends_;
  std::vector<Rule> options_, rules_;
};

std::vector<Id> hash_table(const std::vector<View>& lemmas) {
  std::size_t size = 2;
  while (size < 3 * lemmas.size()) size *= 2;
  std::vector<Id> table(size, kNone);
  for (Id family = 0; family < lemmas.size(); ++family) {
    std::size_t at = hash_of(lemmas[family]) & (size - 1);
    while (table[at] != kNone) at = (at + 1) & (size - 1);
    table[at] = family;
  }
  return table;
}

// For each cell, which of `items` have it; `entries_of(item)` is sorted by cell.
template <class EntriesOf>
std::vector<std::vector<Id>> by_cell(std::size_t cells, const std::vector<Id>& items,
                                     EntriesOf entries_of) {
  std::vector<std::vector<Id>> lists(cells);
  for (const Id item : items)
    for (const Entry& entry : entries_of(item))
      if (auto& list = lists[entry.cell]; list.empty() || list.back() != item) list.push_back(item);
  return lists;
}

std::vector<char32_t> letters_of(View text) {
  std::vector<bool> seen(kCopyWord);
  for (const char32_t symbol : text) seen[symbol] = true;
  std::vector<char32_t> letters;
  for (char32_t symbol = 0; symbol < kCopyWord; ++symbol)
    if (seen[symbol]) letters.push_back(symbol);
  return letters;
}

// The distinct entries in order, and the sum of the counts of each.
std::pair<std::vector<Entry>, std::vector<float>> merged(
    std::vector<std::pair<Entry, float>>& rows) {
  std::sort(rows.begin(), rows.end());
  std::vector<Entry> entries;
  std::vector<float> counts;
  for (const auto& [entry, count] : rows) {
    if (entries.empty() || entries.back() < entry) {
      entries.push_back(entry);
      counts.push_back(0);
    }
    counts.back() += count;
  }
  return {std::move(entries), std::move(counts)};
}

std::vector<Id> first_ids(std::size_t count) {
  std::vector<Id> ids(count);
  std::iota(ids.begin(), ids.end(), 0);
  return ids;
}

}  // namespace

LexiconBuilder::Stretch LexiconBuilder::store(View word, Stretch previous) {
  if (text(previous) == word) return previous;
  if (word.size() > kLongestWord) throw LimitError("a word of the lexicon is too long to index");
  if (symbols_.size() + word.size() > UINT32_MAX)
    throw LimitError("the lexicon is too large to index");
  const auto start = static_cast<std::uint32_t>(symbols_.size());
  symbols_.append(word);
  return {start, static_cast<std::uint32_t>(word.size())};
}

void LexiconBuilder::add(View lemma, View form, Id cell, float count) {
  const Row previous = rows_.empty() ? Row{} : rows_.back();
  rows_.push_back({store(lemma, previous.lemma), store(form, previous.form), cell, count});
  counted_ |= count > 0;
  if (cell >= rows_in_.size()) rows_in_.resize(cell + 1);
  ++rows_in_[cell];
}

// By lemma in rhyming order, then by form. Rows mostly come grouped by lemma, so sort the groups.
void LexiconBuilder::sort_rows() {
  struct Run {
    View lemma;
    std::size_t from, to;
  };
  std::vector<Run> runs;
  for (std::size_t i = 0; i < rows_.size(); ++i) {
    if (runs.empty() || runs.back().lemma != text(rows_[i].lemma))
      runs.push_back({text(rows_[i].lemma), i, i});
    ++runs.back().to;
  }
  std::sort(runs.begin(), runs.end(),
            [](const Run& a, const Run& b) { return rhymes_before(a.lemma, b.lemma); });
  std::vector<Row> sorted;
  sorted.reserve(rows_.size());
  for (std::size_t r = 0, family = 0; r < runs.size(); ++r) {
    sorted.insert(sorted.end(), rows_.begin() + runs[r].from, rows_.begin() + runs[r].to);
    if (r + 1 < runs.size() && runs[r + 1].lemma == runs[r].lemma) continue;
    std::sort(sorted.begin() + family, sorted.end(),
              [&](const Row& a, const Row& b) { return text(a.form) < text(b.form); });
    family = sorted.size();
  }
  rows_ = std::move(sorted);
}

std::string LexiconBuilder::finish(const std::vector<Id>& renumbered,
                                   const std::vector<std::vector<Id>>& tags) {
  sort_rows();
  const auto new_lemma = [&](std::size_t i) {
    return i == 0 || i == rows_.size() || text(rows_[i].lemma) != text(rows_[i - 1].lemma);
  };
  const auto new_form = [&](std::size_t i) {
    return new_lemma(i) || text(rows_[i].form) != text(rows_[i - 1].form);
  };

  RuleChooser chooser;
  for (std::size_t i = 0; i < rows_.size(); ++i) {
    if (i % 64 == 0) poll_interrupt();
    if (new_form(i)) chooser.propose(text(rows_[i].lemma), text(rows_[i].form));
  }

  std::vector<View> lemmas;
  std::vector<Id> class_of;
  Interner<std::vector<Entry>> classes;
  std::vector<std::vector<float>> counts;
  std::vector<std::pair<Entry, float>> family_rows;
  Id rule = kNone;
  for (std::size_t i = 0, pairs = 0; i < rows_.size(); ++i) {
    if (new_form(i)) rule = chooser.choose(pairs++);
    family_rows.push_back({{renumbered.at(rows_[i].cell), rule}, rows_[i].count});
    if (!new_lemma(i + 1)) continue;
    auto [entries, entry_counts] = merged(family_rows);
    if (counted_) counts.push_back(std::move(entry_counts));
    lemmas.push_back(text(rows_[i].lemma));
    class_of.push_back(classes(entries));
    family_rows.clear();
    poll_interrupt();
  }

  std::vector<std::vector<Id>> members(classes.values().size());
  for (Id family = 0; family < lemmas.size(); ++family) members[class_of[family]].push_back(family);
  std::vector<Id> largest_first = first_ids(members.size());
  std::stable_sort(largest_first.begin(), largest_first.end(),
                   [&](Id a, Id b) { return members[a].size() > members[b].size(); });
  const auto of_class = [&](Id id) -> const auto& { return classes.values()[id]; };
  const auto of_family = [&](Id id) -> const auto& { return of_class(class_of[id]); };

  FlatWriter writer;
  writer.array(letters_of(symbols_));
  writer.lists(lemmas);
  writer.array(hash_table(lemmas));
  writer.array(class_of);
  writer.lists(members);
  writer.lists(classes.values());
  writer.array(chooser.rules());
  writer.lists(chooser.alternations());
  writer.lists(tags);
  writer.lists(by_cell(tags.size(), first_ids(lemmas.size()), of_family));
  writer.lists(by_cell(tags.size(), largest_first, of_class));
  writer.lists(counts);
  *this = {};
  return writer.finish();
}

}  // namespace proportio::morphology
