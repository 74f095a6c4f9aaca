"""Whether a word written solid follows the paradigm of its last part, as *outspend* does.

Only an irregular last part can tell. The lexicon shows which beginnings make such words: *out*
does, and so do most that are words themselves, but not the *Ger* of *German*.
"""

import sys
from collections import Counter
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from proportio.learning.morphology.cells import Cell
from proportio.learning.morphology.lookup.variants import change, usual_first
from proportio.learning.morphology.store import Store
from proportio.learning.policy import lookup as policy

_ANY_WORD = ""


class Compound(NamedTuple):
    head: str
    head_form: str
    form: str
    probability: float


class _Record(NamedTuple):
    """The irregular lemmas of a cell, and how often the words that end in one follow it."""

    irregular: frozenset[str]
    tried: Counter[str]
    followed: Counter[str]


class Compounds:
    def __init__(self, store: Store) -> None:
        self._store = store
        self._record = cache(self._gather)

    def of(self, lemma: str, cell: Cell, expected: str) -> Compound | None:
        """The likely head of `lemma`, if it calls for another form than the `expected` one."""
        for beginning, head in _splits(lemma):
            if forms := self._store.forms(head, cell):
                if len(forms) > 1:
                    counts = {f: n for f, own, n in self._store.counted(head) if own == cell}
                    forms = usual_first(self._store, head, cell, counts)
                if beginning + forms[0] == expected:
                    return None
                probability = self._follows(beginning, head, cell)
                if probability >= policy.LIKELY_COMPOUND:
                    return Compound(head, forms[0], beginning + forms[0], probability)
        return None

    def _follows(self, beginning: str, head: str, cell: Cell) -> float:
        irregular, tried, followed = self._record(cell)
        share = 0.0
        for trait in self._traits(beginning) if head in irregular else ():
            smoothing = policy.PHRASE_SMOOTHING
            share = (followed[trait] + smoothing * share) / (tried[trait] + smoothing)
        return share

    def _gather(self, cell: Cell) -> _Record:
        pairs = self._store.nearest("", cell, sys.maxsize)
        changes = [change(*pair) for pair in pairs]
        uses, listed = Counter(changes), set(pairs)
        irregular: dict[str, list[str]] = {}
        for (lemma, form), own in zip(pairs, changes, strict=True):
            if uses[own] <= policy.RARE_CHANGE * len(pairs):
                irregular.setdefault(lemma, []).append(form)
        record = _Record(frozenset(irregular), Counter(), Counter())
        for lemma in dict(pairs):
            for beginning, head in _splits(lemma):
                if head in irregular:
                    follows = any((lemma, beginning + form) in listed for form in irregular[head])
                    record.tried.update(self._traits(beginning))
                    record.followed.update(self._traits(beginning) if follows else ())
                    break
        return record

    def _traits(self, beginning: str) -> tuple[str, ...]:
        is_word = len(beginning) >= policy.SHORTEST_PART and bool(self._store.family(beginning))
        return (_ANY_WORD, beginning) if is_word else (beginning,)


def _splits(word: str) -> Iterator[tuple[str, str]]:
    """The longest last part first."""
    for cut in range(policy.SHORTEST_PREFIX, len(word) - policy.SHORTEST_PART + 1):
        yield word[:cut], word[cut:]
