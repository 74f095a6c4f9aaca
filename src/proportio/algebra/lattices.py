"""Lattices and sets (Stroppa & Yvon 2007, §3.3), and sets of any structure (§4.2).

Four terms are in proportion when each is the join of what it shares with its two neighbours.
"""

import operator
from collections.abc import Callable, Collection, Iterator, Sequence, Set
from dataclasses import dataclass, field
from itertools import combinations, product
from typing import Any

from proportio.algebra.proportion import Factor, Proportion
from proportio.algebra.structure import Budget, Structure, atomic, expect, up_to
from proportio.algebra.terms import key_of, order_of
from proportio.algebra.words import Words

Operation = Callable[[Any, Any], Any]


def explain_in_lattice(
    meet: Operation, join: Operation, x: Any, y: Any, z: Any, t: Any
) -> Proportion[Any] | None:
    """Proposition 6."""
    xy, xz, ty, tz = meet(x, y), meet(x, z), meet(t, y), meet(t, z)
    if (x, y, z, t) != (join(xy, xz), join(xy, ty), join(tz, xz), join(tz, ty)):
        return None
    return atomic(x, y, z, t) or Proportion(x, y, z, t, [(xy, xy, tz, tz), (xz, ty, xz, ty)])


def variations(best: frozenset[Any], optional: Collection[Any]) -> Iterator[frozenset[Any]]:
    """`best` with none of the `optional` elements added or removed, then with one, and so on."""
    ordered = sorted(optional, key=order_of)
    for count in range(len(ordered) + 1):
        for changed in combinations(ordered, count):
            yield best.symmetric_difference(changed)


@dataclass(frozen=True)
class Lattice(Structure[Any]):
    """Any lattice, such as `Lattice(math.gcd, math.lcm)`.

    Solutions are sought among `elements`, or else among what x, y and z generate by meets and
    joins, which has one whenever there is any. The least that keeps what y and z share is first.
    """

    meet: Operation
    join: Operation
    elements: Sequence[Any] | None = field(default=None, kw_only=True)
    budget: int = field(default=100_000, kw_only=True)

    def explain(self, x: Any, y: Any, z: Any, t: Any) -> Proportion[Any] | None:
        return explain_in_lattice(self.meet, self.join, x, y, z, t)

    def solutions(
        self, x: Any, y: Any, z: Any, *, max_degree: int | None = None
    ) -> Iterator[Proportion[Any]]:
        elements = self._generated(x, y, z) if self.elements is None else self.elements
        found = [
            p for t in {key_of(t): t for t in elements}.values() if (p := self.explain(x, y, z, t))
        ]
        shared = self.meet(y, z)

        def rank(p: Proportion[Any]) -> tuple[int, bool, int, str]:
            height = sum(self.meet(other.t, p.t) == other.t for other in found)
            return p.degree, self.meet(shared, p.t) != shared, height, order_of(key_of(p.t))

        return up_to(max_degree, sorted(found, key=rank))

    def _generated(self, *terms: Any) -> list[Any]:
        budget = Budget(self.budget)  # three elements can generate infinitely many
        elements = list(terms)
        for number, a in enumerate(elements):
            budget.spend(len(elements))
            for b in elements[:number]:
                elements += [c for c in (self.meet(a, b), self.join(a, b)) if c not in elements]
        return elements


@dataclass(frozen=True)
class Sets(Structure[Set[Any]]):
    """Sets under union. The best solution is (y − x) ∪ (z − x) ∪ (y ∩ z); the others differ from
    it in more and more of the elements of x.

    With `of`, elements may also be in proportion in that structure. The best solution then takes
    each element through its simplest such proportion, and `factors` is a small cover of the four
    sets, not always the least.
    """

    of: Structure[Any] | None = None
    budget: int = field(default=200_000, kw_only=True)

    def explain(self, x: Any, y: Any, z: Any, t: Any) -> Proportion[Set[Any]] | None:
        expect(Set, "a set", x, y, z, t)
        plain = explain_in_lattice(operator.and_, operator.or_, x, y, z, t)
        if plain or not self.of:
            return plain
        # Union is idempotent, so it is enough that some base proportion covers each element.
        left = [set(x - y - z), set(y - x - t), set(z - x - t), set(t - y - z)]
        factors: list[Factor] = []
        for a, b, c, d in product(*(sorted(term, key=order_of) for term in (x, y, z, t))):
            if any(map(operator.contains, left, (a, b, c, d))) and self.of.holds(a, b, c, d):
                factors.append(({a}, {b}, {c}, {d}))
                left = list(map(operator.sub, left, factors[-1]))
        if any(left):
            return None
        for shared in [(x & y, x & y, z & t, z & t), (x & z, y & t, x & z, y & t)]:
            covered = [set[Any]().union(*parts) for parts in zip(*factors, strict=True)]
            if any(map(operator.sub, shared, covered)):
                factors.append(shared)
        return Proportion(x, y, z, t, factors)

    def solutions(
        self, x: Any, y: Any, z: Any, *, max_degree: int | None = None
    ) -> Iterator[Proportion[Set[Any]]]:
        expect(Set, "a set", x, y, z)
        if self.of:
            return self._multilevel(self.of, x, y, z, max_degree)
        if not x <= y | z:
            return iter(())
        best = frozenset((y - x) | (z - x) | (y & z))
        return up_to(
            max_degree, filter(None, (self._with(x, y, z, t) for t in variations(best, x)))
        )

    def _with(self, x: Any, y: Any, z: Any, t: frozenset[Any]) -> Proportion[Set[Any]] | None:
        return self.explain(x, y, z, t if isinstance(z, frozenset) else set(t))

    def _multilevel(
        self, of: Structure[Any], x: Any, y: Any, z: Any, max_degree: int | None
    ) -> Iterator[Proportion[Set[Any]]]:
        triples = list(product(*(sorted(term, key=order_of) for term in (x, y, z))))
        firsts = [p for triple in triples if (p := next(iter(of.solutions(*triple)), None))]
        left, best = [set(x), set(y), set(z)], set()
        for p in sorted(firsts, key=lambda p: p.degree):
            if p.x in left[0] or p.y in left[1] or p.z in left[2]:
                best.add(p.t)
                left = [left[0] - {p.x}, left[1] - {p.y}, left[2] - {p.z}]
        if not left[0] <= y | z:
            return
        chosen = frozenset(best | (left[1] | left[2]) - x)
        budget = Budget(self.budget)

        def candidates() -> Iterator[frozenset[Any]]:
            yield chosen
            pool = {*y, *z}
            for p in (p for triple in triples for p in of.solutions(*triple)):
                budget.spend()
                pool.add(p.t)
            yield from (t for t in variations(chosen, pool) if t != chosen)

        for t in candidates():
            budget.spend()
            if (found := self._with(x, y, z, t)) and found.degree <= (max_degree or found.degree):
                budget.renew()
                yield found


@dataclass(frozen=True)
class Languages(Sets):
    """Finite languages: sets of words, checked in polynomial time."""

    of: Structure[Any] | None = field(default_factory=Words)
