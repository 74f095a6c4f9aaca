"""Where the rows and cells of a sheet are. Each may leave its place unsaid, and follow the last."""

import re
from collections.abc import Iterator
from functools import lru_cache
from xml.etree.ElementTree import Element

from proportio.formats.tables.grid import Span, column_number

_ROWS, _COLUMNS = 2**20, 2**14
_REFERENCE = re.compile(r"([A-Z]{1,3})\$?(\d{1,7})")


def row_number(row: Element, last: int) -> int:
    number = int(row.get("r", last + 1))
    if not 0 < number <= _ROWS:
        raise ValueError(f"a sheet has more than the {_ROWS:,} rows that the format allows")
    return number


def cells_in(row: Element) -> Iterator[tuple[int, Element]]:
    """The cells of a row, each with its column."""
    column = 0
    for cell in row.findall("c"):
        letters = cell.get("r", "").rstrip("0123456789")
        column = _column(letters) if letters else column + 1
        yield column, cell


def span_of(reference: str) -> Span:
    """`B2:C3`, or `B2`."""
    corners = _REFERENCE.findall(reference)
    (left, top), (right, bottom) = corners[0], corners[-1]
    span = Span(int(top), _column(left), int(bottom), _column(right))
    if span.top > span.bottom or span.left > span.right:
        raise ValueError(f"the range {reference} runs backwards")
    return span


@lru_cache(maxsize=_COLUMNS)
def _column(letters: str) -> int:
    if not re.fullmatch("[A-Z]{1,3}", letters) or column_number(letters) > _COLUMNS:
        raise ValueError(f"there is no column {letters[:10]}")
    return column_number(letters)
