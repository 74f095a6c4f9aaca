// A lemma as a series of small steps from its form, and the contexts in which each step is taken.
//
// At each symbol of the form, and once more at its end, a step either drops the symbol, or writes
// something and keeps it. Bäume becomes Baum by: keep, drop, write a and keep, keep, drop, stop.
// Steps know nothing of whole affixes, so they undo a chain of them that no entry has.
#pragma once

#include "morphology/analysis/exponents.hpp"

namespace proportio::morphology::analysis {

enum class Heading { kRightward, kLeftward };

// What lies between two kept symbols of a form, and what the lemma has there.
struct Change {
  std::size_t start;  // in the form
  View dropped, written;
};

// One for each edit of the alignment of `lemma` with `form`, even if it changes nothing.
std::vector<Change> changes_of(const Alignment& alignment, View lemma, View form);

struct SampledForm {
  Id family;
  ClassForm class_form;
  Text form;
  Alignment alignment;
};

// The forms that steps are learned from: all of a small lexicon, or an even sample of a large one.
std::vector<SampledForm> sample_forms(const Lexicon& lexicon, const Exponents& exponents);

constexpr std::size_t kLongestStepped = 80;

// Hashes of what a step may depend on. Each kind of context has its own place in the list.
class Contexts {
 public:
  static constexpr std::size_t kMost = 40;

  explicit Contexts(std::uint64_t list) : list_(list) {}

  template <class... Values>
  void add(Values... values) {
    std::uint64_t hash = mix(list_, size_);
    ((hash = mix(hash, values)), ...);
    hashes_[size_++] = hash;
  }

  const std::uint64_t* begin() const { return hashes_.data(); }
  const std::uint64_t* end() const { return begin() + size_; }

 private:
  std::uint64_t list_;
  std::array<std::uint64_t, kMost> hashes_;
  std::size_t size_ = 0;
};

// A form in the order in which it is read.
class Tape {
 public:
  Tape(View form, Heading heading, View vowels);

  View symbols() const { return symbols_; }
  std::size_t size() const { return symbols_.size(); }
  bool is_vowel(char32_t symbol) const { return vowels_.find(symbol) != View::npos; }

  // Those that do not depend on earlier steps.
  Contexts contexts(std::size_t at) const;

 private:
  View vowels_;
  Text symbols_;
  Text padded_, shape_;  // in lower case, and as vowels and consonants
  bool capitalized_;
};

// A lemma under way.
class Draft {
 public:
  void drop(const Tape& tape);
  void write_and_keep(const Tape& tape, View written);

  const Text& lemma() const { return lemma_; }
  Contexts contexts(const Tape& tape) const;

  // Only the steps that were seen in the same situation are tried.
  std::uint64_t situation(const Tape& tape) const;

 private:
  void append(const Tape& tape, char32_t symbol);

  Text lemma_;
  std::size_t at_ = 0, dropped_ = 0, kept_in_a_row_ = 0, vowels_ = 0;
  std::uint64_t dropped_hash_ = 0, last_change_ = 0, all_changes_ = 0, shape_ = 0;
  char32_t last_vowel_ = 0, vowel_before_ = 0;
};

}  // namespace proportio::morphology::analysis
