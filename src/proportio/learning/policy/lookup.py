"""The thresholds by which a query is related to the words and cells of a morphological lexicon."""

AGREEMENT = frozenset({"person", "number", "gender", "animacy"})
"""What a query may say although the lexicon's cell does not: *walked* serves every person."""

INHERENT = frozenset({"gender", "animacy", "aspect", "part of speech"})
"""What often belongs to the lexeme, so that a query need not say it."""

LONE_CELLS = 0.002
"""With at most this share of its rows alone in their cell, a lexicon has shown all its cells."""

EXCEPTIONAL = 0.002
"""A cell that so small a share of a part of speech has, is a quirk of those words: *am*, *were*."""

CELL_MODELS = 8
RHYME_WEIGHT = 4
"""Of several cells that fit, a new word takes that of its rhymes: so many of them vote, with a
weight that grows by this factor for each shared letter."""

LEAST_WEIGHT = 0.08
"""A less likely cell or head is not searched."""

VARIANT_MODELS = 1000
IRREGULAR = 0.1
"""A listed form is irregular if, among so many rhymes, its change is this much rarer than its
rival's. Lexicons list the regular form of an irregular word for its rare senses: *flied*."""

IRREGULAR_LENGTH = 2
"""A variant that is longer than its rivals by more letters has affixes of its own."""

SERIES = 5
"""A rare change that so many words have, and none as its only form, is just a second form."""

TABLE_MODELS = 200
USUAL_CELL = 0.15
"""A lemma's table has the cells that this share of so many similar families have."""

RARE_CELL = 0.02
"""The same where families are too sparse to tell, as a share of the families in any one cell."""

ALL_PHRASES = 0.9
"""Where so many lemmas have spaces, these part sounds or syllables, and not words."""

PHRASE_MODELS = 20_000
PHRASE_SMOOTHING = 1.0
"""How many phrases a general estimate of the head's place counts for, beside a closer one."""

LIKELY_HEAD = 0.5
"""A phrase is analysed through one of its words if that is at least so likely to be its head."""

SHORTEST_PREFIX, SHORTEST_PART = 2, 3
"""Letters at the start of a compound, and in a part that counts as a word."""

RARE_CHANGE = 0.02
"""A word is irregular enough to show in its compounds if at most this share changes as it does."""

LIKELY_COMPOUND = 0.7
"""The least share of such words that must follow their last part, to overrule the ranker."""

SETTLED = 0.99
"""A guess that is so sure is not checked against the last part of its word."""

LONGEST_ACRONYM = 4
"""A longer word all in capitals is more often shouted than an acronym."""
