#include "morphology/analysis/step_model.hpp"

#include <tuple>

#include "morphology/lexicon/vowels.hpp"
#include "ranker.hpp"

namespace proportio::morphology::analysis {

namespace {

// The search keeps this many drafts, if they have this share of the chance of the best.
constexpr std::size_t kBeam = 8;
constexpr float kBeamShare = 0.004f;

PROPORTIO_WIDE Vector add_packed(Vector sum, const PackedVector* const* terms, std::size_t count) {
  for (std::size_t n = 0; n < count; ++n) {
    const PackedVector term = *terms[n];
    for (std::size_t i = 0; i < sum.size(); ++i) sum[i] += term.scale * term.values[i];
  }
  return sum;
}

}  // namespace

StepModel::StepModel(std::string_view bytes, Heading heading, View vowels)
    : heading_(heading), vowels_(vowels) {
  FlatReader reader(bytes);
  numbers_ = reader.array<Slot>();
  contexts_ = reader.array<PackedVector>();
  steps_ = reader.array<Vector>();
  written_ = reader.lists<char32_t>();
  options_ = reader.lists<Id>();
}

Id StepModel::number_of(std::uint64_t hash) const {
  const Slot& slot = numbers_[Slot::find(numbers_, hash)];
  return slot.check == Slot::check_of(hash) ? slot.value : kNone;
}

Vector StepModel::add(Vector sum, const Contexts& contexts) const {
  // All are found before any is read, so that their waits for memory overlap.
  std::array<const PackedVector*, Contexts::kMost> found;
  std::size_t count = 0;
  for (const std::uint64_t context : contexts)
    if (const Id number = number_of(context); number != kNone) found[count++] = &contexts_[number];
  return add_packed(sum, found.data(), count);
}

std::vector<std::pair<Text, float>> StepModel::lemmas(View form) const {
  struct Branch {
    float chance;
    std::size_t draft;
    Id step;
  };
  static constexpr Id kInside[] = {kDrop, kKeep}, kAtEnd[] = {kStop};
  const Tape tape(form, heading_, vowels_);
  std::vector<std::pair<Draft, float>> beam{{Draft(), 1.f}}, next;
  std::vector<Branch> branches;
  std::vector<float> chances;
  for (std::size_t at = 0; at <= tape.size() && !beam.empty(); ++at) {
    const Vector shared = add({}, tape.contexts(at));
    const Span<Id> plain = at < tape.size() ? Span(kInside, 2) : Span(kAtEnd, 1);
    branches.clear();
    for (std::size_t d = 0; d < beam.size(); ++d) {
      const auto& [draft, chance] = beam[d];
      const Id situation = number_of(draft.situation(tape));
      const Span<Id> options = situation == kNone ? plain : options_[situation];
      choose(activate(add(shared, draft.contexts(tape))), steps_, options, chances);
      for (std::size_t o = 0; o < options.size(); ++o) {
        if (options[o] == kDrop && at == tape.size()) damaged();
        if (chance * chances[o] > beam[0].second * kBeamShare)
          branches.push_back({chance * chances[o], d, options[o]});
      }
    }
    std::sort(branches.begin(), branches.end(), [](const Branch& a, const Branch& b) {
      return std::tie(b.chance, a.draft, a.step) < std::tie(a.chance, b.draft, b.step);
    });
    branches.resize(std::min(branches.size(), kBeam));
    next.clear();
    for (const Branch& branch : branches) {
      Draft& draft = next.emplace_back(beam[branch.draft].first, branch.chance).first;
      if (branch.step == kDrop)
        draft.drop(tape);
      else
        draft.write_and_keep(tape, view(written_[branch.step]));
    }
    beam.swap(next);
  }

  std::vector<std::pair<Text, float>> found;
  for (const auto& [draft, chance] : beam) {
    Text& lemma = found.emplace_back(draft.lemma(), chance).first;
    if (heading_ == Heading::kLeftward) std::reverse(lemma.begin(), lemma.end());
  }
  return found;
}

std::string Stepper::build(const Lexicon& lexicon, const Exponents& exponents) {
  const Text vowels = Vowels(lexicon).only(lexicon.letters());
  const std::vector<SampledForm> sample = sample_forms(lexicon, exponents);
  FlatWriter writer;
  writer.array(std::vector(vowels.begin(), vowels.end()));
  for (const Heading heading : {Heading::kRightward, Heading::kLeftward})
    writer.block(StepModel::fit(lexicon, sample, heading, vowels));
  return writer.finish();
}

Stepper::Stepper(FlatReader reader)
    : vowels_(view(reader.array<char32_t>())),
      rightward_(reader.block(), Heading::kRightward, vowels_),
      leftward_(reader.block(), Heading::kLeftward, vowels_) {}

std::vector<Drafted> Stepper::lemmas(View form) const {
  std::vector<Drafted> found;
  if (form.size() > kLongestStepped) return found;
  const auto gather = [&](const StepModel& model, float Drafted::*total) {
    for (const auto& drafted : model.lemmas(form)) {
      const Text& lemma = drafted.first;
      // Steps could drop the whole form, or leave a space at an end.
      if (lemma.empty() || lemma.front() == U' ' || lemma.back() == U' ') continue;
      auto same = std::find_if(found.begin(), found.end(),
                               [&](const Drafted& other) { return other.lemma == lemma; });
      if (same == found.end()) same = found.insert(same, Drafted{lemma});
      (*same).*total += drafted.second;
    }
  };
  gather(rightward_, &Drafted::rightward);
  gather(leftward_, &Drafted::leftward);
  return found;
}

}  // namespace proportio::morphology::analysis
