#include "morphology/inflection/ballot.hpp"

#include <functional>

namespace proportio::morphology::inflection {

namespace {

constexpr std::size_t kPlacings = 3;  // kept for an example with inner edits
constexpr std::size_t kFirstVoters = 2;

// The ways in which two words resemble each other.
enum Measure { kEnding, kBeginning, kShapeEnding, kVowelEnding, kInflection, kMeasures };
constexpr const char* kMeasureNames[kMeasures] = {"ending", "beginning", "shape", "vowels",
                                                  "inflection"};
using Likeness = std::array<int, kMeasures>;

// For how many symbols two stretches have their vowels and spaces in the same places.
template <class Iterator>
int same_shape(Iterator a, Iterator a_end, Iterator b, Iterator b_end, const Vowels& vowels) {
  const auto alike = [&](char32_t x, char32_t y) {
    return vowels(x) == vowels(y) && (x == U' ') == (y == U' ');
  };
  return std::mismatch(a, a_end, b, b_end, alike).first - a;
}

int shape_prefix(View a, View b, const Vowels& vowels) {
  return same_shape(a.begin(), a.end(), b.begin(), b.end(), vowels);
}

int shape_suffix(View a, View b, const Vowels& vowels) {
  return same_shape(a.rbegin(), a.rend(), b.rbegin(), b.rend(), vowels);
}

// How many of their last vowels two words share.
int vowel_suffix(View a, View b, const Vowels& vowels) {
  auto i = a.rbegin(), j = b.rbegin();
  for (int shared = 0;; ++shared, ++i, ++j) {
    i = std::find_if(i, a.rend(), std::cref(vowels));
    j = std::find_if(j, b.rend(), std::cref(vowels));
    if (i == a.rend() || j == b.rend() || *i != *j) return shared;
  }
}

int syllables(View word, const Vowels& vowels) {
  return std::count_if(word.begin(), word.end(), std::cref(vowels));
}

// How well the places of the inner edits agree between the example and the source.
struct Placing {
  float left = 0, right = 0, left_shape = 0, right_shape = 0;
  float from_start = 0, from_end = 0, syllable_from_start = 0, syllable_from_end = 0;

  float total() const {
    return left + right + (left_shape + right_shape) / 2 + from_start + from_end +
           syllable_from_start + syllable_from_end;
  }
};

Placing compare_sites(const Alignment& model, View x, const Sites& sites, View z,
                      const Vowels& vowels) {
  Placing placing;
  const float inner = model.alternation.size - 2.f;
  const auto mean = [&](float& sum, std::size_t n) { sum += std::min<float>(n, 4) / inner; };
  for (std::size_t e = 1; e + 1 < model.alternation.size; ++e) {
    const std::size_t own = model.alternation.edits[e].from.size();
    if (model.sites[e] + own > x.size()) damaged();
    const View x_left = x.substr(0, model.sites[e]), x_right = x.substr(model.sites[e] + own);
    const View z_left = z.substr(0, sites[e]), z_right = z.substr(sites[e] + own);
    mean(placing.left, common_suffix(x_left, z_left));
    mean(placing.right, common_prefix(x_right, z_right));
    mean(placing.left_shape, shape_suffix(x_left, z_left, vowels));
    mean(placing.right_shape, shape_prefix(x_right, z_right, vowels));
    mean(placing.from_start, x_left.size() == z_left.size());
    mean(placing.from_end, x_right.size() == z_right.size());
    mean(placing.syllable_from_start, syllables(x_left, vowels) == syllables(z_left, vowels));
    mean(placing.syllable_from_end, syllables(x_right, vowels) == syllables(z_right, vowels));
  }
  return placing;
}

// What an alternation takes and gives, in symbols.
struct Extent {
  float first_from, first_to, last_from, last_to, inner_edits, inner_from = 0, inner_to = 0;

  explicit Extent(const Alternation& alternation)
      : first_from(alternation.first().from.size()),
        first_to(alternation.first().to.size()),
        last_from(alternation.last().from.size()),
        last_to(alternation.last().to.size()),
        inner_edits(std::max<std::size_t>(alternation.size, 2) - 2) {
    for (std::size_t e = 1; e + 1 < alternation.size; ++e) {
      inner_from += alternation.edits[e].from.size();
      inner_to += alternation.edits[e].to.size();
    }
  }
};

// Counts come on any scale, so they are measured against this: the median of those that are given.
float usual_count(const Lexicon& lexicon, const std::vector<Example>& examples) {
  if (!lexicon.has_counts()) return 0;
  std::vector<float> counts;
  for (const Example& example : examples)
    if (const float count = example.family == kNone ? 0 : lexicon.count(example.family); count > 0)
      counts.push_back(count);
  if (counts.empty()) return 0;
  const auto middle = counts.begin() + counts.size() / 2;
  std::nth_element(counts.begin(), middle, counts.end());
  return *middle;
}

// What stands before `head` in `word`; empty unless the word ends in it.
View modifier_of(View word, View head) {
  const bool ends_in_it = !head.empty() && common_suffix(word, head) == head.size();
  return ends_in_it ? word.substr(0, word.size() - head.size()) : View();
}

}  // namespace

struct Ballot::Solution {
  const Example* example;
  Id form;
  Likeness likeness;
  Extent extent;

  Placing placing;
  float behind;  // the best placing of the same example
  std::size_t placings;
};

float Candidate::total_chance() const {
  float total = 0;
  for (const Support& of_route : support) total += of_route.chance;
  return total;
}

// Short strings are too often a lemma by chance.
bool Ballot::is_known(View modifier) const {
  return modifier.size() > 2 && lexicon_.find(modifier) != kNone;
}

Id Ballot::nominate(View form) {
  for (Id id = 0; id < candidates_.size(); ++id)
    if (candidates_[id].form == form) return id;
  candidates_.push_back({Text(form)});
  return candidates_.size() - 1;
}

void Ballot::add_solutions(const Example& example, View z, std::vector<Solution>& solutions) {
  const View x = example.x.text;
  const Alignment model = example.rule == kNone ? align(x, example.y.text)
                                                : lexicon_.alignment(example.family, example.rule);
  struct Fit {
    Placing placing;
    Sites sites;
  };
  thread_local std::vector<Fit> fits;  // the best first
  fits.clear();
  model.alternation.for_each_fit(z, [&](const Sites& sites) {
    const Placing placing = compare_sites(model, x, sites, z, vowels_);
    const auto worse = [&](const Fit& other) { return other.placing.total() < placing.total(); };
    fits.insert(std::find_if(fits.begin(), fits.end(), worse), {placing, sites});
  });
  if (fits.empty()) return;

  const Agreement agrees =
      example.family == kNone ? Agreement() : lexeme_.agreement(example.family);
  const Likeness likeness{int(common_suffix(x, z)), int(common_prefix(x, z)),
                          shape_suffix(x, z, vowels_), vowel_suffix(x, z, vowels_),
                          agrees.same - agrees.different};

  for (std::size_t i = 0; i < std::min(fits.size(), kPlacings); ++i) {
    const float behind = fits[0].placing.total() - fits[i].placing.total();
    model.alternation.apply(z, fits[i].sites, form_);
    if (behind > 4 || form_.empty()) break;
    solutions.push_back({&example, nominate(form_), likeness, Extent(model.alternation),
                         fits[i].placing, behind, fits.size()});
  }
}

void Ballot::solve(const Source& source) {
  usual_count_ = usual_count(lexicon_, source.examples);
  std::vector<Solution> solutions;
  solutions.reserve(source.examples.size());
  for (const Example& example : source.examples)
    add_solutions(example, source.word.text, solutions);

  // The examples that give one form speak through a few: the first, and the closest by each
  // measure.
  struct Party {
    std::size_t size = 0;
    std::array<const Solution*, kMeasures> closest{};
  };
  std::vector<Party> parties(candidates_.size());
  for (const Solution& solution : solutions) {
    auto& closest = parties[solution.form].closest;
    for (int m = 0; m < kMeasures; ++m)
      if (!closest[m] || solution.likeness[m] > closest[m]->likeness[m]) closest[m] = &solution;
  }
  for (const Solution& solution : solutions) {
    Party& party = parties[solution.form];
    Candidate& candidate = candidates_[solution.form];
    ++candidate.support[source.route].examples;
    if (source.route == kDirect && &solution == party.closest[kEnding]) {
      candidate.rhyme = solution.likeness[kEnding];
      const View modifier = modifier_of(source.word.text, solution.example->x.text);
      candidate.compound = !modifier.empty();
      candidate.known_modifier = is_known(modifier);
    }
    const bool closest = std::count(party.closest.begin(), party.closest.end(), &solution);
    if (++party.size > kFirstVoters && !closest) continue;
    votes_.push_back({source.route, *solution.example, source.word, sources_, solution.form});
    describe(source, solution, solutions);
  }
  sources_ += !solutions.empty();
}

void Ballot::count(const Ranker& ranker) {
  rows.weigh(ranker);
  std::array<float, kRoutes> totals{}, sources{};
  for (std::size_t v = 0; v < votes_.size(); ++v) totals[votes_[v].route] += rows.weights[v];
  for (Candidate& candidate : candidates_)
    for (Support& support : candidate.support) support = {0, 0, support.examples};

  std::vector<float> weights;  // of each candidate, in one source
  for (std::size_t v = 0; v < votes_.size();) {
    const Route route = votes_[v].route;
    weights.assign(candidates_.size(), 0);
    float total = 0;
    for (const Id source = votes_[v].source; v < votes_.size() && votes_[v].source == source; ++v) {
      weights[votes_[v].form] += rows.weights[v];
      total += rows.weights[v];
    }
    ++sources[route];
    for (std::size_t c = 0; c < candidates_.size(); ++c) {
      Support& support = candidates_[c].support[route];
      const float share = weights[c] / total;
      support.chance += weights[c] / (1 + totals[route]);

      support.least = sources[route] == 1 ? share : std::min(support.least, share);
    }
  }
}

void Ballot::describe(const Source& source, const Solution& solution,
                      const std::vector<Solution>& solutions) {
  Signals out = rows.add();
  const Example& example = *solution.example;
  for (int route = 0; route < kRoutes; ++route)
    out.flag({"route", kRouteNames[route]}, source.route == route);
  for (const auto& [name, term] :
       {std::pair{"x", example.x}, {"y", example.y}, {"z", source.word}}) {
    out.flag({name, "guessed"}, term.guessed);
    out.count({name, "guess_rhyme"}, term.rhyme);
  }
  const Id from = source.word.cell;
  const auto apart = [&](Id cell) { return tag_distance(lexicon_.tags(cell), query_.tags); };
  const TagDistance distance = apart(example.y.cell);
  out.count("z.tags_apart", from == kNone ? 0 : apart(from).total());
  out.count("y.tags_missing", distance.missing);
  out.count("y.tags_extra", distance.extra);
  out.count("examples", source.examples.size());

  describe_agreement(solution, solutions, out);

  const View x = example.x.text, z = source.word.text;

  out.count("syllables_apart", std::abs(syllables(x, vowels_) - syllables(z, vowels_)));
  out.count("before_rhyme", std::min(x.size(), z.size()) - solution.likeness[kEnding]);
  out.flag("same_shape", x.size() == z.size() && solution.likeness[kShapeEnding] == int(x.size()));
  out.flag("other_case", is_capitalized(x) != is_capitalized(z));
  out.flag("other_spaces",
           std::count(x.begin(), x.end(), U' ') != std::count(z.begin(), z.end(), U' '));
  describe_family(example.family, out);

  const Extent& extent = solution.extent;
  out.count("first_edit.from", extent.first_from);
  out.count("first_edit.to", extent.first_to);
  out.count("last_edit.from", extent.last_from);
  out.count("last_edit.to", extent.last_to);

  out.count("inner_edits", extent.inner_edits);
  out.count("inner_edits.from", extent.inner_from);
  out.count("inner_edits.to", extent.inner_to);
  const Placing& placing = solution.placing;
  out.plain("placing.left", placing.left);
  out.plain("placing.right", placing.right);
  out.plain("placing.left_shape", placing.left_shape);
  out.plain("placing.right_shape", placing.right_shape);
  out.plain("placing.from_start", placing.from_start);
  out.plain("placing.from_end", placing.from_end);
  out.plain("placing.syllable_from_start", placing.syllable_from_start);
  out.plain("placing.syllable_from_end", placing.syllable_from_end);
  out.plain("placing.behind", solution.behind);
  out.count("placing.rivals", solution.placings - 1);
}

// Do the examples that resemble the query at least as much, in each way, give the same form?
// This tells the ranker which resemblance matters in this cell of this language.
void Ballot::describe_agreement(const Solution& solution, const std::vector<Solution>& solutions,
                                Signals& out) const {
  Likeness as_alike{}, agreeing{}, best = solution.likeness;
  int same_form = 0, rival_rhyme = 0;
  for (const Solution& other : solutions) {
    const bool agrees = other.form == solution.form;
    same_form += agrees;
    if (other.behind > 0) continue;
    if (!agrees) rival_rhyme = std::max(rival_rhyme, other.likeness[kEnding]);
    for (int m = 0; m < kMeasures; ++m) {
      const bool counts = other.likeness[m] >= solution.likeness[m];
      as_alike[m] += counts;
      agreeing[m] += counts && agrees;
      best[m] = std::max(best[m], other.likeness[m]);
    }
  }
  out.count("same_form", same_form);
  out.plain("same_form.share", float(same_form) / solutions.size());
  out.count("ending.lead", std::max(solution.likeness[kEnding] - rival_rhyme, 0));
  for (int m = 0; m < kMeasures; ++m) {
    const char* const measure = kMeasureNames[m];
    out.count({measure, "shared"}, std::max(solution.likeness[m], 0));
    out.count({measure, "behind"}, best[m] - solution.likeness[m]);
    out.count({measure, "as_alike"}, as_alike[m]);
    out.plain({measure, "agreeing"}, agreeing[m] / (as_alike[m] + 0.1f));
  }
}

void Ballot::describe_family(Id family, Signals& out) {
  const bool real = family != kNone;
  const View lemma = lexeme_.lemma, model = real ? lexicon_.lemma(family) : View();
  const Agreement agrees = real ? lexeme_.agreement(family) : Agreement();
  out.count("family.ending", common_suffix(model, lemma));
  out.count("family.beginning", common_prefix(model, lemma));
  out.count("family.same_cells", agrees.same);
  out.count("family.different_cells", agrees.different);
  const float count = real ? lexicon_.count(family) : 0;
  const float commonness = count > 0 ? std::min(count / usual_count_, 100.f) : 0;
  // Common words are poor models for new ones, unless these are made from them, as outspend is.
  out.count("family.count", commonness);
  const View modifier = modifier_of(lemma, model);
  out.count("compound.modifier", modifier.size());
  out.flag("compound.known_modifier", is_known(modifier));
}

}  // namespace proportio::morphology::inflection
