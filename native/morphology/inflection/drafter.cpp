#include "morphology/inflection/drafter.hpp"

#include <queue>
#include <utility>

namespace proportio::morphology::inflection {

namespace {

constexpr float kUnseen = 1e-4f;  // the chance of a step that the guide does not propose
constexpr float kWorthTrying = 0.004f;

// Drafts this many times less likely than the best are not written out, or not even scored.
constexpr float kRunnerUp = 30, kHopeless = 1000;

}  // namespace

Drafter::Drafter(Draft blank, Guide guide) : guide_(std::move(guide)) {
  nodes_.push_back({std::move(blank), 1, kNone});
}

Id Drafter::follow(Id from, Step step, float floor) {
  Node& node = nodes_[from];
  for (Id child = node.first_child; child != kNone; child = nodes_[child].next_sibling)
    if (nodes_[child].draft.last == step) return child;
  float chance = kUnseen;
  for (const Branch& branch : node.branches)
    if (branch.step == step) chance = std::max(branch.chance, kUnseen);

  if (node.chance * chance < floor) return kNone;
  Node& child = nodes_.emplace_back(Node{node.draft, node.chance * chance, from});
  child.draft.take(step);
  child.next_sibling = std::exchange(node.first_child, nodes_.size() - 1);
  return node.first_child;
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
    if (node.chance < floor || (!finished.empty() && spent > budget)) break;
    if (node.draft.done()) {
      finished.push_back(id);
      floor = std::max(floor, node.chance / kRunnerUp);
      continue;
    }
    // Out of budget with nothing to show: finish the best draft, and drop the others.
    if (++spent > budget) open = {};
    if (!std::exchange(node.expanded, true)) node.branches = guide_(node.draft);
    next(node, [&](Step step) {
      const Id child = follow(id, step, floor);
      if (child != kNone) open.emplace(nodes_[child].chance, child);
    });
  }
  return finished;
}

std::vector<Text> Drafter::write(std::size_t count) {
  const auto likely = [](const Node& node, auto visit) {
    for (const Branch& branch : node.branches)
      if (branch.chance > kWorthTrying) visit(branch.step);
  };
  std::vector<Text> forms;
  for (const Id id : search(count, 40 + nodes_[0].draft.lemma.size(), 0, likely)) {
    forms.push_back(read(nodes_[id].draft.form, nodes_[id].draft.direction));
    best_ = std::max(best_, nodes_[id].chance);
  }
  return forms;
}

Id Drafter::reach(View spelt, float floor) {
  const Text form = read(spelt, nodes_[0].draft.direction);
  const auto towards = [&](const Node& node, auto visit) {
    const Draft& draft = node.draft;
    const View rest = View(form).substr(draft.form.size());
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
  const auto finished = search(1, 12 + 2 * form.size(), floor, towards);
  return finished.empty() ? kNone : finished[0];
}

float Drafter::chance_of(View form) {
  const Id id = reach(form, best_ / kHopeless);
  return id == kNone ? 0 : nodes_[id].chance;
}

std::vector<Step> Drafter::steps_to(View form) {
  std::vector<Step> steps;
  for (Id id = reach(form, 0); id != kNone && id != 0; id = nodes_[id].parent)
    steps.push_back(nodes_[id].draft.last);
  std::reverse(steps.begin(), steps.end());
  return steps;
}

}  // namespace proportio::morphology::inflection
