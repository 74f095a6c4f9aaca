"""Definition 2 of Stroppa & Yvon (2007), for any terms that can say how they split in two."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import reduce
from heapq import heappop, heappush
from itertools import product
from operator import add
from typing import Any

from proportio.algebra.proportion import Factor, Proportion
from proportio.algebra.structure import Budget, Structure, atomic, up_to
from proportio.algebra.terms import key_of
from proportio.algebra.words import Word, check_words
from proportio.errors import InputError

Splits = Callable[[Any], Iterable[tuple[Any, Any]]]
Join = Callable[[Any, Any], Any]


def _factorizations(
    terms: Sequence[Any], splits: Sequence[Splits], join: Join, budget: Budget
) -> Iterator[list[Factor]]:
    """The factors of four terms, or of three and each fourth, breadth first: one factor more at
    each level, split off the front.
    """
    queue: deque[tuple[Sequence[Any], list[Factor]]] = deque([(terms, [])])
    seen = set()
    while queue:
        rests, factors = queue.popleft()
        if last := _base_proportion(rests):
            yield [*factors, last]
        for pairs in product(*(split(rest) for split, rest in zip(splits, rests, strict=False))):
            budget.spend()
            heads, tails = zip(*pairs, strict=True)
            if first := _base_proportion(heads):
                state = key_of((tails, reduce(join, [f[3] for f in [*factors, first]])))
                if state not in seen:
                    seen.add(state)
                    queue.append((tails, [*factors, first]))


def _base_proportion(terms: Sequence[Any]) -> Factor | None:
    x, y, z, *given = terms
    return next(((x, y, z, t) for t in given or (z, y) if atomic(x, y, z, t)), None)


def _solutions(
    terms: Sequence[Any], splits: Sequence[Splits], join: Join, budget: Budget
) -> Iterator[Proportion[Any]]:
    seen = set()
    for factors in _factorizations(terms, splits, join, budget):
        t = terms[3] if len(terms) == 4 else reduce(join, [factor[3] for factor in factors])
        if key_of(t) not in seen:
            seen.add(key_of(t))
            budget.renew()
            yield Proportion(terms[0], terms[1], terms[2], t, factors)


@dataclass(frozen=True)
class Semigroup(Structure[Any]):
    """A structure of your own: `join(a, b)` is associative, and `splits(u)` yields every pair
    (a, b) that joins to `u`, including those with a neutral element if there is one.
    """

    join: Join
    splits: Splits
    budget: int = field(default=1_000_000, kw_only=True)

    def explain(self, x: Any, y: Any, z: Any, t: Any) -> Proportion[Any] | None:
        return next(
            _solutions((x, y, z, t), [self.splits] * 4, self.join, Budget(self.budget)), None
        )

    def solutions(
        self, x: Any, y: Any, z: Any, *, max_degree: int | None = None
    ) -> Iterator[Proportion[Any]]:
        found = _solutions((x, y, z), [self.splits] * 3, self.join, Budget(self.budget))
        return up_to(max_degree, found)


@dataclass(frozen=True)
class SplitWords(Structure[Word]):
    """Words whose factors may end only at given points, such as morpheme boundaries (Yvon 2003).

    `points` maps a word to its inner split points. A word that it lacks may split anywhere.
    """

    points: Mapping[Word, Iterable[int]] | Callable[[Word], Iterable[int]] = field(hash=False)
    budget: int = field(default=1_000_000, kw_only=True)

    def explain(self, x: Word, y: Word, z: Word, t: Word) -> Proportion[Word] | None:
        return next(self._search(x, y, z, t), None)

    def solutions(
        self, x: Word, y: Word, z: Word, *, max_degree: int | None = None
    ) -> Iterator[Proportion[Word]]:
        return up_to(max_degree, self._confirmed(self._search(x, y, z)))

    def _confirmed(self, found: Iterator[Proportion[Word]]) -> Iterator[Proportion[Word]]:
        """A solution's own split points may rule it out, or raise its degree."""
        waiting: list[tuple[int, int, Proportion[Word]]] = []
        for number, p in enumerate(found):
            if confirmed := self.explain(p.x, p.y, p.z, p.t):
                heappush(waiting, (confirmed.degree, number, confirmed))
            while waiting and waiting[0][0] <= p.degree:
                yield heappop(waiting)[2]
        yield from (proportion for _, _, proportion in sorted(waiting))

    def _search(self, *terms: Word) -> Iterator[Proportion[Word]]:
        check_words(*terms)
        return _solutions(terms, list(map(self._splits, terms)), add, Budget(self.budget))

    def _splits(self, word: Word) -> Splits:
        anywhere = range(len(word))
        inner = (
            self.points(word) if callable(self.points) else self.points.get(key_of(word), anywhere)
        )
        points = sorted({0, *inner, len(word)})
        if points[0] < 0 or points[-1] > len(word):
            raise InputError(f"a split point lies outside {word!r}")

        def splits(rest: Word) -> Iterator[tuple[Word, Word]]:
            done = len(word) - len(rest)
            return ((rest[: p - done], rest[p - done :]) for p in points if p >= done)

        return splits
