"""The rows of a morphological lexicon, as the core keeps them."""

from collections.abc import Iterable

from proportio._core.lexicon import Lexicon, LexiconBuilder
from proportio.errors import LexiconError
from proportio.learning.index import Counts, Row, Sections
from proportio.learning.morphology.cells import Cell, Cells
from proportio.learning.orthography import Orthography


class Store:
    def __init__(self, sections: Sections) -> None:
        self.cells = Cells.from_bytes(sections["cells"])
        self.lexicon = Lexicon(sections["lexicon"])
        self.orthography = Orthography(self.lexicon.letters())
        if self.lexicon.cells != len(self.cells):
            raise LexiconError("the compiled index is damaged: its parts do not belong together")

    @staticmethod
    def build(rows: Iterable[Row], counts: Counts | None = None) -> dict[str, bytes]:
        builder = LexiconBuilder()
        seen: dict[tuple[str, ...], int] = {}
        for lemma, form, tags in rows:
            cell = tags if type(tags) is Cell else Cell(tags)
            count = counts.get((lemma, form, cell), 0) if counts else 0
            builder.add(lemma, form, seen.setdefault(cell.tags, len(seen)), count)
        # Of several spellings of one cell, the commonest stands for it.
        spellings = sorted(seen, key=lambda tags: (-builder.rows_in(seen[tags]), tags))
        cells = Cells(dict.fromkeys(map(Cell, spellings)))
        numbers = [cells.numbers[frozenset(tags)] for tags in seen]
        lexicon = builder.finish(numbers, [cells.encode(cell) for cell in cells])
        return {"cells": cells.to_bytes(), "lexicon": lexicon}

    def family(self, lemma: str) -> list[tuple[str, Cell]]:
        """The known forms of `lemma`, with their cells."""
        return [(form, self.cells[number]) for form, number in self.lexicon.family(lemma)]

    def counted(self, lemma: str) -> list[tuple[str, Cell, float]]:
        """The same, each with its count, which is 0 where the lexicon gives none."""
        counts = self.lexicon.counts(lemma)
        return [(*entry, count) for entry, count in zip(self.family(lemma), counts, strict=True)]

    def nearest(self, lemma: str, cell: frozenset[str], limit: int) -> list[tuple[str, str]]:
        """The lemmas that end most like `lemma`, with their forms in `cell`."""
        number = self.cells.numbers.get(cell)
        return [] if number is None else self.lexicon.nearest(lemma, number, limit)

    def forms(self, lemma: str, cell: frozenset[str]) -> list[str]:
        number = self.cells.numbers.get(cell)
        return [] if number is None else self.lexicon.forms(lemma, number)

    def families_with(self, cell: frozenset[str]) -> int:
        number = self.cells.numbers.get(cell)
        return 0 if number is None else self.lexicon.families_with(number)
