"""Solving through an encoding and back (Lepage 1998, §4.4): the coding decides what is a symbol."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Any, Self

from proportio.algebra.groups import Group
from proportio.algebra.lepage import Lepage
from proportio.algebra.proportion import Proportion
from proportio.algebra.sequences import Sequences
from proportio.algebra.structure import Budget, Structure, expect
from proportio.algebra.terms import key_of
from proportio.algebra.words import Words


@dataclass(frozen=True)
class Coded(Structure[Any]):
    """Terms are in proportion if their codes are, in `structure`. The factors are the codes'.

    `decode` raises `ValueError` for a code that stands for nothing, and that solution is skipped.
    """

    encode: Callable[[Any], Any]
    decode: Callable[[Any], Any]
    structure: Structure[Any] = field(default_factory=Words)
    budget: int = field(default=100_000, kw_only=True)

    @classmethod
    def bits(cls) -> Self:
        """Text as the bits of its UTF-8 bytes, under Lepage's solver, as in his paper."""
        return cls(_to_bits, _from_bits, Lepage())

    @classmethod
    def ranks(cls) -> Self:
        """Each letter as its rank in Unicode, so that c : d :: k : l."""
        return cls(_to_ranks, _from_ranks, Sequences(of=Group()))

    def explain(self, x: Any, y: Any, z: Any, t: Any) -> Proportion[Any] | None:
        found = self.structure.explain(*map(self.encode, (x, y, z, t)))
        return found and Proportion(x, y, z, t, found.factors, found.degree)

    def solutions(
        self, x: Any, y: Any, z: Any, *, max_degree: int | None = None
    ) -> Iterator[Proportion[Any]]:
        found = self.structure.solutions(*map(self.encode, (x, y, z)), max_degree=max_degree)
        return self._decoded(x, y, z, found)

    def _decoded(
        self, x: Any, y: Any, z: Any, found: Iterator[Proportion[Any]]
    ) -> Iterator[Proportion[Any]]:
        budget = Budget(self.budget)
        for p in found:
            budget.spend()
            try:
                t = self.decode(p.t)
            except ValueError:
                continue
            # A code that is not its own term's would give a solution that does not hold.
            if key_of(self.encode(t)) == key_of(p.t):
                budget.renew()
                yield Proportion(x, y, z, t, p.factors, p.degree)


def _to_bits(text: str) -> str:
    expect(str, "text", text)
    return "".join(f"{byte:08b}" for byte in text.encode())


def _from_bits(bits: str) -> str:
    return bytes(int(bits[at : at + 8], 2) for at in range(0, len(bits), 8)).decode()


def _to_ranks(text: str) -> list[int]:
    expect(str, "text", text)
    return list(map(ord, text))


def _from_ranks(ranks: list[int]) -> str:
    return "".join(map(chr, ranks)).encode().decode()  # which refuses surrogates
