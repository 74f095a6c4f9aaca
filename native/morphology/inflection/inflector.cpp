#include "morphology/inflection/inflector.hpp"

#include <map>

namespace proportio::morphology::inflection {

namespace {

bool has_plenty(const Background& background, const Lexeme& lexeme, Id cell) {
  if (cell == kNone) return false;
  const Policy& policy = background.policy;
  const std::size_t examples =
      background.lexicon.families_with(cell).size() * (1 + lexeme.relatives.size());
  return examples >=
         (background.lexicon.rows() > policy.learned_rows ? policy.plenty_if_large : policy.plenty);
}

float sure_of_networks(const Lexicon& lexicon, const Policy& policy) {
  if (lexicon.rows() < policy.taught_rows) return policy.sure_of_networks;
  return lexicon.families() < policy.versed_families ? policy.sure_of_taught_networks
                                                     : policy.sure_of_versed_networks;
}

float best_score(const std::vector<Inflection>& ranked) {
  return ranked.empty() ? 0 : ranked[0].score;
}

float total_score(const std::vector<Inflection>& ranked) {
  float total = 0;
  for (const Inflection& inflection : ranked) total += inflection.score;
  return total;
}

}  // namespace

Background::Background(const Lexicon& lexicon, const Policy& policy)
    : lexicon(lexicon), policy(policy), vowels(lexicon) {}

const Learned& Background::learned() const {
  const std::lock_guard lock(mutex_);
  if (!learned_) learned_.emplace(lexicon, vowels, policy);
  return *learned_;
}

Inflector::Inflector(const Background& background, Lexeme& lexeme, const Query& query)
    : ballot(background.lexicon, background.vowels, lexeme, query),
      background_(background),
      policy_(background.policy),
      lexeme_(lexeme),
      query_(query),
      drafts_(!has_plenty(background, lexeme, query.cell)),
      routes_(background.lexicon, policy_, lexeme, query) {}

std::vector<Inflection> Inflector::inflect(const Rankers& rankers) {
  hear_examples();
  if (may_leave_first()) {
    std::vector<Inflection> ranked = rank(rankers);
    if (best_score(ranked) >= policy_.sure_of_examples) return ranked;
    // With plenty of examples, the other routes add candidates, but hardly reorder these.
    if (!drafts_ && total_score(ranked) >= policy_.sure_of_candidates) return ranked;
  }
  if (drafts_) {
    hear_networks();
    std::vector<Inflection> ranked = rank(rankers);
    if (best_score(ranked) >= sure_of_networks(background_.lexicon, policy_)) return ranked;
  }
  hear_indirect_routes();
  if (drafts_) hear_counts(rankers.steps);
  return rank(rankers);
}

void Inflector::hear_examples() {
  for (const Source& source : routes_.plain()) ballot.solve(source);
}

void Inflector::hear_indirect_routes() {
  for (const Source& source : routes_.indirect()) ballot.solve(source);
  if (ballot.candidates().empty()) drafted_.push_back(ballot.nominate(query_.lemma));
  indirect_ = true;
}

void Inflector::hear_networks() {
  learned_ = &background_.learned();
  const auto guide = [this](const Draft& draft) { return by_network(draft); };
  const Precedents precedents(background_.lexicon, policy_, query_);
  for (const Direction direction : {kForwards, kBackwards}) {
    lemmas_[direction] = read(query_.lemma, direction);
    settings_[direction] =
        learned_->networks[direction].setting(blank(direction), query_, precedents);
    nominate_drafts(by_networks_[direction].emplace(blank(direction), guide));
  }
}

void Inflector::hear_counts(const Ranker& ranker) {
  const auto guide = [this, &ranker, rows = Rows()](const Draft& draft) mutable {
    std::vector<Branch> branches = by_network(draft);
    if (surely_keeps(branches)) return branches;
    rows.clear();
    const std::vector<Step> steps = step_votes().describe(draft, branches, rows);
    rows.weigh(ranker);
    branches.clear();
    for (std::size_t s = 0; s < steps.size(); ++s) branches.push_back({steps[s], rows.chance(s)});
    return branches;
  };
  nominate_drafts(by_counts_.emplace(blank(kForwards), guide));
}

void Inflector::nominate_drafts(Drafter& drafter) {
  for (const Text& form : drafter.write(policy_.drafted_forms))
    drafted_.push_back(ballot.nominate(form));
}

std::vector<Branch> Inflector::by_network(const Draft& draft) const {
  return learned_->networks[draft.direction].branches(*settings_[draft.direction], draft);
}

bool Inflector::surely_keeps(const std::vector<Branch>& network) const {
  return std::any_of(network.begin(), network.end(), [&](const Branch& branch) {
    return branch.step == kKeep && branch.chance >= policy_.sure_to_keep;
  });
}

StepVotes& Inflector::step_votes() {
  if (!step_votes_)
    step_votes_.emplace(background_.lexicon, background_.vowels, learned_->counts,
                        learned_->spelling, query_);
  return *step_votes_;
}

void Inflector::describe_steps(View form, Rows& rows,
                               const std::function<void(const std::vector<Step>&, Step)>& visit) {
  Draft draft = blank(kForwards);
  for (const Step step : by_networks_[kForwards].value().steps_to(form)) {
    if (const std::vector<Branch> network = by_network(draft); !surely_keeps(network))
      visit(step_votes().describe(draft, network, rows), step);
    draft.take(step);
  }
}

std::vector<Id> Inflector::shortlist(const Ranker& votes, Rows& rows) {
  ballot.count(votes);
  const std::vector<Candidate>& candidates = ballot.candidates();
  const auto chance = [&](Id id) { return candidates[id].total_chance(); };
  std::vector<Id> listed;
  float best = 0;
  for (Id id = 0; id < candidates.size(); ++id) best = std::max(best, chance(id));
  for (Id id = 0; id < candidates.size(); ++id)
    if (chance(id) > best / 200) listed.push_back(id);
  std::sort(listed.begin(), listed.end(),
            [&](Id a, Id b) { return chance(a) != chance(b) ? chance(a) > chance(b) : a < b; });
  listed.resize(std::min(listed.size(), policy_.voted_forms));
  listed.insert(listed.end(), drafted_.begin(), drafted_.end());
  std::sort(listed.begin(), listed.end());
  listed.erase(std::unique(listed.begin(), listed.end()), listed.end());
  describe(listed, rows);
  return listed;
}

std::vector<Inflection> Inflector::rank(const Rankers& rankers) {
  Rows rows;
  const std::vector<Id> listed = shortlist(rankers.votes, rows);
  rows.weigh(rankers.forms);
  std::vector<Inflection> ranked;
  for (std::size_t row = 0; row < listed.size(); ++row)
    ranked.push_back({ballot.candidates()[listed[row]].form, rows.chance(row)});
  std::sort(ranked.begin(), ranked.end(), [](const Inflection& a, const Inflection& b) {
    return a.score != b.score ? a.score > b.score : a.form < b.form;
  });
  return ranked;
}

std::vector<Vote> Inflector::votes_for(View form) const {
  const std::vector<Vote>& votes = ballot.votes();
  const std::vector<float>& weights = ballot.rows.weights;
  std::array<float, kRoutes> heaviest{};
  std::vector<Id> found;
  for (Id v = 0; v < votes.size(); ++v)
    if (ballot.candidates()[votes[v].form].form == form) {
      found.push_back(v);
      heaviest[votes[v].route] = std::max(heaviest[votes[v].route], weights[v]);
    }
  // Weights compare within a route, and routes by the chance that each gives the form.
  const auto strength = [&](Id v) {
    const Route route = votes[v].route;
    return ballot.candidates()[votes[v].form].support[route].chance * weights[v] / heaviest[route];
  };
  std::stable_sort(found.begin(), found.end(),
                   [&](Id a, Id b) { return strength(a) > strength(b); });
  std::vector<Vote> strongest;
  for (const Id v : found)
    if (strength(v) >= policy_.least_cited * strength(found[0])) strongest.push_back(votes[v]);
  return strongest;
}

std::vector<Borrowing> Inflector::borrowings(View form) {
  if (!learned_) return {};
  std::vector<Borrowing> found;
  Draft draft = blank(kForwards);
  std::vector<Step> steps = (by_counts_ ? by_counts_ : by_networks_[kForwards])->steps_to(form);
  if (steps.empty()) {
    steps.assign(query_.lemma.size(), kDrop);
    steps.insert(steps.end(), form.begin(), form.end());
    steps.push_back(kStop);
  }
  for (const Step step : steps) {
    // A form that only keeps its lemma rests on a row that stops there too.
    if (step != kKeep && (step != kStop || found.empty())) {
      const Lesson* const previous =
          draft.last == kKeep || found.empty() ? nullptr : found.back().lesson;
      std::map<const Lesson*, float> voters;
      step_votes().for_each_voter(draft, step, [&](Id number, float weight) {
        const Lesson* const lesson = &learned_->lessons[number];
        // An affix reads best from one row, and no row speaks for itself.
        if (lesson->family != lexeme_.family || lesson->entry.cell != query_.cell)
          voters[lesson] += lesson == previous ? 10 * weight : weight;
      });
      const auto best = std::max_element(voters.begin(), voters.end(),
                                         [](auto& a, auto& b) { return a.second < b.second; });
      if (best != voters.end()) {
        if (best->first != previous) found.push_back({best->first, {}, {}});
        if (step == kDrop) found.back().dropped += draft.rest()[0];
        if (step < kCopyWord) found.back().written += step;
      }
    }
    draft.take(step);
  }
  // The network can write steps that no row took in such a place. It still learned from the rows.
  for (const Lesson& lesson : learned_->lessons)
    if (found.empty() && lesson.family != lexeme_.family) found.push_back({&lesson, {}, {}});
  return found;
}

}  // namespace proportio::morphology::inflection
