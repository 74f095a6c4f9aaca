"""A bare list: a word on each line, and maybe its frequency after a tab."""

import re
from collections.abc import Iterable, Iterator, Sequence

from proportio import limits
from proportio.formats.reading import Line, Record, too_long

_FREQUENCY = re.compile(r"\t[\d.,]+$")


def recognizes(sample: Sequence[str]) -> bool:
    """Whether few lines are divided into cells."""
    words = [_word(line) for line in sample if line.strip()]
    return 2 * sum(bool(re.search(r"[\t,;]\s*\S", word)) for word in words) <= len(words)


def records(lines: Iterable[Line]) -> Iterator[Record]:
    for number, line in lines:
        if len(line) > limits.LINE_LENGTH:
            yield number, too_long()
        elif line.strip():
            yield number, [_word(line)]


def _word(line: str) -> str:
    return _FREQUENCY.sub("", line.strip())
