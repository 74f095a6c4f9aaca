"""Queries, one to a line."""

from collections.abc import Iterator
from dataclasses import dataclass

from proportio import limits
from proportio.errors import InputError
from proportio.formats.fields import UNDECODED, undecoded
from proportio.formats.reading import too_long
from proportio.formats.streams.source import Source, streamed
from proportio.formats.streams.text import Text
from proportio.formats.tables import delimited
from proportio.learning.tags import split


@dataclass(frozen=True)
class BadLine:
    """A line that cannot be a query: as much of it as can be shown, and why."""

    text: str
    error: InputError


def query_chunks(source: Source, *, encoding: str | None = None) -> Iterator[list[str | BadLine]]:
    """Every line of `source`, in order and without its end, in chunks as they arrive.

    Blank lines after the last word are no queries, so those that follow a word wait for the next.
    One that arrives alone does not wait, as its sender may be waiting for the answer.
    """
    waiting: list[str] = []
    with streamed(source) as file:
        for lines in Text(file, encoding, block=1 << 18).chunks():
            end = len(lines)
            while end and not lines[end - 1].strip():
                end -= 1
            if end:
                lines, waiting = waiting + lines[:end], lines[end:]
            elif waiting:
                waiting += lines
                continue
            yield [
                line if len(line) <= limits.LINE_LENGTH and line.isprintable() else _checked(line)
                for line in lines
            ]


def split_query(line: str) -> tuple[str, str]:
    """The lemma and the tags of a line, which may also be a row of CSV or have an empty form."""
    separator = "\t" if "\t" in line else delimited.separator_of([line]) or "\t"
    cells = [cell for cell in delimited.split(line, separator) if cell.strip()]
    tags = separator.join(cells[1:])
    if len(cells) > 2 and (separator == ";" or len(split(tags, separator)) == 1):
        cells[1:] = [tags]
    if len(cells) != 2:
        raise InputError(f"expected a lemma, a tab and tags, found {line!r:.60}")
    return cells[0].strip(), cells[1].strip()


def _checked(line: str) -> str | BadLine:
    if len(line) > limits.LINE_LENGTH:
        return BadLine(UNDECODED.sub("\ufffd", line[:40]) + "...", too_long())
    if UNDECODED.search(line):
        return BadLine(UNDECODED.sub("\ufffd", line), undecoded("line"))
    return line
