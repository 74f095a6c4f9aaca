// A small network, fitted to the lexicon in hand, that gives the chance of each next step.
//
// Unlike the rankers it sees letters and tags, so it learns which vowels harmonize and which
// consonants weaken. Each fact about a draft has a vector. Their sum is rectified, scaled by the
// vectors of the tags, and compared with a vector for each step. The fit is the same on every run.
#pragma once

#include "morphology/inflection/precedents.hpp"
#include "morphology/inflection/vectors.hpp"

namespace proportio::morphology::inflection {

struct Branch {
  Step step;
  float chance;
};

class StepNetwork {
 public:
  // What the tags and the lemma contribute to every step of one form.
  struct Frame {
    Vector sum, gate;

    static Frame blank() {
      Frame frame{};
      frame.gate.fill(1);
      return frame;
    }
  };
  struct Setting {
    Frame frame;
    Trail relatives, rhymes;
  };

  // teacher.cpp fits it.
  StepNetwork(const Lexicon& lexicon, const Vowels& vowels, const Policy& policy,
              const std::vector<Lesson>& lessons);

  Setting setting(const Draft& blank, const Query& query, const Precedents& precedents) const;
  // The steps that are allowed and not hopeless.
  std::vector<Branch> branches(const Setting& setting, const Draft& draft) const;

 private:
  friend class Teacher;

  // The first of its steps. The last stands for all that are too rare to have a vector.
  enum FirstSteps : Id { kKeeping, kDropping, kStopping, kOther };
  static constexpr std::size_t kMostSteps = 300;

  // The share of the facts that it is shown while it learns, so that it does not lean on any one.
  static constexpr float kShownOfDraft = 0.85f, kShownOfLemma = 0.5f, kShownOfRelatives = 0.7f;

  void see(std::uint64_t fact, float share, Vector& sum) const {
    if (const Id* known = facts_.find(fact)) add(sum, share, of_fact_[*known]);
  }

  const Vowels& vowels_;
  HashMap<Id> facts_;
  std::vector<Vector> of_fact_, of_tag_, of_step_;
  std::vector<Step> steps_;
};

}  // namespace proportio::morphology::inflection
