// The signals of whole forms. Those of a stage that has not run are zero.

#include "morphology/inflection/inflector.hpp"

namespace proportio::morphology::inflection {

namespace {

// How a form looks where it departs from its lemma.
struct Look {
  float total = 0, worst = 0, harmony = 0;  // logarithms
  float novel = 0, familiar = 0;            // trigrams that no relative has, and that one has
};

Look look_of(View form, const Lexeme& lexeme, Id cell, const Spelling* spelling) {
  Look look;
  for (std::size_t i = 0; i <= form.size(); ++i) {
    const View before = form.substr(0, i);
    const char32_t next = i < form.size() ? form[i] : Spelling::kEdge;
    const float chance = spelling ? rough_log(spelling->chance(before, next) + 1e-9f) : 0;
    look.total += chance;
    const View trigram = form.substr(i < 2 ? 0 : i - 2, std::min<std::size_t>(i + 1, 3));
    const auto has = [&](View word) { return word.find(trigram) != View::npos; };
    if (has(lexeme.lemma)) continue;
    look.worst = std::min(look.worst, chance);
    if (spelling) look.harmony += rough_log(spelling->harmony(before, next) + 1e-9f);
    const bool familiar =
        std::any_of(lexeme.relatives.begin(), lexeme.relatives.end(),
                    [&](const Relative& other) { return other.cell != cell && has(other.form); });
    ++(familiar ? look.familiar : look.novel);
  }
  return look;
}

// What one drafter makes of the listed forms.
class Opinion {
 public:
  Opinion(std::optional<Drafter>& drafter, const std::vector<View>& forms) {
    for (std::size_t i = 0; drafter && i < forms.size(); ++i) {
      const float chance = chances_.emplace_back(drafter->chance_of(forms[i]));
      best_ = std::max(best_, chance);
      total_ += chance;
    }
  }

  void describe(const char* name, std::size_t i, Signals& out) const {
    const bool heard = !chances_.empty();
    const auto log = [&](float value) { return heard ? rough_log(value + 1e-4f) / 8 : 0; };
    const float chance = heard ? chances_[i] : 0;
    out.plain({name, "chance"}, chance);
    out.plain({name, "chance.log"}, log(chance));

    out.plain({name, "of_best.log"}, log(chance / best_));

    out.plain({name, "best"}, heard ? best_ : 0);
    out.plain({name, "total"}, heard ? total_ : 0);
  }

 private:
  std::vector<float> chances_;
  float best_ = 1e-30f, total_ = 1e-30f;
};

// What the form shares with its family beyond what it shares with the lemma.
void describe_kinship(View form, const Lexeme& lexeme, Id cell, Signals& out) {
  const std::size_t with_lemma = common_prefix(form, lexeme.lemma);
  std::size_t same = 0, with_family = with_lemma;
  for (const Relative& relative : lexeme.relatives) {
    if (relative.cell == cell) continue;
    same += relative.form == form;
    with_family = std::max(with_family, common_prefix(form, relative.form));
  }
  out.count("relatives.same_form", same);
  out.count("relatives.longer_stem", with_family - with_lemma);
  out.count("relatives", lexeme.relatives.size());
  out.count("lemma.changed", lexeme.lemma.size() - with_lemma);
  out.flag("lemma.same", form == lexeme.lemma);
  out.plain("lemma.growth", std::clamp(float(form.size()) - lexeme.lemma.size(), -8.f, 16.f) / 8);
}

}  // namespace

void Inflector::describe(const std::vector<Id>& listed, Rows& rows) {
  const std::vector<Candidate>& candidates = ballot.candidates();
  std::array<Support, kRoutes> all;
  float best_direct = 0;
  for (const Candidate& candidate : candidates)
    for (int route = 0; route < kRoutes; ++route) {
      if (route == kDirect) best_direct = std::max(best_direct, candidate.support[route].chance);
      all[route].chance += candidate.support[route].chance;
      all[route].examples += candidate.support[route].examples;
    }
  std::vector<View> forms;
  std::vector<Look> looks;
  float best_look = -1e9f;
  for (const Id id : listed) {
    forms.push_back(candidates[id].form);
    looks.push_back(
        look_of(forms.back(), lexeme_, query_.cell, learned_ ? &learned_->spelling : nullptr));
    best_look = std::max(best_look, looks.back().total);
  }
  const Opinion forwards(by_networks_[kForwards], forms),
      backwards(by_networks_[kBackwards], forms), counts(by_counts_, forms);

  for (std::size_t i = 0; i < listed.size(); ++i) {
    Signals out = rows.add();
    const Candidate& candidate = candidates[listed[i]];
    for (int route = 0; route < kRoutes; ++route) {
      const char* const name = kRouteNames[route];
      const Support& support = candidate.support[route];
      out.plain({name, "chance"}, support.chance);
      out.count({name, "chance.log"}, support.chance * 1e4f);

      out.plain({name, "least"}, support.least);
      out.count({name, "examples"}, support.examples);
      if (route == kDirect) out.plain({name, "best"}, best_direct);
      out.plain({name, "total"}, all[route].chance);
      out.count({name, "all_examples"}, all[route].examples);
    }
    out.flag("drafted", learned_);
    out.flag("indirect", indirect_);
    std::size_t rival_rhyme = 0;
    for (const Candidate& other : candidates)
      if (&other != &candidate) rival_rhyme = std::max(rival_rhyme, other.rhyme);
    out.count("rhyme", candidate.rhyme);
    out.plain("rhyme.lead", std::clamp(float(candidate.rhyme) - rival_rhyme, -2.f, 2.f));
    out.flag("compound", candidate.compound);
    out.flag("compound.known_modifier", candidate.known_modifier);
    forwards.describe("forwards", i, out);
    backwards.describe("backwards", i, out);
    counts.describe("counts", i, out);
    out.count("spelling.behind", best_look - looks[i].total);
    out.plain("spelling.worst", looks[i].worst / 8);
    out.plain("spelling.harmony", looks[i].harmony / 4);
    out.count("trigrams.novel", looks[i].novel);
    out.count("trigrams.familiar", looks[i].familiar);
    describe_kinship(forms[i], lexeme_, query_.cell, out);
    const Lexicon& lexicon = background_.lexicon;
    out.count("cell.families",
              query_.cell == kNone ? 0 : lexicon.families_with(query_.cell).size());
    out.count("lexicon.families", std::min<std::size_t>(lexicon.families(), 10000) / 8.f);
    out.count("lexicon.rows", std::min(lexicon.rows(), policy_.learned_rows) / 8.f);
  }
}

}  // namespace proportio::morphology::inflection
