#include "derivation/describe.hpp"

#include "signals.hpp"

namespace proportio::derivation {
namespace {

class Describer {
 public:
  Describer(const Model& model, const Alphabet& alphabet, const Subject& query, Signals out)
      : model_(model), grammar_(model.grammar), alphabet_(alphabet), query_(query), out_(out) {
    for (const Candidate* c : query.derivations)
      if (is_one_step(*c)) contestants_.push_back(c->rule);
    std::sort(contestants_.begin(), contestants_.end());
    contestants_.erase(std::unique(contestants_.begin(), contestants_.end()), contestants_.end());
  }

  void describe(const Candidate& c) {
    tree(c);
    neighbours(c);
    rule(c);
    base("first", c, 0);
    base("last", c, 1);
    record(c);
    siblings(c);
    contests(c);
    rivals(c);
  }

 private:
  static bool is_one_step(const Candidate& c) {
    return c.is_derived() && c.bases[0]->is_known() && c.bases[1]->is_known();
  }

  Node node(const Candidate& c) const { return c.node == kNone ? Node{} : grammar_.nodes[c.node]; }
  Span<Use> uses(const Candidate& c) const {
    return c.node == kNone ? Span<Use>() : grammar_.uses[c.node];
  }
  Id shape(const Candidate& c) const {
    return c.is_derived() ? grammar_.rules[c.rule].shape : c.category;
  }
  float reliability(const Candidate& c) const {
    return c.is_derived() ? model_.reliability(c.rule) : 0;
  }

  void tree(const Candidate& c) {
    const float entries = grammar_.entries.size();
    out_.count({"lexicon", "size"}, entries / 50);
    out_.log({"lexicon", "compounds"}, grammar_.summary.compounds / entries);
    out_.count({"word", "length"}, c.word.size());
    out_.flag({"tree", "whole"}, !c.is_derived());
    out_.flag({"tree", "compound"}, c.is_compound());
    out_.count({"tree", "uses"}, uses(c).size());
    out_.flag({"tree", "spelt_otherwise"}, node(c).listed);
    out_.flag({"tree", "grounded"}, c.is_grounded());
    out_.plain({"tree", "invented"}, float(c.invented) / c.word.size());
    out_.count({"tree", "steps"}, c.steps);
    out_.flag({"tree", "hyphen"}, c.hyphen);
    out_.log({"tree", "promise"}, c.promise);
  }

  // How the words that end or begin alike are made.
  void neighbours(const Candidate& c) {
    const Neighbours& alike = *query_.neighbours;
    const auto shares = alike.template_shares(shape(c));
    out_.log({"lexicon", "template"}, shares.front());
    out_.plain({"ending", "template"}, shares.back());
    out_.plain({"ending", "category"}, c.category_share);
    out_.count({"ending", "longest"}, c.longest_ending);
    out_.log({"beginning", "template"}, alike.template_share_at_beginning(shape(c), shares[0]));
    out_.count({"beginning", "words"}, alike.beginning_alike());
  }

  void rule(const Candidate& c) {
    const Rule rule = c.is_derived() ? grammar_.rules[c.rule] : Rule{};
    const auto length = [&](Id text) { return c.is_derived() ? grammar_.text(text).size() : 0; };
    const bool capitalized = grammar_.summary.capitalized && alphabet_.is_capitalized(c.word);
    const Id same_case = capitalized ? rule.capitals : rule.count - rule.capitals;
    out_.count({"rule", "examples"}, rule.count);
    out_.probability({"rule", "reliability"}, reliability(c));
    out_.plain({"rule", "same_case"}, (same_case + 0.5f) / (rule.count + 1));
    out_.count({"rule", "prefix"}, c.stems[0].from);
    out_.count({"rule", "suffix"}, c.is_derived() ? c.word.size() - c.stems[1].to : 0);
    out_.count({"rule", "cut"}, length(rule.bases[0].cut) + length(rule.bases[1].cut));
    out_.log({"rule", "cut_share"}, c.is_derived() ? rule.bases[0].cut_share : 1);
  }

  // The last base is told apart from the first only in a compound. What is absent is all zeros.
  void base(const char* which, const Candidate& c, Id place) {
    static const Candidate kAbsent;
    const bool present = place == 0 ? c.is_derived() : c.is_compound();
    const Candidate& base = present ? *c.bases[place] : kAbsent;
    const Node tree = node(base);
    const Tally member =
        c.is_compound() && base.is_known() ? tally(trial::member(base.node, place)) : Tally{};
    out_.flag({which, "known"}, base.is_known());
    out_.flag({which, "listed"}, tree.listed);
    out_.flag({which, "derived"}, base.is_derived());
    out_.plain({which, "promise"}, base.is_derived() ? std::min(base.promise, 1.0f) : 0);
    out_.count({which, "stem"}, present ? c.stems[place].size() : 0);
    out_.flag({which, "small_initial"},
              present && alphabet_.small(c.word[c.stems[place].from]) == base.word.at(0));
    out_.count({which, "size"}, tree.size);
    base_uses(which, c, base, place);
    out_.count({which, "member_right"}, member.right);
    out_.count({which, "member_wrong"}, member.tried - member.right);
    out_.plain({which, "category_share"}, base.category_share);
    if (place > 0) return;  // of a compound's head, the rest tells nothing
    out_.flag({which, "acronym"}, base.acronym);
    out_.flag({which, "other_accents"}, present && has_other_accents(c));
    out_.count({which, "longest_ending"}, base.longest_ending);
  }

  bool has_other_accents(const Candidate& c) const {
    const View stem = c.word.substr(c.stems[0].from, c.stems[0].size());
    const View base = c.bases[0]->word.substr(0, stem.size());
    return !std::equal(stem.begin(), stem.end(), base.begin(), base.end(), [&](auto own, auto its) {
      return its == own || its == alphabet_.small(own) || its == alphabet_.capital(own);
    });
  }

  // How often the base is one elsewhere, and on the same side, beside the other trees of its word.
  void base_uses(const char* which, const Candidate& c, const Candidate& base, Id place) {
    Id same_side = 0, same_category = 0, same_template = 0, of_homonyms = 0;
    if (base.is_known()) {
      const Span<Id> parts = grammar_.parts[shape(c)];
      const bool is_last = c.is_compound() ? place == 1 : parts[parts.size() - 1] == kHole;
      for (const Use& use : uses(base)) {
        if (use.is_last != is_last) continue;
        ++same_side;
        same_category += grammar_.templates[use.shape].category == c.category;
        same_template += use.shape == shape(c);
      }
      grammar_.for_each_homonym(base.entry, [&](const Entry& homonym) {
        if (homonym.tree != base.node) of_homonyms += grammar_.uses[homonym.tree].size();
      });
    }
    out_.count({which, "uses"}, uses(base).size());
    out_.count({which, "uses_of_homonyms"}, of_homonyms);
    out_.count({which, "uses_on_side"}, same_side);
    out_.count({which, "uses_for_category"}, same_category);
    out_.count({which, "uses_in_template"}, same_template);
  }

  Tally tally(Print key) const { return model_.trials.tallies.find(key); }

  // How the rule has fared on such a base.
  void record(const Candidate& c) {
    float share = reliability(c);
    Tally found;
    for (const std::size_t length : trial::kEndings) {
      const bool may_exist = c.is_derived() && (length == trial::kEndings[0] || found.tried);
      found = may_exist ? tally(trial::ending(c.rule, c.bases[0]->word, length)) : Tally{};
      share = found.share(share);
      out_.count({"record", "ending_trials", int(length)}, found.tried);
    }
    out_.plain({"record", "ending_share"}, share);
    const bool known = c.is_derived() && c.bases[0]->is_known();
    found = known ? tally(trial::affixes(c.rule, node(*c.bases[0]).affixes)) : Tally{};
    out_.plain({"record", "affixes_share"}, found.share(reliability(c)));
    out_.count({"record", "affixes_trials"}, found.tried);
  }

  // How its template has fared on words that have derivatives like those of its base.
  void siblings(const Candidate& c) {
    const float usual = reliability(c);
    float worst = usual, best = usual, gain = 0;
    Tally all;
    if (is_one_step(c) && !c.is_compound()) {
      trial::for_each_sibling(grammar_, c.bases[0]->entry, kNone, [&](Id other) {
        const Tally found = tally(trial::sibling(shape(c), other));
        const float share = found.share(usual);
        worst = std::min(worst, share);
        best = std::max(best, share);
        gain += rough_log((share + 0.02f) / (usual + 0.02f));
        all = {all.right + found.right, all.tried + found.tried};
      });
    }
    out_.plain({"siblings", "worst"}, worst);
    out_.plain({"siblings", "best"}, best);
    out_.plain({"siblings", "gain"}, std::clamp(gain / 8, -2.0f, 2.0f));
    out_.plain({"siblings", "share"}, all.share(usual));
    out_.count({"siblings", "trials"}, all.tried);
  }

  // How the rule has fared against the others that fit, and they against it.
  void contests(const Candidate& c) {
    const float usual = reliability(c);
    float worst = usual, rivals_best = 0, rivals_total = 0;
    Id worst_trials = 0, met = 0;
    for (const Id rival : contestants_) {
      if (!c.is_derived() || rival == c.rule) continue;
      const Tally own = is_one_step(c) ? tally(trial::contest(c.rule, rival)) : Tally{};
      const Tally theirs = own.tried ? tally(trial::contest(rival, c.rule)) : Tally{};
      const float share = own.share(usual), their_share = theirs.share(model_.reliability(rival));
      if (!met++) worst = share;
      if (share <= worst) worst_trials = own.tried;
      worst = std::min(worst, share);
      rivals_best = std::max(rivals_best, their_share);
      rivals_total += their_share;
    }
    out_.plain({"contest", "worst"}, worst);
    out_.count({"contest", "worst_trials"}, worst_trials);
    out_.plain({"contest", "rivals_best"}, rivals_best);
    out_.plain({"contest", "rivals_total"}, rivals_total);
  }

  void rivals(const Candidate& c) {
    bool used = false, used_category = false, used_rule = false;
    float promise = 0, compound_promise = 0, total = c.promise;
    Id homonyms = 0, known_stem = 0;
    for (const Candidate* other : query_.derivations) {
      if (other == &c) continue;
      total += other->promise;
      if (!uses(*other).empty()) {
        used = true;
        used_category |= other->category == c.category;
        used_rule |= c.is_derived() && other->rule == c.rule;
      }
      if (!other->is_derived()) continue;
      homonyms += c.is_derived() && other->bases[0]->word == c.bases[0]->word;
      if (other->rule == c.rule) continue;
      promise = std::max(promise, other->promise);
      if (other->is_compound()) compound_promise = std::max(compound_promise, other->promise);
      if (is_one_step(*other))
        known_stem = std::max(known_stem, std::min(other->stems[0].size(), other->stems[1].size()));
    }
    out_.flag({"rivals", "used"}, used);
    out_.flag({"rivals", "used_with_category"}, used_category);
    out_.flag({"rivals", "used_with_rule"}, used_rule);
    out_.plain({"rivals", "promise"}, std::min(promise, 1.0f));
    out_.plain({"rivals", "compound_promise"}, std::min(compound_promise, 1.0f));
    out_.plain({"rivals", "own_share"}, c.promise / total);
    out_.count({"rivals", "homonyms"}, homonyms);
    out_.count({"rivals", "known_stem"}, known_stem);
  }

  const Model& model_;
  const Grammar& grammar_;
  const Alphabet& alphabet_;
  const Subject& query_;
  Signals out_;
  std::vector<Id> contestants_;  // the rules that lead straight to known bases
};

}  // namespace

void describe(const Model& model, const Alphabet& alphabet, const Subject& query,
              std::vector<float>& values, std::vector<std::string>* names) {
  Describer describer(model, alphabet, query, Signals(values, names));
  for (const Candidate* candidate : query.derivations) describer.describe(*candidate);
}

}  // namespace proportio::derivation
