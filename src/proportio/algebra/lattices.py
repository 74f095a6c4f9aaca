"""Lattices and sets (Stroppa & Yvon 2007, §3.3), and sets of any structure (§4.2).

Four terms are in proportion when each is the join of what it shares with its two neighbours.
"""

import operator
from collections.abc import Callable, Collection, Iterator, Sequence, Set
from dataclasses import dataclass, field
from itertools import combinations
from typing import Any

from proportio.algebra import covers
from proportio.algebra.proportion import Proportion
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


def _variations(best: frozenset[Any], optional: Collection[Any]) -> Iterator[frozenset[Any]]:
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

    With `of`, elements may also be in proportion in that structure. Each factor then holds one
    element of each set at most, and solutions come by their number of factors.
    """

    of: Structure[Any] | None = None
    budget: int = field(default=200_000, kw_only=True)

    def explain(self, x: Any, y: Any, z: Any, t: Any) -> Proportion[Set[Any]] | None:
        expect(Set, "a set", x, y, z, t)
        if self.of:
            return covers.explain(self.of, (x, y, z, t), self.budget)
        return explain_in_lattice(operator.and_, operator.or_, x, y, z, t)

    def holds(self, x: Any, y: Any, z: Any, t: Any) -> bool:
        expect(Set, "a set", x, y, z, t)
        return covers.holds(self.of, x, y, z, t) if self.of else super().holds(x, y, z, t)

    def solutions(
        self, x: Any, y: Any, z: Any, *, max_degree: int | None = None
    ) -> Iterator[Proportion[Set[Any]]]:
        expect(Set, "a set", x, y, z)
        if self.of:
            return up_to(max_degree, covers.solutions(self.of, (x, y, z), self.budget))
        if not x <= y | z:
            return iter(())
        best = frozenset((y - x) | (z - x) | (y & z))
        fourths = (t if isinstance(z, frozenset) else set(t) for t in _variations(best, x))
        return up_to(max_degree, filter(None, (self.explain(x, y, z, t) for t in fourths)))


@dataclass(frozen=True)
class Languages(Sets):
    """Finite languages: sets of words, checked in polynomial time.

    By Proposition 11, this is also Definition 9 for the semiring of union and concatenation.
    """

    of: Structure[Any] | None = field(default_factory=Words)
