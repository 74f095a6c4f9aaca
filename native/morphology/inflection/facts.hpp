// What a network sees. Each fact is a hash, whose first part tells its kind.
#pragma once

#include "morphology/inflection/precedents.hpp"

namespace proportio::morphology::inflection {

constexpr std::size_t kMostFactsOfStep = 48;  // of the draft and of both trails

inline std::size_t at_most(std::size_t value, std::size_t most) { return std::min(value, most); }

template <class Visit>
void for_each_fact(const Draft& draft, Visit visit) {
  const auto source = [&](int offset) {
    const std::size_t at = draft.at + offset;
    return at < draft.lemma.size() ? draft.lemma[at] : U'\0';
  };
  const auto written = [&](std::size_t back) {
    return back <= draft.form.size() ? draft.form[draft.form.size() - back] : U'\0';
  };
  const auto kind = [&](char32_t symbol) {
    return !symbol ? '#' : symbol == U' ' ? ' ' : draft.is_vowel(symbol) ? 'V' : 'C';
  };
  const View rest = draft.rest(), word = rest.substr(0, rest.find(U' '));
  const bool more_words = word.size() < rest.size();
  std::size_t syllables = 0;
  char32_t next_vowel = 0;
  for (const char32_t symbol : word)
    if (draft.is_vowel(symbol) && !syllables++) next_vowel = symbol;

  // The letters on either side, singly and together.
  for (int offset = -2; offset < 4; ++offset) visit(context(1, offset, source(offset)));
  for (std::size_t back = 1; back <= 4; ++back) visit(context(2, back, written(back)));
  visit(context(3, source(0), source(1)));
  visit(context(4, written(1), written(2)));
  visit(context(5, written(1), source(0)));
  visit(context(6, source(0), source(1), source(2)));
  visit(context(7, written(1), written(2), written(3)));
  // Their shapes.
  visit(context(8, kind(source(-1)), kind(source(0)), kind(source(1)), kind(source(2)),
                source(0) == source(1), source(0) == source(-1)));
  visit(context(9, kind(written(1)), kind(written(2)), written(1) == written(2), draft.phase()));
  // The vowels around.
  visit(context(10, next_vowel));
  visit(context(11, draft.vowel));
  visit(context(12, draft.vowel_before));
  visit(context(13, draft.stem_vowel));
  // The place in the word.
  visit(context(14, draft.phase(), at_most(rest.size(), 8)));
  visit(context(15, at_most(draft.at, 6), at_most(draft.inserted, 3)));
  visit(context(16, at_most(syllables, 4), more_words, kind(source(0))));
  visit(context(17, at_most(word.size(), 6), more_words, draft.moved > 0, draft.history != 0));
  // What has been done.
  visit(context(18, draft.last));
  visit(context(19, draft.last_but_one));
  visit(context(20, draft.edit));
  visit(context(21, draft.blurred_affix, rest.empty()));
  visit(context(22, draft.history));
  // The open edit, with the whole end of the lemma if that is near.
  const View end = draft.direction == kForwards ? rest : draft.lemma.substr(0, draft.at + 2);
  visit(context(23, end.size() <= 5 ? hash_of(end) : source(0), draft.edit));
}

template <class Visit>
void for_each_fact(View lemma, Id cell, const Vowels& vowels, Visit visit) {
  visit(context(24, cell));
  visit(context(25, hash_of(lemma)));
  visit(context(26, hash_of(vowels.skeleton(lemma))));
  for (std::size_t n = 1; n <= at_most(lemma.size(), 4); ++n) {
    visit(context(27, n, lemma[lemma.size() - n]));
    if (n < 4) visit(context(28, n, lemma[n - 1]));
    if (n > 1) visit(context(29, hash_of(lemma.substr(lemma.size() - n))));
    if (n > 1) visit(context(30, hash_of(lemma.substr(0, n))));
  }
  const Text tier = vowels.only(lemma);
  visit(context(31, at_most(tier.size(), 5)));
  for (std::size_t n = 1; n <= at_most(tier.size(), 2); ++n)
    visit(context(32, n, tier[tier.size() - n]));
  for (std::size_t i = 0; i < tier.size(); ++i)
    if (tier.find(tier[i]) == i) visit(context(33, tier[i]));
}

inline std::uint64_t fact_of_tag(Id tag) { return context(34, tag); }

// The alternations of the closest relatives, which show the lemma's inflection class.
template <class Visit>
void for_each_fact(const std::vector<Precedent>& relatives, Visit visit) {
  constexpr std::size_t kClosest = 4;
  std::vector<std::uint64_t> facts;
  for (std::size_t n = 0; n < at_most(relatives.size(), kClosest); ++n) {
    const Alternation& alternation = relatives[n].alignment.alternation;
    const auto hash = [](const Edit& edit) { return hash_of(edit.from, hash_of(edit.to)); };
    const Edit &first = alternation.first(), &last = alternation.last();
    facts.push_back(context(35, relatives[n].cell, hash(last), hash_of(first.to)));
    facts.push_back(context(36, hash(last)));
    facts.push_back(context(37, hash({last.from, last.to.substr(0, 1)})));
    facts.push_back(context(38, hash(first), alternation.size));
    for (std::size_t e = 1; e + 1 < alternation.size; ++e)
      facts.push_back(context(39, hash(alternation.edits[e])));
  }
  std::sort(facts.begin(), facts.end());
  std::for_each(facts.begin(), std::unique(facts.begin(), facts.end()), visit);
}

enum Kin { kOwnRows, kRhymingRows, kKins };

// The step that precedents took where the draft stands, and how much speaks for it.
template <class Visit>
void for_each_fact(const Draft& draft, const Trail& trail, Kin kin, Visit visit) {
  const Trail::Fork* const fork = trail.at(draft);
  if (!fork) {
    if (kin == kOwnRows && !trail.empty()) visit(context(40, draft.phase()));
    return;
  }
  const Trail::Choice& usual = fork->usual;
  const Step kind = std::max(usual.step, kMove);  // all that write are alike
  const int agreement = usual.weight == fork->weight ? 2 : usual.weight > 0.75f * fork->weight;
  const int backing = kin == kOwnRows ? at_most(usual.precedents, 3) : at_most(usual.rhyme_left, 4);
  visit(context(41, kin, usual.step));
  visit(context(42, kin, kind, agreement, at_most(usual.tags_apart, 5), draft.rest().empty(),
                draft.at_start()));
  visit(context(43, kin, kind, agreement, backing, at_most(draft.from_end(), 4)));
}

}  // namespace proportio::morphology::inflection
