"""What a user does to a table, in a form that still makes sense after its rows have moved."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from proportio.errors import InputError
from proportio.formats.sheets.document import Place
from proportio.tasks.sheet import Sheet
from proportio.tasks.sheet.cells import Address


@dataclass(frozen=True, eq=False)
class Correction:
    """`text` is typed into a cell that held `before`."""

    address: Address
    lemma: str
    tags: str
    before: str
    text: str
    author: str = ""

    def __str__(self) -> str:
        return f"{self.lemma}, {self.tags}: {self.text or '(emptied)'}"

    @property
    def cell(self) -> tuple[str, str, str]:
        return self.address.page, self.lemma, self.tags

    @property
    def confirms(self) -> bool:
        """Whether it only clears a form of suspicion, which the table's file cannot record."""
        return self.text == self.before.strip()

    def reversed(self) -> "Correction":
        return replace(self, before=self.text, text=self.before)


@dataclass(frozen=True, eq=False)
class Addition:
    """A lexeme is added."""

    lemma: str
    pos: str | None = None
    author: str = ""

    def __str__(self) -> str:
        return f"{self.lemma}: a new lexeme"

    def is_in(self, sheet: Sheet) -> bool:
        own = (place.tags for _, place in sheet._places() if place.lemma == self.lemma)
        return any(not self.pos or self.pos in tags.split(";") for tags in own)


Edit = Correction | Addition


def builds_on(later: Edit, earlier: Edit) -> bool:
    if isinstance(later, Addition):
        return False
    if isinstance(earlier, Addition):
        return later.lemma == earlier.lemma
    return later.cell == earlier.cell


def replay(edits: Sequence[Edit], sheet: Sheet) -> list[Edit]:
    """Make the `edits` again, and give those that were made.

    None overwrites a form that someone else has written meanwhile.
    """
    last = {edit.cell: edit.text for edit in edits if isinstance(edit, Correction)}
    made: list[Edit] = []
    for edit in edits:
        try:
            if isinstance(edit, Correction):
                # The last text is there already if a save was cut short before its bookkeeping.
                sheet.correct(_address(edit, sheet, {edit.before, last[edit.cell]}), edit.text)
            elif edit.is_in(sheet):
                continue
            else:
                sheet.add(edit.lemma, pos=edit.pos)
        except InputError:
            continue
        made.append(edit)
    return made


def _address(edit: Correction, sheet: Sheet, expected: set[str]) -> Address:
    """Where the cell of `edit` is now, provided that it is a gap or holds an `expected` text."""

    def fitting(places: Iterable[tuple[Address, Place]]) -> list[Address]:
        return [
            at
            for at, place in places
            if (at.page, place.lemma, place.tags) == edit.cell
            and (place.content.gap or place.text in expected)
        ]

    try:
        unmoved = fitting([sheet._find(edit.address)])
    except InputError:
        unmoved = []
    found = unmoved or fitting(sheet._places())
    if len(found) != 1:
        raise InputError(f"there is no one cell for {edit}")
    return found[0]
