"""How long pronunciation trains and searches, and what it believes before it sees a word."""

from typing import NamedTuple

from proportio.learning.policy.selection import Bar

BAR = Bar(likely=0.35)

MOST_GUESSES = 1_000


class Effort(NamedTuple):
    """How far the native search goes."""

    width: int
    """Paths that the beam keeps."""
    depth: float
    """How far a path may fall behind the best, in log-probability."""
    joint_weight: float
    """What the n-grams count for in the beam, beside the network."""
    reach: int
    """Neighbours tried for proportions, on either side in each order."""


LARGE = 20_000
"""Entries from which the n-grams are so sure that less search, and one network, do as well."""


def usual(entries: int) -> Effort:
    if entries < LARGE:
        return Effort(width=6, depth=7.0, joint_weight=0.6, reach=6)
    return Effort(width=4, depth=4.0, joint_weight=0.7, reach=4)


def thorough(entries: int, top: int) -> Effort:
    """For when the usual search finds fewer than `top` guesses."""
    effort = usual(entries)
    return effort._replace(width=2 * top + effort.width, depth=60.0)


class Training(NamedTuple):
    """How the networks are fitted to a lexicon."""

    rightward: int
    leftward: int
    """How many read each way. Their scores are averaged."""
    passes: int
    """Times that each goes through the lexicon."""
    rate: float
    dropout: float
    """The share of units that is silenced at random, against learning by heart."""
    shrinkage: float
    """The pull of each weight towards 0, to the same end."""


def training(entries: int, letters: int) -> Training:
    """The more letters a lexicon has, the fewer passes it gets, so that none takes long."""
    if entries < LARGE:
        passes = max(1, min(round(330_000 / max(letters, 1)), 30))
        return Training(2, 2, passes, rate=0.055, dropout=0.1, shrinkage=0.012)
    passes = max(1, round(1_500_000 / letters))
    return Training(1, 0, passes, rate=0.04, dropout=0.0, shrinkage=0.001)


JOINED = 0.9
"""That a word sounds like its parts, one after another."""

JOINS_PLAINLY = 0.6
"""The share of the known words with a hyphen, or with spaces, that must be as long as their parts
for new ones to be built so. French, with its liaisons, may fall short.
"""

COMMON_JOINT = 0.2
FEWEST_JOINTS = 200
"""The share and the number of known words with a hyphen or a space that teach how to read it."""

PASSED_OVER = 0.1
"""What is left of a score when a letter, a digit or a sign of the word could not be read."""

INITIALISM_LENGTHS = {2: 0.3, 3: 0.65, 4: 0.04, 5: 0.007, 6: 0.002, 7: 0.0007, 8: 0.0003}
"""The share of each length among the words that are spelled out. Longer ones tend to be read."""

INITIALISM_ODDS_WITHOUT_VOWELS = 1000.0  # and in capitals
INITIALISM_ODDS_IN_CAPITALS = 0.3
INITIALISM_ODDS_OTHERWISE = 0.007
"""That a new word is spelled out, to its being read as a word, before its letters are seen."""

SMALLEST_ALPHABET = 24
"""A lexicon that shows fewer letters is taken to lack some."""

INITIALISM_LEAST = 0.01
"""The belief below which a word is not spelled out at all."""

DOUBTFUL = 0.1
"""The score below which the user is told that a new entry needs checking."""
