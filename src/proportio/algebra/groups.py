"""Where the operation commutes and cancels, `x : y :: z : t` means x ⊕ t = y ⊕ z.

Stroppa & Yvon (2007), §3.2 and §3.3.2. An equation then has one solution at most.
"""

import cmath
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from numbers import Number, Rational
from typing import Any, Literal

from proportio.algebra.proportion import Proportion
from proportio.algebra.structure import Structure, atomic, expect, up_to
from proportio.errors import InputError, TermError


@dataclass(frozen=True)
class Group(Structure[Any]):
    """Numbers or NumPy arrays, under "+" or "*".

    Integers and fractions are exact. Floats may be off by `tolerance` times the largest term.
    """

    operation: Literal["+", "*"] = "+"
    tolerance: float = 1e-9

    def __post_init__(self) -> None:
        if self.operation not in ("+", "*"):
            raise InputError(f"the operation is '+' or '*', not {self.operation!r}")
        if not self.tolerance >= 0:
            raise InputError(f"the tolerance cannot be {self.tolerance}")

    def explain(self, x: Any, y: Any, z: Any, t: Any) -> Proportion[Any] | None:
        self._check(x, y, z, t)
        return (
            self._proportion(x, y, z, t) if self._close(self._fourth(x, y, z), t, x, y, z) else None
        )

    def solutions(
        self, x: Any, y: Any, z: Any, *, max_degree: int | None = None
    ) -> Iterator[Proportion[Any]]:
        self._check(x, y, z)
        return up_to(max_degree, [self._proportion(x, y, z, self._fourth(x, y, z))])

    def _fourth(self, x: Any, y: Any, z: Any) -> Any:
        if hasattr(x, "dtype") and x.dtype.kind in "bu":  # these cannot go below zero
            x, y, z = (term.astype(int) for term in (x, y, z))
        if self.operation == "+":
            return z + (y - x)
        if all(isinstance(term, Rational) for term in (x, y, z)):
            t = Fraction(z) * y / x
            return t.numerator if t.denominator == 1 else t
        return z * (y / x)

    def _close(self, a: Any, b: Any, *others: Any) -> bool:
        if isinstance(a, Rational) and isinstance(b, Rational):
            return a == b
        # Only a sum can be small through the cancelling of large terms.
        terms = (a, b, *others) if self.operation == "+" else (a, b)
        if isinstance(a, Number):
            return float(abs(a - b)) <= self.tolerance * max(float(abs(term)) for term in terms)
        exact = a.dtype.kind in "iu" and b.dtype.kind in "iu"
        scale = max(abs(term).max(initial=0) for term in terms) if self.operation == "+" else abs(a)
        return bool((abs(a - b) <= (0 if exact else self.tolerance * scale)).all())

    def _proportion(self, x: Any, y: Any, z: Any, t: Any) -> Proportion[Any]:
        if self._close(x, y) or self._close(x, z):
            return Proportion(x, y, z, t, [(x, y, z, t)])
        neutral = x * 0 + (1 if self.operation == "*" else 0)  # in the shape of x
        ratio = self._fourth(x, y, neutral)
        return Proportion(x, y, z, t, [(x, x, z, z), (neutral, ratio, neutral, ratio)])

    def _check(self, *terms: Any) -> None:
        for name, term in zip("xyzt", terms, strict=False):
            if isinstance(term, Number):
                values = [term]
            elif hasattr(term, "dtype") and term.dtype.kind in "biufc":
                values = term.ravel().tolist()
            else:
                raise TermError(f"{name} must be a number or an array of them, not {term!r:.60}")
            if (shape := getattr(term, "shape", ())) != getattr(terms[0], "shape", ()):
                raise TermError(f"{name} has the shape {shape}, unlike x")
            if not all(isinstance(v, Rational) or cmath.isfinite(v) for v in values):  # type: ignore[arg-type]
                raise TermError(f"{name} is not finite")
            if self.operation == "*" and 0 in values:  # type: ignore[comparison-overlap]
                raise TermError(f"{name} has a zero, which has no inverse under multiplication")


@dataclass(frozen=True)
class Multisets(Structure[Counter[Any]]):
    """`Counter`s, under their sum."""

    def explain(self, x: Any, y: Any, z: Any, t: Any) -> Proportion[Counter[Any]] | None:
        x, y, z, t = _counters(x, y, z, t)
        if x + t != y + z:
            return None
        with_y = x & y
        with_z = x - with_y
        factors = [
            (with_y, with_y, z - with_z, z - with_z),
            (with_z, y - with_y, with_z, y - with_y),
        ]
        return atomic(x, y, z, t) or Proportion(x, y, z, t, factors)

    def solutions(
        self, x: Any, y: Any, z: Any, *, max_degree: int | None = None
    ) -> Iterator[Proportion[Counter[Any]]]:
        x, y, z = _counters(x, y, z)
        return up_to(max_degree, filter(None, [self.explain(x, y, z, y + z - x)]))


def _counters(*terms: Any) -> list[Counter[Any]]:
    expect(Mapping, "a Counter", *terms)
    for name, term in zip("xyzt", terms, strict=False):
        if not all(isinstance(count, int) and count >= 0 for count in term.values()):
            raise TermError(f"the counts of {name} must be whole numbers from 0")
    return [+Counter(term) for term in terms]
