"""The cells of a page as the user sees them, and the places among them that are for forms."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from proportio.formats.reading import Record

Position = tuple[int, int]
"""A row and a column, which count from 1."""


class Heading(str):
    """Text that is merged across a row of its own."""

    __slots__ = ()


@dataclass(frozen=True)
class BadCell:
    """What a workbook holds in place of text: an error, a date, a formula that was never run."""

    shown: str
    fault: str
    harmless: bool = False
    """Whether it may be passed over with a warning."""

    def __str__(self) -> str:
        return self.shown


class Slot(NamedTuple):
    """A place for a form, with what is written there. Lines count from 1, and columns from 0."""

    line: int
    column: int
    lemma: Any
    tags: str
    text: Any


class Span(NamedTuple):
    """A merged cell: its first and last rows and columns, which count from 1."""

    top: int
    left: int
    bottom: int
    right: int

    def covers(self, position: Position) -> bool:
        return self.top <= position[0] <= self.bottom and self.left <= position[1] <= self.right


class Change(NamedTuple):
    """What is to be written in a cell."""

    text: str | None
    """None leaves what is there."""
    score: float | None = None
    """That of a guess; None for what the user has said."""
    remark: str = ""
    """For a format that has comments."""


@dataclass
class Grid:
    name: str
    """For messages: the file, and the sheet if it has sheets."""
    records: list[Record]
    """The rows that hold anything. A merged cell stands in each place that it covers."""
    title: str = ""
    merged: list[Span] = field(default_factory=list)

    def rows(self) -> list[tuple[int, Sequence[Any]]]:
        """The records that could be divided into cells."""
        return [(line, cells) for line, cells in self.records if not isinstance(cells, Exception)]


def reference(row: int, column: int) -> str:
    return f"{column_letters(column)}{row}"


def column_letters(number: int) -> str:
    """A for 1, AA for 27."""
    letters = ""
    while number:
        number, rest = divmod(number - 1, 26)
        letters = chr(ord("A") + rest) + letters
    return letters


def column_number(letters: str) -> int:
    number = 0
    for letter in letters:
        number = 26 * number + ord(letter) - ord("A") + 1
    return number
