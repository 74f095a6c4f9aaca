"""The table of forms of a Paralex lexicon."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from proportio.errors import InputError
from proportio.formats.reading import DASHES, Part, Record
from proportio.formats.standards.ud import with_pos
from proportio.formats.tables.columns import plain

NO_FORM = ("#DEF#", "#MISSING#")
"""How a table says that a cell is defective, or that its form is not known."""


def recognizes(header: Sequence[Any]) -> bool:
    names = set(map(plain, header))
    return {"lexeme", "cell"} <= names and bool({"orthform", "phonform"} & names)


def part(name: str, header: Sequence[Any], rows: Iterable[Record], kind: str) -> Part:
    names = list(map(plain, header))
    fields = "lexeme", "orthform" if "orthform" in names else "phonform", "cell"
    places = list(map(names.index, fields)) if kind == "morphology" else []
    records = _records(header, rows, kind)
    return Part(name, kind, records, counted="frequency" in names, places=places)


def _records(header: Sequence[Any], rows: Iterable[Record], kind: str) -> Iterator[Record]:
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
            count = [row["frequency"]] if "frequency" in row else []
            if kind == "morphology":
                tags = with_pos(row.get("pos"), row["cell"].replace(".", ";"))
                yield line, (row["lexeme"], form, tags, *count)
            elif not {form, row.get("phonform")} & {*NO_FORM, *DASHES}:
                yield line, (row.get("orthform", ""), row.get("phonform", ""), *count)
