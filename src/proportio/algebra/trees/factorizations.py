"""The automaton of all the factorizations of a tree (Stroppa & Yvon 2007, Algorithm 1).

It has a state for each antichain of positions, so it is for study and small trees; `Trees` does
not go through it.
"""

from collections.abc import Iterator
from itertools import product
from math import prod

from proportio.algebra.structure import Budget
from proportio.algebra.trees.tree import Position, Tree

State = frozenset[Position]
"""The positions that are still variables."""

Substitution = tuple[Position, Tree]


class FactorizationAutomaton:
    """A transition fills one variable with a fragment of the tree, whose own variables are named
    by their positions, as in `$0.1`. The loops that fill a variable with itself are left out.
    """

    start: State = frozenset([()])
    final: State = frozenset()

    def __init__(self, tree: Tree, *, budget: int = 100_000) -> None:
        Budget(budget).spend(_count(tree))
        self.tree = tree
        self.states = list(_antichains(tree, ()))

    def transitions(self, state: State) -> Iterator[tuple[Substitution, State]]:
        for position in sorted(state):
            for below in _antichains(self.tree.at(position), position):
                if below != {position}:
                    holes = {p: Tree("$" + ".".join(map(str, p))) for p in below}
                    yield (
                        (position, self.tree.replace(holes).at(position)),
                        state - {position} | below,
                    )

    def paths(self, state: State = start) -> Iterator[list[Substitution]]:
        """Every factorization, lazily."""
        if state == self.final:
            yield []
        for substitution, onward in self.transitions(state):
            yield from ([substitution, *rest] for rest in self.paths(onward))


def _count(tree: Tree) -> int:
    return 1 + prod(map(_count, tree.children))


def _antichains(tree: Tree, position: Position) -> Iterator[State]:
    yield frozenset([position])
    below = (_antichains(child, (*position, n)) for n, child in enumerate(tree.children))
    yield from (frozenset[Position]().union(*parts) for parts in product(*below))
