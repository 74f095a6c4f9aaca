"""The header of a wide table, which may lie under a title and take several rows."""

from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from proportio.formats.reading import TITLE_ROWS
from proportio.formats.tables.columns import Cells, filled, looks_like, named

Row = tuple[int, Cells]

_DEEPEST = 5
_TRIED = 3
"""Rows that are tried as the header when none names the lemma."""


class Header(NamedTuple):
    lines: list[int]
    labels: list[tuple[str, ...]]
    """For each column, what stands above it, from the top down: `("PST", "3SG")`."""

    @property
    def names(self) -> list[str]:
        return [";".join(labels) for labels in self.labels]

    def having(self, role: str) -> int | None:
        """The column that has a usual name for `role`."""
        return named(role, [labels[-1] if labels else "" for labels in self.labels])


def candidates(sample: Sequence[Row]) -> Iterator[Header]:
    """The likeliest headers of a table that starts with `sample`, best first."""
    top = [cells for _, cells in sample[:TITLE_ROWS]]
    width = max((_reach(cells) for _, cells in sample), default=0)
    naming = [at for at, cells in enumerate(top) if named("lemma", cells) is not None]
    others = (
        at
        for at, cells in enumerate(top)
        if 2 * _reach(cells) > width and any(map(text_of, cells[1:])) and at not in naming
    )
    for at in [*naming[:1], *islice(others, _TRIED)]:
        yield _around(sample, at)


def text_of(cell: object) -> str:
    return " ".join(str(cell).split())


def cell_at(cells: Cells, column: int) -> str:
    return text_of(cells[column]) if column < len(cells) else ""


def _reach(cells: Cells) -> int:
    return max((column + 1 for column, cell in enumerate(cells) if text_of(cell)), default=0)


def _around(sample: Sequence[Row], at: int) -> Header:
    """The header of which the row `at` is a part."""
    rows = [cells for _, cells in sample]
    key = named("lemma", rows[at])
    if key is None:
        starts = (column for cells in rows[at:] for column, c in enumerate(cells) if text_of(c))
        key = min(starts, default=0)
    first, end = at, at + 1
    while end < len(rows) and end - first < _DEEPEST and _goes_on(rows[first:end], rows[end], key):
        end += 1
    while first and end - first < _DEEPEST and _spans(rows[first - 1], rows[first:end], key):
        first -= 1
    return Header([line for line, _ in sample[first:end]], _labels(rows[first:end]))


def _goes_on(header: Sequence[Cells], row: Cells, key: int) -> bool:
    """Whether `row`, which comes next, still names columns. The lemmas are in the column `key`."""
    corner = cell_at(header[-1], key)
    labels = [text_of(cell) for column, cell in enumerate(row) if column != key and text_of(cell)]
    if cell_at(row, key) in ("", corner):
        return bool(labels) and (_is_ambiguous(header, row) or looks_like("tags", labels))
    cornerless = not any(cell_at(cells, key) for cells in header)
    return cornerless and len(labels) > 1 and _is_ambiguous(header, row)


def _spans(row: Cells, header: Sequence[Cells], key: int) -> bool:
    """Whether `row`, which comes before `header`, names groups of its columns and is no title."""
    labels = filled(row[key + 1 :])
    if not labels or {*labels} == {cell_at(row, key)}:
        return False
    plain = not cell_at(row, key) and (len(labels) > 1 or looks_like("tags", labels))
    return plain or _is_ambiguous(header)


def _is_ambiguous(header: Sequence[Cells], below: Cells = ()) -> bool:
    """Whether two columns have one name, or one that the row `below` fills has none."""
    labels = _labels(header)
    names = [label for label in labels if label]
    start = labels.index(names[0]) if names else 0
    nameless = any(
        cell_at(below, column) and not (column < len(labels) and labels[column])
        for column in range(start, len(below))
    )
    return nameless or len(set(names)) < len(names)


def _labels(rows: Sequence[Cells]) -> list[tuple[str, ...]]:
    """A label covers the blanks on its right too, as text has no merged cells to say so."""
    columns: list[list[str]] = []
    for column in range(max(map(len, rows))):
        own = [cell_at(cells, column) for cells in rows]
        blanks = next((depth for depth, label in enumerate(own) if label), 0)
        # Only a label with another under it stands for a group.
        if columns and len({*columns[-1]} - {""}) > 1:
            own[:blanks] = columns[-1][:blanks]
        columns.append(own)
    return [tuple(dict.fromkeys(filter(None, own))) for own in columns]
