// A small network, fitted to the lexicon in hand, that gives the chance of each next step.
//
// Unlike the rankers it sees letters and tags, so it learns which vowels harmonize and which
// consonants weaken. Each fact about a draft has a vector. Their sum is rectified, scaled by the
// vectors of the tags, and compared with a vector for each step. The fit is the same on every run.
#pragma once

#include "morphology/inflection/draft.hpp"
#include "morphology/inflection/hash_map.hpp"

namespace proportio::morphology::inflection {

struct Branch {
  Step step;
  float chance;
};

class StepNetwork {
 public:
  static constexpr std::size_t kWidth = 96;
  struct alignas(32) Vector : std::array<float, kWidth> {};

  // What stays the same through all the steps of one form.
  struct Setting {
    Vector sum, gate;
  };

  // It studies at most about `effort` steps.
  StepNetwork(const Lexicon& lexicon, const Vowels& vowels, const std::vector<Lesson>& lessons,
              std::size_t effort);

  Setting setting(View lemma, Span<Id> tags, Id cell) const;
  // The steps that are allowed and not hopeless.
  std::vector<Branch> branches(const Setting& setting, const Draft& draft) const;

 private:
  friend class Teacher;

  const Vowels& vowels_;
  HashMap<Id> facts_;
  std::vector<Vector> of_fact_, of_tag_, of_step_;
  std::vector<Step> steps_;
};

}  // namespace proportio::morphology::inflection
