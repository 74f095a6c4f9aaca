#include "morphology/inflection/query.hpp"

#include <tuple>

namespace proportio::morphology::inflection {

namespace {

constexpr std::size_t kRhymes = 8;  // that vote on a quick guess

std::uint64_t pair_of(Id a, Id b) { return std::uint64_t(a) << 32 | b; }

std::vector<Relative> relatives_of(const Lexicon& lexicon, Id family, std::vector<Relative> all) {
  for (const Entry& entry : family == kNone ? Span<Entry>() : lexicon.entries(family))
    all.push_back({lexicon.form(family, entry.rule), entry.cell});
  std::sort(all.begin(), all.end(), [](const Relative& a, const Relative& b) {
    return std::tie(a.form, a.cell) < std::tie(b.form, b.cell);
  });
  all.erase(std::unique(all.begin(), all.end()), all.end());
  return all;
}

// Applies a family's alternation to `word`, placed as nearly as it can be as it is in that family.
bool transfer(const Lexicon& lexicon, Id family, Id rule, View word, Text& out) {
  const Alignment model = lexicon.alignment(family, rule);
  const View lemma = lexicon.lemma(family);
  int best = -1;
  model.alternation.for_each_fit(word, [&](const Sites& sites) {
    int alike = 0;
    for (std::size_t e = 1; e + 1 < model.alternation.size; ++e)
      alike += common_suffix(word.substr(0, sites[e]), lemma.substr(0, model.sites[e])) +
               common_prefix(word.substr(sites[e]), lemma.substr(model.sites[e])) +
               (sites[e] == model.sites[e]) +
               (word.size() - sites[e] == lemma.size() - model.sites[e]);
    if (alike <= best) return;
    best = alike;
    model.alternation.apply(word, sites, out);
  });
  return best >= 0;
}

}  // namespace

TagDistance tag_distance(Span<Id> tags, Span<Id> wanted) {
  TagDistance distance{0, int(wanted.size()), int(tags.size())};
  const Id* tag = tags.begin();
  for (std::size_t w = 0; w < wanted.size(); ++w) {
    while (tag != tags.end() && *tag < wanted[w]) ++tag;
    if (tag == tags.end() || *tag != wanted[w]) continue;
    ++tag, --distance.missing, --distance.extra;
    if (w < kTagBits) distance.shared |= 1u << w;
  }
  return distance;
}

Lexeme::Lexeme(const Lexicon& lexicon, const Query& query)
    : lemma(query.lemma),
      family(lexicon.find(lemma)),
      relatives(relatives_of(lexicon, family, query.given)),
      lexicon_(lexicon),
      given_(query.given) {}

bool Lexeme::yields(Id id, std::size_t relative) {
  const auto [found, added] = yields_.try_emplace(pair_of(id, relative));
  bool& does = found->second;
  if (!added) return does;
  const Alternation alternation = lexicon_.alternation(id);
  Text form;
  alternation.for_each_fit(lemma, [&](const Sites& sites) {
    alternation.apply(lemma, sites, form);
    does |= form == relatives[relative].form;
  });
  return does;
}

Agreement Lexeme::agreement(Id other) {
  if (relatives.empty()) return {};
  const auto [found, added] = agreements_.try_emplace(lexicon_.class_of(other));
  for (std::size_t r = 0; added && r < relatives.size(); ++r) {
    const Span<Entry> entries = lexicon_.entries(other, relatives[r].cell);
    const bool same = std::any_of(entries.begin(), entries.end(), [&](const Entry& entry) {
      return yields(lexicon_.rule(entry.rule).alternation, r);
    });
    if (!entries.empty()) ++(same ? found->second.same : found->second.different);
  }
  return found->second;
}

// A quick direct analogy, in which each letter more of rhyme counts four times as much.
Term Lexeme::guess(View word, Id cell) {
  struct Option {
    Text form;
    std::size_t rhyme;
    float weight;
  };
  std::vector<Option> options;
  Text form;
  for (const Id model : lexicon_.nearest(lexicon_.families_with(cell), word, kRhymes)) {
    if (!transfer(lexicon_, model, lexicon_.entries(model, cell)[0].rule, word, form)) continue;
    const std::size_t rhyme = common_suffix(lexicon_.lemma(model), word);
    auto option = std::find_if(options.begin(), options.end(),
                               [&](const Option& other) { return other.form == form; });
    if (option == options.end()) option = options.insert(option, {form, rhyme, 0});
    option->weight += 1u << 2 * std::min<std::size_t>(rhyme, 12);
  }
  if (options.empty()) return {};
  const auto lighter = [](const Option& a, const Option& b) { return a.weight < b.weight; };
  Option& best = *std::max_element(options.begin(), options.end(), lighter);
  return {texts_.emplace_back(std::move(best.form)), cell, true, best.rhyme};
}

const Term& Lexeme::own_form(Id cell) {
  const auto [found, added] = forms_.try_emplace(pair_of(kNone, cell));
  if (!added) return found->second;
  for (const Relative& relative : relatives)
    if (relative.cell == cell) return found->second = {relative.form, cell};
  return found->second = guess(lemma, cell);
}

const Term& Lexeme::form_of(Id other, Id cell) {
  const auto [found, added] = forms_.try_emplace(pair_of(other, cell));
  if (!added) return found->second;
  const Span<Entry> known = lexicon_.entries(other, cell);
  found->second = known.empty() ? guess(lexicon_.lemma(other), cell) : known_form(other, known[0]);
  return found->second;
}

Term Lexeme::known_form(Id other, const Entry& entry) {
  return {texts_.emplace_back(lexicon_.form(other, entry.rule)), entry.cell};
}

}  // namespace proportio::morphology::inflection
