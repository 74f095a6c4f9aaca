"""Entries given in Python: rows, dicts or a pandas DataFrame."""

import os
from collections.abc import Iterable, Iterator, Mapping, Set
from typing import Any

from proportio.errors import InputError, LexiconError
from proportio.formats.fields import FIELDS, Entry
from proportio.formats.reading import Options, Part, Record, checked
from proportio.formats.tables.columns import named
from proportio.formats.tables.layout import Table, cell_text


def entries_of(rows: Any, kind: str) -> Iterator[Entry]:
    """Check and normalize `rows` as those of a file would be."""
    if hasattr(rows, "itertuples"):
        return _from_frame(rows, kind)
    if isinstance(rows, str | bytes | os.PathLike) or not isinstance(rows, Iterable):
        wanted = f"rows of ({', '.join(FIELDS[kind])})"
        raise LexiconError(f"expected {wanted}, not {rows!r:.60}; from_file reads a file")
    if isinstance(rows, Mapping):
        rows = rows.items()
    records = ((number, _cells(row, kind)) for number, row in enumerate(rows, 1))
    return checked(Part("", kind, records), Options())


def _cells(row: Any, kind: str) -> list[Any] | InputError:
    fields = FIELDS[kind]
    if hasattr(row, "_asdict") and set(fields) <= set(row._fields):
        row = row._asdict()
    if isinstance(row, Mapping):
        keys = list(row)
        if all(field in row for field in fields):
            return [row[field] for field in fields]
        cells = [row[keys[at]] for field in fields if (at := named(field, keys)) is not None]
    elif isinstance(row, Iterable) and not isinstance(row, str | bytes | Set):
        cells = list(row)
    else:
        cells = []
    if len(cells) != len(fields):
        return InputError(f"expected ({', '.join(fields)}), found {row!r:.80}")
    return cells


def _from_frame(frame: Any, kind: str) -> Iterator[Entry]:
    options = Options(kind=kind)
    if any(name is not None and name not in frame.columns for name in frame.index.names):
        frame = frame.reset_index()
    rows = frame.astype(object).where(frame.notna(), None).itertuples(index=False, name=None)
    records: list[Record] = [(0, list(frame.columns.map(str)))]
    records += [(number, list(map(cell_text, row))) for number, row in enumerate(rows, 1)]
    records = [record for record in records if record[1] != [""] * frame.shape[1]]
    part = Table("", records).read_by_header(options)
    if part is None or part.kind != kind:
        fields = FIELDS[kind]
        if list(frame.columns) != list(range(len(fields))):
            raise LexiconError(
                f"the DataFrame needs the columns {', '.join(fields)}; it has {list(frame.columns)}"
            )
        part = Part("", kind, records[1:])
    try:
        yield from checked(part, options)
    except LexiconError as error:
        if not str(error).endswith("empty"):
            raise
        advice = "pandas reads words such as 'null' as missing unless given keep_default_na=False"
        raise LexiconError(f"{error} ({advice})") from None
