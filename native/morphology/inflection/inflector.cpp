// After a change to the signals, refit the rankers with scripts/fitting/inflection.py.

#include "morphology/inflection/inflector.hpp"

#include <numeric>

namespace proportio::morphology {

namespace {

constexpr float kBeyondDoubt = 0.99f;
constexpr std::size_t kVoted = 8, kDrafted = 6;

std::vector<Inflection> best_first(std::vector<Inflection> forms) {
  std::sort(forms.begin(), forms.end(), [](const Inflection& a, const Inflection& b) {
    return a.score != b.score ? a.score > b.score : a.form < b.form;
  });
  return forms;
}

// How a form looks where it departs from its lemma.
struct Look {
  float total = 0, worst = 0, harmony = 0;  // logarithms
  float novel = 0, familiar = 0;            // trigrams that no relative has, and that one has
};

Look look_of(View form, const Query& query, const Spelling& spelling) {
  Look look;
  for (std::size_t i = 0; i <= form.size(); ++i) {
    const char32_t next = i < form.size() ? form[i] : Spelling::kEdge;
    const float chance = rough_log(spelling.chance(form.substr(0, i), next) + 1e-9f);
    look.total += chance;
    const View trigram = form.substr(i < 2 ? 0 : i - 2, std::min<std::size_t>(i + 1, 3));
    const auto has = [&](View word) { return word.find(trigram) != View::npos; };
    if (has(query.lemma)) continue;
    look.worst = std::min(look.worst, chance);
    look.harmony += rough_log(spelling.harmony(form.substr(0, i), next) + 1e-9f);
    const bool familiar = std::any_of(query.relatives.begin(), query.relatives.end(),
                                      [&](const Relative& relative) { return has(relative.form); });
    ++(familiar ? look.familiar : look.novel);
  }
  return look;
}

}  // namespace

std::vector<Inflection> Inflector::inflect(const Rankers& rankers) {
  vote(routes_.plain());
  voted_plainly_ = true;
  if (auto forms = foregone(count_votes(rankers.votes)); !forms.empty()) return forms;

  std::vector<float> signals, weights;
  std::vector<Text> forms = shortlist(rankers.votes, rankers.steps, signals);
  weigh(rankers.forms, signals, forms.size(), weights);
  const float total = std::accumulate(weights.begin(), weights.end(), 1.f);
  std::vector<Inflection> ranked;
  for (std::size_t f = 0; f < forms.size(); ++f)
    ranked.push_back({std::move(forms[f]), weights[f] / total});
  return best_first(std::move(ranked));
}

void Inflector::vote(const std::vector<Source>& sources) {
  for (const Source& source : sources) ballot_.solve(source);
}

const Ballot& Inflector::vote_on_all_routes() {
  if (!voted_plainly_) vote(routes_.plain());
  vote(routes_.indirect());
  return ballot_;
}

StepVotes Inflector::step_votes() const {
  return {background_.steps(), background_.vowels, query_, routes_.distances()};
}

std::vector<Inflector::Support> Inflector::count_votes(const Ranker& ranker) {
  const auto& votes = ballot_.votes();
  weigh(ranker, ballot_.signals(), votes.size(), weights_);
  std::array<float, kRoutes> totals{}, sources{};
  for (std::size_t v = 0; v < votes.size(); ++v) totals[votes[v].route] += weights_[v];

  std::vector<Support> supports(ballot_.forms().size());
  std::vector<float> shares;
  for (std::size_t v = 0; v < votes.size();) {
    const Route route = votes[v].route;
    shares.assign(supports.size(), 0);
    float total = 0;
    for (const Id source = votes[v].source; v < votes.size() && votes[v].source == source; ++v) {
      supports[votes[v].form].chance[route] += weights_[v] / (1 + totals[route]);
      ++supports[votes[v].form].votes[route];
      shares[votes[v].form] += weights_[v];
      total += weights_[v];
    }
    ++sources[route];
    for (std::size_t f = 0; f < supports.size(); ++f) {
      float &mean = supports[f].mean[route], &least = supports[f].least[route];
      mean += (shares[f] / total - mean) / sources[route];
      least = sources[route] == 1 ? shares[f] / total : std::min(least, shares[f] / total);
    }
  }
  return supports;
}

// The forms, if the direct and the relatives route leave no doubt; otherwise nothing.
std::vector<Inflection> Inflector::foregone(const std::vector<Support>& supports) const {
  const bool related = ballot_.sources() > 1;
  std::vector<Inflection> forms;
  for (std::size_t f = 0; f < supports.size(); ++f) {
    const auto& chance = supports[f].chance;
    const float score = related ? (chance[kDirect] + 3 * chance[kRelatives]) / 4 : chance[kDirect];
    forms.push_back({ballot_.forms()[f], score});
  }
  forms = best_first(std::move(forms));
  if (!forms.empty() && forms[0].score < kBeyondDoubt) forms.clear();
  return forms;
}

std::vector<Text> Inflector::shortlist(const Ranker& votes, const Ranker& steps,
                                       std::vector<float>& signals) {
  vote_on_all_routes();
  Drafter drafter(step_votes(), steps, Draft(query_.lemma, background_.vowels));
  std::vector<Id> listed;
  for (const Text& form : drafter.write(kDrafted)) listed.push_back(ballot_.nominate(form));
  if (ballot_.forms().empty()) listed.push_back(ballot_.nominate(query_.lemma));
  const std::vector<Support> supports = count_votes(votes);

  std::vector<std::pair<float, Id>> voted;
  Support best, all;
  for (Id f = 0; f < supports.size(); ++f) {
    const auto& chance = supports[f].chance;
    voted.emplace_back(-std::accumulate(chance.begin(), chance.end(), 0.f), f);
    for (int route = 0; route < kRoutes; ++route) {
      best.chance[route] = std::max(best.chance[route], chance[route]);
      all.chance[route] += chance[route];
      all.votes[route] += supports[f].votes[route];
    }
  }
  std::sort(voted.begin(), voted.end());
  for (std::size_t i = 0; i < std::min(voted.size(), kVoted); ++i)
    if (voted[i].first < voted[0].first / 100) listed.push_back(voted[i].second);
  std::sort(listed.begin(), listed.end());
  listed.erase(std::unique(listed.begin(), listed.end()), listed.end());

  std::vector<Text> forms;
  std::vector<Drafter::Chance> drafted;
  std::vector<Look> looks;
  float likeliest = 1e-30f, total = 1e-30f, best_look = -1e9f;
  for (const Id f : listed) {
    const View form = forms.emplace_back(ballot_.forms()[f]);
    drafted.push_back(drafter.chance_of(form));
    likeliest = std::max(likeliest, drafted.back().whole);
    total += drafted.back().whole;
    looks.push_back(look_of(form, query_, background_.steps().spelling));
    best_look = std::max(best_look, looks.back().total);
  }

  Signals out(signals);
  for (std::size_t i = 0; i < listed.size(); ++i) {
    const Support& support = supports[listed[i]];
    for (int route = 0; route < kRoutes; ++route) {
      out.probability(support.chance[route]);
      out.plain(support.mean[route]);
      out.plain(support.least[route]);
      out.count(support.votes[route]);
      out.plain(best.chance[route]);
      out.plain(all.chance[route]);
      out.count(all.votes[route]);
    }
    out.probability(drafted[i].whole);
    out.probability(drafted[i].whole / total);
    out.probability(likeliest);
    out.log(drafted[i].worst_step);
    out.plain(rough_log(drafted[i].whole / likeliest + 1e-15f) / 25);
    out.count(best_look - looks[i].total);
    out.plain(looks[i].worst / 8);
    out.plain(looks[i].harmony / 4);
    out.count(looks[i].novel);
    out.count(looks[i].familiar);

    // What the form shares with its family beyond what it shares with the lemma.
    const View form = forms[i];
    std::size_t same = 0, stem = common_prefix(form, query_.lemma), plain_stem = stem;
    for (const Relative& relative : query_.relatives) {
      same += relative.form == form;
      stem = std::max(stem, common_prefix(form, relative.form));
    }
    out.count(same);
    out.count(stem - plain_stem);
    out.count(query_.lemma.size() - plain_stem);
    out.count(query_.relatives.size());
    out.flag(form == query_.lemma);
    out.plain(std::clamp(float(form.size()) - float(query_.lemma.size()), -8.f, 16.f) / 8);
    const Lexicon& lexicon = background_.lexicon;
    out.count(query_.cell == kNone ? 0 : lexicon.families_with(query_.cell).size());
    out.count(std::min<std::size_t>(lexicon.families(), 10000) / 8.f);
  }
  return forms;
}

}  // namespace proportio::morphology
