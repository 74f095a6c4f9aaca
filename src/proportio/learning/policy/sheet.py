"""The thresholds of filling a table."""

CANDIDATES = 4
"""A guess and its rivals."""

RIVAL = 0.005
"""The least score of a rival worth naming."""

SUSPECT = 0.5
"""The score of `audit` from which an entry is flagged in a filled table."""

SHORT_COLUMN = 30
"""Forms among which a regular minority cannot be told from slips by its rarity."""

ENGLISH = 0.6
"""The share of a table's forms that English must account for, if it is to join in."""

JOINED = 200_000
"""The most entries of a lexicon that is indexed anew together with a table."""

ESTABLISHED = 5
"""The members of a class from which a lone deviation in one cell is not held against it."""

LEXEMES_WEIGHED = 300
"""Questions are chosen among this many lexemes, those with the most doubt."""

DOWN, ACROSS = 0.6, 0.6
"""The most that an answer settles of the doubt in another cell of its column, and of its row."""

UNLIKE = 0.2
"""The share of `DOWN` that is left between lexemes that have nothing in common."""

DILEMMA = 0.6
"""What it settles besides in the cells of its row whose guess and rival differ in the same way."""

TWO_WAY = 0.8
"""The joint score of a guess and its first rival from which the choice is between those two."""

APART = 2
"""The lexemes of each part of speech that show their columns to exclude each other."""

HOMONYM = 0.5
"""The score of a form from another row with the same lemma, which may be another word."""
