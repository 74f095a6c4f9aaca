"""The entries of a lexicon: distinct, sorted and compressed, in memory as in a compiled file.

An entry is a line of UTF-8 with tabs between its fields. No field holds a character below the
space, so the lines sort as their fields do. Few uses need the entries once they are indexed, and
compressed they take a hundredth of the room of Python's tuples.
"""

import math
import struct
import zlib
from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from itertools import chain, repeat
from typing import Self

from proportio import limits
from proportio.errors import LexiconError, LimitError
from proportio.formats.fields import DEFECTIVE, FIELDS, Counted, Entry
from proportio.learning.morphology.cells import Cell

_COUNT = struct.Struct("<d")
_LEVEL = 3
_LINES_AT_ONCE = 10_000
_BYTES_AT_ONCE = 4096
"""Of compressed data, which can unpack to a thousand times as much."""
_NOT_JOINTS = bytes(byte for byte in range(256) if byte not in b"\t\n")


@dataclass(frozen=True, eq=False)
class Entries:
    kind: str
    packed: bytes | memoryview
    counts: bytes | memoryview = b""
    """Compressed, a double for each entry in turn; empty if no entry has a count."""
    defective: bytes | memoryview = b""
    """The entries which say that a cell has no form, packed like the others; or empty."""
    cell_order: tuple[str, ...] = ()
    """The tags of the cells in the order of the table that they came from, if there was one."""

    @classmethod
    def pack(cls, kind: str, entries: Iterable[Entry], cell_order: Iterable[str] = ()) -> Self:
        """Pack clean entries, which may come in any order. The counts of repeats add up.

        `cell_order` is read last, so it may grow while the entries are read.
        """
        # A dict keeps the order, and most files are nearly sorted already.
        distinct: dict[bytes, float] = {}
        defective: set[bytes] = set()
        cells: set[str] = set()
        has_cells = kind == "morphology"
        for entry in entries:
            line = "\t".join(entry).encode()
            if has_cells:
                cells.add(entry[2])
            if has_cells and entry[1] == DEFECTIVE:
                defective.add(line)
            elif type(entry) is Counted:
                distinct[line] = distinct.get(line, 0.0) + entry.frequency
            else:
                distinct.setdefault(line, 0.0)
        if len(set(map(Cell.parse, cells))) < len(cells):
            for line, twin in _reordered(distinct):
                distinct[twin] += distinct.pop(line)
        lines = sorted(distinct)
        if has_cells:
            _check_families(lines)
        counts = b""
        if any(distinct.values()):
            counts = zlib.compress(b"".join(_COUNT.pack(distinct[line]) for line in lines), _LEVEL)
        del distinct  # memory is at its peak, and compressing takes more
        lacking = _compressed(sorted(defective)) if defective else b""
        return cls(kind, _compressed(lines), counts, lacking, tuple(dict.fromkeys(cell_order)))

    def counted(self) -> Iterator[Counted]:
        """The entries, each with its count, which is 0 where none was given."""
        if not self.counts:
            return map(Counted, self, repeat(0.0))
        size = _COUNT.size * sum(len(block[0]) for block in self._columns())
        try:
            counts = zlib.decompressobj().decompress(self.counts, size + 1)
        except zlib.error:
            counts = b""
        numbers = [n for (n,) in _COUNT.iter_unpack(counts)] if len(counts) == size else []
        if not numbers or not all(0 <= number < math.inf for number in numbers):
            raise LexiconError("the counts of the compiled file are damaged")
        return map(Counted, self, numbers)

    def defective_cells(self) -> Iterator[Entry]:
        return iter(Entries(self.kind, self.defective) if self.defective else ())

    def whole(self) -> Iterator[Entry]:
        """All that `pack` was given, to pack it again with more."""
        return chain(self.counted() if self.counts else self, self.defective_cells())

    def __iter__(self) -> Iterator[Entry]:
        return chain.from_iterable(zip(*block, strict=True) for block in self._columns())

    def _columns(self) -> Iterator[list[list[str]]]:
        """The fields of many entries at a time, which is quicker than line by line."""
        width = len(FIELDS[self.kind])
        try:
            for block in self._blocks():
                joints = block.translate(None, _NOT_JOINTS)
                fields = block.decode().replace("\n", "\t").split("\t")[:-1]
                columns = [fields[place::width] for place in range(width)]
                is_table = joints == (b"\t" * (width - 1) + b"\n") * len(columns[0])
                if not (is_table and all(fields)) or max(map(len, columns[0])) > limits.WORD_LENGTH:
                    raise ValueError("an entry is malformed")
                yield columns
        except (ValueError, zlib.error) as error:
            raise LexiconError(f"the entries of the compiled file are damaged: {error}") from None

    def _blocks(self) -> Iterator[bytes]:
        """Runs of whole lines, with their ends."""
        unpacker = zlib.decompressobj()
        rest = b""
        for start in range(0, len(self.packed), _BYTES_AT_ONCE):
            block = rest + unpacker.decompress(self.packed[start : start + _BYTES_AT_ONCE])
            end = block.rfind(b"\n") + 1
            rest = block[end:]
            if len(rest) > limits.LINE_LENGTH:
                break
            if end:
                yield block[:end]
        if rest or not unpacker.eof:
            raise ValueError("the last entry has no end")


def _compressed(lines: list[bytes]) -> bytes:
    packer = zlib.compressobj(_LEVEL)
    parts = [
        packer.compress(b"\n".join(lines[start : start + _LINES_AT_ONCE]) + b"\n")
        for start in range(0, len(lines), _LINES_AT_ONCE)
    ]
    return b"".join([*parts, packer.flush()])


def _reordered(lines: Collection[bytes]) -> list[tuple[bytes, bytes]]:
    """The lines that repeat a twin but for a rarer order of their tags, `PL;N` beside `N;PL`,
    each with that twin.
    """
    uses = Counter(line.rpartition(b"\t")[2] for line in lines)
    cells = {tags: Cell.parse(tags.decode()) for tags in uses}
    orders = Counter(cells.values())
    varying = {tags for tags, cell in cells.items() if orders[cell] > 1}
    twins = defaultdict(list)
    for line in lines:
        words, _, tags = line.rpartition(b"\t")
        if tags in varying:
            twins[words, cells[tags]].append((uses[tags], line))
    ranked = ([line for _, line in sorted(group)] for group in twins.values())
    return [(line, commonest) for *rarer, commonest in ranked for line in rarer]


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
