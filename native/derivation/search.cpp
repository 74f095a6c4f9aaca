#include "derivation/search.hpp"

#include "signals.hpp"

namespace proportio::derivation {
namespace {

constexpr Id kShortestInvention = 3;       // a shorter one is tried last
constexpr float kPresumedCompounds = 200;  // what the categories' sizes weigh, in examples
constexpr float kLastResort = 7;           // in bits

// Whether the spelling itself shows where a stem begins and ends, as it does for EU in
// EU-Parlament.
bool is_set_off(View folded, Range stem) {
  const bool opened = stem.from == 0 || is_hyphen(folded[stem.from - 1]);
  const bool closed = stem.to == folded.size() || is_hyphen(folded[stem.to]);
  return opened && closed && stem.size() < folded.size();
}

}  // namespace

const std::vector<const Candidate*>& Search::propose(View word) {
  subjects_.clear();
  candidates_.clear();
  Subject& query = subject(Text(word), alphabet_.folded(word), 0);
  derive(query);

  Candidates& found = query.derivations;
  const float least = found.empty() ? 0 : found[0]->promise * policy_.hopeless;
  const auto hopeless = [&](const Candidate* c) { return c->node == kNone && c->promise < least; };
  found.erase(std::remove_if(found.begin(), found.end(), hopeless), found.end());
  found.resize(std::min(found.size(), policy_.candidates));

  // A word that is a constituent of others is offered with the tree that it has there.
  const bool is_parted = !found.empty() && has_hyphen(query.folded);
  const std::size_t wholes = is_parted ? 0 : policy_.whole_categories;
  const std::vector<Id> categories = neighbours(query).categories();
  for (std::size_t rank = 0; rank < categories.size(); ++rank) {
    const Candidate* whole = simple(query, categories[rank], false, false);
    if (rank < wholes || whole->node != kNone) found.push_back(whole);
  }
  return found;
}

Tree Search::tree(const Candidate& candidate) const {
  if (candidate.is_known()) return grammar_.tree(candidate.node);
  const Id shape =
      candidate.is_derived() ? grammar_.rules[candidate.rule].shape : candidate.category;
  Tree built{Text(grammar_.text(grammar_.templates[shape].label)), {}};
  const Candidate* base = candidate.bases[0];
  for (const Id part : grammar_.parts[shape]) {
    if (part != kHole)
      built.children.push_back(grammar_.tree(part));
    else if (base)
      built.children.push_back(tree(*std::exchange(base, candidate.bases[1])));
    else
      built.children.push_back({Text(candidate.word), {}});
  }
  return built;
}

Subject& Search::subject(Text written, Text folded, std::size_t depth) {
  for (Subject& met : subjects_)
    if (met.depth == depth && met.written == written) return met;
  subjects_.push_back({std::move(written), std::move(folded), depth, false, {}, {}});
  return subjects_.back();
}

const Neighbours& Search::neighbours(const Subject& word) const {
  if (!word.neighbours)
    word.neighbours.emplace(grammar_, alphabet_.small(word.written),
                            alphabet_.is_capitalized(word.written));
  return *word.neighbours;
}

// Below the query, only derivations that invent no word are kept.
void Search::derive(Subject& word) {
  if (std::exchange(word.searched, true)) return;
  Candidates& found = word.derivations;
  for (const Undoing& undoing : promising_undoings(word)) {
    const Candidates heads = undoing.arity == 2 ? bases(word, undoing, 1) : Candidates{nullptr};
    if (heads.empty()) continue;
    for (const Candidate* first : bases(word, undoing, 0))
      for (const Candidate* head : heads)
        found.push_back(derived(word, undoing, *first, head ? *head : *first));
  }
  std::stable_sort(found.begin(), found.end(), [](const Candidate* a, const Candidate* b) {
    return std::pair(a->node != kNone, a->promise) > std::pair(b->node != kNone, b->promise);
  });
  auto end = found.begin();
  for (const Candidate* candidate : found) {
    const auto same_tree = [&](const Candidate* kept) { return kept->print == candidate->print; };
    if (std::none_of(found.begin(), end, same_tree)) *end++ = candidate;
  }
  found.erase(end, found.end());
}

// All that lead to known bases, and the best of the others.
std::vector<Undoing> Search::promising_undoings(const Subject& word) {
  std::size_t beam = word.depth < policy_.beams.size() ? policy_.beams[word.depth] : 0;
  undoings_.clear();
  undo_rules(grammar_, word.folded, beam ? Guessing::kYes : Guessing::kNo, undoings_);
  const auto settles = [&](const Undoing& undoing) {
    return undoing.is_known() && model_.reliability(undoing.rule) >= policy_.settling;
  };
  if (std::any_of(undoings_.begin(), undoings_.end(), settles) && !has_hyphen(word.folded))
    beam = word.depth == 0 ? std::min(beam, policy_.settled_beam) : 0;
  const auto is_capital = [&](char32_t letter) { return alphabet_.is_capital(letter); };
  const bool may_have_acronym =
      has_hyphen(word.folded) ||
      std::count_if(word.written.begin(), word.written.end(), is_capital) > 1;
  std::vector<Undoing> chosen;
  std::vector<std::pair<float, std::size_t>> open;
  for (std::size_t i = 0; i < undoings_.size(); ++i) {
    if (may_have_acronym && !keep_acronyms(word, undoings_[i])) continue;
    if (undoings_[i].is_known())
      chosen.push_back(undoings_[i]);
    else if (beam)
      open.emplace_back(-promise(word, undoings_[i]), i);
  }
  const auto best = open.begin() + std::min(beam, open.size());
  std::partial_sort(open.begin(), best, open.end());
  for (auto each = open.begin(); each != best; ++each) chosen.push_back(undoings_[each->second]);
  return chosen;
}

// That a step is right. A hyphen leaves no doubt that a compound is one, only of which kind.
float Search::chance(const Undoing& undoing) const {
  if (!undoing.hyphen || undoing.arity == 1) return model_.reliability(undoing.rule);
  const Rule& rule = grammar_.rules[undoing.rule];
  float presumed = kPresumedCompounds;
  for (const Rule::Base& base : rule.bases) {
    presumed *= (grammar_.templates[base.category].count + 1.0f) / (grammar_.summary.simple + 1);
    if (!grammar_.text(base.cut).empty()) presumed *= base.cut_share;
  }
  return (rule.count + presumed) / (grammar_.summary.compounds + kPresumedCompounds);
}

// In bits: a common and reliable rule that accounts for many letters is worth following.
float Search::promise(const Subject& word, const Undoing& undoing) const {
  float bits = rough_log(chance(undoing));
  bits += undoing.hyphen ? policy_.hyphen_gain : rough_log(grammar_.rules[undoing.rule].count);
  for (Id place = 0; place < undoing.arity; ++place) {
    const auto [stem, known] = undoing.bases[place];
    if (!known.empty()) continue;
    const bool evident = is_set_off(word.folded, stem);
    bits -= policy_.letter_gain * (evident ? 1 : stem.size());
    if (!evident && stem.size() < kShortestInvention) bits -= kLastResort;
  }
  return bits;
}

// US is not the known word us, nor is UN the prefix un. Says whether the undoing stands.
bool Search::keep_acronyms(const Subject& word, Undoing& undoing) const {
  Range prefix{0, undoing.bases[0].stem.from};
  if (!prefix.empty() && is_hyphen(word.folded[prefix.to - 1])) --prefix.to;
  if (prefix.size() > 1 && is_acronym(word, prefix)) return false;
  for (Id place = 0; place < undoing.arity; ++place) {
    auto& [stem, known] = undoing.bases[place];
    if (!is_acronym(word, stem)) continue;
    const View acronym = View(word.written).substr(stem.from, stem.size());
    while (!known.empty() && grammar_.word(known.from) != acronym) ++known.from;
    while (!known.empty() && grammar_.word(known.to - 1) != acronym) --known.to;
  }
  return true;
}

// Its first and last letters are capitals, as in EU, AfD and 3D, and not all of the word's are.
bool Search::is_acronym(const Subject& word, Range stem) const {
  const View written = word.written, letters = written.substr(stem.from, stem.size());
  const auto is_small = [&](char32_t letter) { return alphabet_.is_small(letter); };
  const auto has_case = [&](char32_t letter) { return alphabet_.has_case(letter); };
  return alphabet_.is_capitalized(letters) &&
         !is_small(*std::find_if(letters.rbegin(), letters.rend(), has_case)) &&
         !has_hyphen(View(word.folded).substr(stem.from, stem.size())) &&
         std::any_of(written.begin(), written.end(), is_small);
}

Search::Candidates Search::bases(const Subject& word, const Undoing& undoing, Id place) {
  const auto [stem, entries] = undoing.bases[place];
  Candidates found;
  for (Id entry = entries.from; entry < entries.to && found.size() < kMostHomonyms; ++entry)
    found.push_back(known(entry));
  if (!found.empty()) return found;

  const Rule::Base& base = grammar_.rules[undoing.rule].bases[place];
  const View cut = grammar_.text(base.cut), restored = grammar_.text(base.restored);
  const bool acronym = is_acronym(word, stem), set_off = is_set_off(word.folded, stem);
  if (cut.size() != restored.size()) damaged();
  if (acronym && !cut.empty()) return found;
  Text written = word.written.substr(stem.from, stem.size()).append(restored);
  if (base.capitalized)
    written[0] = alphabet_.capital(written[0]);
  else if (!acronym && !set_off)
    written[0] = alphabet_.small(written[0]);
  Subject& guess = subject(std::move(written),
                           word.folded.substr(stem.from, stem.size()).append(cut), word.depth + 1);

  if (!acronym) derive(guess);
  for (const Candidate* inner : guess.derivations)
    if (inner->category == base.category && found.size() < policy_.inner_trees)
      found.push_back(inner);
  const bool evident = (set_off || acronym) && cut.empty();
  if ((evident || word.depth == 0) && !has_hyphen(guess.folded))
    found.push_back(simple(guess, base.category, evident, acronym));
  return found;
}

const Candidate* Search::known(Id entry) {
  Candidate& made = candidates_.emplace_back();
  made.entry = entry;
  made.word = grammar_.word(entry);
  made.category = grammar_.entries[entry].category;
  made.node = grammar_.entries[entry].tree;
  made.print = grammar_.nodes[made.node].print;
  return &made;
}

const Candidate* Search::simple(const Subject& word, Id category, bool evident, bool acronym) {
  Candidate& made = candidates_.emplace_back();
  made.word = word.written;
  made.category = category;
  const Print leaf = print_of(word.written);
  made.print = filled_print(grammar_, category, leaf, leaf);
  if (word.depth == 0) made.node = grammar_.nodes_by_print.find(made.print, kNone);
  made.invented = evident ? 0 : word.written.size();
  made.acronym = acronym;
  made.category_share = neighbours(word).category_share(category);
  made.longest_ending = neighbours(word).longest_ending();
  made.promise = evident ? policy_.evident : policy_.invented;
  return &made;
}

const Candidate* Search::derived(const Subject& word, const Undoing& undoing,
                                 const Candidate& first, const Candidate& last) {
  const Id shape = grammar_.rules[undoing.rule].shape;
  Candidate& made = candidates_.emplace_back();
  made.word = word.written;
  made.category = grammar_.templates[shape].category;
  made.print = filled_print(grammar_, shape, first.print, last.print);
  if (first.node != kNone && last.node != kNone)
    made.node = grammar_.nodes_by_print.find(made.print, kNone);
  made.rule = undoing.rule;
  made.bases = {&first, &last};
  made.stems = {undoing.bases[0].stem, undoing.bases[undoing.arity - 1].stem};
  made.hyphen = undoing.hyphen;
  made.category_share = neighbours(word).category_share(made.category);
  made.longest_ending = neighbours(word).longest_ending();
  made.promise = chance(undoing);
  made.steps = 1;
  for (Id place = 0; place < undoing.arity; ++place) {
    const Candidate& base = *made.bases[place];
    made.promise *= base.promise;
    made.steps += base.steps;
    made.invented += base.invented;
  }
  return &made;
}

}  // namespace proportio::derivation
