"""Exact proportions between trees (Stroppa & Yvon 2007, Definition 13).

In the top factor, x and y share one fragment while z and t share another, or the same with y and
z exchanged. The fragments have as many holes, which may be paired in any order; that is how a
constituent moves. What fills each quadruple of holes is again a proportion, and one that begins
the other way, or its top would be part of this factor. So the search is one recursion, on
quadruples of subtrees, and a hole only pairs with one whose labels can balance it.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from proportio.algebra.proportion import Factor, Proportion
from proportio.algebra.structure import Budget, Structure, atomic, expect
from proportio.algebra.trees.tree import Position, Tree
from proportio.algebra.words import Words

Site = tuple[Position, Tree, Tree]
"""A position in two trees, and what each has there."""


class Hole(NamedTuple):
    here: Position
    """In the first pair of trees."""
    there: Position
    """In the second."""
    plan: "Plan"


class Plan(NamedTuple):
    """A factorization whose top factor pairs x with y, and whose holes exchange y and z."""

    degree: int
    holes: tuple[Hole, ...] = ()
    moved: int = 0


class Clash(NamedTuple):
    """A position at which one pair of trees differs, and which a hole must therefore contain."""

    in_second_pair: bool
    position: Position

    def is_inside(self, hole: Hole) -> bool:
        return _within(self.position, hole.there if self.in_second_pair else hole.here)


class Solved(NamedTuple):
    t: Tree
    plan: Plan
    exchanged: bool
    """Whether the plan's top factor pairs x with z."""


@dataclass(frozen=True, kw_only=True)
class Trees(Structure[Tree]):
    """Solutions come by degree, then with the fewest holes that change position.

    `ordered` keeps the holes in their order, so that nothing moves. With `word_leaves`, four leaves
    may also be in proportion as words, which counts for their degree. In the factors, `$n` marks
    where factor n goes.
    """

    ordered: bool = False
    word_leaves: bool = False
    budget: int = 2_000_000

    def explain(self, x: Tree, y: Tree, z: Tree, t: Tree) -> Proportion[Tree] | None:
        expect(Tree, "a Tree", x, y, z, t)
        if found := atomic(x, y, z, t):
            return found
        search = _Search(self, x, y, z, t)
        if search.counts(x) + search.counts(t) != search.counts(y) + search.counts(z):
            return None
        plans = [
            Solved(t, plan, exchanged)
            for exchanged, b, c in [(False, y, z), (True, z, y)]
            if (plan := search.check(x, b, c, t))
        ]
        return _proportion(x, y, z, min(plans, key=lambda s: s.plan.degree)) if plans else None

    def solutions(
        self, x: Tree, y: Tree, z: Tree, *, max_degree: int | None = None
    ) -> Iterator[Proportion[Tree]]:
        expect(Tree, "a Tree", x, y, z)
        return self._solutions(_Search(self, x, y, z), x, y, z, max_degree)

    def _solutions(
        self, search: "_Search", x: Tree, y: Tree, z: Tree, max_degree: int | None
    ) -> Iterator[Proportion[Tree]]:
        seen: set[Tree] = set()
        # Each factor below the top takes something of y or z.
        highest = 1 + search.weight(y) + search.weight(z) if search.covers(x, y, z) else 0
        for degree in range(1, min(highest, max_degree or highest) + 1):
            found = [
                Solved(t, plan, exchanged)
                for exchanged, b, c in [(False, y, z), (True, z, y)]
                for t, plan in search.solve(x, b, c, degree).items()
            ]
            for solved in sorted(found, key=lambda s: (s.plan.moved, str(s.t))):
                if solved.t not in seen:
                    seen.add(solved.t)
                    search.budget.renew()
                    yield _proportion(x, y, z, solved)


class _Search:
    def __init__(self, structure: Trees, *trees: Tree) -> None:
        self.ordered, self.word_leaves = structure.ordered, structure.word_leaves
        self.budget = Budget(structure.budget)
        # The counts of all labels lie side by side in one integer, each under a guard bit.
        self.width = sum(map(self.weight, trees)).bit_length() + 1
        symbols = dict.fromkeys(
            s for tree in trees for _, n in tree.nodes() for s in self._symbols(n)
        )
        self.units = {symbol: 1 << self.width * n for n, symbol in enumerate(symbols)}
        self.guards = sum(self.units.values()) << self.width - 1
        self.counts, self.sites = cache(self._counts), cache(self._sites)
        self.check, self.solve = cache(self._check), cache(self._solve)
        self.nodes = cache(lambda tree: list(tree.nodes()))

    def weight(self, tree: Tree) -> int:
        return tree.size + (sum(map(len, tree.leaves())) if self.word_leaves else 0)

    def covers(self, x: Tree, y: Tree, z: Tree) -> bool:
        """Whether y and z have the labels of x between them."""
        # A count that falls below zero borrows its guard bit.
        spare = self.guards + self.counts(y) + self.counts(z) - self.counts(x)
        return spare & self.guards == self.guards

    def _symbols(self, node: Tree) -> list[object]:
        spelt = self.word_leaves and not node.children
        return ["", *node.label] if spelt else [(node.label, len(node.children))]

    def _counts(self, tree: Tree) -> int:
        own = sum(self.units[symbol] for symbol in self._symbols(tree))
        return own + sum(map(self.counts, tree.children))

    def _sites(self, a: Tree, b: Tree) -> tuple[list[Site], list[Position]]:
        """Where a fragment that a and b share can have a hole, and where it must have one by."""
        sites, clashes, stack = [], [], [((), a, b)]
        while stack:
            position, p, q = site = stack.pop()
            sites.append(site)
            if p.label != q.label or len(p.children) != len(q.children):
                clashes.append(position)
            else:
                pairs = enumerate(zip(p.children, q.children, strict=True))
                stack += reversed([((*position, n), *pair) for n, pair in pairs])  # type: ignore[misc]
        self.budget.spend(len(sites))
        return sites, clashes  # type: ignore[return-value]

    def _fits(self, hole: Hole, others: tuple[Hole, ...]) -> bool:
        self.budget.spend()
        return not any(
            _overlap(hole.here, o.here)
            or _overlap(hole.there, o.there)
            or (self.ordered and (hole.here < o.here) != (hole.there < o.there))
            for o in others
        )

    def _check(self, x: Tree, y: Tree, z: Tree, t: Tree) -> Plan | None:
        """The plan of least degree for four trees whose counts balance."""
        if x == y and z == t:
            return Plan(1)
        if self.word_leaves and x.size == y.size == z.size == t.size == 1:
            words = Words().explain(x.label, y.label, z.label, t.label)
            return Plan(words.degree) if words else None
        (first, first_clashes), (second, second_clashes) = self.sites(x, y), self.sites(z, t)
        by_balance: dict[int, list[Site]] = {}
        for there, c, d in second:
            by_balance.setdefault(self.counts(c) - self.counts(d), []).append((there, c, d))
        # A hole with equal subtrees on both sides would be of no use.
        anagrams = [(there, c, d) for there, c, d in by_balance.get(0, ()) if c != d]
        holes = []
        for here, a, b in first:
            partners = anagrams if a == b else by_balance.get(self.counts(a) - self.counts(b), [])
            self.budget.spend(len(partners))
            for there, c, d in partners:
                if (here or there) and (plan := self.check(a, c, b, d)):
                    holes.append(Hole(here, there, plan))
        holes.sort(key=lambda hole: (hole.plan.degree, hole.here != hole.there))
        clashes = [Clash(False, p) for p in first_clashes] + [
            Clash(True, p) for p in second_clashes
        ]
        options = {clash: list(filter(clash.is_inside, holes)) for clash in clashes}
        return self._cover(sorted(clashes, key=lambda c: len(options[c])), options)

    def _cover(self, clashes: list[Clash], options: dict[Clash, list[Hole]]) -> Plan | None:
        """The cheapest holes that leave no clash outside, by branch and bound."""
        best, stack = None, [(Plan(1), clashes)]
        while stack:
            plan, left = stack.pop()
            least_degree = plan.degree + 1 if left else plan.degree
            if best and least_degree >= best.degree:
                continue
            if not left:
                best = plan
            for hole in reversed(options[left[0]]) if left else ():
                if self._fits(hole, plan.holes):
                    rest = [clash for clash in left if not clash.is_inside(hole)]
                    stack.append((_with(plan, hole), rest))
        return best

    def _solve(self, x: Tree, y: Tree, z: Tree, degree: int) -> dict[Tree, Plan]:
        """The solutions that have a plan of at most `degree`."""
        found = {z: Plan(1)} if x == y else {}
        if self.word_leaves and x.size == y.size == z.size == 1:
            words = Words().solutions(x.label, y.label, z.label, max_degree=degree)
            return {Tree(p.t): Plan(p.degree) for p in words}
        if degree == 1:
            return found
        sites, clashes = self.sites(x, y)
        stack: list[tuple[Plan, dict[Position, Tree], int]] = [(Plan(1), {}, 0)]
        while stack:
            plan, filled, start = stack.pop()
            left = [c for c in clashes if not any(_within(c, hole.here) for hole in plan.holes)]
            if not left and plan.holes:
                t = z.replace(filled)
                if t not in found or (plan.degree, plan.moved) < (found[t].degree, found[t].moved):
                    found[t] = plan
            # Holes are taken in the order of their sites, so none may start past an open clash.
            for number in range(start, len(sites) if plan.degree < degree else 0):
                here, a, b = sites[number]
                if left and here > left[0]:
                    break
                spare = degree - plan.degree
                if not all(_within(clash, here) for clash in left):
                    spare -= 1  # for the hole that the other clashes need
                if spare < 1 or any(_overlap(here, hole.here) for hole in plan.holes):
                    continue
                for there, c in self._partners(a, b, z, spare):
                    if (here or there) and self._fits(Hole(here, there, plan), plan.holes):
                        for d, inner in self.solve(a, c, b, spare).items():
                            if d != c or a != b:
                                longer = _with(plan, Hole(here, there, inner))
                                stack.append((longer, {**filled, there: d}, number + 1))
        return found

    def _partners(self, a: Tree, b: Tree, z: Tree, degree: int) -> list[tuple[Position, Tree]]:
        self.budget.spend(1 + z.size // 8)
        if degree == 1:
            return [(there, c) for there, c in self.nodes(z) if c == a and a != b]
        return [(there, c) for there, c in self.nodes(z) if self.covers(a, b, c)]


def _within(position: Position, above: Position) -> bool:
    return position[: len(above)] == above


def _overlap(a: Position, b: Position) -> bool:
    return _within(a, b) or _within(b, a)


def _with(plan: Plan, hole: Hole) -> Plan:
    moved = plan.moved + hole.plan.moved + (hole.here != hole.there)
    return Plan(plan.degree + hole.plan.degree, (*plan.holes, hole), moved)


def _proportion(x: Tree, y: Tree, z: Tree, solved: Solved) -> Proportion[Tree]:
    t, plan, exchanged = solved
    factors: list[Factor] = []
    queue = [((x, z, y, t) if exchanged else (x, y, z, t), plan, exchanged)]
    for (a, b, c, d), own, swapped in queue:
        here, there = {}, {}
        for hole in sorted(own.holes):
            here[hole.here] = there[hole.there] = Tree(f"${len(queue)}")
            inner = a.at(hole.here), c.at(hole.there), b.at(hole.here), d.at(hole.there)
            queue.append((inner, hole.plan, not swapped))
        a, b, c, d = a.replace(here), b.replace(here), c.replace(there), d.replace(there)
        factors.append((a, c, b, d) if swapped else (a, b, c, d))
    return Proportion(x, y, z, t, factors, plan.degree)
