// What the two rankers see. After a change: python -m scripts.fitting DATA --only analysis
#pragma once

#include "morphology/analysis/proposer.hpp"
#include "signals.hpp"

namespace proportio::morphology::analysis {

// `stepped` tells whether the step route has been asked.
void describe_lemma(const Poll& poll, const LemmaCandidate& lemma, Span<Support> supports,
                    bool stepped, Signals out);

// `rival` is the greatest probability of any other lemma.
void describe_cells(const Poll& poll, const LemmaCandidate& lemma, Span<Support> supports,
                    const CellGroup& group, Span<Id> cells, float rival, Signals out);

}  // namespace proportio::morphology::analysis
