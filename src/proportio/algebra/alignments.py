"""Sequences with more base proportions than the two that words have.

A proportion is a path of columns through its terms. The strict columns are always there; a
subclass adds others, each with a cost. Solutions come cheapest first.
"""

from abc import abstractmethod
from collections.abc import Hashable, Iterable, Iterator, Sequence
from heapq import heappop, heappush
from itertools import chain, count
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

START: Position = (0, 0, 0, 0)


class Writing(NamedTuple):
    """What a column gives t."""

    cost: int
    symbols: tuple[Any, ...]


class Columns(NamedTuple):
    """Columns that take `lengths` symbols of x, y and z, with what they write, cheapest first."""

    lengths: tuple[int, int, int]
    mode: int
    writings: Ranked[Writing]


class Step(NamedTuple):
    mode: int
    parts: Factor


class Path(NamedTuple):
    at: Position
    mode: int
    spent: int
    degree: int
    steps: tuple[Step, ...]


class Aligned(Structure[Word]):
    @abstractmethod
    def _columns(self, terms: Sequence[Word], at: Position) -> Iterable[Columns]:
        """The further columns at a position. With four terms, only the first writing is used."""

    def explain(self, x: Word, y: Word, z: Word, t: Word) -> Proportion[Word] | None:
        check_words(x, y, z, t)
        steps = next(_Search(self, (x, y, z, t)).paths(only_best=True), None)
        return None if steps is None else Proportion(x, y, z, t, _factors(steps, z))

    def solutions(
        self, x: Word, y: Word, z: Word, *, max_degree: int | None = None
    ) -> Iterator[Proportion[Word]]:
        check_words(x, y, z)
        paths = _Search(self, (x, y, z)).paths(max_degree)
        return (Proportion(x, y, z, _written(steps, z), _factors(steps, z)) for steps in paths)

    def solve(self, x: Word, y: Word, z: Word, *, max_degree: int | None = None) -> Word | None:
        check_words(x, y, z)
        steps = next(_Search(self, (x, y, z)).paths(max_degree, max_degree is None), None)
        return None if steps is None else _written(steps, z)


def _written(steps: list[Step], model: Word) -> Word:
    return like(model, [symbol for step in steps for symbol in step.parts[3]])


def _factors(steps: list[Step], model: Word) -> list[Factor]:
    """Columns in one mode merge into a factor."""
    runs: list[list[Factor]] = []
    open_mode = ALONE
    for step in steps:
        if _starts_factor(open_mode, step.mode):
            runs.append([])
        runs[-1].append(step.parts)
        open_mode = step.mode
    merged: Any = [
        tuple(like(model, list(chain(*parts))) for parts in zip(*run, strict=True)) for run in runs
    ]
    return merged or [(like(model, ()),) * 4]


def one(cost: int, written: Iterable[Any]) -> Ranked[Writing]:
    return Ranked([Writing(cost, tuple(written))])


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
        heap: list[tuple[int, int, int, Path, int, int]] = []
        seen: set[Hashable] = set()

        def offer(path: Path, move: int, rank: int) -> None:
            at, columns = self.moves[path.at][move]
            if (at, columns.mode) in to_go and (writing := columns.writings.get(rank)):
                self.budget.spend()
                spent = path.spent + _entry(path.mode, columns.mode) + writing.cost
                heappush(
                    heap, (spent + to_go[at, columns.mode], next(ties), spent, path, move, rank)
                )

        def visit(path: Path) -> None:
            for move in reversed(range(len(self.moves[path.at]))):
                offer(path, move, 0)

        if self.end == START:
            yield []
        visit(Path(START, ALONE, 0, 0, ()))
        while heap:
            _, _, spent, path, move, rank = heappop(heap)
            longer = self._extended(path, move, rank, spent)
            prefix = key_of([symbol for step in longer.steps for symbol in step.parts[3]])
            # Under a bound, a dearer path to the same state may be the one that stays within it.
            state = longer.at, longer.mode, longer.degree if max_degree else None
            key = prefix, None if longer.at == self.end else state
            if key not in seen and (max_degree is None or longer.degree <= max_degree):
                seen.add(key)
                if longer.at == self.end:
                    self.budget.renew()
                    yield list(longer.steps)
                visit(longer)
            if len(self.terms) == 3:
                offer(path, move, rank + 1)

    def _extended(self, path: Path, move: int, rank: int, spent: int) -> Path:
        at, (_, mode, writings) = self.moves[path.at][move]
        writing = writings.get(rank)
        assert writing is not None
        x, y, z = (self.terms[n][path.at[n] : at[n]] for n in range(3))
        degree = path.degree + 1 if _starts_factor(path.mode, mode) else path.degree
        return Path(at, mode, spent, degree, (*path.steps, Step(mode, (x, y, z, writing.symbols))))

    def _explore(self, only_best: bool) -> None:
        """Lists the moves, cheapest first; for the best path, only as far as that costs."""
        heap: list[tuple[int, Position, int]] = [(0, START, ALONE)]
        reached, limit = set(), None
        while heap and (limit is None or heap[0][0] <= limit):
            cost, at, open_mode = heappop(heap)
            if (at, open_mode) in reached:
                continue
            reached.add((at, open_mode))
            if only_best and at == self.end and limit is None:
                limit = cost
            if at not in self.moves:
                self.moves[at] = list(self._moves(at))
                self.budget.spend(len(self.moves[at]))
            for onward, (_, mode, writings) in self.moves[at]:
                if (onward, mode) not in reached and (first := writings.get(0)):
                    heappush(heap, (cost + _entry(open_mode, mode) + first.cost, onward, mode))

    def _costs_to_go(self) -> dict[State, int]:
        to_go = {(self.end, mode): 0 for mode in (Y, Z, ALONE)}
        for at in sorted(self.moves, key=sum, reverse=True):
            best: dict[int, int] = {}
            for onward, (_, mode, writings) in self.moves[at]:
                if (rest := to_go.get((onward, mode))) is not None and (first := writings.get(0)):
                    best[mode] = min(first.cost + rest, best.get(mode, first.cost + rest))
            for open_mode in (Y, Z, ALONE) if best else ():
                to_go[at, open_mode] = min(_entry(open_mode, m) + cost for m, cost in best.items())
        return to_go

    def _moves(self, at: Position) -> Iterator[tuple[Position, Columns]]:
        for columns in (*self._strict(at), *self.structure._columns(self.terms, at)):
            a, b, c = columns.lengths
            written = 0
            if len(self.terms) == 4:
                if (first := columns.writings.get(0)) is None:
                    continue
                written = len(first.symbols)
                if list(map(key_of, first.symbols)) != self.keys[3][at[3] : at[3] + written]:
                    continue
            yield (at[0] + a, at[1] + b, at[2] + c, at[3] + written), columns

    def _strict(self, at: Position) -> Iterator[Columns]:
        """x follows one mean, t copies the other, or both at once."""
        symbol = self.keys[0][at[0] : at[0] + 1]
        for mode, followed, copied in [(Y, 1, 2), (Z, 2, 1)]:
            follows = symbol and symbol == self.keys[followed][at[followed] : at[followed] + 1]
            copy = self.terms[copied][at[copied] : at[copied] + 1]
            if follows and copy:
                yield Columns((1, 1, 1), mode, one(0, copy))
            if follows:
                yield Columns((1, 1, 0) if mode == Y else (1, 0, 1), mode, one(0, ()))
            if copy:
                yield Columns((0, 0, 1) if mode == Y else (0, 1, 0), mode, one(0, copy))


def _starts_factor(open_mode: int, mode: int) -> bool:
    return mode == ALONE or mode != open_mode


def _entry(open_mode: int, mode: int) -> int:
    """What a column costs, apart from what it writes."""
    return FACTOR + STEP if _starts_factor(open_mode, mode) else STEP
