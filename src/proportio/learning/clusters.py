"""Clusters of pairs that share an alternation: walk : walked :: talk : talked :: …

A word is a stem in a frame. Two frames that take the same stems make a cluster, and its pairs are
in proportion by construction, which matters because proportion is not transitive.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import chain

from proportio.errors import InputError

Cluster = list[tuple[str, str]]
Grid = list[list[str | None]]

Stem = tuple[str, ...]
Frame = tuple[str, ...]
"""A prefix and a suffix around a stem in one piece, or an infix between its two pieces."""

SHORTEST_STEM, LONGEST_INFIX = 3, 2


class Frames:
    def __init__(self, words: Sequence[str], min_size: int, max_affix: int) -> None:
        if min_size < 2 or max_affix < 1:
            raise InputError("min_size must be at least 2, and max_affix at least 1")
        self._min_size = min_size
        stems: dict[Frame, list[Stem]] = defaultdict(list)
        for stem, frames in _shared_stems(words, max_affix):
            for frame in frames:
                stems[frame].append(stem)
        common = [frame for frame in stems if len(stems[frame]) >= min_size]
        self._frames = sorted(common, key=lambda frame: (sum(map(len, frame)), frame))
        self._stems = [stems[frame] for frame in self._frames]
        self._frames_of: dict[Stem, list[int]] = defaultdict(list)
        for number, own in enumerate(self._stems):
            for stem in own:
                self._frames_of[stem].append(number)
        self._sized = sorted(self._alternations())

    def clusters(self) -> Iterator[Cluster]:
        for _, a, b in self._sized:
            first, second = self._frames[a], self._frames[b]
            yield sorted((_word(stem, first), _word(stem, second)) for stem in self._common(a, b))

    def grids(self) -> Iterator[Grid]:
        """Each cluster that no earlier grid has, with the frames that half of its stems take."""
        covered: set[tuple[int, int]] = set()
        for _, a, b in self._sized:
            if (a, b) not in covered:
                stems = sorted(self._common(a, b))
                counts = self._frames_taken_by(stems)
                columns = sorted(n for n in counts if 2 * counts[n] >= len(stems))
                covered.update((m, n) for m in columns for n in columns)
                yield [
                    [
                        _word(s, self._frames[n]) if n in self._frames_of[s] else None
                        for n in columns
                    ]
                    for s in stems
                ]

    def _alternations(self) -> Iterator[tuple[int, int, int]]:
        for a, stems in enumerate(self._stems):
            for b, count in self._frames_taken_by(stems).items():
                if b > a and count >= self._min_size and _minimal(self._frames[a], self._frames[b]):
                    yield -count, a, b

    def _frames_taken_by(self, stems: list[Stem]) -> Counter[int]:
        return Counter(chain.from_iterable(map(self._frames_of.__getitem__, stems)))

    def _common(self, a: int, b: int) -> set[Stem]:
        return set(self._stems[a]).intersection(self._stems[b])


def _shared_stems(words: Sequence[str], max_affix: int) -> Iterator[tuple[Stem, list[Frame]]]:
    """One length of stem at a time, which bounds the memory."""
    by_length = defaultdict(list)
    for word in words:
        by_length[len(word)].append(word)
    for size in range(SHORTEST_STEM, max(by_length, default=0) + 1):
        frames: dict[Stem, list[Frame]] = defaultdict(list)
        for extra in range(max(max_affix, LONGEST_INFIX) + 1):
            for word in by_length.get(size + extra, ()):
                for n in range(extra + 1 if extra <= max_affix else 0):
                    frames[(word[n : n + size],)].append((word[:n], word[n + size :]))
                for n in range(1, size if extra <= LONGEST_INFIX else 0):
                    frames[word[:n], word[n + extra :]].append((word[n : n + extra],))
        yield from (item for item in frames.items() if len(item[1]) > 1)


def _minimal(a: Frame, b: Frame) -> bool:
    """Whether the frames share no letter next to the stem, which the stem could have had."""
    return not any(p and p == q for p, q in [(a[0][-1:], b[0][-1:]), (a[-1][:1], b[-1][:1])])


def _word(stem: Stem, frame: Frame) -> str:
    return stem[0].join(frame) if len(stem) == 1 else frame[0].join(stem)
