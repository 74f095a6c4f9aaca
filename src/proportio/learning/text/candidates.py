"""The lemmas that a word may have, each with the routes that lead to it."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from proportio.learning.index import Row
from proportio.learning.morphology.index import MorphologyIndex
from proportio.learning.morphology.inflection import Inflector, Request
from proportio.learning.morphology.store import Store
from proportio.learning.policy import text as policy
from proportio.learning.text.tagging import Tagging, shares_class
from proportio.learning.text.word import Found

JOINTS = "-'’:"
"""What may stand between a word and its ending, or between the parts of a compound."""


@dataclass(slots=True)
class Support:
    """What speaks for a lemma, whatever its capitals. Each route gives a share or a probability."""

    analyzed: float = 0.0
    analyzed_with_capitals: float = 0.0
    analyzed_with_tags: float = 0.0
    inflected_backwards: float = 0.0
    analyzed_twice: float = 0.0
    by_known_start: float = 0.0
    by_known_end: float = 0.0
    before_hyphen: float = 0.0
    before_apostrophe: float = 0.0


Supports = dict[str, Support]
"""By lemma, in lower case."""


class Proposer:
    def __init__(
        self, index: MorphologyIndex, rows: Callable[[], Iterable[Row]], tagging: Tagging
    ) -> None:
        self._analyzer = index.analyzer
        self._is_corpus = index.habits.is_corpus
        self._rows = rows
        self._tagging = tagging
        self._lower = index.store.orthography.lower

    def propose(self, found: Found) -> Supports:
        """Besides the lemmas of the word's own entries, which need no route."""
        support: Supports = defaultdict(Support, {found.lower: Support()})
        tags, known = found.word.tags, found.exact or found.lowered
        fits = any(not tags or shares_class(cell, tags) for _, cell, _ in known)
        if not fits or not (found.exact or found.word.opens or tags):
            self._analyze(found, support)
            self._inflect_backwards(found, support)
            self._analyze_twice(found, support)
            self._follow_start(found, support)
            self._follow_end(found, support)
        return support

    def _analyze(self, found: Found, support: Supports) -> None:
        form, tags = found.word[:2]
        for lemma, probability in self._guesses(found.lower):
            support[lemma].analyzed += probability
        if form != found.lower:
            for lemma, probability in self._guesses(form):
                support[lemma].analyzed_with_capitals += probability
        if tags and (allowed := self._tagging.allowed(tags)):
            spelling = form if tags.pos == "PROPN" else found.lower
            for lemma, probability in self._guesses(spelling, allowed):
                support[lemma].analyzed_with_tags += probability

    def _guesses(self, form: str, allowed: Sequence[bool] = ()) -> Iterator[tuple[str, float]]:
        (guesses,) = self._analyzer.lemmas([form], allowed)
        return ((self._lower(lemma), p) for lemma, p in guesses[: policy.GUESSES])

    def _inflect_backwards(self, found: Found, support: Supports) -> None:
        """A treebank has the very tags that words come with, so form and tags can give a lemma."""
        if self._is_corpus and (tags := found.word.tags):
            (guesses,) = self._backwards.guess([Request(found.lower, tags)])
            for lemma, probability in list(guesses.items())[: policy.GUESSES]:
                support[lemma].inflected_backwards += probability

    @cached_property
    def _backwards(self) -> Inflector:
        """It takes forms for lemmas, and lemmas for forms."""
        lower = self._lower
        rows = dict.fromkeys(
            (lower(form), lower(lemma), cell) for lemma, form, cell in self._rows()
        )
        return Inflector(Store(Store.build(rows)))

    def _analyze_twice(self, found: Found, support: Supports) -> None:
        """Endings pile up, so a guess may be a known form of yet another lemma."""
        guesses = [lemma for lemma in support if lemma != found.lower]
        for guess, entries in zip(guesses, self._analyzer.look_up(guesses), strict=True):
            if entries and (lemma := self._lower(entries[0][0])) != guess:
                first = support[guess]
                support[lemma].analyzed_twice += max(first.analyzed, first.inflected_backwards)

    def _follow_start(self, found: Found, support: Supports) -> None:
        """A word may share the lemma of a known word that it starts with."""
        form, lower = found.word.form, found.lower
        starts = list(dict.fromkeys(word[:n] for n in _part_sizes(lower) for word in (lower, form)))
        known = [(s, e) for s, e in zip(starts, self._analyzer.look_up(starts), strict=True) if e]
        for start, entries in known[: policy.KNOWN_STARTS]:
            own = support[self._lower(entries[0][0])]
            own.by_known_start = max(own.by_known_start, len(start) / len(lower))
        joint = max(map(lower.rfind, JOINTS))
        if 0 < joint < len(lower) - 1:
            host = lower[:joint]
            (entries,) = self._analyzer.look_up([host])
            for lemma in dict.fromkeys([host, *(self._lower(own) for own, _, _ in entries[:1])]):
                if lower[joint] == "-":
                    support[lemma].before_hyphen = 1
                else:
                    support[lemma].before_apostrophe = 1

    def _follow_end(self, found: Found, support: Supports) -> None:
        """A compound inflects as the known word that it ends with."""
        lower = found.lower
        ends = [end for n in _part_sizes(lower) for end in (lower[-n:], lower[-n:].capitalize())]
        for end, entries in zip(ends, self._analyzer.look_up(ends), strict=True):
            if entries:
                lemma = lower[: -len(end)] + self._lower(entries[0][0])
                support[lemma].by_known_end = min(len(end) / policy.LONG_PART, 1)
                return


def _part_sizes(word: str) -> range:
    """The longest first."""
    return range(len(word) - 1, policy.SHORTEST_PART - 1, -1)
