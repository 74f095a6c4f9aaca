"""What there is to show, as plain text: the terminal and HTML draw the same cards."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Protocol

from proportio.display.shades import probability

Factors = Sequence[Sequence[str]]
"""A proportion: for each factor, its parts in x, y, z and t."""

SIGNS = "", ":", "::", ":"


class Nested(Protocol):
    @property
    def label(self) -> str: ...
    @property
    def children(self) -> Sequence["Nested"]: ...


@dataclass(frozen=True)
class Quoted:
    """A proportion as evidence. Beside each term may stand its cell, and under it its phones."""

    factors: Factors
    notes: Sequence[str] = ("", "", "", "")
    below: Sequence[str] = ()


@dataclass(frozen=True)
class Line:
    """One answer. A guess has a score; what is known has none."""

    values: Sequence[str]
    score: float | None = None
    known: bool = False
    tree: Nested | None = None
    evidence: Sequence[Quoted | str] = ()
    proportion: Factors | None = None

    @property
    def status(self) -> str:
        return "known" if self.known else "" if self.score is None else probability(self.score)


@dataclass(frozen=True)
class Card:
    """A query with its answers, or with a note that says why it has none."""

    title: str
    lines: Sequence[Line] = ()
    note: str = ""


def role(factor: Sequence[str]) -> str:
    """Which way a factor alternates, and so its colour."""
    x, y, z, t = factor
    return "stem" if x == y and z == t else "affix" if x == z and y == t else "other"
