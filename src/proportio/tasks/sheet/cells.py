"""What a sheet answers with."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from proportio.errors import InputError
from proportio.formats.tables.grid import Span, column_number, reference
from proportio.learning.evidence import Reason
from proportio.tasks.morphology.answers import Inflection

State = Literal["known", "suspect", "guess", "gap", "defective", "note"]

_ADDRESS = re.compile(r"(?:(.*)!)?([A-Za-z]{1,3})(\d{1,9})", re.S)


class Address(NamedTuple):
    """Where a cell is. Rows and columns count from 1, and the page of a text file is ""."""

    page: str
    row: int
    column: int

    def __str__(self) -> str:
        return f"{self.page}!" * bool(self.page) + reference(self.row, self.column)

    @classmethod
    def parse(cls, text: str, page: str) -> "Address":
        """`Past!C3`, or `C3` on `page`."""
        if not (found := _ADDRESS.fullmatch(text.strip())):
            raise InputError(f"expected the address of a cell, such as C3, not {text!r:.60}")
        return cls(found[1] or page, int(found[3]), column_number(found[2].upper()))


@dataclass(frozen=True, slots=True)
class SheetCell:
    """A place for a form. A gap is one for which there is no guess."""

    address: Address
    lemma: str
    tags: str
    state: State
    text: str
    """As the user wrote it. A guess is not written until it is saved."""
    forms: Sequence[str] = ()
    """The known variants, or the one guess."""
    note: str = ""
    candidates: Sequence[Inflection] = ()
    """The guess and its rivals; for a suspect, the form that the other entries suggest."""

    @property
    def form(self) -> str:
        return self.forms[0] if self.forms else ""

    @property
    def score(self) -> float | None:
        """How likely a guess is to be right, or how suspect a known form is."""
        return self.candidates[0].score if self.candidates else None

    @property
    def rivals(self) -> Sequence[Inflection]:
        return self.candidates[self.state == "guess" :]

    @property
    def evidence(self) -> Sequence[Reason]:
        return self.candidates[0].evidence if self.candidates else ()


@dataclass(frozen=True)
class Page:
    """One sheet of a workbook, or a whole text file, in the user's layout."""

    title: str
    rows: dict[int, list[str]]
    """The text of each row that has any, by its number. All are equally wide."""
    header: Sequence[int]
    """The numbers of the rows that name the columns."""
    headings: Sequence[int]
    """The numbers of the rows that stand between lexemes."""
    lemma_column: int
    form_columns: Sequence[int]
    merged: Sequence[Span]
    is_wide: bool
    """Whether it has a row for each lexeme, and not one for each form."""
