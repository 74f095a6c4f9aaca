"""What text files, workbooks and DataFrames share, once they are open for filling."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from proportio.errors import InputError, LexiconError
from proportio.formats.fields import DEFECTIVE, clean_tags, clean_word
from proportio.formats.pos import with_pos
from proportio.formats.reading import Options, Part, Record, checked
from proportio.formats.standards import paralex
from proportio.formats.tables import notation
from proportio.formats.tables.grid import BadCell, Change, Grid, Position
from proportio.formats.tables.notation import Content
from proportio.formats.tables.wide import Layout
from proportio.formats.tables.workbook import warn_of
from proportio.learning.morphology.cells import Cell

Changes = Mapping[str, Mapping[Position, Change]]
"""For each page by its title, what is to be written in which cell."""

Rows = Mapping[int, Sequence[str]]


class Place(NamedTuple):
    """A cell that is for a form: its text, and what that says."""

    lemma: str
    tags: str
    text: str
    content: Content

    @property
    def forms(self) -> tuple[str, ...]:
        """None if the cell is defective."""
        return () if self.content.forms == (DEFECTIVE,) else self.content.forms


class Table:
    """One page of a document, as it was understood."""

    def __init__(self, title: str, part: Part, options: Options) -> None:
        expect_forms(part)
        self.title, self.name = title, part.name
        self.layout = part.records if isinstance(part.records, Layout) else None
        self.columns = part.places
        """Those of the lemma, the form and the tags, if the table has a row for each form."""
        self.places: dict[Position, Place] = {}
        self._notes = bool(self.layout) or notation.has_notes(part)
        self._verbatim = part.verbatim
        faults: list[Record] = list(self.layout.faults) if self.layout else []
        passed = []
        slots = self.layout.slots() if self.layout else _slots(part, faults)
        for line, column, lemma, tags, text in slots:
            try:
                self.places[line, column + 1] = self.place(lemma, tags, text)
            except InputError as error:
                bad = next(
                    (field for field in (lemma, tags, text) if isinstance(field, BadCell)), None
                )
                if bad and bad.harmless:
                    passed.append(bad)
                else:
                    faults.append((line, InputError(bad.fault) if bad else error))
        warn_of(part.name, passed)
        faults.sort(key=lambda fault: fault[0])
        list(checked(Part(part.name, part.kind, faults), options))  # refuses them, or warns

    def place(self, lemma: Any, tags: Any, text: Any) -> Place:
        """Raises `InputError` if any of them is unfit for a lexicon."""
        lemma = _clean_lemma(lemma) if isinstance(lemma, str) else clean_word(lemma, "lemma")
        if not isinstance(text, str) or (self._verbatim and text):
            content = Content((text,))
        else:
            content = notation.read(text, lemma, variants=bool(self.layout), notes=self._notes)
        for form in content.forms:
            if clean_word(form, "form") != form:
                content = content._replace(forms=tuple(map(clean_word, content.forms)))
                break
        return Place(lemma, clean_tags(tags), text, content)

    def outline(self, rows: Rows) -> tuple[list[int], list[int], int, list[int]]:
        """The rows of the header and of the headings, the column of lemmas, and those of forms."""
        if layout := self.layout:
            headings = [line for line, _ in layout.headings]
            forms = [column + 1 for column in layout.roles.cells]
            return layout.header.lines, headings, layout.roles.lemma + 1, forms
        first = min(self.places, default=(0, 0))[0]
        header = [line for line in rows if line < first][-1:]
        return header, [], self.columns[0] + 1, [self.columns[1] + 1]

    def new_rows(
        self, lemma: str, pos: str | None, rows: Rows
    ) -> Iterator[tuple[Position, str, str]]:
        """The cells of a new lexeme under `rows`: their text, and the tags of those for forms."""
        line = max(n + "".join(cells).count("\n") for n, cells in rows.items()) + 1
        if layout := self.layout:
            key = layout.roles.lemma
            yield (line, key + 1), lemma, ""
            if pos and layout.roles.pos is not None:
                yield (line, layout.roles.pos + 1), pos, ""
            for column, tags in layout.tags().items():
                text = lemma if column == key else ""
                yield (
                    (line, column + 1),
                    text,
                    with_pos(pos, tags) if layout.roles.pos is not None else tags,
                )
            return
        header = self.outline(rows)[0]
        if len(self.columns) < 3 or any(paralex.recognizes(rows[at]) for at in header):
            raise InputError(f"{self.name}: add a lexeme to this kind of table in the file itself")
        lemma_at, form_at, tags_at = (column + 1 for column in self.columns[:3])
        cells = dict.fromkeys(place.tags for place in self.places.values())
        wanted = (tags for tags in cells if not pos or Cell.parse(tags).has(frozenset([pos])))
        for number, tags in enumerate(wanted, line):
            yield (number, lemma_at), lemma, ""
            yield (number, form_at), "", tags
            yield (number, tags_at), tags, ""


class Document(ABC):
    name: str
    tables: list[Table]
    dash = "-"
    """How it says that a cell is defective."""

    @abstractmethod
    def grid(self, title: str) -> Grid:
        """All that a page shows."""

    def dump(self, changes: Changes, suffix: str) -> bytes | None:
        """The changed file; None if `suffix` calls for another format than its own."""
        return None


def expect_forms(part: Part) -> None:
    if part.kind != "morphology":
        raise LexiconError(f"{part.name} holds a {part.kind} lexicon, not a table of forms")


@lru_cache(maxsize=16)  # a lemma comes again for each of its cells
def _clean_lemma(lemma: str) -> str:
    return clean_word(lemma, "lemma")


def _slots(part: Part, faults: list[Record]) -> Iterator[tuple[int, int, Any, Any, Any]]:
    column = part.columns["form"]
    for line, cells in part.records:
        if isinstance(cells, InputError):
            faults.append((line, cells))
        else:
            yield line, column, cells[0], cells[2], cells[1]
