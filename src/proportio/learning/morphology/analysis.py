"""From a form to its lemmas and cells. native/morphology/analysis/ holds the search."""

from collections.abc import Iterator, Sequence

from proportio._core import analysis
from proportio.learning.evidence import Evidence, Reason, Witness
from proportio.learning.index import Result
from proportio.learning.morphology.cells import Cell
from proportio.learning.morphology.reasons import Reasons
from proportio.learning.morphology.store import Store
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

    def analyze(
        self, forms: Sequence[str], selection: Selection, required: Cell | None = None
    ) -> list[list[Result]]:
        """With `required` tags, such as a part of speech, only the analyses that have them."""
        cells, orthography = self._cells, self._store.orthography
        found = self.core.analyze(
            [orthography.cases(orthography.plain(form)) for form in forms],
            load_ranker("analysis"),
            min(selection.top or 0, 1 << 31),
            self._store.cells.having(required) if required else [],
        )
        least, why = selection.min_score, self._reasons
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
