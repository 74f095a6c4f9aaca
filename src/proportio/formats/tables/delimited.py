"""Cells from lines that tabs, commas or semicolons divide."""

import csv
import re
from collections import Counter, deque
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, product

from proportio import limits
from proportio.errors import InputError
from proportio.formats.reading import TITLE_ROWS, Line, Record, too_long
from proportio.formats.tables.columns import has_usual_names
from proportio.formats.tables.quoting import QUOTED, unguarded

_SEPARATOR_LINE = re.compile(r'"?sep=(.)"?[\s,;]*')
"""How Excel is told the separator."""

_TAB_CELL = re.compile(r'("[^"\t]+\t[^"\t]+"|[^\t]*)\t')
_FENCE = re.compile(r"```\w*\s*")
_SEPARATORS = "\t,;"
_LINES_IN_A_CELL = 50


def separator_of(sample: Sequence[str]) -> str | None:
    """The separator that a header shows, or else the one that comes first in most lines."""
    if sample and (declared := _SEPARATOR_LINE.fullmatch(sample[0])):
        return declared[1]
    for line, separator in product(sample[:TITLE_ROWS], _SEPARATORS):
        if separator in line and has_usual_names(split(line, separator)):
            return separator
    votes: Counter[str] = Counter()
    for line in sample:
        bare = QUOTED.sub("", line)
        votes.update(["\t"] if "\t" in bare or '"\t' in line else re.findall("[,;]", bare)[:1])
    return max(_SEPARATORS, key=votes.__getitem__) if votes else None


def records(lines: Iterable[Line], separator: str) -> Iterator[Record]:
    """The rows that hold anything, without comments."""
    source = iter(lines)
    for number, line in source:
        unquoted = '"' not in line and "'" not in line
        if unquoted and number > 1 and line[:1].isalpha() and len(line) <= limits.LINE_LENGTH:
            yield number, line.split(separator)  # nearly every line
        elif line:
            ahead = deque([(number, line)])
            while ahead:
                number, line = ahead.popleft()
                if cells := _cells(line, separator, ahead, source):
                    yield number, cells


def split(line: str, separator: str) -> list[str]:
    """The cells of a line that stands alone."""
    try:
        return _split(line, separator, ())
    except csv.Error:
        return line.split(separator)


def _cells(
    line: str, separator: str, ahead: deque[Line], source: Iterator[Line]
) -> list[str] | InputError | None:
    if len(line) > limits.LINE_LENGTH:
        return too_long()
    comment = line.startswith("# ") and "\t" not in line
    if comment or _SEPARATOR_LINE.fullmatch(line) or _FENCE.fullmatch(line):
        return None
    try:
        cells = _split(line, separator, _following(ahead, source))
    except csv.Error:
        return InputError("a quotation mark opens a cell but does not close it")
    for _ in range("".join(cells).count("\n")):
        ahead.popleft()
    return list(map(unguarded, cells)) if any(map(str.strip, cells)) else None


def _split(line: str, separator: str, following: Iterable[str]) -> list[str]:
    if '"' not in line:
        return line.split(separator)
    if separator == "\t":
        return _split_at_tabs(line)
    padding = re.compile(f'(?<=") +(?={re.escape(separator)}|$)')
    lines = (padding.sub("", text) + "\n" for text in chain([line], following))
    return next(csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True))


def _split_at_tabs(line: str) -> list[str]:
    """In TSV a quotation mark is a letter, except where a program has plainly added it."""
    cells = [cell.strip() for cell in _TAB_CELL.findall(line + "\t")]
    everywhere = all(QUOTED.fullmatch(cell) for cell in cells if cell and not cell.isdecimal())
    return [
        cell[1:-1].replace('""', '"')
        if QUOTED.fullmatch(cell) and (everywhere or re.search('[",;\t]', cell[1:-1]))
        else cell
        for cell in cells
    ]


def _following(ahead: deque[Line], source: Iterator[Line]) -> Iterator[str]:
    """The lines that a quoted cell may run into. They wait in `ahead`, in case it never ends."""
    for index in range(_LINES_IN_A_CELL):
        if index == len(ahead):
            if (numbered := next(source, None)) is None:
                return
            ahead.append(numbered)
        yield ahead[index][1]
