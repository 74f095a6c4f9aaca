"""What it takes to be a domain of proportions: check four terms, list the solutions of three."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator
from itertools import takewhile
from typing import Any, Generic

from proportio.algebra.proportion import Proportion, T
from proportio.algebra.terms import key_of
from proportio.errors import BudgetError, InputError, TermError


class Structure(ABC, Generic[T]):
    """Define `explain` and `solutions`; override the other two only to make them faster."""

    @abstractmethod
    def explain(self, x: T, y: T, z: T, t: T) -> Proportion[T] | None:
        """The proportion `x : y :: z : t`, or None if it does not hold."""

    @abstractmethod
    def solutions(
        self, x: T, y: T, z: T, *, max_degree: int | None = None
    ) -> Iterator[Proportion[T]]:
        """Every solution of `x : y :: z : ?`: lazily, best first, once each."""

    def holds(self, x: T, y: T, z: T, t: T) -> bool:
        return self.explain(x, y, z, t) is not None

    def solve(self, x: T, y: T, z: T, *, max_degree: int | None = None) -> T | None:
        best = next(iter(self.solutions(x, y, z, max_degree=max_degree)), None)
        return None if best is None else best.t


def atomic(x: T, y: T, z: T, t: T) -> Proportion[T] | None:
    """The proportion, if it is one of the two that hold in every structure."""
    a, b, c, d = map(key_of, (x, y, z, t))
    holds = (a == b and c == d) or (a == c and b == d)
    return Proportion(x, y, z, t, [(x, y, z, t)]) if holds else None


def up_to(max_degree: int | None, found: Iterable[Proportion[T]]) -> Iterator[Proportion[T]]:
    """Cuts short solutions that come in order of degree."""
    return takewhile(
        lambda proportion: max_degree is None or proportion.degree <= max_degree, found
    )


def check_degree(max_degree: int | None) -> None:
    if max_degree is not None and (not isinstance(max_degree, int) or max_degree < 1):
        raise InputError(f"max_degree must be a whole number from 1, not {max_degree!r}")


def expect(kind: Any, what: str, *terms: object) -> None:
    """Raises `TermError` for the first of x, y, z, t that is not of `kind`."""
    for name, term in zip("xyzt", terms, strict=False):
        if not isinstance(term, kind):
            raise TermError(f"{name} must be {what}, not {type(term).__name__} {term!r:.60}")


class Budget:
    """Counts the steps of a search that may be exponential."""

    def __init__(self, steps: int) -> None:
        self._steps = self._left = steps

    def spend(self, steps: int = 1) -> None:
        self._left -= steps
        if self._left < 0:
            raise BudgetError(
                f"the search passed its budget of {self._steps:,} steps, so the answer is unknown"
            )

    def renew(self) -> None:
        self._left = self._steps
