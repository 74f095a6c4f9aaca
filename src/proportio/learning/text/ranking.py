"""Weighs the candidate lemmas of a word. scripts/fitting/text.py fits the ranker."""

from collections.abc import Callable, Iterable

from proportio.learning.index import Row
from proportio.learning.morphology.index import MorphologyIndex
from proportio.learning.ranker import load_ranker
from proportio.learning.text.candidates import Proposer
from proportio.learning.text.signals import SIGNALS, describe
from proportio.learning.text.tagging import Tagging, usual
from proportio.learning.text.word import Found


class Ranking:
    def __init__(
        self, index: MorphologyIndex, rows: Callable[[], Iterable[Row]], tagging: Tagging
    ) -> None:
        self._index = index
        self._proposer = Proposer(index, rows, tagging)

    def best(self, found: Found) -> str:
        if found.exact and not found.word.opens and not self._index.habits.is_corpus:
            return usual(found.exact)  # a table that lists a word with its capital means it
        support = self._proposer.propose(found)
        return self.choose(describe(found, support, self._index.store, self._index.habits))

    def choose(self, described: dict[str, list[float]]) -> str:
        ranker = load_ranker("text", SIGNALS)
        return max(described, key=lambda lemma: ranker(described[lemma]))
