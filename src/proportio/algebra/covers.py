"""Sets whose elements are in proportion in another structure (Stroppa & Yvon 2007, §4.2).

Union is idempotent, so four sets are in proportion if base proportions between single elements
cover them. That takes polynomial time to check. The degree is the size of the least cover.
"""

from collections.abc import Hashable, Iterator, Sequence, Set
from heapq import heappop, heappush
from itertools import chain, count, product
from typing import Any, NamedTuple

from proportio.algebra.lazy import Ranked
from proportio.algebra.proportion import Factor, Proportion
from proportio.algebra.structure import Budget, Structure, atomic
from proportio.algebra.terms import key_of, order_of
from proportio.errors import BudgetError

Element = tuple[int, Any]
"""Which of the four sets, and which of its elements."""

NOTHING: frozenset[Any] = frozenset()


class Option(NamedTuple):
    """Base proportions that cover the same elements, best first."""

    covered: frozenset[Element]
    factors: Ranked[Factor]


def holds(of: Structure[Any], *sets: Set[Any]) -> bool:
    left = set(_elements(sets)).difference(*(option.covered for option in _shared(sets)))
    for terms in product(*map(_ordered, sets)):
        if not left:
            break
        if not left.isdisjoint(enumerate(terms)) and of.holds(*terms):
            left.difference_update(enumerate(terms))
    return not left


def explain(of: Structure[Any], sets: Sequence[Set[Any]], budget: int) -> Proportion[Any] | None:
    x, y, z, t = sets
    if found := atomic(x, y, z, t):
        return found
    if not holds(of, *sets):
        return None
    options = [
        Option(frozenset(enumerate(terms)), Ranked([_singletons(*terms)]))
        for terms in product(*map(_ordered, sets))
        if of.holds(*terms)
    ]
    return Proportion(x, y, z, t, _least_cover(sets, [*options, *_shared(sets)], budget) or [])


def solutions(
    of: Structure[Any], sets: Sequence[Set[Any]], budget: int
) -> Iterator[Proportion[Any]]:
    """By degree, and first those that take the elements through their simplest proportions."""
    x, y, z = sets
    seen = set()
    if found := atomic(x, y, z, z) or atomic(x, y, z, y):
        seen.add(frozenset(found.t))
        yield found
    options = [*_equations(of, sets), *_shared(sets)]
    if (least := _least_cover(sets, options, budget)) is None:
        return
    for cover in chain([least], _covers(sets, options, Budget(budget), each=True)):
        t = NOTHING.union(*(factor[3] for factor in cover))
        if t not in seen:
            seen.add(t)
            yield Proportion(x, y, z, t if isinstance(z, frozenset) else set(t), cover)


def _equations(of: Structure[Any], sets: Sequence[Set[Any]]) -> list[Option]:
    """The triples of elements that have solutions, simplest first."""
    found = []
    for triple in product(*map(_ordered, sets)):
        solved = iter(of.solutions(*triple))
        if best := next(solved, None):
            factors = (_singletons(p.x, p.y, p.z, p.t) for p in chain([best], solved))
            rank = best.degree, getattr(best, "size", 0), order_of(key_of(best.t))
            found.append((rank, Option(frozenset(enumerate(triple)), Ranked(factors))))
    return [option for _, option in sorted(found, key=lambda ranked: ranked[0])]


def _shared(sets: Sequence[Set[Any]]) -> Iterator[Option]:
    """An element that two neighbours share needs no partner: {a} : {a} :: {} : {}."""
    for pair in [(0, 1), (0, 2), (1, 3), (2, 3)]:
        given = [n for n in pair if n < len(sets)]
        for element in _ordered(frozenset(sets[given[0]]) & frozenset(sets[given[-1]])):
            factor: Any = tuple({element} if n in pair else set() for n in range(4))
            yield Option(frozenset((n, element) for n in given), Ranked([factor]))


def _least_cover(
    sets: Sequence[Set[Any]], options: list[Option], budget: int
) -> list[Factor] | None:
    """Set cover is hard, so past the budget this settles for a greedy one."""
    left = set(_elements(sets))
    if left.difference(*(option.covered for option in options)):
        return None
    try:
        return next(_covers(sets, options, Budget(budget), each=False))
    except BudgetError:
        chosen = []
        while left:
            chosen.append(max(options, key=lambda option: len(left & option.covered)))
            left.difference_update(chosen[-1].covered)
        return [factor for option in chosen if (factor := option.factors.get(0))]


def _covers(
    sets: Sequence[Set[Any]], options: list[Option], budget: Budget, *, each: bool
) -> Iterator[list[Factor]]:
    """A*, smallest cover first: one for `each` fourth set, or else from the best factors alone."""
    elements = _elements(sets)
    covering = {element: [o for o in options if element in o.covered] for element in elements}
    heap: list[Any] = []
    arrivals = count()

    def offer(left: frozenset[Element], cover: list[Factor], option: Option, rank: int) -> None:
        budget.spend()
        rest = left - option.covered
        # A factor covers at most one element of each set. Among equals, the deepest goes first.
        bound = len(cover) + max(sum(n == side for n, _ in rest) for side in range(len(sets)))
        heappush(heap, (bound, -len(cover), rank, next(arrivals), left, cover, option))

    def expand(left: frozenset[Element], cover: list[Factor]) -> None:
        first = next((element for element in elements if element in left), None)
        for option in options if first is None else covering[first]:
            offer(left, cover, option, 0)

    seen: set[Hashable] = set()
    if not elements:
        yield []
    expand(frozenset(elements), [])
    while heap:
        _, _, rank, _, left, cover, option = heappop(heap)
        if (factor := option.factors.get(rank)) is None:
            continue
        if each:
            offer(left, cover, option, rank + 1)
        left, cover = left - option.covered, [*cover, factor]
        state = left, NOTHING.union(*(f[3] for f in cover)) if each else None
        if state not in seen:
            seen.add(state)
            if not left:
                budget.renew()
                yield cover
            expand(left, cover)


def _elements(sets: Sequence[Set[Any]]) -> list[Element]:
    return [(n, element) for n, members in enumerate(sets) for element in _ordered(members)]


def _ordered(members: Set[Any]) -> list[Any]:
    return sorted(members, key=order_of)


def _singletons(x: Any, y: Any, z: Any, t: Any) -> Factor:
    return {x}, {y}, {z}, {t}
