"""Proportions between trees, straight from Definition 13 of Stroppa & Yvon (2007)."""

from functools import cache
from itertools import permutations, product

from proportio import Tree

HOLE = Tree("□")


@cache
def fragments(tree):
    """Each top fragment of a tree, with the subtrees that fill its holes from left to right."""
    found = [(HOLE, (tree,))]
    for parts in product(*map(fragments, tree.children)):
        found.append((Tree(tree.label, [p for p, _ in parts]), sum((f for _, f in parts), ())))
    return found


def shared(a, b):
    return [
        list(zip(f, g, strict=True)) for p, f in fragments(a) for q, g in fragments(b) if p == q
    ]


@cache
def degree(x, y, z, t, ordered=False):
    """Infinite if the proportion does not hold."""
    best = float("inf")
    for b, c in [(y, z), (z, y)]:
        for first, second in product(shared(x, b), shared(c, t)):
            if len(first) == len(second) and (first, second) != ([(x, b)], [(c, t)]):
                for order in [second] if ordered else permutations(second):
                    holes = zip(first, order, strict=True)
                    best = min(best, 1 + sum(degree(*p, *q, ordered) for p, q in holes))
    return best


@cache
def all_trees(size, labels):
    return [Tree(label, forest) for label in labels for forest in _forests(size - 1, labels)]


def _forests(size, labels):
    if not size:
        return [()]
    return [
        (first, *rest)
        for n in range(1, size + 1)
        for first in all_trees(n, labels)
        for rest in _forests(size - n, labels)
    ]
