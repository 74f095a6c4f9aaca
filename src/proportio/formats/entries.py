"""The entries of a lexicon: distinct, sorted and compressed, in memory as in a compiled file.

An entry is a line of UTF-8 with tabs between its fields. No field holds a character below the
space, so the lines sort as their fields do. Few uses need the entries once they are indexed, and
compressed they take a hundredth of the room of Python's tuples.
"""

import zlib
from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from typing import Self

from proportio import limits
from proportio.errors import LexiconError, LimitError
from proportio.formats.fields import FIELDS, Entry

_LINES_AT_ONCE = 10_000
_BYTES_AT_ONCE = 4096
"""Of compressed data, which can unpack to a thousand times as much."""


@dataclass(frozen=True, eq=False)
class Entries:
    kind: str
    packed: bytes | memoryview

    @classmethod
    def pack(cls, kind: str, entries: Iterable[Entry]) -> Self:
        """Pack clean entries, which may come in any order and more than once."""
        # A dict keeps the order, and most files are nearly sorted already.
        distinct = dict.fromkeys(map(str.encode, map("\t".join, entries)))
        if kind == "morphology":
            for line in _reordered(distinct):
                del distinct[line]
        lines = sorted(distinct)
        if kind == "morphology":
            _check_families(lines)
        packer = zlib.compressobj(3)
        parts = [
            packer.compress(b"\n".join(lines[start : start + _LINES_AT_ONCE]) + b"\n")
            for start in range(0, len(lines), _LINES_AT_ONCE)
        ]
        return cls(kind, b"".join([*parts, packer.flush()]))

    def __iter__(self) -> Iterator[Entry]:
        width = len(FIELDS[self.kind])
        try:
            for line in self._lines():
                entry = tuple(line.split("\t"))
                if len(entry) != width or "" in entry or len(entry[0]) > limits.WORD_LENGTH:
                    raise ValueError("an entry is malformed")
                yield entry
        except (ValueError, zlib.error) as error:
            raise LexiconError(f"the entries of the compiled file are damaged: {error}") from None

    def _lines(self) -> Iterator[str]:
        unpacker = zlib.decompressobj()
        rest = b""
        for start in range(0, len(self.packed), _BYTES_AT_ONCE):
            block = rest + unpacker.decompress(self.packed[start : start + _BYTES_AT_ONCE])
            whole, _, rest = block.rpartition(b"\n")
            if len(rest) > limits.LINE_LENGTH:
                break
            if whole:
                yield from whole.decode().split("\n")
        if rest or not unpacker.eof:
            raise ValueError("the last entry has no end")


def _reordered(lines: Collection[bytes]) -> list[bytes]:
    """The lines that repeat another but for a rarer order of their tags: `PL;N` beside `N;PL`."""
    uses = Counter(line.rpartition(b"\t")[2] for line in lines)
    cells = {tags: frozenset(tags.split(b";")) for tags in uses}
    orders = Counter(cells.values())
    varying = {tags for tags, cell in cells.items() if orders[cell] > 1}
    twins = defaultdict(list)
    for line in lines if varying else ():
        words, _, tags = line.rpartition(b"\t")
        if tags in varying:
            twins[words, cells[tags]].append((uses[tags], line))
    return [line for group in twins.values() for _, line in sorted(group)[:-1]]


def _check_families(lines: list[bytes]) -> None:
    # A family past the limit cannot fit between two of these lines.
    for line in lines[:: limits.FAMILY_SIZE]:
        lemma = line.partition(b"\t")[0]
        size = bisect_left(lines, lemma + b"\n") - bisect_left(lines, lemma + b"\t")
        if size > limits.FAMILY_SIZE:
            raise LimitError(
                f"the lemma {lemma.decode()!r} has {size:,} entries; "
                f"the limit for a family is {limits.FAMILY_SIZE:,}"
            )
