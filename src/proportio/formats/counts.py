"""Counts as people write them, and whether a column holds some."""

import re
from collections.abc import Sequence
from itertools import pairwise
from typing import Any

from proportio.errors import InputError
from proportio.formats.fields import clean_count

_GROUPED = re.compile(r"[1-9]\d{0,2}([,' \xa0\u202f]\d{3})+|[1-9]\d{0,2}(\.\d{3}){2,}")
_POINTED = re.compile(r"[1-9]\d{0,2}\.\d{3}")
_DECIMAL_COMMA = re.compile(r"\d+,\d+")
_NEGATIVE = re.compile(r"[-−]\d*[.,]\d+")
_UNKNOWN = ("", "-", "_", "?", "na", "n/a", "#missing#")
_SERIAL = 5
"""Numbers in a row, each one more than the last, that show a column to number the rows."""


def count_of(cell: Any) -> float:
    """`12`, `1,200`, `1 200` or `0,5`. A count that is not known is 0."""
    if isinstance(cell, str) and not cell.isdecimal():
        text = cell.strip()
        if text.lower() in _UNKNOWN:
            return 0.0
        if _GROUPED.fullmatch(text):
            cell = re.sub(r"\D", "", text)
        elif _DECIMAL_COMMA.fullmatch(text):
            cell = text.replace(",", ".")
    return clean_count(cell)


class Points:
    """Watches for counts such as `1.200`, whose point may part the thousands."""

    def __init__(self) -> None:
        self._grouped = ""
        self._whole = self._fraction = False

    def see(self, cell: Any) -> None:
        if self._fraction or not isinstance(cell, str):
            return
        if cell.isdecimal():
            self._whole = True
        elif _POINTED.fullmatch(text := cell.strip()):
            self._grouped = text
        else:
            self._fraction = text.count(".") == 1

    @property
    def doubtful(self) -> str:
        """Such a count, if whole numbers stand beside it and no plain fraction does."""
        return self._grouped if self._whole and not self._fraction else ""


def is_count(cell: Any) -> bool:
    try:
        count_of(cell)
    except InputError:
        return False
    return str(cell).strip().lower() not in _UNKNOWN


def are_counts(cells: Sequence[Any]) -> bool:
    """Whether a column that is named as one of counts is so, and holds no bands or logarithms."""
    texts = [text for cell in cells if (text := str(cell).strip()).lower() not in _UNKNOWN]
    worded = sum(text[0].isalpha() and not is_count(text) for text in texts)
    logarithms = sum(bool(_NEGATIVE.fullmatch(text)) for text in texts)
    return 2 * worded <= len(texts) and logarithms < 2


def look_like_counts(cells: Sequence[Any]) -> bool:
    """Whether a column with no name holds counts: numbers, but not those of the rows."""
    numbers = [count_of(cell) for cell in cells if is_count(cell)]
    serial = len(numbers) >= _SERIAL and all(b == a + 1 for a, b in pairwise(numbers))
    return 2 * len(numbers) > len(cells) and are_counts(cells) and not serial
