"""How a form differs from its lemma, with the letters that they share left open.

*mener* gives *mène*, and *lever* gives *lève*, by one pattern: a grave accent goes between two
shared stretches, and the final *r* goes. Words come decomposed, so that a tone is one change
whichever vowel bears it.
"""

import re
from collections import Counter
from collections.abc import Sequence
from difflib import SequenceMatcher
from functools import lru_cache

from proportio.learning.likeness import shared_beginning

Pattern = tuple[tuple[str, str], ...]
"""What the lemma and the form have before, between and after their shared stretches."""

_COMMONEST = 12
"""The patterns of a cell that are tried on a pair which was first aligned in another way."""

_STRETCHES = 4
"""With more than these, a pair is taken to share nothing but its beginning."""


def patterns_of(pairs: Sequence[tuple[str, str]]) -> list[Pattern]:
    """For the (lemma, form) pairs of one cell: of the patterns that fit each, the commonest."""
    own = [_aligned(lemma, form) for lemma, form in pairs]
    commonest = [pattern for pattern, _ in Counter(own).most_common(_COMMONEST)]

    def best(pair: tuple[str, str], pattern: Pattern) -> Pattern:
        for other in commonest:
            if other == pattern or _expression(other).fullmatch("\t".join(pair)):
                return other
        return pattern

    return list(map(best, pairs, own))


def applies(pattern: Pattern, lemma: str) -> bool:
    """Whether `lemma` has what the pattern takes away at its ends."""
    return lemma.startswith(pattern[0][0]) and lemma.endswith(pattern[-1][0])


def shared_letters(patterns: Sequence[Pattern], lemma: str, form: str) -> dict[int, int]:
    """For each letter of `lemma` that `form` keeps, its place there, by a pattern that fits."""
    places, at = {}, 0
    for pattern in patterns:
        if found := _expression(pattern).fullmatch(f"{lemma}\t{form}"):
            for stretch, (_, added) in enumerate(pattern[:-1], 1):
                at += len(added)
                for place in range(*found.span(stretch)):
                    places[place], at = at, at + 1
            break
    return places


def _aligned(lemma: str, form: str) -> Pattern:
    # Most pairs begin alike, and there are few ways in which the rest of them differ.
    start = shared_beginning(lemma, form)
    rest = _changes(lemma[start:], form[start:])
    return (("", ""), *rest) if start else rest


@lru_cache(maxsize=1 << 16)
def _changes(a: str, b: str) -> Pattern:
    blocks = SequenceMatcher(None, a, b, autojunk=False).get_matching_blocks()
    changes, i, j = [], 0, 0
    for block in blocks:  # the last is empty, and marks the end
        changes.append((a[i : block.a], b[j : block.b]))
        i, j = block.a + block.size, block.b + block.size
    return tuple(changes) if len(changes) <= _STRETCHES else ((a, b),)


@lru_cache(maxsize=1 << 12)
def _expression(pattern: Pattern) -> re.Pattern[str]:
    """Matches a lemma, a tab and its form."""
    lemma = "([^\t]+)".join(re.escape(taken) for taken, _ in pattern)
    added = [re.escape(letters) for _, letters in pattern]
    form = added[0] + "".join(f"(?:\\{n}){rest}" for n, rest in enumerate(added[1:], 1))
    return re.compile(f"{lemma}\t{form}")
