"""Derivation trees from a lexicon of (word, tree) entries."""

from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass, field
from functools import partial
from itertools import islice
from typing import Any

from proportio.algebra.trees.linearizations import LinearizedTrees
from proportio.algebra.trees.tree import Tree
from proportio.algebra.words import Words
from proportio.formats.fields import clean_tree
from proportio.learning.batch import stream
from proportio.learning.derivation.formation import root
from proportio.learning.derivation.index import DerivationIndex
from proportio.learning.evidence import Evidence
from proportio.learning.index import Row
from proportio.learning.policy.selection import Selection
from proportio.tasks.answer import Answer
from proportio.tasks.spelling import Spelling
from proportio.tasks.task import Entry, Task


@dataclass(slots=True)
class Decomposition(Answer):
    tree: Tree
    score: float
    known: bool
    evidence: Evidence
    brackets: str = field(repr=False)
    """The tree in the lexicon's own notation."""

    def _values(self) -> dict[str, str]:
        return {"tree": self.brackets}


class Derivation(Task):
    """A lexicon of (word, brackets) entries, which also answers for the words it lacks.

    `top`, `min_score` and batches are as in `Morphology`.
    """

    _kind = "derivation"
    _structures = (Words(), LinearizedTrees())
    _index_type = DerivationIndex

    def decompose(
        self, word: str, *, top: int | None = None, min_score: float = 0.0
    ) -> list[Decomposition]:
        """The trees of `word`. A simple word is left whole."""
        return self._decompose([word], Selection(top, min_score))[0]

    def decompose_batch(
        self,
        words: Iterable[str],
        *,
        top: int | None = None,
        min_score: float = 0.0,
        threads: int = 1,
    ) -> Iterator[list[Decomposition]]:
        return stream(partial(self._decompose, selection=Selection(top, min_score)), words, threads)

    def spell(
        self, tree: Tree | str, *, top: int | None = None, min_score: float = 0.0
    ) -> list[Spelling]:
        """The words that have `tree`, which may be given in brackets."""
        return self._spell([tree], Selection(top, min_score))[0]

    def spell_batch(
        self,
        trees: Iterable[Tree | str],
        *,
        top: int | None = None,
        min_score: float = 0.0,
        threads: int = 1,
    ) -> Iterator[list[Spelling]]:
        return stream(partial(self._spell, selection=Selection(top, min_score)), trees, threads)

    @classmethod
    def _rows(cls, entries: Iterable[Entry]) -> Iterator[Row]:
        return iter(dict.fromkeys((word, Tree.parse(brackets)) for word, brackets in entries))

    @staticmethod
    def _family(row: Row) -> Hashable:
        return root(row[1])

    def _decompose(self, words: list[str], selection: Selection) -> list[list[Decomposition]]:
        found = self._engine.answer([(self._query(word), None) for word in words], selection)
        spaced = [" " in brackets for _, brackets in islice(self._entries, 9)]
        compact = 2 * sum(spaced) < len(spaced)
        return [
            [
                Decomposition(t, p, known, why, t.brackets(compact=compact))
                for (_, t), p, known, why in each
            ]
            for each in found
        ]

    def _spell(self, trees: list[Any], selection: Selection) -> list[list[Spelling]]:
        found = self._engine.answer([(None, Tree.parse(clean_tree(t))) for t in trees], selection)
        return [[Spelling(row[0], p, known, why) for row, p, known, why in each] for each in found]
