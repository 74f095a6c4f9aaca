#include "morphology/inflection/routes.hpp"

#include <numeric>

namespace proportio::morphology {

namespace {

constexpr std::size_t kPool = 300;  // families of the cell that are looked at
constexpr std::size_t kDirectModels = 40, kRelativeModels = 20, kGuessedModels = 8;
constexpr std::size_t kRelativesTried = 24, kRelativesUsed = 6, kCascades = 5;
constexpr std::size_t kCellsTried = 30, kCellProportions = 24, kNearbyRows = 24;

std::size_t spaces(View word) { return std::count(word.begin(), word.end(), U' '); }

std::size_t difference(View a, View b) {
  const std::size_t prefix = common_prefix(a, b);
  return a.size() + b.size() - 2 * (prefix + common_suffix(a.substr(prefix), b.substr(prefix)));
}

// Sorts by a key that is computed once, and keeps the first `limit`.
template <class T, class Key>
void keep_least(std::vector<T>& items, std::size_t limit, Key key) {
  std::vector<std::pair<float, std::size_t>> order;
  for (std::size_t i = 0; i < items.size(); ++i) order.emplace_back(key(items[i]), i);
  std::sort(order.begin(), order.end());
  std::vector<T> kept;
  for (std::size_t i = 0; i < std::min(limit, order.size()); ++i)
    kept.push_back(std::move(items[order[i].second]));
  items = std::move(kept);
}

void add_new(std::vector<Id>& ids, Id id) {
  if (std::find(ids.begin(), ids.end(), id) == ids.end()) ids.push_back(id);
}

}  // namespace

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
    if (alike > best) best = alike, model.alternation.apply(word, sites, out);
  });
  return best >= 0;
}

Routes::Routes(const Lexicon& lexicon, const Query& query)
    : lexicon_(lexicon), query_(query), distances_(tag_distances(lexicon, query.tags)) {}

Agreement Routes::agreement(Id family) {
  if (query_.relatives.empty()) return {};
  const auto [found, added] = agreements_.try_emplace(lexicon_.class_of(family));
  Text form;
  for (std::size_t r = 0; added && r < query_.relatives.size(); ++r) {
    const Relative& relative = query_.relatives[r];
    const Span<Entry> entries = lexicon_.entries(family, relative.cell);
    bool same = false;
    for (const Entry& entry : entries) {
      const Id id = lexicon_.rule(entry.rule).alternation;
      const auto [yields, fresh] = yields_.try_emplace(std::uint64_t(r) << 32 | id);
      if (fresh) {
        const Alternation alternation = lexicon_.alternation(id);
        alternation.for_each_fit(query_.lemma, [&, yields = yields](const Sites& sites) {
          alternation.apply(query_.lemma, sites, form);
          yields->second |= form == relative.form;
        });
      }
      same |= yields->second;
    }
    if (!entries.empty()) ++(same ? found->second.same : found->second.different);
  }
  return found->second;
}

// Families that have the cell: those that rhyme with the lemma, and one of each large class.
std::vector<Id> Routes::models(Id cell, std::size_t limit) {
  const View lemma = query_.lemma;
  const Span<Id> all = lexicon_.families_with(cell);
  std::vector<Id> families = lexicon_.nearest(all, lemma, limit);
  const Span<Id> classes = lexicon_.classes_with(cell);
  for (std::size_t c = 0; all.size() > limit && c < std::min(classes.size(), limit / 4); ++c)
    add_new(families, lexicon_.nearest(lexicon_.members(classes[c]), lemma, 1).at(0));

  // "log in" inflects like "walk in" and not like "join".
  const auto phrased_alike = [&](Id family) {
    return (spaces(lexicon_.lemma(family)) > 0) == (spaces(lemma) > 0);
  };
  const auto end = std::stable_partition(families.begin(), families.end(), phrased_alike);
  if (end != families.begin()) families.erase(end, families.end());
  return families;
}

void Routes::add_rows(Id family, Id cell, Source& source) const {
  for (const Entry& entry : lexicon_.entries(family, cell))
    source.examples.push_back({{Text(lexicon_.lemma(family))}, {}, family, entry.rule, cell});
}

std::vector<Source> Routes::plain() {
  if (query_.cell == kNone) return {};
  const View lemma = query_.lemma;
  models_ = models(query_.cell, kPool);
  const auto unlikeness = [&](Id family, float by_ending, float by_beginning) {
    const Agreement agrees = agreement(family);
    const float known = agrees.same + agrees.different + 0.5f;
    const View other = lexicon_.lemma(family);
    return 6 * (agrees.different - agrees.same) / known - by_ending * common_suffix(other, lemma) -
           by_beginning * common_prefix(other, lemma);
  };
  keep_least(models_, models_.size(), [&](Id family) { return unlikeness(family, 1, 0.1f); });

  std::vector<Id> direct = models_, alliterating = models_;
  direct.resize(std::min(direct.size(), kDirectModels));
  keep_least(alliterating, kDirectModels / 4, [&](Id f) { return unlikeness(f, 0.1f, 1); });
  for (const Id family : alliterating) add_new(direct, family);
  // However far, each alternation gets a hearing.
  std::vector<Id> heard;
  for (const Id family : models_) {
    const std::size_t before = heard.size();
    for (const Entry& entry : lexicon_.entries(family, query_.cell))
      add_new(heard, lexicon_.rule(entry.rule).alternation);
    if (heard.size() > before && direct.size() < 2 * kDirectModels) add_new(direct, family);
  }
  std::vector<Source> sources{{kDirect, {query_.lemma}, kNone, {}}};
  for (const Id family : direct) add_rows(family, query_.cell, sources[0]);

  std::vector<const Relative*> relatives;
  for (const Relative& relative : query_.relatives)
    if (relative.cell != query_.cell) relatives.push_back(&relative);
  keep_least(relatives, kRelativesTried, [&](auto r) { return distances_.at(r->cell).total(); });
  std::vector<Source> related;
  for (const Relative* relative : relatives) {
    Source source = from_relative(kRelatives, {relative->form}, relative->cell, false);
    if (source.examples.size() < kGuessedModels / 2) unused_.push_back(relative);
    if (!source.examples.empty()) related.push_back(std::move(source));
  }
  // The best relatives are those that differ least from the wanted form in other families.
  keep_least(related, kRelativesUsed, [](const Source& source) {
    float total = 8;
    for (const Example& example : source.examples)
      total += difference(example.x.text, example.y.text);
    return total / (source.examples.size() + 1);
  });
  std::move(related.begin(), related.end(), std::back_inserter(sources));
  return sources;
}

// Pairs of forms in `cell` and in the wanted cell. With `guessing`, the first may be guessed.
Source Routes::from_relative(Route route, Term word, Id cell, bool guessing) {
  Source source{route, std::move(word), cell, {}};
  for (const Id family : models_) {
    if (source.examples.size() >= (guessing ? kGuessedModels : kRelativeModels)) break;
    const Span<Entry> known = lexicon_.entries(family, cell);
    if (known.empty() && !guessing) continue;
    const Term x = known.empty() ? guess(lexicon_.lemma(family), cell)
                                 : Term{lexicon_.form(family, known[0].rule)};
    if (x.text.empty()) continue;
    for (const Entry& entry : lexicon_.entries(family, query_.cell))
      source.examples.push_back(
          {x, {lexicon_.form(family, entry.rule)}, family, kNone, query_.cell});
  }
  return source;
}

// A quick direct analogy: the vote of a few rhyming lemmas. Empty if none applies.
Term Routes::guess(View lemma, Id cell) const {
  struct Vote {
    Term term;
    float weight;
  };
  std::vector<Vote> votes;
  Text form;
  for (const Id family : lexicon_.nearest(lexicon_.families_with(cell), lemma, 8)) {
    const Span<Entry> entries = lexicon_.entries(family, cell);
    if (!transfer(lexicon_, family, entries[0].rule, lemma, form)) continue;
    const std::size_t rhyme = common_suffix(lexicon_.lemma(family), lemma);
    auto vote = std::find_if(votes.begin(), votes.end(),
                             [&](const Vote& v) { return v.term.text == form; });
    if (vote == votes.end()) vote = votes.insert(vote, {{form, true, rhyme}, 0});
    vote->weight += 1u << 2 * std::min<std::size_t>(rhyme, 12);
  }
  const auto lighter = [](const Vote& a, const Vote& b) { return a.weight < b.weight; };
  return votes.empty() ? Term{} : std::max_element(votes.begin(), votes.end(), lighter)->term;
}

const Term& Routes::own_form(Id cell) {
  const auto [found, added] = own_forms_.try_emplace(cell);
  if (!added) return found->second;
  for (const Relative& relative : query_.relatives)
    if (relative.cell == cell) return found->second = {relative.form};
  return found->second = guess(query_.lemma, cell);
}

std::vector<Source> Routes::indirect() {
  closest_cells_.resize(lexicon_.cells());
  std::iota(closest_cells_.begin(), closest_cells_.end(), 0);
  if (query_.cell != kNone) closest_cells_.erase(closest_cells_.begin() + query_.cell);
  keep_least(closest_cells_, kCellsTried, [&](Id cell) { return distances_[cell].total(); });

  std::vector<Source> sources;
  if (query_.cell != kNone) add_cascades(sources);
  add_cells(sources);
  add_nearby(sources);
  return sources;
}

// A stem change that the wanted cell has never shown may be known from a similar cell.
void Routes::add_cascades(std::vector<Source>& sources) {
  for (std::size_t r = 0; r < std::min(unused_.size(), kCascades); ++r)
    sources.push_back(from_relative(kCascade, {unused_[r]->form}, unused_[r]->cell, true));

  std::vector<Id> cells;
  for (const Id cell : closest_cells_)
    if (own_form(cell).guessed) cells.push_back(cell);
  keep_least(cells, kCascades - std::min(kCascades - 2, sources.size()),
             [&](Id cell) { return 0.4f * distances_[cell].total() - own_form(cell).rhyme; });
  for (const Id cell : cells)
    sources.push_back(from_relative(kCascade, own_form(cell), cell, true));
}

void Routes::add_cells(std::vector<Source>& sources) {
  // Sums of hashes turn a : b :: c : d on sets of tags into a + d = b + c.
  const auto sum_of = [](Span<Id> tags) {
    std::uint64_t sum = 0;
    for (const Id tag : tags) sum += mix(mix(0, tag), tag);
    return sum;
  };
  std::vector<std::uint64_t> sums;
  std::unordered_map<std::uint64_t, Id> by_sum;
  for (Id cell = 0; cell < lexicon_.cells(); ++cell)
    by_sum[sums.emplace_back(sum_of(lexicon_.tags(cell)))] = cell;

  std::vector<std::array<Id, 3>> triples;
  const std::uint64_t wanted = sum_of(query_.tags);
  for (const Id c : closest_cells_)
    for (const Id b : closest_cells_)
      if (const auto a = by_sum.find(sums[b] + sums[c] - wanted); a != by_sum.end())
        triples.push_back({a->second, b, c});
  const auto doubt = [&](Id cell) {
    const Term& term = own_form(cell);
    return term.text.empty() ? 100 : term.guessed ? 2.f / (1 + term.rhyme) : 0;
  };
  keep_least(triples, 4 * kCellProportions, [&](auto t) { return distances_[t[0]].total(); });
  keep_least(triples, kCellProportions, [&](auto t) {
    return 0.2f * distances_[t[0]].total() + doubt(t[0]) + doubt(t[1]) + doubt(t[2]);
  });

  const std::size_t first = sources.size();
  for (const auto& [a, b, c] : triples) {
    if (own_form(a).text.empty() || own_form(b).text.empty() || own_form(c).text.empty()) continue;
    auto source = std::find_if(sources.begin() + first, sources.end(),
                               [c = c](const Source& s) { return s.cell == c; });
    if (source == sources.end()) source = sources.insert(source, {kCells, own_form(c), c, {}});
    source->examples.push_back({own_form(a), own_form(b), kNone, kNone, b});
  }
}

void Routes::add_nearby(std::vector<Source>& sources) {
  if (models_.size() > kDirectModels) return;
  Source& source = sources.emplace_back(Source{kNearby, {query_.lemma}, kNone, {}});
  for (const Id cell : closest_cells_) {
    if (source.examples.size() >= kNearbyRows) break;
    for (const Id family : models(cell, 3)) add_rows(family, cell, source);
  }
}

}  // namespace proportio::morphology
