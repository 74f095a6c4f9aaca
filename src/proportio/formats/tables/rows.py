"""Entries given in Python: rows, dicts or a pandas DataFrame."""

import os
from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from functools import lru_cache
from itertools import chain, groupby, islice
from typing import Any

from proportio.errors import InputError, LexiconError
from proportio.formats.counts import is_count
from proportio.formats.fields import FIELDS, Entry
from proportio.formats.pos import with_pos
from proportio.formats.reading import SAMPLE, Options, Part, Record, checked
from proportio.formats.tables import notation, pairs
from proportio.formats.tables.columns import Cells, is_note, looks_like, named
from proportio.formats.tables.layout import TableReader, cell_text
from proportio.learning.morphology.cells import UNTAGGED


def entries_of(rows: Any, kind: str, cell_order: list[str] | None = None) -> Iterator[Entry]:
    """Check and normalize `rows` as those of a file would be.

    Once the entries have been read, `cell_order` has gained the cells of a wide table.
    """
    if hasattr(rows, "itertuples"):
        return _from_frame(rows, kind, [] if cell_order is None else cell_order)
    if isinstance(rows, str | bytes | os.PathLike) or not isinstance(rows, Iterable):
        wanted = f"rows of ({', '.join(FIELDS[kind])})"
        raise LexiconError(f"expected {wanted}, not {rows!r:.60}; from_file reads a file")
    if isinstance(rows, Mapping):
        rows = rows.items()
    rows = iter(rows)
    first = list(islice(rows, SAMPLE))
    order = _order_of_pairs(first) if kind == "morphology" else None
    records = enumerate((_cells(row, kind, order) for row in chain(first, rows)), 1)
    # Rows may differ in whether they have a count, and those without one are checked faster.
    runs = groupby(records, key=lambda record: _is_counted(record, kind))
    parts = (Part("", kind, run, counted=counted) for counted, run in runs)
    return chain.from_iterable(checked(part, Options()) for part in parts)


def _is_counted(record: Record, kind: str) -> bool:
    return not isinstance(record[1], InputError) and len(record[1]) > len(FIELDS[kind])


def _order_of_pairs(rows: Sequence[Any]) -> int | None:
    """Which of its two words is the lemma, if each row is a bare pair."""
    if not rows or not all(type(row) in (tuple, list) and len(row) == 2 for row in rows):
        return None
    first, second = zip(*rows, strict=True)
    if looks_like("tags", second) or not pairs.recognizes(first, second):
        return None
    lemma = pairs.lemma_column("", first, second)
    if lemma is None:
        raise LexiconError(f"{pairs.UNTOLD}; give dicts with the keys 'lemma' and 'form'")
    return lemma


def _cells(row: Any, kind: str, lemma_at: int | None) -> Cells | InputError:
    fields = FIELDS[kind]
    cells: Cells = ()
    if hasattr(row, "_asdict") and set(fields) - {"tags"} <= set(row._fields):
        cells = _from_dict(row._asdict(), kind) or list(row)
    elif isinstance(row, Mapping):
        cells = _from_dict(row, kind)
    elif isinstance(row, Iterable) and not isinstance(row, str | bytes | Set):
        cells = list(row)
        if lemma_at is not None and len(cells) == 2:
            cells = cells[lemma_at], cells[1 - lemma_at], UNTAGGED
    if len(cells) == len(fields) or (len(cells) == len(fields) + 1 and _may_count(cells[-1])):
        return cells
    return InputError(f"expected ({', '.join(fields)}) and maybe a count, found {row!r:.80}")


def _may_count(cell: Any) -> bool:
    return not isinstance(cell, str) or not cell or is_count(cell)


def _from_dict(row: Mapping[Any, Any], kind: str) -> Cells:
    keys = _keys(tuple(row), kind)
    cells = {role: row[key] for role, key in keys.items()}
    if kind == "morphology" and keys:
        tags, pos = cells.get("tags", UNTAGGED), cells.get("pos")
        cells["tags"] = tags if pos is None else with_pos(pos, tags)
    count = cells.get("count")
    counts = [count] if count == count and count is not None and _may_count(count) else []  # no NaN
    return [*(cells[field] for field in FIELDS[kind]), *counts] if keys else ()


@lru_cache(maxsize=64)
def _keys(keys: tuple[Any, ...], kind: str) -> dict[str, Any]:
    """The key for each role; none if a field is missing."""
    found = {}
    for role in (*FIELDS[kind], "pos", "count"):
        if (at := keys.index(role) if role in keys else named(role, keys)) is not None:
            found[role] = keys[at]
    bare = "pos" in found or all(key in found.values() or is_note(key) for key in keys)
    return found if set(FIELDS[kind]) - ({"tags"} if bare else set()) <= found.keys() else {}


def _from_frame(frame: Any, kind: str, cell_order: list[str]) -> Iterator[Entry]:
    from proportio.formats.sheets.frames import header_rows, without_guesses

    options, frame = Options(kind=kind), without_guesses(frame)
    if any(name is not None and name not in frame.columns for name in frame.index.names):
        frame = frame.reset_index()
    elif frame.index.inferred_type == "string" and named(FIELDS[kind][0], frame.columns) is None:
        frame = frame.rename_axis(FIELDS[kind][0]).reset_index()
    rows = frame.astype(object).where(frame.notna(), None).itertuples(index=False, name=None)
    cells = (list(map(cell_text, row)) for row in rows)
    records = [(line, row) for line, row in enumerate(cells, 1) if row != [""] * len(row)]
    header = header_rows(frame.columns)
    part = TableReader("", [*enumerate(header, 1 - len(header)), *records]).read_by_header(options)
    if part is None or part.kind != kind:
        if list(frame.columns) != list(range(frame.shape[1])):
            fields = ", ".join(FIELDS[kind])
            raise LexiconError(
                f"the DataFrame needs the columns {fields}; it has {list(frame.columns)}"
            )
        yield from entries_of((cells for _, cells in records), kind)
        return
    try:
        yield from checked(notation.facts(part), options)
        cell_order += part.cells
    except LexiconError as error:
        if not str(error).endswith("empty"):
            raise
        advice = "pandas reads words such as 'null' as missing unless given keep_default_na=False"
        raise LexiconError(f"{error} ({advice})") from None
