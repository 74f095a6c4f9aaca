"""A table that is open for filling."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from copy import copy
from dataclasses import replace
from functools import cached_property
from pathlib import PurePath
from typing import Any, Self

from proportio.display.table import table_page, tables_html
from proportio.errors import InputError, LexiconError
from proportio.formats.fields import DEFECTIVE, Entry, clean_word
from proportio.formats.reading import Options
from proportio.formats.sheets import files
from proportio.formats.sheets.document import Changes, Document, Place, Table
from proportio.formats.sheets.frames import Frame
from proportio.formats.streams.atomic import FilePath
from proportio.formats.tables import notation
from proportio.formats.tables.grid import Change, Position
from proportio.learning.engine import Method
from proportio.learning.policy.selection import SUREST, Selection
from proportio.learning.policy.sheet import CANDIDATES, HOMONYM, SUSPECT, TWO_WAY
from proportio.tasks.morphology import Morphology
from proportio.tasks.morphology.answers import Inflection
from proportio.tasks.sheet import remarks
from proportio.tasks.sheet.cells import Address, Page, SheetCell, State
from proportio.tasks.sheet.classes import InflectionClass, classes_of
from proportio.tasks.sheet.guessing import Guesser, is_english
from proportio.tasks.sheet.misfits import misfits
from proportio.tasks.sheet.panels import panels
from proportio.tasks.sheet.slips import Neighbours

Progress = Callable[[float], None]
Where = Address | str

Edit = dict[Address, str]
"""The text that one action of the user gives to cells."""

_NO_FORM = notation.Content((DEFECTIVE,))


class Sheet:
    """A table of paradigms, in the user's own file and layout.

    Its gaps are guessed from its other cells, and from `lexicon` if there is one. A guess is
    never learned from. Edits stay in memory until `save`.
    """

    def __init__(self, document: Document, lexicon: Morphology | None, method: Method) -> None:
        self._document, self._lexicon, self._method = document, lexicon, method
        self._tables = {table.title: table for table in document.tables}
        if not any(table.places for table in document.tables):
            raise LexiconError(f"{document.name}: there are no entries")
        self._edits: list[tuple[Edit, dict[Address, Place | None]]] = []
        self._suggestions: dict[Entry, Inflection] = {}
        self._current: Guesser | None = None
        self._misfits: set[Address] | None = None

    @classmethod
    def open(
        cls,
        table: Any,
        *,
        lexicon: Morphology | None = None,
        method: Method = "indexed",
        format: str | None = None,
        encoding: str | None = None,
        columns: str | Mapping[str, str | int] | None = None,
        skip_bad_rows: bool = False,
    ) -> Self:
        """Open a file or a pandas DataFrame. The options are those of `Morphology.from_file`."""
        if not isinstance(lexicon, Morphology | None):
            raise InputError(f"the lexicon must be a Morphology, not {lexicon!r:.60}")
        options = Options(
            kind="morphology",
            format=format,
            encoding=encoding,
            columns=columns,
            skip_bad_rows=skip_bad_rows,
            blank_forms=True,
        )
        opened = Frame if hasattr(table, "itertuples") else files.open_document
        return cls(opened(table, options), lexicon, method)

    def __copy__(self) -> Self:
        """The sheet as it stands. An edit to either leaves the other alone."""
        self._guesser()  # so that the two share what it learns
        twin = object.__new__(type(self))
        vars(twin).update(vars(self), _edits=list(self._edits), _document=copy(self._document))
        twin._tables = {title: copy(table) for title, table in self._tables.items()}
        for table in twin._tables.values():
            table.places = dict(table.places)
        twin._document.tables = list(twin._tables.values())
        return twin

    def describe(self) -> str:
        """How the table was understood, in a line for each page."""
        return "\n".join(map(remarks.reading_of, self._tables.values()))

    def pages(self) -> list[Page]:
        """The text of the table as it stands, with the edits and without new guesses."""
        return [self._page(table) for table in self._tables.values()]

    def addresses(self, lemma: str | None = None) -> list[Address]:
        """The cells that are for forms, in the table's order: all, or those of one lemma."""
        return [at for at, place in self._places() if lemma in (None, place.lemma)]

    def __getitem__(self, address: Where) -> SheetCell:
        return self.cells([address])[0]

    def cells(
        self,
        addresses: Iterable[Where] | None = None,
        *,
        top: int | None = CANDIDATES,
        min_score: float = 0.0,
        threads: int = 1,
        progress: Progress | None = None,
    ) -> list[SheetCell]:
        """Those cells, or all. Only the gaps among them are guessed, each with `top` candidates."""
        Selection(top, min_score)
        asked = list(self._places() if addresses is None else map(self._find, addresses))
        if unfit := self._unfit():
            asked = [(at, p._replace(content=_NO_FORM) if at in unfit else p) for at, p in asked]
        gaps = {(p.lemma, p.tags): None for _, p in asked if p.content.gap}
        found = self._guesser().guess(list(gaps), top, threads, progress) if gaps else []
        answers = dict(zip(gaps, found, strict=True))
        return [
            self._cell(
                at, p, [a for a in answers.get((p.lemma, p.tags), ()) if a.score >= min_score]
            )
            for at, p in asked
        ]

    def suspects(self, *, min_score: float = SUSPECT, threads: int = 1) -> list[SheetCell]:
        """The known forms that the others predict differently, most suspect first.

        This takes seconds on a large table, so `cells` shows those that the last call found.
        """
        guesser = self._guesser()
        found = guesser.model.audit(threads=threads) if guesser.entries else []
        neighbours = Neighbours(guesser.entries)
        self._suggestions = {
            suspect.entry: Inflection(suspect.suggestion, suspect.score, False, suspect.evidence)
            for suspect in found
            if suspect.score >= min_score
            and not (neighbours.vouch_for(suspect.entry) or guesser.confirms(suspect.entry))
        }
        cells = (self._cell(at, place, []) for at, place in self._places() if place.forms)
        return sorted((c for c in cells if c.state == "suspect"), key=lambda c: -(c.score or 0))

    def classes(self) -> list[InflectionClass]:
        """The inflection classes of the known forms, largest first. Gaps do not split a class."""
        places = (place for table in self._tables.values() for place in table.places.values())
        return classes_of(self._entries(), list({place.tags: None for place in places}))

    def elicit(
        self, top: int = 20, *, threads: int = 1, progress: Progress | None = None
    ) -> list[SheetCell]:
        """The gaps most worth asking a speaker about, each with its present guess, best first."""
        from proportio.learning.morphology.questions import Belief, most_useful

        Selection(top)
        found = self.cells(threads=threads, progress=progress)
        cells = [cell for cell in found if cell.state not in ("defective", "note")]
        beliefs = [
            Belief(c.lemma, c.tags, c.form, 1 - (c.score or 0), _sole_rival(c))
            if c.state in ("guess", "gap")
            else Belief(c.lemma, c.tags, c.form)
            for c in cells
        ]
        return [cells[at] for at in most_useful(beliefs, top)]

    def accept(self, address: Where) -> None:
        """Make the guess in a cell a fact, or clear a known form of suspicion."""
        cell = self[address]
        if not cell.forms:
            raise InputError(f"{cell.address} holds no form to accept")
        guessed = cell.state == "guess"
        self.correct(address, f"{cell.form} {cell.note}".strip() if guessed else cell.text)

    def correct(self, address: Where, text: str) -> None:
        """Type `text` into a cell. It may hold variants and notes; if empty, it leaves a gap."""
        at, _ = self._find(address)
        if not isinstance(text, str):
            raise InputError(f"a cell takes text, not {text!r:.60}")
        if text.strip():
            clean_word(text, "text of a cell")
        texts = dict.fromkeys(self._merged_with(at), text.strip())
        self._apply(texts, {at: self._find(at)[1][:2] for at in texts})

    def mark_defective(self, address: Where) -> None:
        """Say that a cell has no form, so that it gets no guess."""
        self.correct(address, self._document.dash)

    def add(self, lemma: str, *, page: str | None = None, pos: str | None = None) -> list[Address]:
        """Add a lexeme at the foot of a page, by default of each. Gives its cells."""
        lemma, pos = clean_word(lemma, "lemma"), pos and clean_word(pos, "part of speech")
        if page is not None and page not in self._tables:
            raise InputError(f"there is no page {page!r:.60}")
        texts: Edit = {}
        cells: dict[Address, tuple[str, str]] = {}
        for table in self._tables.values() if page is None else [self._tables[page]]:
            for position, text, tags in table.new_rows(lemma, pos, self._page(table).rows):
                texts[at := Address(table.title, *position)] = text
                if tags:
                    cells[at] = lemma, tags
        self._apply(texts, cells)
        return list(cells)

    def undo(self) -> list[Address]:
        """Take back the last edit. Gives the cells that it had changed; none if there was none."""
        if not self._edits:
            return []
        texts, before = self._edits.pop()
        self._store(before)
        return list(texts)

    def save(
        self,
        path: FilePath,
        *,
        min_score: float = 0.0,
        threads: int = 1,
        progress: Progress | None = None,
    ) -> list[SheetCell]:
        """Write the user's file with its edits and its guesses, atomically. Gives all the cells.

        The format is the table's own, unless `path` ends in another: .xlsx, .csv or .tsv.
        """
        commented = files.has_comments(self._document, path)
        self.suspects(threads=threads)
        top, share = (CANDIDATES, 0.5) if commented else (None, 1.0)
        report = progress or (lambda done: None)
        cells = self.cells(
            top=top, min_score=min_score, threads=threads, progress=lambda x: report(share * x)
        )

        def reporting() -> Iterator[SheetCell]:  # to gather evidence takes as long as to guess
            for done, cell in enumerate(cells):
                report(share + (1 - share) * done / len(cells))
                yield cell

        files.save(self._document, self._changes(reporting(), commented), path)
        return cells

    def to_frame(self, *, min_score: float = 0.0, threads: int = 1) -> Any:
        """A filled copy of the DataFrame that was opened."""
        if not isinstance(self._document, Frame):
            raise InputError(f"{self._document.name} is no DataFrame; use save")
        cells = self.cells(top=None, min_score=min_score, threads=threads)
        return self._document.changed(self._changes(cells, commented=False))

    def _html(self, summary: str, cells: list[SheetCell], explain: bool) -> str:
        title = PurePath(self._document.name).name
        return table_page(title, summary, panels(self.pages(), cells, explain))

    def _repr_html_(self) -> str:
        return tables_html(panels(self.pages(), self.cells(), explain=False))

    def _places(self) -> Iterator[tuple[Address, Place]]:
        for title, table in self._tables.items():
            for (row, column), place in list(table.places.items()):
                yield Address(title, row, column), place

    def _find(self, address: Where) -> tuple[Address, Place]:
        first = next(iter(self._tables))
        at = Address.parse(address, first) if isinstance(address, str) else Address(*address)
        if at.page not in self._tables or at[1:] not in self._tables[at.page].places:
            raise InputError(f"{at} is no cell for a form")
        return at, self._tables[at.page].places[at[1:]]

    def _cell(self, at: Address, place: Place, answers: list[Inflection]) -> SheetCell:
        lemma, tags, text, content = place
        forms = place.forms
        state: State = "known" if forms else "defective" if content.forms else "note"
        if content.gap:
            answers = [self._doubted(answer) if answer.known else answer for answer in answers]
            state, forms = ("guess", (answers[0].form,)) if answers else ("gap", ())
        else:
            entries = ((lemma, form, tags) for form in forms) if self._suggestions else ()
            answers = [self._suggestions[e] for e in entries if e in self._suggestions]
            if answers and not any(at in texts for texts, _ in self._edits):
                state = "suspect"
            else:
                answers = []
        return SheetCell(at, lemma, tags, state, text, forms, content.note, answers)

    def _doubted(self, known: Inflection) -> Inflection:
        """Even a listed form is a guess about the user's cell."""
        if self._source is None and self._is_wide():
            return replace(known, score=HOMONYM, known=False)
        return replace(known, score=SUREST)

    def _guesser(self) -> Guesser:
        if self._current is None:
            self._current = Guesser(self._entries(), self._source, self._method)
        return self._current

    def _unfit(self) -> set[Address]:
        if self._misfits is None:
            tables = self._tables.items()
            self._misfits = {Address(title, *at) for title, t in tables for at in misfits(t)}
        return self._misfits

    def _entries(self) -> list[Entry]:
        places = [place for table in self._tables.values() for place in table.places.values()]
        return [(place.lemma, form, place.tags) for place in places for form in place.forms]

    @cached_property
    def _source(self) -> Morphology | None:
        """The lexicon that joins in."""
        if self._lexicon is not None:
            return self._lexicon
        gaps = [(place.lemma, place.tags) for _, place in self._places() if place.content.gap]
        english = is_english(self._entries(), gaps, bare_queries=not self._is_wide())
        return Morphology.english(method=self._method) if english else None

    def _learned_from(self) -> str:
        other = "the lexicon" if self._lexicon else "the built-in English" if self._source else ""
        sources = ["the table" if self._guesser().entries else "", other]
        return " and ".join(filter(None, sources)) or "nothing"

    def _is_wide(self) -> bool:
        return any(table.layout for table in self._tables.values())

    def _earlier(self, cell: SheetCell) -> str:
        """The guess that the file holds in that cell."""
        return self._find(cell.address)[1].content.guess

    def _merged_with(self, at: Address) -> list[Address]:
        for span in self._document.grid(at.page).merged:
            if span.covers(at[1:]):
                covered = filter(span.covers, self._tables[at.page].places)
                return [Address(at.page, *position) for position in covered]
        return [at]

    def _apply(self, texts: Edit, cells: Mapping[Address, tuple[str, str]]) -> None:
        """Give cells their `texts`. Those among them that are for forms have a lemma and tags."""
        places = {at: self._tables[at.page].place(*cells[at], texts[at]) for at in cells}
        self._edits.append((texts, {at: self._tables[at.page].places.get(at[1:]) for at in cells}))
        self._store(places)

    def _store(self, places: Mapping[Address, Place | None]) -> None:
        for (page, row, column), place in places.items():
            if place is None:
                del self._tables[page].places[row, column]
            else:
                self._tables[page].places[row, column] = place
        self._current = self._misfits = None

    def _typed(self) -> Edit:
        return {at: text for texts, _ in self._edits for at, text in texts.items()}

    def _page(self, table: Table) -> Page:
        grid = self._document.grid(table.title)
        rows = {line: list(map(str, cells)) for line, cells in grid.rows()}
        typed = {at: text for at, text in self._typed().items() if at.page == table.title}
        width = max([*map(len, rows.values()), *(at.column for at in typed)])
        for (_, row, column), text in typed.items():
            cells = rows.setdefault(row, [])
            cells += [""] * (width - len(cells))
            cells[column - 1] = text
        rows = {line: cells + [""] * (width - len(cells)) for line, cells in rows.items()}
        return Page(table.title, rows, *table.outline(rows), grid.merged, bool(table.layout))

    def _changes(self, cells: Iterable[SheetCell], commented: bool) -> Changes:
        changes: dict[str, dict[Position, Change]] = {title: {} for title in self._tables}
        first = {at: place for _, before in reversed(self._edits) for at, place in before.items()}
        for at, text in self._typed().items():
            if (original := first.get(at)) is None or original.text != text:
                changes[at.page][at[1:]] = Change(text)
        for cell in cells:
            page, position = changes[cell.address.page], cell.address[1:]
            remark = remarks.remark_on(cell) if commented and cell.candidates else ""
            if cell.state == "guess":
                page[position] = Change(f"{cell.form} {cell.note}".strip(), cell.score, remark)
            elif cell.state == "suspect":
                page[position] = Change(None, None, remark)
            elif (rest := notation.emptied(self._find(cell.address)[1].content)) is not None:
                page[position] = Change(rest)
        return changes


def _sole_rival(cell: SheetCell) -> str:
    likeliest = sum(candidate.score for candidate in cell.candidates[:2])
    return cell.rivals[0].form if cell.rivals and likeliest >= TWO_WAY else ""
