#include "morphology/inflection/network.hpp"

#include "morphology/inflection/facts.hpp"

namespace proportio::morphology::inflection {

constexpr float kHopeless = 1e-4f;
constexpr std::size_t kUsualBranches = 8;

StepNetwork::Setting StepNetwork::setting(const Draft& blank, const Query& query,
                                          const Precedents& precedents) const {
  Frame frame = Frame::blank();
  for (const Id tag : query.tags)
    if (const Id* known = facts_.find(fact_of_tag(tag)); known && *known < of_tag_.size()) {
      add(frame.sum, 1, of_fact_[*known]);
      add(frame.gate, 1, of_tag_[*known]);
    }
  for_each_fact(blank.lemma, query.cell, vowels_,
                [&](std::uint64_t fact) { see(fact, kShownOfLemma, frame.sum); });
  for_each_fact(precedents.relatives,
                [&](std::uint64_t fact) { see(fact, kShownOfRelatives, frame.sum); });
  return {frame, Trail(precedents.relatives, vowels_, blank.direction),
          Trail(precedents.rhymes, vowels_, blank.direction)};
}

PROPORTIO_WIDE_BODY std::vector<Branch> StepNetwork::branches(const Setting& setting,
                                                              const Draft& draft) const {
  // Waiting for memory is most of the work, so all the facts are sent for before any is used.
  std::array<std::uint64_t, kMostFactsOfStep> facts;
  std::size_t listed = 0;
  const auto list = [&](std::uint64_t fact) {
    facts.at(listed++) = fact;
    facts_.expect(fact);
  };
  for_each_fact(draft, list);
  for_each_fact(draft, setting.relatives, kOwnRows, list);
  for_each_fact(draft, setting.rhymes, kRhymingRows, list);
  std::array<const Vector*, kMostFactsOfStep> vectors;
  std::size_t count = 0;
  for (std::size_t n = 0; n < listed; ++n)
    if (const Id* known = facts_.find(facts[n])) {
      vectors[count++] = &of_fact_[*known];
      expect(of_fact_[*known]);
    }
  Vector hidden = setting.frame.sum;
  for (std::size_t n = 0; n < count; ++n) add(hidden, kShownOfDraft, *vectors[n]);
  for (std::size_t i = 0; i < kWidth; ++i)
    hidden[i] = (hidden[i] > 0 ? hidden[i] : 0) * setting.frame.gate[i];

  std::array<float, kMostSteps> chances;
  for (std::size_t s = 0; s < steps_.size(); ++s)
    chances[s] = s == kOther || draft.allows(steps_[s]) ? dot(hidden, of_step_[s]) : kForbidden;
  softmax(chances.data(), steps_.size());
  std::vector<Branch> found;
  found.reserve(kUsualBranches);
  for (std::size_t s = 0; s < steps_.size(); ++s)
    if (chances[s] > kHopeless && s != kOther && draft.allows(steps_[s]))
      found.push_back({steps_[s], chances[s]});
  return found;
}

}  // namespace proportio::morphology::inflection
