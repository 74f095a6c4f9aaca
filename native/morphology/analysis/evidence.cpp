#include "morphology/analysis/evidence.hpp"

namespace proportio::morphology::analysis {

namespace {

// The closest forms with the support's exponent, on the side of the word that it changes.
std::vector<Neighbour> voters_of(const Poll& poll, const Support& support, std::size_t most) {
  const Index& index = poll.index;
  const Alternation edits =
      index.lexicon.alternation(index.exponents[support.exponent].alternation);
  const bool prefixing = edits.size == 2 && !edits.first().to.empty() && edits.last().to.empty();
  return prefixing ? index.beginnings.voters(poll.beginning, support.exponent, most)
                   : index.endings.voters(poll.ending, support.exponent, most);
}

void add_relatives(const Poll& poll, Id family, Id cell, const Support& support, Evidence& out) {
  const Index& index = poll.index;
  const Id relative_cell = index.exponents.first_cell(support.relative.exponent);
  const Text relative = index.lexicon.form(family, support.relative.rule);
  const auto forms = Links::voters(index.lexicon, index.exponents, *support.link, relative,
                                   relative_cell, poll.form);
  const Id model = index.lexicon.members(support.link->largest_class)[0];
  if (forms)
    out.relatives.push_back({{model, forms->first.rule, relative_cell},
                             {model, forms->second.rule, cell},
                             {family, support.relative.rule, relative_cell}});
}

// For each change of the query, the examples that taught the step models most of it: one for how
// the dropped stretch begins, and one for how it ends.
void add_taught_steps(const Poll& poll, View lemma, Evidence& out) {
  const Index& index = poll.index;
  const std::vector<SampledForm> sample = sample_forms(index.lexicon, index.exponents);
  for (const Change& change : changes_of(align(lemma, poll.form), lemma, poll.form)) {
    for (const bool from_start : {true, false}) {
      std::pair<std::size_t, bool> best{0, true};  // symbols shared, and whether it writes the same
      const SampledForm* teacher = nullptr;
      for (const SampledForm& other : sample)
        for (const Change& taught :
             changes_of(other.alignment, index.lexicon.lemma(other.family), other.form)) {
          if ((taught.start == 0) != (change.start == 0)) continue;
          const auto shared = from_start ? common_prefix : common_suffix;
          const std::pair likeness(shared(taught.dropped, change.dropped),
                                   taught.written == change.written);
          if (likeness > best) best = likeness, teacher = &other;
        }
      if (!teacher) continue;
      const std::size_t length = best.first, whole = change.dropped.size();
      const auto [rule, exponent] = teacher->class_form;
      out.pieces.push_back({{teacher->family, rule, index.exponents.first_cell(exponent)},
                            Text(change.dropped.substr(from_start ? 0 : whole - length, length))});
      if (length == whole) break;
    }
  }
}

}  // namespace

Evidence evidence_for(Guesser& guesser, View form, View text, Id cell, std::size_t most) {
  const Poll& poll = guesser.poll;
  const auto& lemmas = guesser.rank_lemmas(form);
  const auto found = std::find_if(lemmas.begin(), lemmas.end(),
                                  [&](const LemmaCandidate* lemma) { return lemma->text == text; });
  if (found == lemmas.end()) return {};
  LemmaCandidate& lemma = **found;
  guesser.proposer.propose_cells(lemma);

  std::vector<const Support*> supports;
  for (const Support& support : guesser.proposer.supports(lemma)) {
    const Span<Id> cells = poll.index.exponents.cells(support.cell_set);
    if (std::count(cells.begin(), cells.end(), cell)) supports.push_back(&support);
  }
  const auto strongest_by = [&](auto strength) {
    std::stable_sort(supports.begin(), supports.end(), [&](const Support* a, const Support* b) {
      return strength(*a) > strength(*b);
    });
    return supports;
  };

  Evidence evidence;
  for (const Support* support : strongest_by([](const Support& s) { return s.linked(); }))
    if (support->link && evidence.relatives.size() < most)
      add_relatives(poll, lemma.family, cell, *support, evidence);
  for (const Support* support :
       strongest_by([](const Support& s) { return s.chance + s.borrowed; })) {
    if (support->exponent == kNone) continue;
    if (support->borrowed > 0) {
      if (lemma.drafted) add_taught_steps(poll, lemma.text, evidence);
      for (const Neighbour& lender : voters_of(poll, *support, 1))
        evidence.pieces.push_back({{lender.family, lender.class_form.rule, cell}, {}});
      break;
    }
    for (const Neighbour& voter : voters_of(poll, *support, most - evidence.models.size()))
      evidence.models.push_back({voter.family, voter.class_form.rule, cell});
  }
  return evidence;
}

}  // namespace proportio::morphology::analysis
