"""The rows of a morphological lexicon, as the core keeps them.

The methods of `Store` take and give ordinary words. Code that calls the core itself passes its
words through `store.marks.split`, and those that come back through `store.marks.join`.
"""

from collections.abc import Iterable
from itertools import chain, islice

from proportio._core.lexicon import Lexicon, LexiconBuilder
from proportio.errors import LexiconError
from proportio.learning.index import Counts, Row, Sections
from proportio.learning.morphology.cells import Cell, Cells
from proportio.learning.morphology.marks import Marks
from proportio.learning.orthography import Orthography
from proportio.learning.policy.inflection import MARKS


class Store:
    def __init__(self, sections: Sections) -> None:
        self.cells = Cells.from_bytes(sections["cells"])
        self.lexicon = Lexicon(sections["lexicon"])
        self.marks = Marks(_text(sections.get("marks", b"")))
        self.letters = (
            _text(sections["letters"]) if "letters" in sections else self.lexicon.letters()
        )
        self.orthography = Orthography(self.letters)
        if self.lexicon.cells != len(self.cells):
            raise LexiconError("the compiled index is damaged: its parts do not belong together")

    @staticmethod
    def build(rows: Iterable[Row], counts: Counts | None = None) -> dict[str, bytes]:
        rest = iter(rows)
        first = list(islice(rest, MARKS.rows))
        marks = Marks.learn(row[:2] for row in first) if len(first) < MARKS.rows else Marks()
        builder = LexiconBuilder()
        spelt: list[Cell] = []
        seen: dict[str, int] = {}
        for lemma, form, tags in chain(first, rest):
            cell = tags if type(tags) is Cell else Cell(tags)
            count = counts.get((lemma, form, cell), 0) if counts else 0
            if marks.symbols:
                lemma, form = marks.split(lemma), marks.split(form)
            if (number := seen.get(cell.text)) is None:
                number = seen[cell.text] = len(spelt)
                spelt.append(cell)
            builder.add(lemma, form, number, count)
        # Of several spellings of one cell, the commonest stands for it.
        commonest = sorted(spelt, key=lambda cell: (-builder.rows_in(seen[cell.text]), cell.tags))
        cells = Cells(dict.fromkeys(commonest))
        numbers = [cells.numbers[cell] for cell in spelt]
        lexicon = builder.finish(numbers, [cells.encode(cell) for cell in cells])
        sections = {"cells": cells.to_bytes(), "lexicon": lexicon}
        if marks:
            letters = "".join(sorted(set("".join(lemma + form for lemma, form, _ in first))))
            sections |= {"marks": _bytes(marks.symbols), "letters": _bytes(letters)}
        return sections

    def family(self, lemma: str) -> list[tuple[str, Cell]]:
        """The known forms of `lemma`, with their cells."""
        rows = self.lexicon.family(self.marks.split(lemma))
        return [(self.marks.join(form), self.cells[number]) for form, number in rows]

    def counted(self, lemma: str) -> list[tuple[str, Cell, float]]:
        """The same, each with its count, which is 0 where the lexicon gives none."""
        counts = self.lexicon.counts(self.marks.split(lemma))
        return [(*entry, count) for entry, count in zip(self.family(lemma), counts, strict=True)]

    def nearest(self, lemma: str, cell: frozenset[str], limit: int) -> list[tuple[str, str]]:
        """The lemmas that end most like `lemma`, with their forms in `cell`."""
        number = self.cells.numbers.get(cell)
        if number is None:
            return []
        pairs = self.lexicon.nearest(self.marks.split(lemma), number, limit)
        return [(self.marks.join(model), self.marks.join(form)) for model, form in pairs]

    def forms(self, lemma: str, cell: frozenset[str]) -> list[str]:
        number = self.cells.numbers.get(cell)
        if number is None:
            return []
        return list(map(self.marks.join, self.lexicon.forms(self.marks.split(lemma), number)))

    def families_with(self, cell: frozenset[str]) -> int:
        number = self.cells.numbers.get(cell)
        return 0 if number is None else self.lexicon.families_with(number)

    def rare_rows(self, most: int) -> list[tuple[str, str, Cell]]:
        """The rows whose alternation at most so many families have in that cell, sorted."""
        join, rows = self.marks.join, sorted(self.lexicon.rare_rows(most))
        return [(join(lemma), join(form), self.cells[number]) for lemma, form, number in rows]


def _bytes(text: str) -> bytes:
    return text.encode(errors="surrogatepass")


def _text(section: bytes | memoryview) -> str:
    try:
        return str(section, "utf-8", "surrogatepass")
    except UnicodeDecodeError as error:
        raise LexiconError("the compiled index is damaged: its letters do not parse") from error
