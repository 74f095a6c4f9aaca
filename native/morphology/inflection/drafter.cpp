// After a change to the signals, refit the rankers with scripts/fitting/inflection.py.

#include "morphology/inflection/drafter.hpp"

#include <cmath>
#include <queue>
#include <utility>

#include "signals.hpp"

namespace proportio::morphology {

namespace {

constexpr std::size_t kSteps = 6;  // weighed at each point
constexpr float kUnseen = 2e-4f;   // the chance of a step that no context proposes

// Drafts this many times less likely than the best are not written out, or not even scored.
constexpr float kRunnerUp = 40, kHopeless = 1000;

}  // namespace

void weigh(const Ranker& ranker, const std::vector<float>& signals, std::size_t rows,
           std::vector<float>& weights) {
  if (signals.size() != rows * ranker.inputs())
    throw std::invalid_argument("the ranker was fitted on other signals");
  for (std::size_t row = weights.size(); row < rows; ++row) {
    const float score = ranker(&signals[row * ranker.inputs()]);
    weights.push_back(std::exp(score > -40 ? std::min(score, 40.f) : -40.f));
  }
}

StepVotes::StepVotes(const StepCounts& counts, const Vowels& vowels, const Query& query,
                     const std::vector<TagDistance>& distances)
    : counts_(counts), vowels_(vowels), query_(query), distances_(distances) {
  for (const TagDistance& distance : distances)
    weights_.push_back(std::ldexp(1.f, -std::min(distance.total() * 3 / 2, 40)));
}

const StepVotes::Summary& StepVotes::summarize(std::uint64_t context) {
  const auto [found, added] = summaries_.try_emplace(context);
  Summary& summary = found->second;
  if (!added) return summary;

  using ByTag = std::array<float, kTagBits>;
  const std::size_t tags = std::min(query_.tags.size(), kTagBits);
  thread_local std::vector<ByTag> by_tag;
  by_tag.clear();
  ByTag totals{};
  for (const auto& [check, step, cell, count] : counts_.in(context)) {
    if (summary.shares.empty() || summary.shares.back().step != step) {
      summary.shares.push_back({step, 0, 0, 0, 0, 1, 1});
      by_tag.emplace_back();
    }
    Share& share = summary.shares.back();
    share.all += count;
    share.exact += cell == query_.cell ? count : 0;
    share.near += weights_[cell] * count;
    for (std::size_t t = 0; t < tags; ++t)
      by_tag.back()[t] += (distances_[cell].shared >> t & 1) * count;
  }
  for (std::size_t s = 0; s < summary.shares.size(); ++s) {
    const Share& share = summary.shares[s];
    summary.all += share.all, summary.exact += share.exact, summary.near += share.near;
    for (std::size_t t = 0; t < tags; ++t) totals[t] += by_tag[s][t];
  }

  float joint = 1e-30f;
  for (std::size_t s = 0; s < summary.shares.size(); ++s) {
    Share& share = summary.shares[s];
    share.joint = share.all /= summary.all;
    share.exact /= summary.exact + 1e-3f;
    share.near /= summary.near;
    summary.vowels += vowels_(share.step) ? share.near : 0;
    for (std::size_t t = 0; t < tags; ++t) {
      const float smoothed = (by_tag[s][t] + 0.5f * share.all) / (totals[t] + 0.5f);
      share.most = std::max(share.most, by_tag[s][t] / (totals[t] + 0.7f));
      share.least = std::min(share.least, smoothed);
      share.joint *= smoothed / share.all;
    }
    joint += share.joint;
  }
  for (Share& share : summary.shares) share.joint /= joint;
  return summary;
}

std::vector<Step> StepVotes::describe(const Draft& draft, std::vector<float>& signals) {
  std::array<const Summary*, kContexts> summaries;
  const Contexts contexts = draft.contexts();
  std::vector<std::pair<float, Step>> proposed;
  for (std::size_t c = 0; c < kContexts; ++c) {
    summaries[c] = &summarize(contexts[c]);
    for (const Share& share : summaries[c]->shares) {
      const float backing = share.near + share.joint + share.all / 2;
      if (backing < 0.02f || !draft.allows(share.step)) continue;
      auto same = std::find_if(proposed.begin(), proposed.end(),
                               [&](auto other) { return other.second == share.step; });
      if (same == proposed.end()) same = proposed.insert(same, {0, share.step});
      same->first -= backing;
    }
  }
  std::sort(proposed.begin(), proposed.end());
  std::vector<Step> steps;
  for (const auto& [backing, step] : proposed)
    if (steps.size() < kSteps && backing < proposed[0].first / 100) steps.push_back(step);
  if (const Step onward = draft.remaining() ? kKeep : kStop;
      draft.allows(onward) && std::find(steps.begin(), steps.end(), onward) == steps.end())
    steps.push_back(onward);

  Signals out(signals);
  for (const Step step : steps) {
    for (const Step kind : {kKeep, kDrop, kStop}) out.flag(step == kind);
    out.flag(vowels_(step));
    out.flag(draft.at_start());
    out.flag(draft.editing());
    out.flag(query_.cell == kNone);
    out.count(draft.remaining());
    out.count(draft.inserted());
    const View written = draft.written_by(step);
    const char32_t next = written.empty() ? Spelling::kEdge : written[0];
    out.probability(step == kDrop ? 1 : counts_.spelling.chance(draft.form(), next));
    out.log(counts_.spelling.harmony(draft.form(), next));
    out.flag(step >= kCopyWord && step < kKeep);
    out.flag(!draft.form().empty() && next == draft.form().back());
    for (const std::size_t c : {0, 5})
      out.plain(vowels_(step) ? summaries[c]->vowels : 1 - summaries[c]->vowels);
    for (const Summary* summary : summaries) {
      const auto found = between<Share>(summary->shares, &Share::step, step, Step(step + 1));
      const Share share = found.empty() ? Share{} : found[0];
      out.count(summary->all);
      out.count(summary->near * 16);
      out.plain(summary->exact ? 2 * share.exact - 1 : 0);
      for (const float value : {std::sqrt(share.all), share.near, share.most, share.joint})
        out.plain(value);
      out.plain(std::sqrt(share.least * !found.empty()));
    }
  }
  return steps;
}

Drafter::Drafter(StepVotes votes, const Ranker& ranker, Draft blank)
    : votes_(std::move(votes)), ranker_(ranker), nodes_{{std::move(blank), {1, 1}, false, {}}} {}

void Drafter::expand(Node& node) {
  if (std::exchange(node.expanded, true)) return;
  signals_.clear();
  const std::vector<Step> steps = votes_.describe(node.draft, signals_);
  std::vector<float> weights;
  weigh(ranker_, signals_, steps.size(), weights);
  float total = 1;
  for (const float weight : weights) total += weight;
  for (std::size_t s = 0; s < steps.size(); ++s)
    node.branches.push_back({steps[s], std::max(weights[s] / total, kUnseen), kNone});
}

Id Drafter::follow(Id from, Step step) {
  Node& node = nodes_[from];
  auto branch = std::find_if(node.branches.begin(), node.branches.end(),
                             [&](const Branch& b) { return b.step == step; });
  const bool proposed = branch != node.branches.end();
  if (proposed && branch->node != kNone) return branch->node;
  const float chance = proposed ? branch->chance : kUnseen;
  const Chance so_far{node.chance.whole * chance, std::min(node.chance.worst_step, chance)};
  nodes_.push_back({node.draft, so_far, false, {}});
  nodes_.back().draft.take(step);
  const auto id = static_cast<Id>(nodes_.size() - 1);
  if (proposed) branch->node = id;
  return id;
}

template <class Next>
std::vector<Id> Drafter::search(std::size_t count, std::size_t budget, float floor, Next next) {
  std::priority_queue<std::pair<float, Id>> open;
  open.emplace(1, 0);
  std::vector<Id> finished;
  for (std::size_t spent = 0; !open.empty() && finished.size() < count && spent < 4 * budget;) {
    const Id id = open.top().second;
    open.pop();
    Node& node = nodes_[id];
    if (node.chance.whole < floor || (!finished.empty() && spent > budget)) break;
    if (node.draft.done()) {
      finished.push_back(id);
      floor = std::max(floor, node.chance.whole / kRunnerUp);
      continue;
    }
    // Out of budget with nothing to show: finish the best draft, and drop the others.
    if (++spent > budget) open = {};
    expand(node);
    next(node, [&](Step step) {
      const Id child = follow(id, step);
      open.emplace(nodes_[child].chance.whole, child);
    });
  }
  return finished;
}

std::vector<Text> Drafter::write(std::size_t count) {
  const auto likely = [](const Node& node, auto visit) {
    for (const Branch& branch : node.branches)
      if (branch.chance > 0.004f) visit(branch.step);
  };
  std::vector<Text> forms;
  for (const Id id : search(count, 36 + nodes_[0].draft.remaining(), 0, likely)) {
    forms.push_back(nodes_[id].draft.form());
    best_ = std::max(best_, nodes_[id].chance.whole);
  }
  return forms;
}

Drafter::Chance Drafter::chance_of(View form) {
  const auto towards = [&](const Node& node, auto visit) {
    const Draft& draft = node.draft;
    const View rest = form.substr(draft.form().size());
    const auto offer = [&](const Step& step) {
      if (!draft.allows(step)) return;
      const View written = draft.written_by(step);
      if (step == kStop ? rest.empty() : rest.substr(0, written.size()) == written) visit(step);
    };
    for (const Step step : {kKeep, kDrop, kStop}) offer(step);
    if (!rest.empty()) offer(rest[0]);
    for (const Branch& branch : node.branches)
      if (branch.step >= kCopyWord && branch.step < kKeep) offer(branch.step);
  };
  const auto finished = search(1, 12 + 2 * form.size(), best_ / kHopeless, towards);
  return finished.empty() ? Chance() : nodes_[finished[0]].chance;
}

}  // namespace proportio::morphology
