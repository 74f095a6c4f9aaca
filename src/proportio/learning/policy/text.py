"""The thresholds and priors for the lemmas of running text."""

from typing import NamedTuple


class Fit(NamedTuple):
    """What is left of an entry's count when its cell differs from a word's tags."""

    kindred_class: float = 0.2
    """A name for a noun, or an auxiliary for a verb."""
    other_class: float = 1e-4
    clash: float = 0.002
    """For each feature with another value, such as a plural for a singular."""
    unsaid: float = 0.4
    """For each feature that only one of the two has."""


FIT = Fit()

REMEMBERED = 1 << 16
"""Words whose lemmas are kept for when they come again. The bound keeps memory flat."""

SETTLED_SHARE = 0.98
"""A lemma with this share of a form's count is given without a look at the word before."""

AFTER = {
    frozenset({"PRO", "NOM"}): {"N": 0.02},
    frozenset({"PRO", "GEN"}): {"V": 0.1},
    frozenset({"PRO"}): {"N": 0.3},
    frozenset({"DET"}): {"V": 0.1},
    frozenset({"ADJ"}): {"V": 0.2},
    frozenset({"AUX"}): {"N": 0.3},
}
"""What is left of the odds of a class after a word with these features: "his leaves", "she
leaves". The first that fits counts.
"""

OPEN_CLASSES = frozenset({"N", "V", "ADJ", "ADV"})
CLOSED_CLASSES = frozenset({"PRO", "DET", "ART", "ADP", "CONJ", "CCONJ", "SCONJ", "PART", "AUX"})

NAMES_INFLECT = 0.2
"""Where the lexicon's names are inflected less often than this, new ones are left whole."""

SURE = 0.9
"""The probability from which a guess may cut a capitalized word."""

HABITS_SAMPLE = 4000
"""Families from which a lexicon's habits are learned."""

CORPUS_MET_ONCE = 0.1
"""A lexicon is a corpus if at least this share of its lemmas have a count of one."""

FEWEST_FAMILIES = 300
"""The ranker has seen no smaller lexicon."""

GUESSES = 6
"""Candidates from each route."""

KNOWN_STARTS = 3
"""Candidates from known words that a word starts with."""

SHORTEST_PART = 3
LONG_PART = 8
"""A known word this long does not end another by chance."""

OUTWEIGH = 1000
"""How many times as common as its commonest rival in a ready lexicon a user's own entry is made."""
