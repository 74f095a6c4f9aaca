"""What it takes to be a domain of proportions: check four terms, list the solutions of three."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from typing import Generic

from proportio.algebra.proportion import Proportion, T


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
