#include "derivation/trials.hpp"

#include "derivation/undoing.hpp"
#include "interrupt.hpp"

namespace proportio::derivation {
namespace {

// Or a lexicon of words like aaaa would take quadratic time.
constexpr std::size_t kMostContestants = 24;

// Under each key, a word counts once: as right if any of its trials there is.
template <class Key>
void merge_verdicts(std::vector<std::pair<Key, bool>>& verdicts) {
  std::sort(verdicts.rbegin(), verdicts.rend());
  const auto same_key = [](const auto& a, const auto& b) { return a.first == b.first; };
  verdicts.erase(std::unique(verdicts.begin(), verdicts.end(), same_key), verdicts.end());
}

class Court {
 public:
  explicit Court(const Grammar& grammar) : grammar_(grammar), tried_(grammar.rules.size()) {}

  void hear(View folded, const std::vector<Id>& entries) {
    undoings_.clear();
    by_key_.clear();
    by_rule_.clear();
    undo_rules(grammar_, folded, Guessing::kNo, undoings_);
    for (const Undoing& undoing : undoings_) {
      if (!undoing.is_known()) continue;
      const Range firsts = undoing.bases[0].known, heads = undoing.bases[1].known;
      for (Id first = firsts.from; first < std::min(firsts.to, firsts.from + kMostHomonyms);
           ++first) {
        if (undoing.arity == 1) judge(undoing, first, first, entries);
        for (Id head = heads.from; head < std::min(heads.to, heads.from + kMostHomonyms); ++head)
          judge(undoing, first, head, entries);
      }
    }
    merge_verdicts(by_key_);
    merge_verdicts(by_rule_);
    by_rule_.resize(std::min(by_rule_.size(), kMostContestants));
    verdicts_.insert(verdicts_.end(), by_key_.begin(), by_key_.end());
    for (const auto& [rule, right] : by_rule_)
      for (const auto& rival : by_rule_)
        if (rival.first != rule) verdicts_.emplace_back(trial::contest(rule, rival.first), right);
  }

  std::string finish() {
    std::sort(verdicts_.begin(), verdicts_.end());
    std::vector<std::pair<Print, Tally>> tallies;
    for (const auto& [key, right] : verdicts_) {
      if (tallies.empty() || tallies.back().first != key) tallies.emplace_back(key, Tally{});
      tallies.back().second.right += right;
      ++tallies.back().second.tried;
    }
    FlatWriter out;
    out.array(tried_);
    PrintMap<Tally>::write(tallies, out);
    return out.finish();
  }

 private:
  const Node& tree(Id entry) const { return grammar_.nodes[grammar_.entries[entry].tree]; }

  void judge(const Undoing& undoing, Id first, Id head, const std::vector<Id>& entries) {
    const Id rule = undoing.rule;
    const Print made =
        filled_print(grammar_, grammar_.rules[rule].shape, tree(first).print, tree(head).print);
    const bool right = std::any_of(entries.begin(), entries.end(),
                                   [&](Id entry) { return tree(entry).print == made; });
    ++tried_[rule];
    by_rule_.emplace_back(rule, right);
    for (const std::size_t length : trial::kEndings)
      by_key_.emplace_back(trial::ending(rule, grammar_.word(first), length), right);
    by_key_.emplace_back(trial::affixes(rule, tree(first).affixes), right);
    if (undoing.arity == 1) {
      trial::for_each_sibling(grammar_, first, grammar_.entries[entries[0]].word, [&](Id other) {
        by_key_.emplace_back(trial::sibling(grammar_.rules[rule].shape, other), right);
      });
    } else {
      by_key_.emplace_back(trial::member(grammar_.entries[first].tree, 0), right);
      by_key_.emplace_back(trial::member(grammar_.entries[head].tree, 1), right);
    }
  }

  const Grammar& grammar_;
  std::vector<Id> tried_;
  std::vector<std::pair<Print, bool>> verdicts_;

  // Of the word at hand.
  std::vector<Undoing> undoings_;
  std::vector<std::pair<Print, bool>> by_key_;
  std::vector<std::pair<Id, bool>> by_rule_;
};

}  // namespace

std::string Trials::hold(const Grammar& grammar, const Alphabet& alphabet) {
  Court court(grammar);
  std::vector<std::pair<Id, Id>> listed;  // word and entry
  for (Id entry = 0; entry < grammar.entries.size(); ++entry)
    if (grammar.entries[entry].listed) listed.emplace_back(grammar.entries[entry].word, entry);
  std::sort(listed.begin(), listed.end());
  const auto word_of = [](const std::pair<Id, Id>& pair) { return pair.first; };
  for_each_run(listed, word_of, [&](Span<std::pair<Id, Id>> homonyms) {
    poll_interrupt();
    std::vector<Id> entries;
    for (const auto& [word, entry] : homonyms) entries.push_back(entry);
    court.hear(alphabet.folded(grammar.word(entries[0])), entries);
  });
  return court.finish();
}

}  // namespace proportio::derivation
