"""Clusters of pairs that share an alternation: walk : walked :: talk : talked :: …

A word is a stem in a frame, and two frames that take the same stems make a cluster.
native/wordlist/frames.cpp finds them.
"""

from collections import Counter
from collections.abc import Iterator
from itertools import chain, combinations

from proportio import limits
from proportio._core.wordlist import Frames
from proportio.errors import InputError

Cluster = list[tuple[str, str]]
Grid = list[list[str | None]]

SHORTEST_STEM, LONGEST_INFIX = 3, 2


class Clusters:
    """Those of sorted, distinct words."""

    def __init__(self, words: list[str], min_size: int, max_affix: int) -> None:
        if min_size < 2 or max_affix < 1:
            raise InputError("min_size must be at least 2, and max_affix at least 1")
        self._words = words
        affixes, pairs = min(max_affix, limits.WORD_LENGTH), min(min_size, 2**31 - 1)
        self._frames = Frames(words, SHORTEST_STEM, LONGEST_INFIX, affixes, pairs)

    def pairs(self) -> Iterator[Cluster]:
        for cluster in range(len(self._frames)):
            yield [(self._words[a], self._words[b]) for a, b in self._frames.pairs(cluster)]

    def grids(self) -> Iterator[Grid]:
        """Each cluster that no earlier grid has, with the frames that half of its stems take."""
        covered: set[tuple[int, int]] = set()
        for cluster in range(len(self._frames)):
            if self._frames.frames(cluster) not in covered:
                rows = self._frames.rows(cluster)
                counts = Counter(chain.from_iterable(rows))
                columns = sorted(frame for frame in counts if 2 * counts[frame] >= len(rows))
                covered.update(combinations(columns, 2))
                yield [[self._words[row[n]] if n in row else None for n in columns] for row in rows]
