"""The table that linguists keep: a row per lexeme, a column per cell."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from proportio.errors import InputError, LexiconError
from proportio.formats.pos import with_pos
from proportio.formats.reading import TITLE_ROWS, Options, Part, Record, place, warn
from proportio.formats.tables import headers, notation
from proportio.formats.tables.columns import Cells, filled, how_to_choose, is_note
from proportio.formats.tables.grid import BadCell, Heading, Slot, column_letters
from proportio.formats.tables.headers import Header, Row, cell_at
from proportio.formats.tables.likeness import are_related
from proportio.formats.tables.roles import HOW_TO_CHOOSE, Choice, Roles, Survey, is_entry, is_tags

_SURVEYED = 1_000
"""Rows from which the columns are told apart."""


class Lexeme(NamedTuple):
    line: int
    lemma: Any
    cells: Cells


@dataclass
class Section:
    """The rows under one heading, or under a header that comes again."""

    heading: str
    tags: dict[int, str]
    lexemes: list[Lexeme] = field(default_factory=list)


def is_chosen(options: Options) -> bool:
    """Whether the `columns` option speaks of a wide table."""
    if options.columns is None or options.kind not in (None, "morphology"):
        return False
    return Choice.parse(options.columns) is not None


def read(name: str, sample: Sequence[Row], rows: Iterable[Record], options: Options) -> Part | None:
    """The table of `rows`, whose records are a `Layout`, if their `sample` shows a wide one."""
    choice = Choice.parse(options.columns) if options.columns is not None else None
    forced = options.format == "wide" or choice is not None
    choice = choice or Choice()
    if _runs_across(sample):
        raise LexiconError(
            f"{name}: the lexemes seem to run across the table, and their cells down; transpose "
            "it (Paste Special, in a spreadsheet), so that each lexeme has a row"
        )
    header = _header(name, sample, choice, forced=forced)
    if header is None:
        return None
    layout = Layout(name, header, list(rows), choice)
    part = Part(name, "morphology", layout, cells=layout.cells(), format="wide")
    return part._replace(header=header.names, columns={"lemma": layout.roles.lemma})


def _header(name: str, sample: Sequence[Row], choice: Choice, *, forced: bool) -> Header | None:
    """The first candidate that shows a wide table; if possible, one that names all its columns."""
    partial, fault = None, None
    for header in headers.candidates(sample):
        top = [cells for line, cells in sample if line <= header.lines[-1]]
        judged = top if header.having("lemma") is None else top[-len(header.lines) :]
        if not forced and any(map(is_entry, judged)):
            continue
        survey = Survey(header, [cells for line, cells in sample if line > header.lines[-1]])
        try:
            roles = survey.roles(choice, forced=forced)
        except InputError as error:
            fault = fault or error
            continue
        above = [len(filled(cells)) for line, cells in sample if line < header.lines[0]]
        titled = max(above, default=0) <= len(roles.cells) or header.having("lemma") is not None
        if roles.cells and (forced or (titled and survey.shows_a_table(roles))):
            reaches = len(header.labels) >= len(sample[-1][1])
            if reaches and all(header.labels[column] for column in roles.related):
                return header
            partial = partial or header
    if fault and not partial:
        long = f"; with a row for each form, {how_to_choose('morphology')}"
        raise LexiconError(f"{name}: {fault}; {HOW_TO_CHOOSE}{'' if choice.lemma else long}")
    return partial


def _runs_across(sample: Sequence[Row]) -> bool:
    """Whether the first column names cells, and the first row holds the lemmas of their forms."""
    rows = [cells for _, cells in sample[:TITLE_ROWS] if len(filled(cells)) > 1]
    labels = [cell_at(cells, 0) for cells in rows[1:]]
    if len(set(labels)) < max(len(labels), 2) or not all(map(is_tags, labels)):
        return False
    columns = range(1, len(rows[0]))
    lemmas, *forms = ([cell_at(cells, column) for column in columns] for cells in rows)
    return not any(map(is_tags, lemmas)) and all(are_related(lemmas, row) for row in forms[:2])


class Layout:
    """How a wide table was understood. To iterate over it gives its entries."""

    def __init__(self, name: str, header: Header, rows: list[Record], choice: Choice) -> None:
        self.header = header
        self.faults = [(line, cells) for line, cells in rows if isinstance(cells, InputError)]
        self.headings: list[tuple[int, str]] = []
        self._where = place(name, header.lines[-1])
        self._choice = choice
        whole = [(line, cells) for line, cells in rows if not isinstance(cells, InputError)]
        body = [row for row in whole if row[0] > header.lines[-1]]
        surveyed = [cells for _, cells in body[:: 1 + len(body) // _SURVEYED]]
        self.roles: Roles = Survey(header, surveyed).roles(choice, forced=True)
        self._check([row for row in whole if row[0] < header.lines[0]])
        self._sections = self._divide(body, [c for line, c in whole if line in header.lines])
        sections = self._sections if len(self._sections) > 1 else []
        for at in rivals([self._slots(section) for section in sections]):
            _prefix(sections[at], sections[at].heading)

    @property
    def others(self) -> list[str]:
        """The names of the columns that hold neither lemmas nor forms."""
        used = {self.roles.lemma, self.roles.pos, *self.roles.cells}
        return [name for at, name in enumerate(self.header.names) if name and at not in used]

    def prefix(self, label: str) -> None:
        """Put `label` before the tags of every cell."""
        for section in self._sections:
            _prefix(section, label)

    def slots(self) -> Iterator[Slot]:
        """The places for forms, row by row."""
        for section in self._sections:
            yield from self._slots(section)

    def cells(self) -> list[str]:
        """The tags of the cells, in the table's order."""
        parts_of_speech = self.roles.pos is not None
        plain = (tags for section in self._sections for tags in section.tags.values())
        return list(dict.fromkeys((s.tags for s in self.slots()) if parts_of_speech else plain))

    def tags(self) -> dict[int, str]:
        """Those of each column of forms, at the foot of the table."""
        return self._sections[-1].tags

    def __iter__(self) -> Iterator[Record]:
        left = [repr(name) for name in self.others if not is_note(name)]
        if left and not (self._choice.used or self._choice.left_out):
            warn(f"{self._where}: left out the columns {', '.join(left)}, which hold no forms")
        yield from self.faults
        for line, _, lemma, tags, text in self.slots():
            if not isinstance(text, str):
                yield line, (lemma, text, tags)
            elif text:
                for form in notation.read(text, str(lemma)).forms:
                    yield line, (lemma, form, tags)

    def _check(self, above: list[Row]) -> None:
        names = self.header.names
        for name, uses in Counter(names[column] for column in self.roles.cells).items():
            if uses > 1:
                cause = f"two columns are named {name!r}"
                raise LexiconError(f"{self._where}: {cause}; name each cell in full")
        misplaced = f"a full row stands above the header, which is line {self.header.lines[0]}"
        for line, cells in above:
            if len(set(filled(cells))) >= max(len(filled(names)), 2):
                self.faults.append((line, InputError(misplaced)))

    def _divide(self, body: list[Row], header: list[Cells]) -> list[Section]:
        names, (lemma_at, _, columns, related) = self.header.names, self.roles
        nameless = [column for column in related if not names[column] and not self._choice.used]
        headings = _headings(body, self.roles)
        sections = [Section("", {column: names[column] for column in columns})]
        for line, cells in body:
            lemma, last = cell_at(cells, lemma_at), sections[-1]
            if cells in header and len(header) > 1:
                continue
            if line in headings:
                self.headings.append((line, headings[line]))
                sections.append(Section(headings[line], last.tags))
            elif lemma == names[lemma_at] and (tags := self._header_again(cells)):
                sections.append(Section("" if last.lexemes else last.heading, tags))
            elif stray := [
                c for c in (*nameless, *range(len(names), len(cells))) if cell_at(cells, c)
            ]:
                advice = f"name column {column_letters(stray[0] + 1)}, or quote a split cell"
                fault = InputError(f"a cell stands in a column that has no name; {advice}")
                self.faults.append((line, fault))
            elif lemma or any(cell_at(cells, column) for column in columns):
                last.lexemes.append(Lexeme(line, _lemma(cells, self.roles), cells))
        return [section for section in sections if section.lexemes] or sections[-1:]

    def _header_again(self, cells: Cells) -> dict[int, str] | None:
        """The tags in a row that starts as the header does, unless it is that word's entry."""
        corner = cell_at(cells, self.roles.lemma)
        tags = {column: name for column in self.roles.cells if (name := cell_at(cells, column))}
        forms = [name for column, name in tags.items() if column != self.roles.lemma]
        return tags if corner and not any(corner[:-1] in form for form in forms) else None

    def _slots(self, section: Section) -> Iterator[Slot]:
        for line, lemma, cells in section.lexemes:
            pos = None if self.roles.pos is None else cell_at(cells, self.roles.pos)
            for column, tags in section.tags.items():
                text = cells[column] if column < len(cells) else ""
                yield Slot(line, column, lemma, with_pos(pos, tags) if pos else tags, text)


def rivals(tables: Sequence[Iterable[Slot]]) -> list[int]:
    """Which of `tables` differ in the forms of the same cells, as with one for each tense."""
    first: dict[tuple[Any, str], tuple[int, Any]] = {}
    sizes: Counter[int] = Counter()
    shared: Counter[tuple[int, int]] = Counter()
    agreement: Counter[tuple[int, int]] = Counter()
    for at, slots in enumerate(tables):
        for slot in slots:
            sizes[at] += 1
            other, text = first.setdefault((slot.lemma, slot.tags), (at, slot.text))
            if other != at:
                shared[other, at] += 1
                if all(notation.read(str(each), "").forms for each in (text, slot.text)):
                    agreement[other, at] += 1 if text == slot.text else -1
    return sorted(
        {
            at
            for pair, count in shared.items()
            if 2 * count >= min(sizes[pair[0]], sizes[pair[1]]) and agreement[pair] <= 0
            for at in pair
        }
    )


def _prefix(section: Section, label: str) -> None:
    if label := label.strip(": "):
        section.tags = {column: f"{label};{tags}" for column, tags in section.tags.items()}


def _lemma(cells: Cells, roles: Roles) -> Any:
    """The lemma of a row, without a note that its forms lack: `bita (tr.)`."""
    lemma = cells[roles.lemma] if roles.lemma < len(cells) else ""
    if not isinstance(lemma, str):
        return lemma
    bare, note = notation.split_notes(lemma)
    forms = (cell_at(cells, column) for column in roles.cells if column != roles.lemma)
    return bare if bare and note and not any(note in form for form in forms) else lemma.strip()


def _headings(body: list[Row], roles: Roles) -> dict[int, str]:
    """The rows that are no lexemes. Without a form to show it, a lemma has to look like one."""
    found, bare, looks = {}, [], Counter[str]()
    for at, (line, cells) in enumerate(body):
        lemma = cell_at(cells, roles.lemma)
        forms = (cells[c] for c in roles.cells if c != roles.lemma and c < len(cells))
        first = next((form for form in forms if str(form).strip()), None)
        texts = filled(cells) if first is None or not str(first).isalpha() else ()
        if texts and isinstance(texts[0], Heading):
            found[line] = str(texts[0])
        elif first is None and len(texts) == 1 and (lemma or cell_at(cells, 0)):
            bare.append((at, line, headers.text_of(texts[0]), bool(lemma)))
        elif first is not None and texts and _are_totals(cells, roles):
            found[line] = lemma
        elif lemma:
            looks.update(["any", *_looks(lemma)])
    sectioned = False
    for at, line, text, is_key in bare:
        odd = {look for look in _looks(text) if looks["any"] and not looks[look]}
        # One capital may be that of a name, unless the table opens with such a row.
        apart = at == 0 or sectioned or body[at - 1][0] < line - 1
        plainly = odd & {"sign", "long"} or ("spaces" in odd and text[0].isupper())
        if not is_key or plainly or ("capital" in odd and apart):
            found[line] = text
            sectioned = sectioned or at == 0
    return found


def _looks(text: str) -> set[str]:
    looks = {
        "capital": text[:1].isupper(),
        "spaces": " " in text,
        "long": text.count(" ") > 2,
        "sign": bool(re.search(r"^[#=*§]|:$|\b\d+\b", notation.split_notes(text)[0])),
    }
    return {look for look, seen in looks.items() if seen}


def _are_totals(cells: Cells, roles: Roles) -> bool:
    """Whether a row has numbers or formulas in place of forms."""
    values = filled([cells[c] for c in roles.cells if c != roles.lemma and c < len(cells)])
    numbers = all(
        value.harmless if isinstance(value, BadCell) else re.fullmatch(r"\d[\d.,% ]*", str(value))
        for value in values
    )
    return numbers and not any(map(str.isdigit, cell_at(cells, roles.lemma)))
