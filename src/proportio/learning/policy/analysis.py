"""The thresholds and priors of analysis. The native core reads them from `POLICY`."""

from typing import NamedTuple

from proportio.learning.policy.lookup import LONGEST_ACRONYM
from proportio.learning.policy.selection import DOUBT, SUREST, Bar

BAR = Bar(likely=0.45, near_best=0.6)
"""A form may have several right analyses, so each one that is about as likely as not is given."""


class Policy(NamedTuple):
    likely: float = BAR.likely
    near_best: float | None = BAR.near_best
    doubt: float = DOUBT
    surest: float = SUREST

    irregular_share: float = 0.002
    """A family is irregular if it has an alternation that at most this share of families have.
    Irregular words are common ones, so without counts `does` is `do` before it is `doe`."""

    recased_odds: float = 0.003
    """The prior odds that a word has its capitals only from its place in the text."""

    known_form_odds: float = 2000
    """The factor by which the odds of a spelling grow when the lexicon has it."""

    known_lemma_odds: float = 100
    """The same, for a spelling with fewer capitals that is new but has a known lemma."""

    longest_acronym: int = LONGEST_ACRONYM

    negligible: float = 0.01
    """An analysis with less chance than this by the votes is ranked only with other support."""

    new_lemmas: int = 8
    """How many lemmas that the lexicon lacks are ranked, apart from those of the step route."""

    settled: float = 0.95
    """A lemma this probable is taken without asking the step route."""

    contender: float = 0.1
    """A lemma, or a new lemma's cell, with less than this share of the chance of the best one is
    scored only when more answers are asked for."""

    count_weight: float = 0.25
    """Among known lemmas, the odds of each grow with its count to this power. The rankers are not
    given counts: from treebanks they learn that a common word with few forms never inflects."""


POLICY = Policy()

SHOWN = 3
"""The entries cited for an analysis."""


def needs_steps(forms: int, novelty: float) -> bool:
    """Whether a lexicon gets the step route. A large one does without, if hardly any of its forms
    has an alternation of its own, for then it has seen nearly all that there are.
    """
    return forms < 30_000 or novelty > 0.03
