"""The table of forms of a Paralex lexicon."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from proportio.errors import InputError
from proportio.formats.reading import Record
from proportio.formats.standards.ud import with_pos
from proportio.formats.tables.columns import plain

NO_FORM = ("#DEF#", "#MISSING#")
"""How a table says that a cell is defective, or that its form is not known."""


def recognizes(header: Sequence[Any]) -> bool:
    names = set(map(plain, header))
    return {"lexeme", "cell"} <= names and bool({"orthform", "phonform"} & names)


def records(header: Sequence[Any], rows: Iterable[Record], kind: str) -> Iterator[Record]:
    """The entries of the table. The values of a cell, `prs.1.sg`, become its tags."""
    names = list(map(plain, header))
    for line, cells in rows:
        if isinstance(cells, InputError):
            yield line, cells
        elif len(cells) != len(names):
            yield line, InputError(f"expected {len(names)} columns, found {len(cells)}")
        else:
            row = {name: str(cell).strip() for name, cell in zip(names, cells, strict=True)}
            form = row["orthform" if "orthform" in row else "phonform"]
            if form in NO_FORM:
                continue
            if kind == "pronunciation":
                yield line, (row.get("orthform", ""), row.get("phonform", ""))
            else:
                tags = with_pos(row.get("pos"), row["cell"].replace(".", ";"))
                yield line, (row["lexeme"], form, tags)
