"""Analogy in a bare list of words, with no families or tags to guide the search."""

from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import combinations_with_replacement, pairwise
from typing import Self

from proportio import limits
from proportio._core.wordlist import PatternIndex
from proportio.algebra.proportion import Proportion
from proportio.algebra.structure import check_degree, expect
from proportio.algebra.words import Words, check_words
from proportio.errors import InputError, LimitError
from proportio.learning.clusters import Cluster, Clusters, Grid


class WordList:
    def __init__(self, words: Iterable[str]) -> None:
        if isinstance(words, str):
            raise InputError("a word list takes a list of words, not one string")
        listed = list(words)
        for word in listed:
            if not isinstance(word, str) or "\n" in word:
                raise InputError(f"a word is text without line breaks, unlike {word!r:.60}")
            if len(word) > limits.WORD_LENGTH:
                raise LimitError(
                    f"{word[:20]!r}... passes the limit of {limits.WORD_LENGTH} characters"
                )
        self._words = sorted(set(listed) - {""})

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
        word at the two ends, up to two in one place inside, or both.
        """
        return Clusters(self._words, min_size, max_affix).pairs()

    def grids(self, *, min_size: int = 3, max_affix: int = 5) -> Iterator[Grid]:
        """Clusters joined into tables: a row for each stem, None where a word is missing."""
        return Clusters(self._words, min_size, max_affix).grids()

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

        So a word that fits z gives half of x, and x and y are any pair that agree in the other.
        """
        side = int(_letters(factors[1::2]) > _letters(factors[::2]))
        degree, words, of_t = len(factors), self._words, factors[1 - side :: 2]
        of_y = _pattern(of_t, 1 - side, degree)
        for z, of_z in self._index.fitting(_pattern(factors[side::2], side, degree)):
            if of_z != of_t:
                for x, y in self._index.pairs(_pattern(of_z, 1 - side, degree), of_y):
                    yield words[x], words[y], words[z]

    @cached_property
    def _index(self) -> PatternIndex:
        return PatternIndex(self._words)

    def __reduce__(self) -> tuple[type[Self], tuple[list[str]]]:
        return type(self), (self._words,)


def _letters(factors: list[str]) -> int:
    return sum(map(len, factors))


def _pattern(kept: list[str], side: int, degree: int) -> list[str]:
    """The stretches of a word that has `kept` as its factors of one parity, and any others."""
    starts_open, ends_open = side != 0, side != (degree - 1) % 2
    return ([""] if starts_open else []) + kept + ([""] if ends_open else [])
