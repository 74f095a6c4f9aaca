"""A proportion that holds, with the factorization that proves it."""

from collections.abc import Hashable, Iterable
from typing import Any, Generic, TypeVar

from proportio.algebra.terms import key_of, text_of

T = TypeVar("T")

Factor = tuple[Any, Any, Any, Any]
"""One column (xᵢ, yᵢ, zᵢ, tᵢ) of a factorization."""


class Proportion(Generic[T]):
    """`x : y :: z : t`. Each of its `factors` is a base proportion: unless the structure adds
    others, x equals y and z equals t, or x equals z and y equals t. `degree` counts them.
    """

    def __init__(
        self, x: T, y: T, z: T, t: T, factors: Iterable[Factor], degree: int | None = None
    ) -> None:
        self.x, self.y, self.z, self.t = x, y, z, t
        self.factors = tuple(factors)
        self.degree = len(self.factors) if degree is None else degree

    def _key(self) -> Hashable:
        return key_of((self.x, self.y, self.z, self.t, self.degree))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Proportion) and self._key() == other._key()

    def __hash__(self) -> int:
        return hash(self._key())

    def __str__(self) -> str:
        x, y, z, t = map(text_of, (self.x, self.y, self.z, self.t))
        return f"{x} : {y} :: {z} : {t}"

    def __repr__(self) -> str:
        return f"<Proportion {self}, degree {self.degree}>"

    def _repr_html_(self) -> str:
        from proportio.display.html import proportion_html

        return proportion_html([tuple(map(text_of, factor)) for factor in self.factors])


def turns(x: Any, y: Any, z: Any, t: Any) -> list[Factor]:
    """One proportion, with each of its terms first."""
    return [(x, y, z, t), (t, z, y, x), (y, x, t, z), (z, t, x, y)]


def symmetries(x: Any, y: Any, z: Any, t: Any) -> list[Factor]:
    """The eight ways to write one proportion: each turn, with its means in either order."""
    return [form for a, b, c, d in turns(x, y, z, t) for form in [(a, b, c, d), (a, c, b, d)]]
