"""Analogy in a bare list of words, with no families or tags to guide the search."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations_with_replacement, pairwise

from proportio import limits
from proportio.algebra.proportion import Proportion
from proportio.algebra.structure import check_degree, expect
from proportio.algebra.words import Words, check_words
from proportio.errors import InputError, LimitError
from proportio.learning.clusters import Cluster, Frames, Grid

Pattern = Sequence[str]
"""Stretches that a word has in order, from its start to its end, with anything between them."""

_PAST_ALL = chr(0x10FFFF)


class WordList:
    def __init__(self, words: Iterable[str]) -> None:
        if isinstance(words, str):
            raise InputError("a word list takes a list of words, not one string")
        self._words = frozenset(words) - {""}
        for word in self._words:
            if not isinstance(word, str) or "\n" in word:
                raise InputError(f"a word is text without line breaks, unlike {word!r:.60}")
            if len(word) > limits.WORD_LENGTH:
                raise LimitError(
                    f"{word[:20]!r}... passes the limit of {limits.WORD_LENGTH} characters"
                )
        self._forwards = sorted(self._words)
        self._backwards = sorted(word[::-1] for word in self._words)
        self._text = "\n".join(["", *self._forwards, ""])

    def search(self, word: str, *, max_degree: int = 3) -> Iterator[Proportion[str]]:
        """Every `x : y :: z : word` among the other words, once with its means in either order.

        They come lazily, by degree, and first those in which y or z has most of `word`.
        """
        expect(str, "text", word)
        check_words(word)
        check_degree(max_degree)
        return self._search(word, max_degree)

    def clusters(self, *, min_size: int = 3, max_affix: int = 5) -> Iterator[Cluster]:
        """The pairs that share an alternation, largest group first: any two are in proportion.

        A pair keeps a stem of three letters or more. It changes up to `max_affix` letters of each
        word at the two ends, or up to two in one place inside.
        """
        return Frames(self._forwards, min_size, max_affix).clusters()

    def grids(self, *, min_size: int = 3, max_affix: int = 5) -> Iterator[Grid]:
        """Clusters joined into tables: a row for each stem, None where a word is missing."""
        return Frames(self._forwards, min_size, max_affix).grids()

    def _search(self, t: str, max_degree: int) -> Iterator[Proportion[str]]:
        seen: set[tuple[str, str, str]] = set()
        for degree in range(2, max_degree + 1):
            cuts = combinations_with_replacement(range(len(t) + 1), degree - 1)
            splits = [[t[a:b] for a, b in pairwise((0, *ends, len(t)))] for ends in cuts]
            for factors in sorted(splits, key=lambda f: -max(_letters(f[::2]), _letters(f[1::2]))):
                for x, y, z in self._triples(factors):
                    if t not in (x, y, z) and (key := (x, min(y, z), max(y, z))) not in seen:
                        seen.add(key)
                        yield from filter(None, [Words().explain(x, y, z, t)])

    def _triples(self, factors: list[str]) -> Iterator[tuple[str, str, str]]:
        """z has every other factor of t, and y has the rest; what they have between those is x.

        So the words that fit z give half of x. The other half comes from the words that fit that
        half, or from those that fit y, whichever are fewer; the third word is then a lookup.
        """
        side = int(_letters(factors[1::2]) > _letters(factors[::2]))
        t, fitting_y = "".join(factors), None
        for z, of_z in self._fitting(factors, side):
            if z == t:
                continue
            if _letters(of_z[1 - side :: 2]) > _letters(factors[1 - side :: 2]):
                for x, of_x in self._fitting(of_z, 1 - side):
                    if (y := _woven(of_x, factors, side)) in self._words:
                        yield x, y, z
                continue
            if fitting_y is None:
                fitting_y = list(self._fitting(factors, 1 - side))
            for y, of_y in fitting_y:
                if (x := _woven(of_y, of_z, side)) in self._words:
                    yield x, y, z

    def _fitting(self, factors: list[str], side: int) -> Iterator[tuple[str, list[str]]]:
        """The words that have the factors of one parity, with their own in the other places."""
        open_end = (len(factors) - 1) % 2 != side
        pattern = [*[""] * side, *factors[side::2], *[""] * open_end]
        for word in self._candidates(pattern):
            if word.startswith(pattern[0]):
                for gaps in _gaps(word[len(pattern[0]) :], pattern[1:]):
                    filled = list(factors)
                    filled[1 - side :: 2] = gaps
                    yield word, filled

    def _candidates(self, pattern: Pattern) -> Iterable[str]:
        """All words that may fit, through whichever stretch is rarest."""
        first, last = _range(self._forwards, pattern[0]), _range(self._backwards, pattern[-1][::-1])
        inner = max(pattern[1:-1], key=len, default="")
        if inner and min(len(first), len(last)) > len(self._words) // 200:
            return self._containing(inner)
        if len(first) <= len(last):
            return map(self._forwards.__getitem__, first)
        return (self._backwards[n][::-1] for n in last)

    def _containing(self, stretch: str) -> Iterator[str]:
        text, at = self._text, 0
        while "\n" not in stretch and (at := text.find(stretch, at)) >= 0:
            start, at = text.rfind("\n", 0, at) + 1, text.index("\n", at)
            yield text[start:at]


def _letters(factors: Pattern) -> int:
    return sum(map(len, factors))


def _woven(first: list[str], second: list[str], side: int) -> str:
    """The factors of one parity from `first`, and the others from `second`."""
    factors = list(second)
    factors[side::2] = first[side::2]
    return "".join(factors)


def _range(ordered: list[str], prefix: str) -> range:
    start = bisect_left(ordered, prefix)
    return range(start, bisect_left(ordered, prefix + _PAST_ALL * (limits.WORD_LENGTH + 1), start))


def _gaps(rest: str, pattern: Pattern) -> Iterator[list[str]]:
    """Each way to put something before every stretch of `pattern`, so that they make `rest`."""
    if len(pattern) == 1:
        if rest.endswith(pattern[0]):
            yield [rest[: len(rest) - len(pattern[0])]]
        return
    at = rest.find(pattern[0])
    while at >= 0:
        for later in _gaps(rest[at + len(pattern[0]) :], pattern[1:]):
            yield [rest[:at], *later]
        at = rest.find(pattern[0], at + 1)
