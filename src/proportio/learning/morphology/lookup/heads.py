"""Which words of a phrase inflect, as the lexicon's own phrases show.

*Point of view* changes its first word like the other nouns with *of* in second place, and *snow
goose* its last, like the other pairs of nouns.
"""

import re
from collections import defaultdict
from collections.abc import Hashable, Iterator
from functools import cache
from typing import NamedTuple

from proportio.learning.morphology.cells import Cell
from proportio.learning.morphology.store import Store
from proportio.learning.policy import lookup as policy

_JOINT = re.compile(r"(?<=[^ -])([ -]+)(?=[^ -])")


class Phrase(NamedTuple):
    words: tuple[str, ...]
    joints: tuple[str, ...]

    @classmethod
    def parse(cls, text: str) -> "Phrase":
        pieces = _JOINT.split(text)
        return cls(tuple(pieces[::2]), tuple(pieces[1::2]))

    def replaced(self, forms: dict[int, str]) -> str:
        words = (forms.get(place, word) for place, word in enumerate(self.words))
        return "".join(word + joint for word, joint in zip(words, [*self.joints, ""], strict=True))


class Change(NamedTuple):
    """Whether the first word changes, those in the middle, and the last."""

    first: bool
    middle: bool
    last: bool

    def places(self, length: int) -> tuple[int, ...]:
        changes = [self.first, *[self.middle] * (length - 2), self.last]
        return tuple(place for place, changed in enumerate(changes) if changed)


class Head(NamedTuple):
    """The places of the words that inflect, and the closest entry in which they do."""

    places: tuple[int, ...]
    probability: float
    model: tuple[str, str]


Models = dict[Change | None, list[tuple[str, str]]]
"""The phrases with each change. None stands for any that cannot be told word by word."""


def is_phrase(word: str) -> bool:
    return (" " in word or "-" in word) and bool(_JOINT.search(word))


class Heads:
    def __init__(self, store: Store) -> None:
        self._store = store
        self._models = cache(self._gather)

    def of(self, phrase: Phrase, cell: Cell) -> list[Head]:
        """The likely heads, best first. Each trait refines the estimate of the one before it."""
        shares: dict[Change | None, float] = {None: 1.0}
        closest: dict[Change | None, tuple[str, str]] = {}
        for trait in self._traits(phrase):
            models = self._models(cell).get(trait, {})
            total = sum(map(len, models.values())) + policy.PHRASE_SMOOTHING
            shares = {c: policy.PHRASE_SMOOTHING * share / total for c, share in shares.items()}
            for change, pairs in models.items():
                shares[change] = shares.get(change, 0) + len(pairs) / total
                closest[change] = pairs[0]
        heads = [
            Head(change.places(len(phrase.words)), share, closest[change])
            for change, share in shares.items()
            if change is not None and share >= policy.LEAST_WEIGHT
        ]
        return sorted((head for head in heads if head.places), key=lambda head: -head.probability)

    def _gather(self, cell: Cell) -> dict[Hashable, Models]:
        store, number = self._store, self._store.cells.numbers.get(cell)
        listed = [] if number is None else store.lexicon.phrases(number)
        pairs = [(store.marks.join(x), store.marks.join(y)) for x, y in listed if is_phrase(x)]
        if len(dict(pairs)) > policy.ALL_PHRASES * store.families_with(cell):
            return {}
        found: dict[Hashable, Models] = defaultdict(lambda: defaultdict(list))
        for lemma, form in pairs[:: 1 + len(pairs) // policy.PHRASE_MODELS]:
            phrase = Phrase.parse(lemma)
            change = _change(phrase, Phrase.parse(form))
            for trait in self._traits(phrase):
                found[trait][change].append((lemma, form))
        return dict(found)

    def _traits(self, phrase: Phrase) -> Iterator[Hashable]:
        """What phrases may have in common, from the least telling to the most."""
        words = phrase.words
        classes = tuple(frozenset(c.pos for _, c in self._store.family(word)) for word in words)
        yield "any"
        yield "joints", phrase.joints
        yield "class of the second", phrase.joints[0], classes[1]
        yield "classes", phrase.joints, classes
        yield "first", words[0], phrase.joints[0], classes[1]
        yield "second", words[1], len(words) > 2
        yield "ending and second", words[0][-2:], words[1], len(words) > 2


def _change(lemma: Phrase, form: Phrase) -> Change | None:
    if lemma.joints != form.joints:
        return None
    first, *middle, last = (a != b for a, b in zip(lemma.words, form.words, strict=True))
    return Change(first, any(middle), last) if len(set(middle)) < 2 else None
