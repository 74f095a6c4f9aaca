// After a change to the signals, refit the rankers with scripts/fitting/inflection.py.

#include "morphology/inflection/ballot.hpp"

#include <functional>

namespace proportio::morphology {

namespace {

constexpr std::size_t kPlacings = 3;  // kept for an example with inner edits

// The ways in which two words resemble each other.
enum Measure { kEnding, kBeginning, kShapeEnding, kVowelEnding, kInflects, kMeasures };

// How well the places of the inner edits agree between the example and the source.
struct Placing {
  float left = 0, right = 0, left_shape = 0, right_shape = 0;
  float from_start = 0, from_end = 0, syllable_from_start = 0, syllable_from_end = 0;

  float total() const {
    return left + right + (left_shape + right_shape) / 2 + from_start + from_end +
           syllable_from_start + syllable_from_end;
  }
};

std::size_t vowels_in(View shape) { return std::count(shape.begin(), shape.end(), U'V'); }

Placing compare_sites(const Alignment& model, View x, View x_shape, const Sites& sites, View z,
                      View z_shape) {
  Placing placing;
  const float inner = model.alternation.size - 2.f;
  const auto mean = [&](float& sum, std::size_t n) { sum += std::min<float>(n, 4) / inner; };
  for (std::size_t e = 1; e + 1 < model.alternation.size; ++e) {
    const std::size_t i = model.sites[e], k = sites[e],
                      own = model.alternation.edits[e].from.size();
    mean(placing.left, common_suffix(x.substr(0, i), z.substr(0, k)));
    mean(placing.right, common_prefix(x.substr(i + own), z.substr(k + own)));
    mean(placing.left_shape, common_suffix(x_shape.substr(0, i), z_shape.substr(0, k)));
    mean(placing.right_shape, common_prefix(x_shape.substr(i + own), z_shape.substr(k + own)));
    mean(placing.from_start, i == k);
    mean(placing.from_end, x.size() - i == z.size() - k);
    mean(placing.syllable_from_start,
         vowels_in(x_shape.substr(0, i)) == vowels_in(z_shape.substr(0, k)));
    mean(placing.syllable_from_end, vowels_in(x_shape.substr(i)) == vowels_in(z_shape.substr(k)));
  }
  return placing;
}

}  // namespace

struct Ballot::Word {
  View text;
  Text shape, vowels;

  Word(View word, const Vowels& classes)
      : text(word), shape(classes.skeleton(word)), vowels(classes.only(word)) {}
};

struct Ballot::Solution {
  const Example* example;
  Word x;
  Alternation alternation;
  Placing placing;
  float behind;  // the best placing of the same example
  std::size_t placings;
  Id form;
  std::array<int, kMeasures> likeness;
};

void Ballot::solve(const Source& source) {
  const Word z(source.word.text, vowels_);
  std::vector<Solution> solutions;
  std::vector<std::pair<Placing, Sites>> fits;
  Text form;
  for (const Example& example : source.examples) {
    const Alignment model = example.rule == kNone
                                ? align(example.x.text, example.y.text)
                                : lexicon_.alignment(example.family, example.rule);
    fits.clear();
    model.alternation.for_each_fit(z.text,
                                   [&](const Sites& s) { fits.emplace_back(Placing(), s); });
    if (fits.empty()) continue;
    const Word x(example.x.text, vowels_);
    for (auto& [placing, sites] : fits)
      placing = compare_sites(model, x.text, x.shape, sites, z.text, z.shape);
    std::stable_sort(fits.begin(), fits.end(),
                     [](auto& a, auto& b) { return a.first.total() > b.first.total(); });

    const Agreement agrees =
        example.family == kNone ? Agreement() : routes_.agreement(example.family);
    const std::array<int, kMeasures> likeness{
        int(common_suffix(x.text, z.text)), int(common_prefix(x.text, z.text)),
        int(common_suffix(x.shape, z.shape)), int(common_suffix(x.vowels, z.vowels)),
        agrees.same - agrees.different};
    for (std::size_t i = 0; i < std::min(fits.size(), kPlacings); ++i) {
      const float behind = fits[0].first.total() - fits[i].first.total();
      model.alternation.apply(z.text, fits[i].second, form);
      if (behind > 4 || form.empty()) break;
      solutions.push_back({&example, x, model.alternation, fits[i].first, behind, fits.size(),
                           forms_(form), likeness});
      votes_.push_back({source.route, sources_, solutions.back().form});
    }
  }
  describe(source, z, solutions);
  sources_ += !solutions.empty();
}

void Ballot::describe(const Source& source, const Word& z, const std::vector<Solution>& solutions) {
  Signals out(signals_);
  const auto& distances = routes_.distances();
  for (const Solution& s : solutions) {
    const Example& example = *s.example;
    for (int route = 0; route < kRoutes; ++route) out.flag(source.route == route);
    for (const Term* term : {&source.word, &example.x, &example.y}) {
      out.flag(term->guessed);
      out.count(term->rhyme);
    }
    out.count(source.cell == kNone ? 0 : distances.at(source.cell).total());
    out.count(distances.at(example.cell).missing);
    out.count(distances.at(example.cell).extra);
    out.count(source.examples.size());
    out.count(solutions.size());

    // Do the examples that resemble the query at least as much, in each way, give the same form?
    // This tells the ranker which resemblance matters in this cell of this language.
    std::array<float, kMeasures> as_alike{}, agreeing{};
    std::array<int, kMeasures> best = s.likeness;
    float same_form = 0;
    for (const Solution& other : solutions) {
      same_form += other.form == s.form;
      for (int m = 0; m < kMeasures; ++m) {
        const float counts = other.likeness[m] >= s.likeness[m] && other.behind == 0;
        as_alike[m] += counts;
        agreeing[m] += other.form == s.form ? counts : 0;
        best[m] = std::max(best[m], other.likeness[m]);
      }
    }
    out.count(same_form);
    out.plain(same_form / solutions.size());
    for (int m = 0; m < kMeasures; ++m) {
      out.count(std::max(s.likeness[m], 0));
      out.count(best[m] - s.likeness[m]);
      out.count(as_alike[m]);
      out.plain(agreeing[m] / (as_alike[m] + 0.1f));
    }

    const Word& x = s.x;
    const auto apart = [](std::size_t a, std::size_t b) { return a > b ? a - b : b - a; };
    const auto capitalized = [](View word) { return lower_case(word[0]) != word[0]; };
    out.count(common_prefix(x.shape, z.shape));
    out.count(common_prefix(x.vowels, z.vowels));
    out.count(apart(x.text.size(), z.text.size()));
    out.count(apart(x.vowels.size(), z.vowels.size()));
    out.count(std::min(x.text.size(), z.text.size()) - s.likeness[kEnding]);
    out.flag(x.shape == z.shape);
    out.flag(!x.text.empty() && !z.text.empty() && capitalized(x.text) != capitalized(z.text));
    out.flag(std::count(x.text.begin(), x.text.end(), U' ') !=
             std::count(z.text.begin(), z.text.end(), U' '));

    const bool real = example.family != kNone;
    const View lemma = real ? lexicon_.lemma(example.family) : View();
    const Agreement agrees = real ? routes_.agreement(example.family) : Agreement();
    out.count(common_suffix(lemma, query_.lemma));
    out.count(common_prefix(lemma, query_.lemma));
    out.count(agrees.same);
    out.count(agrees.different);

    const Alternation& alternation = s.alternation;
    float inner_from = 0, inner_to = 0;
    for (std::size_t e = 1; e + 1 < alternation.size; ++e)
      inner_from += alternation.edits[e].from.size(), inner_to += alternation.edits[e].to.size();
    for (const Edit& edit : {alternation.first(), alternation.last()}) {
      out.count(edit.from.size());
      out.count(edit.to.size());
      out.flag(std::any_of(edit.to.begin(), edit.to.end(), std::cref(vowels_)));
    }
    out.count(std::max<std::size_t>(alternation.size, 2) - 2);
    out.count(inner_from);
    out.count(inner_to);
    const Placing& p = s.placing;
    for (const float value : {p.left, p.right, p.left_shape, p.right_shape, p.from_start,
                              p.from_end, p.syllable_from_start, p.syllable_from_end, s.behind})
      out.plain(value / 2);
    out.count(s.placings - 1);
  }
}

}  // namespace proportio::morphology
