"""The thresholds and priors of inflection."""

from typing import NamedTuple

from proportio.learning.policy.selection import Bar

BAR = Bar(likely=0.4)
"""The score from which a second form is given too."""


class MarkPolicy(NamedTuple):
    """When a tone or an accent is taken apart from its letter."""

    share: float = 0.01
    """It comes or goes in this share of the pairs of a lemma and a form,"""
    sample: int = 500
    """judging by so many of them,"""
    rows: int = 100_000
    """and the lexicon is not so large that each letter has examples of its own."""


MARKS = MarkPolicy()
