"""One example is enough, if it is clearly the closest.

The ranker has learned that a lone exception is usually just that. But users correct a model by
adding an example, and expect the words that rhyme with it to follow. In real lexicons the two
disagree on about 3 queries in 1,000, so following the example costs little.
"""

from proportio.learning.likeness import shared_beginning, shared_ending
from proportio.learning.morphology.cells import Cell
from proportio.learning.morphology.store import Store

RHYME = 3
"""The last letters that the example must share with the word."""

SCORE, REST = 0.35, 0.34
"""Where they disagree, the example is right a third of the time. The rest must rank below it."""


def follow_precedent(
    store: Store, lemma: str, cell: Cell, guesses: dict[str, float]
) -> dict[str, float]:
    """`guesses`, led by the form that the closest rhyme gives, if it is closer than any rival."""
    rhymes: dict[str, int] = {}
    for x, y in store.nearest(lemma, cell, 8):
        shared, kept = shared_ending(x, lemma), shared_beginning(x, y)
        changed = len(x) - kept
        if shared < RHYME and not rhymes:
            return guesses
        # A change that reaches past the rhyme, such as a prefix, says nothing for the word.
        form = lemma[: len(lemma) - changed] + y[kept:] if kept and changed < shared else ""
        rhymes.setdefault(form, shared)
    form, shared = next(iter(rhymes.items()), ("", 0))
    rival = max((other for key, other in rhymes.items() if key != form), default=shared)
    if not form or shared <= rival or form == next(iter(guesses)):
        return guesses
    others = {f: round(score * REST, 4) for f, score in guesses.items() if f != form}
    return {form: SCORE, **others}
