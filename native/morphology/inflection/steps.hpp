// A form as a series of small steps from its lemma, and how often each context saw each step.
//
// Baum becomes Bäume by: keep, drop, write ä, keep, keep, write e, stop. Counting steps lets a form
// borrow its stem change from one word, its vowel harmony from another and each affix from a third.
#pragma once

#include "morphology/inflection/query.hpp"
#include "morphology/inflection/spelling.hpp"

namespace proportio::morphology {

// A symbol to write, which may be a copy, or one of these.
using Step = char32_t;
constexpr Step kMove = 0x1FFFFF;  // write what was dropped from the start: anfangen, fange an
constexpr Step kKeep = kMove + 1, kDrop = kKeep + 1, kStop = kKeep + 2;

std::vector<Step> steps_of(const Lexicon& lexicon, Id family, Id rule);

constexpr std::size_t kContexts = 20;
using Contexts = std::array<std::uint64_t, kContexts>;

// A form under way.
class Draft {
 public:
  Draft(View lemma, const Vowels& vowels);

  bool allows(Step step) const;
  void take(Step step);
  View written_by(const Step& step) const;

  Contexts contexts() const;
  const Text& form() const { return form_; }
  bool done() const { return last_ == kStop; }
  bool at_start() const { return kept_ == 0; }
  bool editing() const { return last_ != kKeep; }
  std::size_t remaining() const { return lemma_.size() - at_; }
  std::size_t inserted() const { return inserted_; }

 private:
  View lemma_, moved_;
  const Vowels* vowels_;
  std::uint64_t whole_, shape_;
  Text form_;
  Step last_ = kKeep;
  std::size_t at_ = 0, kept_ = 0, dropped_ = 0, inserted_ = 0;  // the last two in the open edit
  std::uint64_t edit_ = 0, affix_ = 0, blurred_ = 0, history_ = 0;
  char32_t vowel_ = 0, stem_vowel_ = 0;
};

class StepCounts {
 public:
  StepCounts(const Lexicon& lexicon, const Vowels& vowels);

  const Spelling spelling;

  struct Count {
    Id check;
    Step step;
    Id cell, count;
  };

  // Sorted by step, then by cell.
  Span<Count> in(std::uint64_t context) const;

 private:
  std::vector<Id> starts_;
  std::vector<Count> counts_;
};

}  // namespace proportio::morphology
