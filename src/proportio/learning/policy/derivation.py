"""The thresholds and priors of derivation. After a change to the first two, refit the ranker."""

from typing import NamedTuple

from proportio.learning.policy.selection import Bar


class Learning(NamedTuple):
    few_entries: int = 1000
    """In a smaller lexicon, even a rule with one example may lead to a base that is not known."""

    presumed_categories: int = 4
    """Any two of this many commonest categories may form a compound, with or without an example."""

    usual_cut: float = 0.05
    """An ending that this share of a category's bases lose may be lost in such a compound too."""


class Search(NamedTuple):
    beams: tuple[int, ...] = (10, 3)
    """How many rules may lead to a base that is not known: from the word, and from such a base.
    One more step may follow, so three steps of a derivation can be new."""

    settling: float = 0.3
    settled_beam: int = 2
    """Most words are easy: if so reliable a rule leads to known bases, the beam is this narrow."""

    candidates: int = 20
    """Derived trees that the ranker sees."""

    inner_trees: int = 2
    """Derivations kept of each base that is not known."""

    whole_categories: int = 3
    """Under how many categories a word is offered whole."""

    tiny_lexicon: int = 100
    """With fewer entries counts say little, so the best tree of known parts changes places with a
    better one that invents a word."""

    examples: int = 16
    """Of a rule, how many are consulted one by one, for a spelling or as evidence."""

    hopeless: float = 1e-3
    """A tree with less than this share of the highest promise is not ranked. Its promise is the
    product of its rules' reliabilities and of the two factors below."""

    invented: float = 0.05
    """For a base that is a new simple word."""

    evident: float = 0.3
    """The same, where a hyphen or capitals show it to be a word: EU in EU-Parlament."""

    letter_gain: float = 1.0
    """In choosing the rules of a beam, the bits that each letter accounted for is worth."""

    hyphen_gain: float = 8.0
    """The same for parting the word at a hyphen."""


LEARNING, SEARCH = Learning(), Search()

BAR = Bar(likely=0.6)

TREES_OF_A_LEMMA = 6
"""How many are weighed for an inflected word, to find those of its part of speech."""

CITED = 2
"""Examples shown for each step."""


# Spelling a tree: each example of its affixes casts a vote.

PER_LETTER, LETTERS_COUNTED = 5, 6
"""The factor by which a vote grows with each letter that ends both bases, up to so many."""

OTHER_CATEGORIES = 0.1
"""The factor for an example with other labels."""

MAIMED = 0.01
"""The factor for one that would leave half an affix: bake takes just an r, but down cannot."""

WRITTEN_OUT = 0.05
"""The vote for the parts simply joined."""

ABSTAINING = 0.5
"""The vote for a spelling that nothing suggests."""
