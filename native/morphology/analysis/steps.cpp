#include "morphology/analysis/steps.hpp"

namespace proportio::morphology::analysis {

namespace {

constexpr std::size_t kSampledSymbols = 160'000;

constexpr std::size_t kMargin = 6;  // how far a context reaches past either end
constexpr char32_t kBefore = 1, kAfter = 2;

// Seeds that keep the three kinds of hash apart.
constexpr std::uint64_t kOfTape = 1ull << 32, kOfDraft = 2ull << 32, kSituation = 3ull << 32;

}  // namespace

std::vector<Change> changes_of(const Alignment& alignment, View lemma, View form) {
  std::vector<Change> changes;
  std::size_t in_lemma = 0, in_form = 0;
  for (std::size_t e = 0; e < alignment.alternation.size; ++e) {
    const auto [from, to] = alignment.alternation.edits[e];
    const std::size_t copies = std::count(to.begin(), to.end(), kCopyWord);
    const std::size_t start = in_form + alignment.sites[e] - in_lemma;
    if (start > form.size()) damaged();
    changes.push_back(
        {start, form.substr(start, to.size() - copies + copies * lemma.size()), from});
    in_lemma = alignment.sites[e] + from.size();
    in_form = start + changes.back().dropped.size();
  }
  return changes;
}

std::vector<SampledForm> sample_forms(const Lexicon& lexicon, const Exponents& exponents) {
  std::size_t symbols = 0;
  Text form;
  for (Id id = 0; id < lexicon.classes(); ++id)
    for (const ClassForm& own : exponents.forms(id)) {
      lexicon.form(lexicon.members(id)[0], own.rule, form);
      symbols += (form.size() + 1) * lexicon.members(id).size();
    }
  std::vector<SampledForm> sample;
  for (Id family = 0; family < lexicon.families(); ++family)
    for (const ClassForm& own : exponents.forms(lexicon.class_of(family))) {
      if (mix(mix(0, family), own.rule) % (symbols + 1) > kSampledSymbols) continue;
      const Alignment alignment = lexicon.alignment(family, own.rule);
      lexicon.form(family, own.rule, form);
      const bool suppletive = alignment.alternation.size < 2;
      if (!suppletive && form.size() <= kLongestStepped)
        sample.push_back({family, own, form, alignment});
    }
  return sample;
}

Tape::Tape(View form, Heading heading, View vowels)
    : vowels_(vowels), symbols_(form), capitalized_(is_capitalized(form)) {
  if (heading == Heading::kLeftward) std::reverse(symbols_.begin(), symbols_.end());
  padded_.assign(kMargin, kBefore);
  for (const char32_t symbol : symbols_) padded_ += fold(symbol);
  padded_.append(kMargin + 1, kAfter);
  for (const char32_t symbol : padded_)
    shape_ += symbol <= U' ' ? symbol : is_vowel(symbol) ? U'V' : U'C';
}

Contexts Tape::contexts(std::size_t at) const {
  // Offsets count from the symbol at hand.
  const std::ptrdiff_t read = at, left = size() - at;
  const char32_t *const letter = &padded_[kMargin + at], *const shape = &shape_[kMargin + at];
  const auto letters = [&](std::ptrdiff_t from, std::ptrdiff_t to) {
    return hash_of(View(letter + from, std::max<std::ptrdiff_t>(0, to - from)));
  };
  Contexts out(kOfTape);

  for (int offset = -2; offset <= 2; ++offset) out.add(letter[offset]);
  for (const int to : {2, 3, 4, 6}) out.add(letters(0, to));
  for (const auto [from, to] : {std::array{-1, 1}, {-2, 1}, {-1, 2}, {-2, 0}, {-4, 0}})
    out.add(letters(from, to));
  out.add(letter[0] == letter[1], letter[0] == letter[-1], letter[0] == letter[2],
          letter[-1] == letter[1]);

  // All that was read, and all that is left.
  out.add(letters(-read, 1));
  for (int skipped = 0; skipped <= 2; ++skipped) out.add(letters(skipped, left));
  out.add(letters(0, std::find(letter, letter + left, U' ') - letter));
  out.add(std::min<std::ptrdiff_t>(read, 8));
  out.add(std::min<std::ptrdiff_t>(left, 12));

  // The two ends of the form, which tell its cell.
  for (int length = 1; length <= 4; ++length) out.add(letters(left - length, left));
  for (int length = 1; length <= 3; ++length) out.add(letters(-read, length - read));
  out.add(size());
  out.add(capitalized_, std::count(letter - read, letter, U' '),
          std::count(letter, letter + left, U' '));

  // Syllables.
  out.add(hash_of(View(shape - 2, 5)));
  out.add(hash_of(View(shape, std::min<std::ptrdiff_t>(left + 1, 7))));
  const char32_t* const end = shape + left + 1;
  out.add(letter[std::find(shape + 1, end, U'V') - shape]);
  out.add(shape[0], std::min<std::ptrdiff_t>(std::count(shape + 1, end, U'V'), 4));
  return out;
}

void Draft::drop(const Tape& tape) {
  dropped_hash_ = mix(dropped_hash_, tape.symbols()[at_++]);
  ++dropped_;
}

void Draft::write_and_keep(const Tape& tape, View written) {
  if (dropped_ || !written.empty()) {
    last_change_ = hash_of(written, dropped_hash_);
    all_changes_ = mix(all_changes_, last_change_);
    kept_in_a_row_ = 0;
  }
  for (const char32_t symbol : written) append(tape, symbol);
  if (at_ < tape.size()) append(tape, tape.symbols()[at_]);
  ++at_, ++kept_in_a_row_;
  dropped_ = 0, dropped_hash_ = 0;
}

void Draft::append(const Tape& tape, char32_t symbol) {
  lemma_ += symbol;
  const bool vowel = tape.is_vowel(symbol);
  if (vowel) ++vowels_, vowel_before_ = last_vowel_, last_vowel_ = fold(symbol);
  constexpr std::uint64_t kFiveSymbols = 1 << 10;
  shape_ = (4 * shape_ + (vowel ? 1 : symbol == U' ' ? 2 : 3)) % kFiveSymbols;
}

Contexts Draft::contexts(const Tape& tape) const {
  const std::size_t length = lemma_.size(), left = tape.size() - at_;
  const auto back = [&](std::size_t n) { return n > length ? kBefore : fold(lemma_[length - n]); };
  const auto up_to = [](std::size_t most, std::size_t value) { return std::min(most, value); };
  const bool dropping = dropped_ > 0;
  Contexts out(kOfDraft);

  // The change under way, and those before it.
  out.add(dropped_hash_, length == 0);
  out.add(dropped_hash_, left ? fold(tape.symbols()[at_]) : kAfter);
  out.add(dropped_hash_, back(1));
  out.add(up_to(6, dropped_), left == 0);
  out.add(last_change_);
  out.add(all_changes_);
  out.add(all_changes_, hash_of(tape.symbols().substr(at_ - dropped_)));
  out.add(up_to(5, kept_in_a_row_), last_change_ != 0);

  // Whether what is written looks like a lemma.
  out.add(back(1));
  out.add(back(2));
  out.add(back(1), back(2));
  out.add(back(1), back(2), back(3));
  out.add(last_vowel_);
  out.add(vowel_before_, last_vowel_);
  out.add(shape_, dropping);
  out.add(up_to(4, vowels_), dropping);
  out.add(up_to(8, length), dropping);
  out.add(up_to(12, length + left), dropping);
  return out;
}

std::uint64_t Draft::situation(const Tape& tape) const {
  const char32_t last_dropped = dropped_ ? fold(tape.symbols()[at_ - 1]) : 0;
  return mix(mix(kSituation, last_dropped), at_ == tape.size() ? kAfter
                                            : lemma_.empty()   ? kBefore
                                                               : 0);
}

}  // namespace proportio::morphology::analysis
