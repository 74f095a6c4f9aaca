#include "morphology/inflection/routes.hpp"

#include <numeric>

namespace proportio::morphology::inflection {

namespace {

bool is_phrase(View word) { return word.find(U' ') != View::npos; }

std::size_t difference(View a, View b) {
  const std::size_t prefix = common_prefix(a, b);
  return a.size() + b.size() - 2 * (prefix + common_suffix(a.substr(prefix), b.substr(prefix)));
}

// Sorts by a key that is computed once, and keeps the first `limit`.
template <class T, class Key>
void keep_least(std::vector<T>& items, std::size_t limit, Key key) {
  std::vector<std::pair<float, Id>> order(items.size());
  for (Id i = 0; i < items.size(); ++i) order[i] = {key(items[i]), i};
  limit = std::min(limit, items.size());
  std::nth_element(order.begin(), order.begin() + limit, order.end());
  std::sort(order.begin(), order.begin() + limit);
  std::vector<T> kept;
  kept.reserve(limit);
  for (std::size_t i = 0; i < limit; ++i) kept.push_back(std::move(items[order[i].second]));
  items = std::move(kept);
}

bool add_new(std::vector<Id>& ids, Id id) {
  const bool is_new = std::find(ids.begin(), ids.end(), id) == ids.end();
  if (is_new) ids.push_back(id);
  return is_new;
}

// Sums of hashes turn a : b :: c : d on sets of tags into a + d = b + c.
std::uint64_t sum_of(Span<Id> tags) {
  std::uint64_t sum = 0;
  for (const Id tag : tags) sum += mix(mix(0, tag), tag);
  return sum;
}

}  // namespace

// Other families that have the cell: those that rhyme with the lemma, and one of each large class.
std::vector<Id> Routes::models(Id cell, std::size_t limit) const {
  const View lemma = query_.lemma;
  const Span<Id> all = lexicon_.families_with(cell);
  std::vector<Id> families = lexicon_.nearest(all, lemma, limit);
  const Span<Id> classes = lexicon_.classes_with(cell);
  for (std::size_t c = 0; all.size() > limit && c < std::min(classes.size(), limit / 8); ++c)
    for (const Id family : lexicon_.nearest(lexicon_.members(classes[c]), lemma, 1))
      add_new(families, family);
  families.erase(std::remove(families.begin(), families.end(), lexeme_.family), families.end());

  // "log in" inflects like "walk in" and not like "join".
  const auto phrased_otherwise = [&, phrase = is_phrase(lemma)](Id family) {
    return is_phrase(lexicon_.lemma(family)) != phrase;
  };
  if (!std::all_of(families.begin(), families.end(), phrased_otherwise))
    families.erase(std::remove_if(families.begin(), families.end(), phrased_otherwise),
                   families.end());
  return families;
}

void Routes::add_rows(Id family, Id cell, Source& source) const {
  for (const Entry& entry : lexicon_.entries(family, cell))
    source.examples.push_back({{lexicon_.lemma(family)}, {{}, cell}, family, entry.rule});
}

Source Routes::direct() {
  const View lemma = query_.lemma;
  // To inflect alike in every known cell is worth a rhyme of six letters.
  const auto unlikeness = [&](Id family, float by_ending, float by_beginning) {
    const Agreement agrees = lexeme_.agreement(family);
    const float known = agrees.same + agrees.different + 0.5f;
    const View other = lexicon_.lemma(family);
    return 6 * (agrees.different - agrees.same) / known - by_ending * common_suffix(other, lemma) -
           by_beginning * common_prefix(other, lemma);
  };
  const bool related = !lexeme_.relatives.empty();
  const bool plenty = lexicon_.families_with(query_.cell).size() >= policy_.plenty_if_large;
  const std::size_t pool = plenty ? policy_.pool_if_plenty : policy_.pool;
  models_ = models(query_.cell, related ? policy_.pool_with_relatives : pool);
  // Without relatives, they come in the right order already.
  if (related) keep_least(models_, models_.size(), [&](Id f) { return unlikeness(f, 1, 0.1f); });

  const std::size_t limit = policy_.direct_models;
  std::vector<Id> chosen = models_, alliterating = models_, heard;
  chosen.resize(std::min(chosen.size(), limit));
  if (models_.size() > limit)
    keep_least(alliterating, limit / 4, [&](Id family) { return unlikeness(family, 0.1f, 1); });
  for (const Id family : alliterating) add_new(chosen, family);
  // However far, each alternation gets a hearing.
  for (const Id family : models_)
    for (const Entry& entry : lexicon_.entries(family, query_.cell))
      if (chosen.size() < 2 * limit && add_new(heard, lexicon_.rule(entry.rule).alternation))
        add_new(chosen, family);

  Source source{kDirect, {lemma}, {}};
  source.examples.reserve(2 * limit);
  for (const Id family : chosen) add_rows(family, query_.cell, source);
  return source;
}

std::vector<Source> Routes::plain() {
  if (query_.cell == kNone) return {};
  std::vector<Source> sources;
  sources.push_back(direct());

  std::vector<Term> relatives;
  for (const Relative& relative : lexeme_.relatives)
    if (relative.cell != query_.cell) relatives.push_back({relative.form, relative.cell});
  keep_least(relatives, policy_.relatives_tried,
             [&](const Term& relative) { return distance(relative.cell).total(); });
  std::vector<Source> related;
  for (const Term& relative : relatives) {
    Source source = from_relative(kRelatives, relative);
    if (source.examples.size() < policy_.guessed_models / 2) unused_.push_back(relative);
    if (!source.examples.empty()) related.push_back(std::move(source));
  }
  // The best relatives are those that differ least from the wanted form in other families.
  keep_least(related, policy_.relatives_used, [](const Source& source) {
    float total = 8;  // as if one more example differed by this much, against those that have few
    for (const Example& example : source.examples)
      total += difference(example.x.text, example.y.text);
    return total / (source.examples.size() + 1);
  });
  std::move(related.begin(), related.end(), std::back_inserter(sources));
  return sources;
}

// Pairs of forms in the cell of `word` and in the wanted one. A cascade may guess the first.
Source Routes::from_relative(Route route, const Term& word) {
  Source source{route, word, {}};
  const std::size_t limit = route == kCascade ? policy_.guessed_models : policy_.relative_models;
  for (const Id family : models_) {
    if (source.examples.size() >= limit) break;
    if (route != kCascade && lexicon_.entries(family, word.cell).empty()) continue;
    const Term& x = lexeme_.form_of(family, word.cell);
    if (x.text.empty()) continue;
    source.examples.push_back({x, lexeme_.form_of(family, query_.cell), family});
    const Span<Entry> variants = lexicon_.entries(family, query_.cell);
    for (std::size_t v = 1; v < variants.size(); ++v)
      source.examples.push_back({x, lexeme_.known_form(family, variants[v]), family});
  }
  return source;
}

std::vector<Source> Routes::indirect() {
  std::vector<Id> closest(lexicon_.cells());
  std::iota(closest.begin(), closest.end(), 0);
  if (query_.cell != kNone) closest.erase(closest.begin() + query_.cell);
  keep_least(closest, policy_.cells_tried, [&](Id cell) { return distance(cell).total(); });

  std::vector<Source> sources;
  if (query_.cell != kNone) add_cascades(closest, sources);
  const bool few_models =
      query_.cell == kNone || lexicon_.families_with(query_.cell).size() <= policy_.direct_models;
  if (few_models || lexeme_.relatives.size() > 2) add_cells(closest, sources);
  if (few_models) sources.push_back(nearby(closest));
  return sources;
}

// A stem change that the wanted cell has never shown may be known from a similar cell.
void Routes::add_cascades(const std::vector<Id>& closest_cells, std::vector<Source>& sources) {
  const std::size_t from_known = std::min(unused_.size(), policy_.cascades);
  for (std::size_t r = 0; r < from_known; ++r)
    sources.push_back(from_relative(kCascade, unused_[r]));

  std::vector<Term> guesses;
  for (const Id cell : closest_cells)
    if (const Term& form = lexeme_.own_form(cell); form.guessed) guesses.push_back(form);
  keep_least(guesses, std::max<std::size_t>(policy_.cascades - from_known, 2),
             [&](const Term& guess) { return 0.4f * distance(guess.cell).total() - guess.rhyme; });
  for (const Term& guess : guesses) sources.push_back(from_relative(kCascade, guess));
}

void Routes::add_cells(const std::vector<Id>& closest_cells, std::vector<Source>& sources) {
  std::vector<std::uint64_t> sums;
  std::unordered_map<std::uint64_t, Id> by_sum(2 * lexicon_.cells());
  for (Id cell = 0; cell < lexicon_.cells(); ++cell)
    by_sum[sums.emplace_back(sum_of(lexicon_.tags(cell)))] = cell;

  struct Cells {
    Id x, y, z;
  };
  std::vector<Cells> proportions;
  const std::uint64_t wanted = sum_of(query_.tags);
  for (const Id z : closest_cells)
    for (const Id y : closest_cells)
      if (const auto x = by_sum.find(sums[y] + sums[z] - wanted); x != by_sum.end())
        proportions.push_back({x->second, y, z});
  const auto own = [&](Id cell) -> const Term& { return lexeme_.own_form(cell); };
  const auto doubt = [&](Id cell) {
    return own(cell).text.empty() ? 100 : own(cell).guessed ? 2.f / (1 + own(cell).rhyme) : 0;
  };
  // Guessing is what costs, so the tags make a first choice.
  keep_least(proportions, 4 * policy_.cell_proportions,
             [&](Cells cells) { return distance(cells.x).total(); });
  keep_least(proportions, policy_.cell_proportions, [&](Cells cells) {
    return 0.2f * distance(cells.x).total() + doubt(cells.x) + doubt(cells.y) + doubt(cells.z);
  });

  const std::size_t first = sources.size();
  for (const Cells& cells : proportions) {
    const Term &x = own(cells.x), &y = own(cells.y), &z = own(cells.z);
    if (x.text.empty() || y.text.empty() || z.text.empty()) continue;
    auto source = std::find_if(sources.begin() + first, sources.end(),
                               [&](const Source& other) { return other.word.cell == z.cell; });
    if (source == sources.end()) source = sources.insert(source, {kCells, z, {}});
    source->examples.push_back({x, y});
  }
}

Source Routes::nearby(const std::vector<Id>& closest_cells) const {
  Source source{kNearby, {query_.lemma}, {}};
  for (const Id cell : closest_cells) {
    if (source.examples.size() >= policy_.nearby_rows) break;
    for (const Id family : models(cell, 3)) add_rows(family, cell, source);
  }
  return source;
}

}  // namespace proportio::morphology::inflection
