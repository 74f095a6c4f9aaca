"""From a form to its lemmas and cells. native/morphology/analysis/ holds the search."""

from collections.abc import Iterable, Iterator, Sequence

from proportio._core import analysis
from proportio.learning.evidence import Evidence, Reason, Witness
from proportio.learning.index import Result
from proportio.learning.morphology.cells import Cell
from proportio.learning.morphology.reasons import Reasons
from proportio.learning.morphology.store import Store
from proportio.learning.policy.analysis import POLICY
from proportio.learning.policy.selection import Selection
from proportio.learning.ranker import load_ranker


class Analyzer:
    def __init__(self, store: Store, section: bytes | memoryview) -> None:
        self._store = store
        self._cells = list(store.cells)
        self.core = analysis.Analyzer(section, store.lexicon)

    @staticmethod
    def build(store: Store) -> bytes:
        return analysis.build(store.lexicon)

    def look_up(self, forms: Iterable[str]) -> list[list[tuple[str, Cell, float]]]:
        """The (lemma, cell, count) entries of each form as it is spelt, the usual one first."""
        marks = self._store.marks
        if not marks:
            return self.core.look_up(forms, POLICY, self._cells)
        found = self.core.look_up(map(marks.split, forms), POLICY, self._cells)
        return [[(marks.join(lemma), cell, n) for lemma, cell, n in each] for each in found]

    def sole_lemmas(self, forms: Iterable[str], share: float) -> list[str | None]:
        """For each form as it is spelt, its only lemma, or the one with that `share` of its counts.

        It is "" for a form with no such lemma, and None for a form that the lexicon lacks.
        """
        marks = self._store.marks
        if not marks:
            return self.core.sole_lemmas(forms, POLICY, share)
        found = self.core.sole_lemmas(map(marks.split, forms), POLICY, share)
        return [lemma and marks.join(lemma) for lemma in found]

    def lemmas(
        self, forms: Iterable[str], allowed: Sequence[bool] | None = None
    ) -> list[list[tuple[str, float]]]:
        """The likely lemmas of new forms as they are spelt, best first, with their probabilities.

        `allowed` has a flag for each cell.
        """
        marks = self._store.marks
        spellings: list[tuple[str, ...]] = [(marks.split(form),) for form in forms]
        found = []
        for _, analyses in self.core.analyze(
            spellings, load_ranker("analysis"), POLICY, 12, allowed or []
        ):
            best: dict[str, float] = {}
            for lemma, _, score, _ in analyses:
                best.setdefault(marks.join(lemma), score)
            found.append(list(best.items()))
        return found

    def analyze(
        self, forms: Sequence[str], selection: Selection, required: Cell | None = None
    ) -> list[list[Result]]:
        """With `required` tags, such as a part of speech, only the analyses that have them."""
        allowed = self._store.cells.having(required) if required else []
        orthography = self._store.orthography
        words = list(map(orthography.plain, forms))
        found = self._search(words, selection, allowed)
        for place, word in enumerate(words):
            if (others := orthography.respellings(word)) and not _is_known(found[place]):
                listed = [other for other in others if any(self.look_up(orthography.cases(other)))]
                respelt = filter(_is_known, self._search(listed, selection, allowed))
                found[place] = next(respelt, found[place])
        return found

    def _search(
        self, words: list[str], selection: Selection, allowed: list[bool]
    ) -> list[list[Result]]:
        if not words:
            return []
        spellings = list(map(self._store.orthography.cases, words))
        if marks := self._store.marks:
            spellings = [tuple(map(marks.split, each)) for each in spellings]
        top = min(selection.top or 0, 1 << 31)
        found = self.core.analyze(spellings, load_ranker("analysis"), POLICY, top, allowed)
        if marks:
            found = [
                (marks.join(form), [(marks.join(x), cell, p, known) for x, cell, p, known in each])
                for form, each in found
            ]
        cells, least, why = self._cells, selection.min_score, self._reasons
        return [
            [
                (row := (lemma, form, cells[cell]), score, known, Evidence(why, row, known))
                for lemma, cell, score, known in analyses
                if score >= least
            ]
            for form, analyses in found
        ]

    def _reasons(self, row: tuple[str, str, Cell], known: bool) -> Iterator[Reason]:
        lemma, form, cell = row
        if known:
            return iter([Witness((lemma, form, cell.text))])
        return iter(Reasons(self._store, lemma, form, cell, backwards=True))


def _is_known(results: list[Result]) -> bool:
    return bool(results) and results[0][2]
