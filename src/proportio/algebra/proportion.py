"""A proportion that holds, with the factorization that proves it."""

from dataclasses import dataclass
from typing import Any, Generic, TypeVar

T = TypeVar("T")

Factor = tuple[Any, Any, Any, Any]
"""One column (xᵢ, yᵢ, zᵢ, tᵢ) of a factorization."""


@dataclass(frozen=True)
class Proportion(Generic[T]):
    """`x : y :: z : t`. In each factor, x equals y and z equals t, or x equals z and y equals t."""

    x: T
    y: T
    z: T
    t: T
    factors: tuple[Factor, ...]
    degree: int

    def __str__(self) -> str:
        return f"{self.x} : {self.y} :: {self.z} : {self.t}"
