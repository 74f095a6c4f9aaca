"""CMUdict and its like: a word, spaces, then its phones. `read(2)` is a second pronunciation."""

import re
from collections.abc import Iterable, Iterator, Sequence

from proportio import limits
from proportio.errors import InputError
from proportio.formats.reading import Line, Record, too_long

_ARPABET = re.compile(r"\S+ +[A-Z]{1,3}[0-2]?( +[A-Z]{1,3}[0-2]?)*( +#.*)?\s*")
_VARIANT = re.compile(r"(?<=\S)\(\d+\)$")
_COMMENT = re.compile(r";;;|#(\s|$)")


def recognizes(sample: Sequence[str]) -> bool:
    rows = [line.strip() for line in sample if line.strip() and not _COMMENT.match(line)]
    if any(_VARIANT.search(row.split()[0]) for row in rows):
        rows = [row.replace("\t", " ", 1) for row in rows]
    if not rows:
        return any(line.startswith(";;; ") for line in sample)
    return 2 * sum(bool(_ARPABET.fullmatch(row[:500])) for row in rows) > len(rows)


def records(lines: Iterable[Line]) -> Iterator[Record]:
    for number, line in lines:
        if len(line) > limits.LINE_LENGTH:
            yield number, too_long()
        elif line.strip() and not _COMMENT.match(line):
            word, *phones = re.split(r"\s#", line.strip())[0].split()
            if phones:
                yield number, (_VARIANT.sub("", word), " ".join(phones))
            else:
                yield number, InputError(f"the word {word!r:.60} has no phones")
