"""What every reader is given, what it gives back, and how faults in its rows are reported."""

import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice
from operator import call, itemgetter
from types import MappingProxyType
from typing import Any, NamedTuple

from proportio import limits
from proportio.errors import InputError, LexiconError, LexiconWarning, LimitError
from proportio.formats.counts import Points, count_of
from proportio.formats.fields import (
    CLEANERS,
    DEFECTIVE,
    FIELDS,
    Counted,
    Entry,
    are_clean,
    clean_word,
)
from proportio.formats.names import FORMATS

WORDS = "words"
"""The kind of a bare list of words."""

MISSING = "#MISSING#"
"""The form of a cell that nobody has recorded, as Paralex writes it."""

DASHES = frozenset(["-", "--", "---", "‐", "–", "—", "−"])
"""In place of a form, these say that the cell has none."""

SAMPLE = 200
"""Rows from which the format and the layout of a file are told."""

TITLE_ROWS = 20
"""Rows among which a header is looked for."""

Columns = str | Mapping[str, str | int]

Line = tuple[int, str]

Record = tuple[int, Sequence[Any] | InputError]
"""The number of a line, and its cells or else what is wrong with it."""

_MARKS = DASHES | {MISSING}
_FORM = itemgetter(1)
_BATCH = 1024
_SHOWN = 3
"""Skipped rows that a warning spells out."""


@dataclass(frozen=True, kw_only=True)
class Options:
    """How to read a file. What is left as None is told from the content."""

    kind: str | None = None
    format: str | None = None
    encoding: str | None = None
    columns: Columns | None = None
    skip_bad_rows: bool = False
    blank_forms: bool = False
    """Whether a form may be empty, as in a table to complete."""
    bare_words: bool = False
    """Whether a file may be a bare list of words."""

    def __post_init__(self) -> None:
        if self.format not in (None, *FORMATS):
            raise InputError(f"unknown format {self.format!r}; choose from {', '.join(FORMATS)}")


class Part(NamedTuple):
    """A file or a sheet, with one cell for each field of its kind in each record."""

    name: str
    kind: str
    records: Iterable[Record]
    counted: bool = False
    """Whether each record ends with one more cell, the count of its entry."""
    verbatim: bool = False
    """Whether the forms are tokens of a text, so that a dash is a dash and not a mark."""
    cells: Sequence[str] = ()
    """The tags of the cells, if their author chose an order for them, as in a wide table."""
    format: str = ""
    header: Sequence[Any] = ()
    columns: Mapping[str, int] = MappingProxyType({})
    """In a table with a row per entry, the column of each field, counted from 0."""
    encoding: Callable[[], str] | None = None
    """Gives the encoding of a text, which is certain only once the records have been read."""

    @property
    def places(self) -> list[int]:
        """The columns of the fields, in their order."""
        return [self.columns[field] for field in FIELDS.get(self.kind, ()) if field in self.columns]


def checked(part: Part, options: Options) -> Iterator[Entry]:
    """The clean entries of `part`. A bad row is an error or, if skipped, goes into a warning."""
    fields = ("word",) if part.kind == WORDS else FIELDS[part.kind]
    cleaners = [CLEANERS[field] for field in fields]
    if options.blank_forms:
        cleaners[fields.index("form")] = _clean_or_blank
    marked = part.kind == "morphology" and not part.verbatim
    skipped: list[str] = []
    count = 0
    points = Points()
    records = iter(part.records)
    while batch := list(islice(records, _BATCH)):
        rows: list[Any] = [cells for _, cells in batch]
        plain = not options.blank_forms and not part.counted and are_clean(rows, fields)
        if plain and not (marked and _MARKS.intersection(map(_FORM, rows))):
            yield from map(tuple, rows)
            continue
        for line, cells in batch:
            try:
                if isinstance(cells, InputError):
                    raise cells
                entry = tuple(map(call, cleaners, cells, fields))
                if marked and entry[1] in _MARKS:
                    entry = _unmarked(*entry)
                    if not entry[1] and not options.blank_forms:
                        continue
                if part.counted:
                    entry = Counted(entry, count_of(cells[-1]))
                    points.see(cells[-1])
                yield entry
            except InputError as error:
                fault = f"{place(part.name, line)}: {error}"
                if not options.skip_bad_rows:
                    refusal = LimitError if isinstance(error, LimitError) else LexiconError
                    raise refusal(fault) from None
                count += 1
                skipped += [fault] if count <= _SHOWN else []
    if example := points.doubtful:
        warn(f"{part.name}: read counts like {example} as fractions; drop points between thousands")
    if count:
        tally = "1 bad row" if count == 1 else f"{count:,} bad rows"
        warn("\n  ".join([f"{part.name}: skipped {tally}", *skipped, *["..."] * (count > _SHOWN)]))


def place(name: str, line: int) -> str:
    """Where a row is. Rows from Python have no file."""
    return f"{name}, line {line}" if name else f"row {line}"


def too_long() -> LimitError:
    return LimitError(f"the line passes the limit of {limits.LINE_LENGTH:,} characters")


def warn(message: str) -> None:
    warnings.warn(message, LexiconWarning, stacklevel=2)


def _clean_or_blank(value: object, field: str) -> str:
    return "" if isinstance(value, str) and not value.strip() else clean_word(value, field)


def _unmarked(lemma: str, mark: str, tags: str) -> Entry:
    """The entry that a mark in place of the form stands for. A gap has an empty form."""
    if mark == MISSING:
        return lemma, "", tags
    is_punctuation = not any(map(str.isalnum, lemma)) or {"PUNCT", "SYM"} & set(tags.split(";"))
    return lemma, mark if is_punctuation else DEFECTIVE, tags
