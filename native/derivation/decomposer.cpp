#include "derivation/decomposer.hpp"

#include <cmath>
#include <tuple>

#include "derivation/describe.hpp"
#include "derivation/learning.hpp"

namespace proportio::derivation {
namespace {

// The items with the highest keys. A tie goes to the earlier.
template <class Item, class Key>
std::vector<Item> highest(std::vector<std::pair<Key, Item>> keyed, std::size_t most) {
  std::stable_sort(keyed.begin(), keyed.end(),
                   [](const auto& a, const auto& b) { return a.first > b.first; });
  std::vector<Item> items;
  for (std::size_t i = 0; i < std::min(most, keyed.size()); ++i) items.push_back(keyed[i].second);
  return items;
}

}  // namespace

std::vector<Example> closest_examples(const Grammar& grammar, Id rule,
                                      const std::vector<View>& bases, std::size_t most) {
  std::vector<std::pair<std::tuple<bool, bool, std::size_t>, Example>> keyed;
  for (const Example& example : grammar.examples[rule]) {
    const View first = grammar.word(example.bases[0]);
    const bool shares_base =
        bases.size() == 2 && (first == bases[0] || grammar.word(example.bases[1]) == bases[1]);
    const bool listed = grammar.entries[example.derived].listed;
    keyed.push_back({{listed, shares_base, common_suffix(first, bases.at(0))}, example});
  }
  return highest(std::move(keyed), most);
}

std::vector<Guess> Decomposer::guess(View word, const Ranker& ranker, std::size_t most,
                                     float least) {
  const auto& candidates = search_.propose(word);
  signals_.clear();
  describe(model_, alphabet_, search_.query(), signals_);
  if (signals_.size() != candidates.size() * ranker.inputs())
    throw std::invalid_argument("the ranker was fitted on other signals");
  std::vector<std::pair<float, std::size_t>> ranked;
  for (std::size_t i = 0; i < candidates.size(); ++i) {
    const float log_odds = ranker(&signals_[i * ranker.inputs()]);
    if (std::isnan(log_odds)) damaged();
    ranked.emplace_back(-log_odds, i);
  }
  std::sort(ranked.begin(), ranked.end());
  if (model_.grammar.entries.size() < policy_.tiny_lexicon) {
    const auto grounded = std::find_if(ranked.begin(), ranked.end(), [&](const auto& each) {
      return candidates[each.second]->is_grounded();
    });
    if (grounded != ranked.end()) std::swap(ranked.front().second, grounded->second);
  }
  std::vector<Guess> guesses;
  for (const auto& [against, i] : ranked) {
    const float probability = 1 / (1 + std::exp(against));
    if (guesses.size() == most || (!guesses.empty() && probability < least)) break;
    guesses.push_back({search_.tree(*candidates[i]), probability});
  }
  return guesses;
}

std::vector<Tree> Decomposer::candidates(View word, std::vector<float>& values) {
  std::vector<Tree> trees;
  for (const Candidate* candidate : search_.propose(word))
    trees.push_back(search_.tree(*candidate));
  describe(model_, alphabet_, search_.query(), values);
  return trees;
}

std::optional<Support> Decomposer::support(View word, const Tree& tree) {
  const Print print = print_of(tree);
  for (const Candidate* candidate : search_.propose(word))
    if (candidate->print == print) return record(*candidate);
  return std::nullopt;
}

Support Decomposer::record(const Candidate& candidate) const {
  const Grammar& grammar = model_.grammar;
  const bool listed = candidate.is_known() && grammar.entries[candidate.entry].listed;
  Support support{Text(candidate.word), search_.tree(candidate), listed, {}, {}};
  if (candidate.is_derived()) {
    std::vector<View> words;
    for (Id place = 0; place < (candidate.is_compound() ? 2 : 1); ++place) {
      words.push_back(candidate.bases[place]->word);
      support.bases.push_back(record(*candidate.bases[place]));
    }
    support.examples = closest_examples(grammar, candidate.rule, words, policy_.examples);
    if (support.examples.empty()) support.examples = ending_alike(candidate);
  } else if (!listed) {
    if (candidate.node != kNone)
      for (const Use& use : grammar.uses[candidate.node])
        if (support.examples.size() < policy_.examples)
          support.examples.push_back({use.entry, {kNone, kNone}});
    if (support.examples.empty()) support.examples = ending_alike(candidate);
  }
  return support;
}

// The entries that `Neighbours` counted for its template, or else for its category.
std::vector<Example> Decomposer::ending_alike(const Candidate& candidate) const {
  const Grammar& grammar = model_.grammar;
  const Id shape =
      candidate.is_derived() ? grammar.rules[candidate.rule].shape : candidate.category;
  std::vector<std::pair<std::pair<bool, std::size_t>, Example>> keyed;
  for (Id number = 0; number < grammar.entries.size(); ++number) {
    const Entry& entry = grammar.entries[number];
    const View word = grammar.text(entry.word);
    if (entry.listed && entry.category == candidate.category && word != candidate.word)
      keyed.push_back(
          {{entry.shape == shape, common_suffix(word, candidate.word)}, {number, {kNone, kNone}}});
  }
  return highest(std::move(keyed), policy_.examples);
}

// Only a search writes signals, so this runs the least one that there is.
std::vector<std::string> Decomposer::signal_names() {
  const Alphabet alphabet{View()};
  const std::string rules = learn_grammar({{U"a", U"(N a)", 0}}, alphabet, {});
  const Grammar grammar{FlatReader(rules)};
  const std::string trials = Trials::hold(grammar, alphabet);
  const Model model{grammar, Trials(FlatReader(trials))};
  SearchPolicy policy{};
  policy.whole_categories = 1;
  Search search(model, alphabet, policy);
  search.propose(U"b");
  std::vector<float> values;
  std::vector<std::string> names;
  describe(model, alphabet, search.query(), values, &names);
  return names;
}

}  // namespace proportio::derivation
