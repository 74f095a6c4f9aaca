#include "derivation/learning.hpp"

#include <map>
#include <numeric>
#include <set>
#include <tuple>

#include "derivation/alignment.hpp"
#include "derivation/forest.hpp"
#include "interrupt.hpp"

namespace proportio::derivation {
namespace {

// Only the constituent of an absurd tree is longer, and aligning it would take too long.
constexpr std::size_t kLongestAligned = 1000;

// An ending or beginning longer than this is forgotten if only one word has it.
constexpr std::size_t kShortEnding = 2;

// An entry while it is learned.
struct Lexeme {
  Entry entry;
  Text folded;
  double count;
  std::vector<Id> bases;  // nodes
};

// What the examples of one rule share: template, categories, cuts and additions.
struct RuleKey {
  Id shape, arity;
  std::array<Id, 2> categories, cuts;
  std::array<Id, 3> added;

  bool operator<(const RuleKey& other) const {
    return std::tie(shape, categories, cuts, added) <
           std::tie(other.shape, other.categories, other.cuts, other.added);
  }
};

class Learner {
 public:
  Learner(const Alphabet& alphabet, const LearningPolicy& policy)
      : alphabet_(alphabet), policy_(policy), nothing_(forest_.add(View())) {}

  std::string learn(const std::vector<Row>& rows) {
    read(rows);
    find_bases();
    order_lexemes();
    find_rules();
    presume_compounds();
    const std::vector<Rule> rules = described_rules();
    const Grammar::Summary summary = summarize();

    FlatWriter out;
    forest_.write(out);
    write_entries(out);
    write_uses(out);
    out.array(templates_);
    out.lists(parts_);
    write_rules(rules, out);
    write_contexts(out);
    out.array(std::vector{summary});
    return out.finish();
  }

 private:
  void read(const std::vector<Row>& rows) {
    struct Parsed {
      View word;
      Print print;
      double count;
      Tree tree;
    };
    std::vector<Parsed> parsed;
    for (const Row& row : rows) {
      poll_interrupt();
      Tree tree = parse(row.brackets);
      parsed.push_back({row.word, print_of(tree), row.count, std::move(tree)});
    }
    std::sort(parsed.begin(), parsed.end(), [](const Parsed& a, const Parsed& b) {
      return std::tie(a.word, a.print, a.count) < std::tie(b.word, b.print, b.count);
    });
    const auto identity = [](const Parsed& row) { return std::pair(row.word, row.print); };
    for_each_run(parsed, identity, [&](Span<Parsed> repeats) {
      add_lexeme(repeats[0].word, forest_.add(repeats[0].tree), /*listed=*/true);
      for (const Parsed& repeat : repeats) lexemes_.back().count += repeat.count;
    });
  }

  void add_lexeme(View word, Id tree, bool listed) {
    forest_.nodes[tree].listed = listed;
    const Entry entry{forest_.add(word), tree, category_of(tree), kNone, kNone, listed, 0};
    lexemes_.push_back({entry, alphabet_.folded(word), 0, {}});
  }

  Id category_of(Id tree) { return template_of(forest_.nodes[tree].label, 0, {kHole}); }

  Id template_of(Id label, Id bases, const std::vector<Id>& parts) {
    const Id category = bases ? template_of(label, 0, {kHole}) : Id(templates_.size());
    const auto [found, added] = template_ids_.try_emplace({label, bases, parts}, templates_.size());
    if (added) {
      templates_.push_back({label, category, bases, 0});
      parts_.push_back(parts);
    }
    return found->second;
  }

  // A base that is not listed becomes an entry too, and has its own bases found in turn.
  void find_bases() {
    uses_.resize(forest_.nodes.size());
    bool marked = false;
    for (const Lexeme& lexeme : lexemes_)
      for (const Id child : forest_.children[lexeme.entry.tree]) marked |= forest_.is_affix(child);

    for (std::size_t i = 0; i < lexemes_.size(); ++i) {
      poll_interrupt();
      const Id tree = lexemes_[i].entry.tree;
      std::vector<Id> parts = forest_.children[tree], bases;
      for (Id& part : parts) {
        if (!is_base(part, tree, marked)) continue;
        if (!uses_[part]++ && !forest_.nodes[part].listed)
          add_lexeme(forest_.spelling(part), part, false);
        bases.push_back(std::exchange(part, kHole));
      }
      const Id shape = bases.empty() ? lexemes_[i].entry.category
                                     : template_of(forest_.nodes[tree].label, bases.size(), parts);
      ++templates_[shape].count;
      lexemes_[i].entry.shape = shape;
      lexemes_[i].bases = std::move(bases);
    }
  }

  // With no labels to say so, an affix is the shorter morpheme, and no word itself.
  bool is_base(Id child, Id parent, bool marked) const {
    if (forest_.is_leaf(child)) return false;
    if (marked) return !forest_.is_affix(child);
    if (forest_.nodes[child].listed || !forest_.is_morpheme(child)) return true;
    const std::vector<Id>& siblings = forest_.children[parent];
    return child == *std::max_element(siblings.begin(), siblings.end(), [&](Id a, Id b) {
             return forest_.spelling(a).size() < forest_.spelling(b).size();
           });
  }

  // From here on, a lexeme's place is the number of its entry.
  void order_lexemes() {
    std::vector<Id> ranked(lexemes_.size());
    std::iota(ranked.begin(), ranked.end(), 0);
    const auto rarity = [&](Id i) {
      const Id tree = lexemes_[i].entry.tree;
      return std::tuple(-lexemes_[i].count, -double(uses_[tree]), forest_.label(tree), i);
    };
    std::sort(ranked.begin(), ranked.end(), [&](Id a, Id b) { return rarity(a) < rarity(b); });
    for (Id rank = 0; rank < ranked.size(); ++rank) lexemes_[ranked[rank]].entry.rank = rank;

    std::sort(lexemes_.begin(), lexemes_.end(), [](const Lexeme& a, const Lexeme& b) {
      return std::tie(a.folded, a.entry.category, a.entry.word, a.entry.rank) <
             std::tie(b.folded, b.entry.category, b.entry.word, b.entry.rank);
    });
    entries_of_node_.resize(forest_.nodes.size());
    for (Id i = 0; i < lexemes_.size(); ++i) entries_of_node_[lexemes_[i].entry.tree].push_back(i);
  }

  View word(Id entry) const { return forest_.text(lexemes_[entry].entry.word); }

  // Of the spellings of a base, the one that the derived word shows.
  Id base_entry(Id base, View derived) const {
    for (const Id entry : entries_of_node_[base]) {
      const View spelt = lexemes_[entry].folded;
      if (derived.find(spelt.substr(0, spelt.size() - 1)) != View::npos) return entry;
    }
    return entries_of_node_[base][0];
  }

  void find_rules() {
    for (Id i = 0; i < lexemes_.size(); ++i) {
      poll_interrupt();
      const Lexeme& lexeme = lexemes_[i];
      const Id arity = lexeme.bases.size();
      if (arity < 1 || arity > 2 || lexeme.folded.size() > kLongestAligned) continue;
      Example example{i, {kNone, kNone}};
      std::vector<View> bases;
      for (Id place = 0; place < arity; ++place) {
        example.bases[place] = base_entry(lexeme.bases[place], lexeme.folded);
        bases.push_back(lexemes_[example.bases[place]].folded);
      }
      const auto stems = find_stems(lexeme.folded, bases);
      if (!stems) continue;

      RuleKey key = bare_rule(lexeme.entry.shape, arity);
      const Text small = alphabet_.small(word(i));
      Id done = 0;
      for (Id place = 0; place < arity; ++place) {
        const Range stem = (*stems)[place];
        key.categories[place] = lexemes_[example.bases[place]].entry.category;
        key.cuts[place] = forest_.add(bases[place].substr(stem.size()));
        key.added[place] = forest_.add(View(small).substr(done, stem.from - done));
        ++cuts_[key.categories[place]][key.cuts[place]];
        done = stem.to;
      }
      key.added[arity] = forest_.add(View(small).substr(done));
      examples_[key].push_back(example);
    }
  }

  RuleKey bare_rule(Id shape, Id arity) const {
    return {shape, arity, {kNone, kNone}, {nothing_, nothing_}, {nothing_, nothing_, nothing_}};
  }

  float cut_share(Id category, Id cut) {
    float total = 1;
    for (const auto& [other, count] : cuts_[category]) total += count;
    const auto found = cuts_[category].find(cut);
    return found == cuts_[category].end() ? 0 : found->second / total;
  }

  // No lexicon lists every kind of compound. Any two of the main categories may join, the first
  // perhaps as the stem that it shows before suffixes. If no compound is listed, it takes a hyphen.
  void presume_compounds() {
    std::map<Id, Id> sizes;
    for (const Lexeme& lexeme : lexemes_) ++sizes[lexeme.entry.category];
    std::vector<Id> main;
    for (const auto& [category, size] : sizes) main.push_back(category);
    std::stable_sort(main.begin(), main.end(), [&](Id a, Id b) { return sizes[a] > sizes[b]; });
    main.resize(std::min(main.size(), policy_.presumed_categories));

    const bool compounding = std::any_of(examples_.begin(), examples_.end(),
                                         [](const auto& rule) { return rule.first.arity == 2; });
    for (const Id first : main) {
      std::set<Id> cuts{nothing_};
      for (const auto& [cut, count] : cuts_[first])
        if (count > 1 && cut_share(first, cut) >= policy_.usual_cut) cuts.insert(cut);
      for (const Id head : main) {
        RuleKey key = bare_rule(template_of(templates_[head].label, 2, {kHole, kHole}), 2);
        key.categories = {first, head};
        key.added[1] = compounding ? nothing_ : forest_.add(U"-");
        for (const Id cut : cuts) {
          key.cuts[0] = cut;
          examples_.try_emplace(key);
        }
      }
    }
  }

  std::vector<Rule> described_rules() {
    std::map<Id, float> capitalized, sizes;
    for (Id i = 0; i < lexemes_.size(); ++i) {
      ++sizes[lexemes_[i].entry.category];
      capitalized[lexemes_[i].entry.category] += alphabet_.is_capitalized(word(i));
    }
    std::vector<Rule> rules;
    for (const auto& [key, examples] : examples_) {
      const Id count = examples.size();
      const bool productive = count > (lexemes_.size() < policy_.few_entries ? 0 : 1);
      Rule rule{key.shape, key.arity, count, 0, productive, {}, {}};
      std::copy(key.added.begin(), key.added.end(), rule.added);
      for (const Example& example : examples)
        rule.capitals += alphabet_.is_capitalized(word(example.derived));
      for (Id place = 0; place < key.arity; ++place) {
        const Id category = key.categories[place], cut = key.cuts[place];
        const View model = count ? word(examples[0].bases[place]) : forest_.text(cut);
        const View ending = model.substr(model.size() - forest_.text(cut).size());
        rule.bases[place] = {category, cut, forest_.add(ending),
                             2 * capitalized[category] > sizes[category], cut_share(category, cut)};
      }
      rules.push_back(rule);
    }
    return rules;
  }

  Grammar::Summary summarize() {
    std::set<char32_t> letters;
    Id capitalized = 0, simple = 0, compounds = 0;
    for (Id i = 0; i < lexemes_.size(); ++i) {
      letters.insert(word(i).begin(), word(i).end());
      capitalized += alphabet_.is_capitalized(word(i));
      simple += lexemes_[i].bases.empty();
      compounds += lexemes_[i].bases.size() > 1;
    }
    return {forest_.add(Text(letters.begin(), letters.end())), capitalized, simple, compounds};
  }

  void write_entries(FlatWriter& out) const {
    std::vector<Entry> entries;
    std::vector<View> spellings;
    std::vector<Id> starts;
    for (const Lexeme& lexeme : lexemes_) {
      if (spellings.empty() || spellings.back() != lexeme.folded) {
        spellings.push_back(lexeme.folded);
        starts.push_back(entries.size());
      }
      entries.push_back(lexeme.entry);
      entries.back().spelling = spellings.size() - 1;
    }
    starts.push_back(entries.size());
    out.array(entries);
    Trie::write(spellings, out);
    out.array(starts);
    out.lists(entries_of_node_);
  }

  void write_rules(const std::vector<Rule>& rules, FlatWriter& out) const {
    std::vector<std::vector<Example>> examples;
    for (const auto& [key, own] : examples_) examples.push_back(own);
    std::map<Text, std::vector<Id>> frames;
    for (Id number = 0; number < rules.size(); ++number) {
      const Rule& rule = rules[number];
      const auto added = [&](Id place) {
        return alphabet_.folded(forest_.text(rule.added[place]));
      };
      Text key = added(rule.arity);
      std::reverse(key.begin(), key.end());
      key += kFrameMark + added(0);
      if (rule.arity == 2) key += kFrameMark + added(1);
      frames[key].push_back(number);
    }
    std::vector<View> keys;
    std::vector<std::vector<Id>> members;
    for (auto& [key, numbers] : frames) {
      std::stable_partition(numbers.begin(), numbers.end(),
                            [&](Id number) { return rules[number].productive; });
      keys.push_back(key);
      members.push_back(numbers);
    }
    out.array(rules);
    out.lists(examples);
    Trie::write(keys, out);
    out.lists(members);
  }

  void write_uses(FlatWriter& out) const {
    std::vector<std::vector<Use>> uses(forest_.nodes.size());
    for (Id i = 0; i < lexemes_.size(); ++i) {
      const Entry& entry = lexemes_[i].entry;
      for (const Id base : lexemes_[i].bases)
        uses[base].push_back(
            {i, entry.word, entry.shape, base == forest_.children[entry.tree].back()});
    }
    out.lists(uses);
  }

  void write_contexts(FlatWriter& out) const {
    struct Sighting {
      Print context;
      Id shape;
      bool is_short;
    };
    std::vector<Sighting> sightings;
    for (Id i = 0; i < lexemes_.size(); ++i) {
      const ContextKeys keys(alphabet_.small(word(i)), alphabet_.is_capitalized(word(i)));
      const Id shape = lexemes_[i].entry.shape;
      for (std::size_t n = 0; n < keys.endings.size(); ++n)
        sightings.push_back({keys.endings[n], shape, ContextKeys::kEndings[n] <= kShortEnding});
      sightings.push_back({keys.beginning, shape, false});
    }
    std::sort(sightings.begin(), sightings.end(),
              [](const Sighting& a, const Sighting& b) { return a.context < b.context; });

    std::vector<std::pair<Print, Id>> contexts;
    std::vector<Id> sizes;
    std::vector<std::vector<Share>> templates, categories;
    const auto context = [](const Sighting& sighting) { return sighting.context; };
    for_each_run(sightings, context, [&](Span<Sighting> alike) {
      if (alike.size() == 1 && !alike[0].is_short) return;
      std::map<Id, Id> by_template, by_category;
      for (const Sighting& sighting : alike) {
        ++by_template[sighting.shape];
        ++by_category[templates_[sighting.shape].category];
      }
      contexts.emplace_back(alike[0].context, sizes.size());
      sizes.push_back(alike.size());
      templates.push_back(shares(by_template));
      categories.push_back(shares(by_category));
    });
    PrintMap<Id>::write(contexts, out);
    out.array(sizes);
    out.lists(templates);
    out.lists(categories);
  }

  static std::vector<Share> shares(const std::map<Id, Id>& counts) {
    std::vector<Share> listed;
    for (const auto& [shape, count] : counts) listed.push_back({shape, count});
    return listed;
  }

  const Alphabet& alphabet_;
  const LearningPolicy& policy_;
  Forest forest_;
  const Id nothing_;  // the empty text

  std::vector<Lexeme> lexemes_;
  std::vector<Id> uses_;  // how often each node is a base
  std::vector<std::vector<Id>> entries_of_node_;
  std::vector<Template> templates_;
  std::vector<std::vector<Id>> parts_;
  std::map<std::tuple<Id, Id, std::vector<Id>>, Id> template_ids_;
  std::map<RuleKey, std::vector<Example>> examples_;
  std::map<Id, std::map<Id, Id>> cuts_;  // for each category, how often its bases lose each ending
};

}  // namespace

std::string learn_grammar(const std::vector<Row>& rows, const Alphabet& alphabet,
                          const LearningPolicy& policy) {
  return Learner(alphabet, policy).learn(rows);
}

}  // namespace proportio::derivation
