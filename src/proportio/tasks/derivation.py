"""Derivation trees from a lexicon of (word, tree) entries."""

from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass, field
from functools import cache, partial
from itertools import islice
from typing import TYPE_CHECKING, Any, Self

from proportio.algebra.trees.linearizations import LinearizedTrees
from proportio.algebra.trees.tree import Tree
from proportio.algebra.words import Words
from proportio.formats.compiled.container import Contents
from proportio.formats.fields import clean_tree
from proportio.learning.batch import stream
from proportio.learning.derivation.formation import root
from proportio.learning.derivation.index import DerivationIndex
from proportio.learning.engine import Method
from proportio.learning.evidence import Evidence
from proportio.learning.index import Row
from proportio.learning.policy.selection import Selection
from proportio.tasks.answer import Answer
from proportio.tasks.lemma_trees import is_listed, through_lemmas
from proportio.tasks.spelling import Spelling
from proportio.tasks.task import Entry, Task

if TYPE_CHECKING:
    from proportio.tasks.morphology import Morphology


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

    _is_english = False

    @classmethod
    def english(cls, *, method: Method = "indexed") -> Self:
        """The built-in lexicon, from MorphyNet and WordNet. It knows English inflection too."""
        model = cls._built_in("english-derivation.tsv.xz", method=method)
        model._is_english = True
        return model

    def decompose(
        self,
        word: str,
        *,
        top: int | None = None,
        min_score: float = 0.0,
        morphology: "Morphology | None" = None,
    ) -> list[Decomposition]:
        """The trees of `word`. A simple word is left whole.

        With a `morphology` of the language, an inflected form gets the trees of its lemma.
        """
        return self._decompose([word], Selection(top, min_score), morphology)[0]

    def decompose_batch(
        self,
        words: Iterable[str],
        *,
        top: int | None = None,
        min_score: float = 0.0,
        threads: int = 1,
        morphology: "Morphology | None" = None,
    ) -> Iterator[list[Decomposition]]:
        answer = partial(
            self._decompose, selection=Selection(top, min_score), morphology=morphology
        )
        return stream(answer, words, threads)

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

    def __reduce__(self) -> tuple[Any, ...]:
        return *super().__reduce__(), {"_is_english": self._is_english}

    @classmethod
    def _rows(cls, entries: Iterable[Entry]) -> Iterator[Row]:
        return iter(dict.fromkeys((word, Tree.parse(brackets)) for word, brackets in entries))

    @classmethod
    def _indexed_rows(cls, entries: Iterable[Entry]) -> Iterator[Row]:
        return iter(entries)

    @staticmethod
    def _family(row: Row) -> Hashable:
        return root(row[1])

    def _adopt(self, lexicon: Contents) -> None:
        super()._adopt(lexicon)
        spaced = [" " in brackets for _, brackets in islice(lexicon.entries, 9)]
        self._compact = 2 * sum(spaced) < len(spaced)  # as in the papers' notation

    def _decompose(
        self, words: list[str], selection: Selection, morphology: "Morphology | None"
    ) -> list[list[Decomposition]]:
        engine, words = self._engine, [self._query(word) for word in words]
        found = engine.answer([(word, None) for word in words], selection)
        unlisted = [n for n, results in enumerate(found) if not is_listed(results)]
        if unlisted and (morphology is not None or self._is_english):
            morphology = _english_morphology() if morphology is None else morphology
            own = {words[n]: found[n] for n in unlisted}
            anew = through_lemmas(own, engine, morphology, selection)
            found = [anew.get(word, results) for word, results in zip(words, found, strict=True)]
        return [
            [
                Decomposition(tree, score, known, evidence, tree.brackets(compact=self._compact))
                for (_, tree), score, known, evidence in results
            ]
            for results in found
        ]

    def _spell(self, trees: list[Any], selection: Selection) -> list[list[Spelling]]:
        found = self._engine.answer([(None, Tree.parse(clean_tree(t))) for t in trees], selection)
        return [[Spelling(row[0], p, known, why) for row, p, known, why in each] for each in found]


@cache
def _english_morphology() -> "Morphology":
    from proportio.tasks.morphology import Morphology

    return Morphology.english()
