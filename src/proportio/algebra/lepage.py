"""The solver of Lepage (1998): two matrices of pseudo-distances, walked together from their ends.

It gives one solution or none. What it gives is always a solution under `Words`.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from heapq import heappop, heappush
from itertools import count, product
from typing import Any

from proportio.algebra.proportion import Proportion, turns
from proportio.algebra.structure import Structure, up_to
from proportio.algebra.terms import key_of, order_of
from proportio.algebra.words import Word, Words, check_words, like

Matrix = list[list[int]]
Move = tuple[int, int]

DIAGONAL, HORIZONTAL, VERTICAL = (1, 1), (0, 1), (1, 0)
_OUTSIDE = 10**6


@dataclass(frozen=True)
class Lepage(Structure[Word]):
    """Four words hold if the algorithm gives one of them for the other three."""

    def explain(self, x: Word, y: Word, z: Word, t: Word) -> Proportion[Word] | None:
        found = Words().explain(x, y, z, t)
        given = (_solve(a, b, c) == list(d) for a, b, c, d in turns(x, y, z, t))
        return found if found and any(given) else None

    def solutions(
        self, x: Word, y: Word, z: Word, *, max_degree: int | None = None
    ) -> Iterator[Proportion[Word]]:
        check_words(x, y, z)
        t = _solve(x, y, z)
        found = None if t is None else Words().explain(x, y, z, like(z, t))
        return up_to(max_degree, [found] if found else [])


def pseudo_distances(a: Word, b: Word, extra: int) -> Matrix:
    """Edit distances between prefixes, with insertions free: the symbols of `a` that `b` lacks.

    Only the diagonal band is filled, and `extra` bands on each side (Ukkonen 1985).
    """
    low, high = min(0, len(b) - len(a)) - extra, max(0, len(b) - len(a)) + extra
    matrix = [[_OUTSIDE] * (len(b) + 1) for _ in range(len(a) + 1)]
    for i, row in enumerate(matrix):
        for j in range(max(0, i + low), min(len(b), i + high) + 1):
            if i and j:
                above = matrix[i - 1]
                row[j] = min(above[j - 1] + (a[i - 1] != b[j - 1]), above[j] + 1, row[j - 1])
            else:
                row[j] = i
    return matrix


def _solve(a: Word, b: Word, c: Word) -> list[Any] | None:
    if any(symbol not in b and symbol not in c for symbol in a):
        return None
    # One order of the means settles ties, so that exchanging them changes nothing (§4.1).
    b, c = sorted([b, c], key=lambda mean: (-len(mean), order_of(key_of(list(mean)))))
    extra = 0
    while True:
        ab, ac = pseudo_distances(a, b, extra), pseudo_distances(a, c, extra)
        if (found := _walk(a, b, c, ab, ac)) is not None or extra > len(a):
            return found
        extra = max(2 * extra, extra + 1, (ab[-1][-1] + ac[-1][-1] - len(a)) // 2)


def _walk(a: Word, b: Word, c: Word, ab: Matrix, ac: Matrix) -> list[Any] | None:
    """The paper leaves ties open. Here the walk that changes least often between copying from b
    and copying from c wins, and then the shortest.
    """
    ties = count()
    heap: list[Any] = [(0, 0, 0, (len(a), len(b), len(c), source), []) for source in "bc"]
    seen = set()
    while heap:
        changes, moves, _, state, written = heappop(heap)
        i, j, k, source = state
        # The coverage constraint: each symbol left in a must be in b or in c.
        if state in seen or ab[i][j] + ac[i][k] > i:
            continue
        if not (i or j or k):
            return written  # type: ignore[no-any-return]
        seen.add(state)
        for in_b, in_c in product(_directions(a, b, ab, i, j), _directions(a, c, ac, i, k)):
            for (di, dj, dk), new, copied in _moves(a[:i], b[:j], c[:k], in_b, in_c):
                cost = changes + (new != source), moves + 1, next(ties)
                heappush(heap, (*cost, (i - di, j - dj, k - dk, new), [*copied, *written]))
    return None


def _directions(a: Word, b: Word, matrix: Matrix, i: int, j: int) -> list[Move]:
    """The ways back that stay on a cheapest path."""
    here = matrix[i][j]
    cheapest = {
        DIAGONAL: i and j and matrix[i - 1][j - 1] + (a[i - 1] != b[j - 1]) == here,
        HORIZONTAL: j and matrix[i][j - 1] == here,
        VERTICAL: not j or (i and matrix[i - 1][j] + 1 == here),
    }
    return [move for move, possible in cheapest.items() if possible]


def _moves(
    a: Word, b: Word, c: Word, in_b: Move, in_c: Move
) -> Iterator[tuple[tuple[int, int, int], str, Word]]:
    """How far to move in each word, which word the solution is following, and what to copy."""
    if in_b == HORIZONTAL:
        yield (0, 1, 0), "b", b[-1:]
    if in_c == HORIZONTAL:
        yield (0, 0, 1), "c", c[-1:]
    if a and HORIZONTAL not in (in_b, in_c):  # b + c - a
        from_b, from_c = b[len(b) - in_b[1] :], c[len(c) - in_c[1] :]
        if a[-1] in from_b:
            yield (1, in_b[1], in_c[1]), "c", from_c
        if a[-1] in from_c:
            yield (1, in_b[1], in_c[1]), "b", from_b
