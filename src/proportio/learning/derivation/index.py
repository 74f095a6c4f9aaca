"""The index of a derivational lexicon. native/derivation/ holds its tables and its search."""

from collections.abc import Iterable, Sequence
from functools import cache, cached_property
from typing import TYPE_CHECKING, Self

from proportio._core import derivation as core
from proportio._core.ranker import Ranker
from proportio.algebra.trees.tree import Tree
from proportio.learning.derivation.support import Support, reasons
from proportio.learning.evidence import Evidence, Reason
from proportio.learning.index import Counts, Index, Result, Row, Sections
from proportio.learning.orthography import Orthography, alphabet, fold, is_shouted
from proportio.learning.policy import derivation as policy
from proportio.learning.policy.selection import Selection
from proportio.learning.ranker import load_ranker

if TYPE_CHECKING:
    from proportio.learning.derivation.speller import Speller

Guesses = dict[Tree, float]


@cache
def signal_names() -> tuple[str, ...]:
    return tuple(core.signal_names())


class DerivationIndex(Index):
    """Rows are (word, tree). To be indexed, a tree may also be given as its brackets."""

    version = 3
    directions = frozenset({(True, False), (False, True)})

    @classmethod
    def build(cls, rows: Iterable[Row], counts: Counts | None = None) -> Self:
        counted = [(word, str(tree), 0.0) for word, tree in rows]
        letters = alphabet("".join(word + brackets for word, brackets, _ in counted))
        counted += [(word, str(tree), count) for (word, tree), count in (counts or {}).items()]
        grammar, trials = core.build(counted, letters, policy.LEARNING)
        return cls({"grammar": grammar, "trials": trials})

    def __init__(self, sections: Sections) -> None:
        self._sections = sections
        grammar, trials = sections.get("grammar", b""), sections.get("trials", b"")
        self.model = core.Model(grammar, trials, policy.SEARCH, Tree)
        self._orthography = Orthography(self.model.letters())

    def sections(self) -> Sections:
        return self._sections

    def answer(self, queries: Sequence[Row], selection: Selection) -> list[list[Result]]:
        if queries and queries[0][0] is None:
            return [self._spell(tree, selection) for _, tree in queries]
        return self._decompose([word for word, _ in queries], selection)

    def _decompose(self, words: list[str], selection: Selection) -> list[list[Result]]:
        found = [self._look_up(word) for word in words]
        open_words = [word for word, known in found if selection.needs_guesses(len(known))]
        # A guess that repeats a known tree is dropped, so `top` of them are enough.
        guesses = dict(zip(open_words, self._guess(open_words, selection.top), strict=True))
        return [
            [
                ((word, tree), score, is_known, Evidence(self._explain, word, tree, is_known))
                for tree, score, is_known in selection.select(
                    known, guesses.get(word, {}), policy.BAR
                )
            ]
            for word, known in found
        ]

    def _look_up(self, word: str) -> tuple[str, list[Tree]]:
        """The word as the lexicon writes it, or would, and the trees that it lists."""
        orthography = self._orthography
        word = orthography.plain(word)
        cases = orthography.cases(word)
        respelt = (other for case in cases for other in orthography.respellings(case))
        for spelling in (*cases, *respelt):
            if entries := self.model.look_up(spelling, fold(spelling)):
                return spelling, [self.model.tree(entry) for entry in entries]
        if is_shouted(word) and len(cases) > 1:
            # Capitals throughout hide whether the word has one of its own.
            likeliest = [max(each.values(), default=0) for each in self._guess([*cases[1:]], top=1)]
            return cases[1 + likeliest.index(max(likeliest))], []
        return word, []

    def _guess(self, words: list[str], top: int | None) -> list[Guesses]:
        if not words:
            return []
        ranked = policy.SEARCH.candidates + policy.SEARCH.whole_categories
        most, least = (min(top, ranked), 0.0) if top else (ranked, policy.BAR.likely)
        return self.model.guess(words, alphabet("".join(words)), _ranker(), most, least)

    def _explain(self, word: str, tree: Tree, is_known: bool) -> list[Reason]:
        if is_known:
            return reasons(self.model, Support(word, tree, listed=True))
        recorded = self.model.support(word, alphabet(word), str(tree))
        return reasons(self.model, Support.recorded(recorded)) if recorded else []

    @cached_property
    def _speller(self) -> "Speller":
        from proportio.learning.derivation.speller import Speller

        return Speller(self.model)

    def _spell(self, tree: Tree, selection: Selection) -> list[Result]:
        ranked = self._speller.rank(tree)
        supports = {support.word: support for support, _ in ranked}
        known = [support.word for support, _ in ranked if support.listed]
        guesses = {support.word: score for support, score in ranked if not support.listed}
        return [
            ((word, tree), score, is_known, Evidence(reasons, self.model, supports[word]))
            for word, score, is_known in selection.select(known, guesses, policy.BAR)
        ]


def _ranker() -> Ranker:
    return load_ranker("derivation", signal_names())
