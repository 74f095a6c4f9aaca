"""Sequences with more base proportions than the two that words have.

A proportion is a path of columns through its terms. The strict columns are always there; a
subclass adds others, each with a cost. Solutions come cheapest first.
"""

from abc import abstractmethod
from collections.abc import Hashable, Iterable, Iterator, Sequence
from heapq import heappop, heappush
from itertools import count, groupby
from typing import Any, NamedTuple

from proportio.algebra.lazy import Ranked
from proportio.algebra.proportion import Factor, Proportion
from proportio.algebra.structure import Budget, Structure
from proportio.algebra.terms import key_of
from proportio.algebra.words import Word, check_words, like

FACTOR, STEP = 1_000_000, 100
"""The costs of a factor and of a column: so degree comes first, and then size."""

Y, Z, ALONE = 0, 1, 2
"""A column's mode: x follows y, x follows z, or a factor of its own."""

BUDGET = 2_000_000

Position = tuple[int, int, int, int]
State = tuple[Position, int]
Writing = tuple[int, tuple[Any, ...]]
"""A cost, and the symbols that a column gives t."""


class Columns(NamedTuple):
    """Columns that take `lengths` symbols of x, y and z, with what they write, cheapest first."""

    lengths: tuple[int, int, int]
    mode: int
    writings: Ranked[Writing]


class Step(NamedTuple):
    mode: int
    cost: int
    parts: Factor


class Aligned(Structure[Word]):
    @abstractmethod
    def _columns(
        self, terms: Sequence[Word], at: Position, memo: dict[Any, Any]
    ) -> Iterable[Columns]:
        """The further columns at a position. With four terms, only the first writing is used."""

    def _proportion(
        self, x: Word, y: Word, z: Word, t: Word, steps: list[Step]
    ) -> Proportion[Word]:
        return Proportion(x, y, z, t, factors_of(steps, z))

    def explain(self, x: Word, y: Word, z: Word, t: Word) -> Proportion[Word] | None:
        check_words(x, y, z, t)
        steps = next(_Search(self, (x, y, z, t)).paths(only_best=True), None)
        return None if steps is None else self._proportion(x, y, z, t, steps)

    def solutions(
        self, x: Word, y: Word, z: Word, *, max_degree: int | None = None
    ) -> Iterator[Proportion[Word]]:
        check_words(x, y, z)
        paths = _Search(self, (x, y, z)).paths(max_degree)
        return (self._proportion(x, y, z, _written(steps, z), steps) for steps in paths)

    def solve(self, x: Word, y: Word, z: Word, *, max_degree: int | None = None) -> Word | None:
        check_words(x, y, z)
        steps = next(_Search(self, (x, y, z)).paths(max_degree, max_degree is None), None)
        return None if steps is None else _written(steps, z)


def _written(steps: list[Step], model: Word) -> Word:
    return like(model, [symbol for step in steps for symbol in step.parts[3]])


def factors_of(steps: list[Step], model: Word) -> list[Factor]:
    """Columns in one mode merge into a factor."""
    runs = groupby(enumerate(steps), lambda n: n[1].mode if n[1].mode != ALONE else ALONE + n[0])
    merged: Any = [
        tuple(
            like(model, [s for part in parts for s in part])
            for parts in zip(*(step.parts for _, step in run), strict=True)
        )
        for _, run in runs
    ]
    return merged or [(like(model, ()),) * 4]


def one(cost: int, written: Iterable[Any]) -> Ranked[Writing]:
    return Ranked([(cost, tuple(written))])


class _Search:
    def __init__(self, structure: Aligned, terms: Sequence[Word]) -> None:
        self.structure, self.terms = structure, terms
        self.keys = [list(map(key_of, term)) for term in terms]
        self.end = (len(terms[0]), len(terms[1]), len(terms[2]), len(terms[3]) if terms[3:] else 0)
        self.budget = Budget(BUDGET)
        self.moves: dict[Position, list[tuple[Position, Columns]]] = {}

    def paths(self, max_degree: int | None = None, only_best: bool = False) -> Iterator[list[Step]]:
        """A* with exact costs to the end, once for each state and written prefix."""
        self._explore(only_best)
        to_go = self._costs_to_go()
        ties = count(0, -1)  # the latest first, so that a path is followed to its end
        heap: list[tuple[float, int, int, int, State, Any, Any]] = []
        seen: set[Hashable] = set()

        def offer(spent: int, degree: int, state: State, steps: Any, move: int, rank: int) -> None:
            at, columns = self.moves[state[0]][move]
            if (at, columns.mode) in to_go and (writing := columns.writings.get(rank)):
                self.budget.spend()
                cost = _entry(state[1], columns.mode) + writing[0]
                bound = spent + cost + to_go[at, columns.mode]
                heappush(heap, (bound, next(ties), spent, degree, state, steps, (move, rank, cost)))

        def visit(spent: int, degree: int, state: State, steps: tuple[Step, ...]) -> None:
            for move in reversed(range(len(self.moves[state[0]]))):
                offer(spent, degree, state, steps, move, 0)

        if self.end == (0, 0, 0, 0):
            yield []
        visit(0, 0, ((0, 0, 0, 0), ALONE), ())
        while heap:
            _, _, spent, degree, state, steps, (move, rank, cost) = heappop(heap)
            at, columns = self.moves[state[0]][move]
            own, written = columns.writings.get(rank) or (0, ())
            x, y, z = (term[a:b] for term, a, b in zip(self.terms[:3], state[0], at, strict=False))
            longer = (*steps, Step(columns.mode, own, (x, y, z, written)))
            reached = degree + (_entry(state[1], columns.mode) > STEP)
            prefix = key_of([symbol for step in longer for symbol in step.parts[3]])
            key = prefix, None if at == self.end else (at, columns.mode, max_degree and reached)
            if key not in seen and reached <= (max_degree or reached):
                seen.add(key)
                if at == self.end:
                    self.budget.renew()
                    yield list(longer)
                visit(spent + cost, reached, (at, columns.mode), longer)
            if len(self.terms) == 3:
                offer(spent, degree, state, steps, move, rank + 1)

    def _explore(self, only_best: bool) -> None:
        """Lists the moves, cheapest first; for the best path, only as far as that costs."""
        memo: dict[Any, Any] = {}
        heap: list[tuple[int, Position, int]] = [(0, (0, 0, 0, 0), ALONE)]
        reached, limit = set(), None
        while heap and (limit is None or heap[0][0] <= limit):
            cost, at, open_mode = heappop(heap)
            if (at, open_mode) in reached:
                continue
            reached.add((at, open_mode))
            if only_best and at == self.end and limit is None:
                limit = cost
            if at not in self.moves:
                self.moves[at] = list(self._moves(at, memo))
                self.budget.spend(len(self.moves[at]))
            for onward, (_, mode, writings) in self.moves[at]:
                if (onward, mode) not in reached and (first := writings.get(0)):
                    heappush(heap, (cost + _entry(open_mode, mode) + first[0], onward, mode))

    def _costs_to_go(self) -> dict[State, int]:
        to_go = {(self.end, mode): 0 for mode in (Y, Z, ALONE)}
        for at in sorted(self.moves, key=sum, reverse=True):
            best: dict[int, int] = {}
            for onward, (_, mode, writings) in self.moves[at]:
                if (rest := to_go.get((onward, mode))) is not None and (first := writings.get(0)):
                    best[mode] = min(first[0] + rest, best.get(mode, first[0] + rest))
            for open_mode in (Y, Z, ALONE) if best else ():
                to_go[at, open_mode] = min(_entry(open_mode, m) + cost for m, cost in best.items())
        return to_go

    def _moves(self, at: Position, memo: dict[Any, Any]) -> Iterator[tuple[Position, Columns]]:
        for columns in (*self._strict(at, memo), *self.structure._columns(self.terms, at, memo)):
            a, b, c = columns.lengths
            written = 0
            if len(self.terms) == 4:
                first = columns.writings.get(0)
                written = len(first[1]) if first else 0
                if (
                    not first
                    or list(map(key_of, first[1])) != self.keys[3][at[3] : at[3] + written]
                ):
                    continue
            yield (at[0] + a, at[1] + b, at[2] + c, at[3] + written), columns

    def _strict(self, at: Position, memo: dict[Any, Any]) -> Iterator[Columns]:
        for mode, followed, copied in [(Y, 1, 2), (Z, 2, 1)]:
            symbol = self.keys[0][at[0] : at[0] + 1]
            follows = (
                bool(symbol) and symbol == self.keys[followed][at[followed] : at[followed] + 1]
            )
            copy = self.terms[copied][at[copied] : at[copied] + 1]
            for f, c in [(1, 1), (1, 0), (0, 1)]:
                if (follows or not f) and (len(copy) or not c):
                    if (key := (mode, f, c and at[copied] + 1)) not in memo:
                        lengths = (f, f, c) if mode == Y else (f, c, f)
                        memo[key] = Columns(lengths, mode, one(0, copy if c else ()))
                    yield memo[key]


def _entry(open_mode: int, mode: int) -> int:
    return STEP if mode == open_mode != ALONE else FACTOR + STEP


def symmetries(x: Any, y: Any, z: Any, t: Any) -> list[Factor]:
    """The eight ways to write one proportion."""
    return [
        *[(x, y, z, t), (x, z, y, t), (t, y, z, x), (t, z, y, x)],
        *[(y, x, t, z), (y, t, x, z), (z, x, t, y), (z, t, x, y)],
    ]
