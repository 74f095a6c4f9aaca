"""Multi-level proportions (Stroppa & Yvon 2007, §4.1): sequences whose symbols have structure."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from proportio.algebra.alignments import ALONE, STEP, Aligned, Columns, Position, Writing, one
from proportio.algebra.lazy import Ranked
from proportio.algebra.proportion import Factor, symmetries
from proportio.algebra.structure import Structure
from proportio.algebra.terms import key_of
from proportio.algebra.words import Word
from proportio.errors import InputError


@dataclass(frozen=True)
class Sequences(Aligned):
    """Words or lists in which four symbols may also be in proportion in the structure `of`.

    `base` lists further proportions between short stretches, such as `("つ", "ち", "く", "き")`,
    each of which counts in all eight of its forms. Every such proportion is one factor.
    """

    of: Structure[Any] | None = None
    base: Sequence[Factor] = field(default=(), kw_only=True, hash=False)

    def __post_init__(self) -> None:
        for stretches in self.base:
            if len(stretches) != 4 or sum(map(bool, stretches)) < 2:
                raise InputError(f"a base proportion has four terms, unlike {stretches!r}")

    @cached_property
    def _base_forms(self) -> list[Factor]:
        return [form for stretches in self.base for form in symmetries(*stretches)]

    def _columns(self, terms: Sequence[Word], at: Position) -> Iterator[Columns]:
        for x, y, z, t in self._base_forms:
            stretches = zip((x, y, z), terms, at, strict=False)
            if all(key_of(list(s)) == key_of(list(w[p : p + len(s)])) for s, w, p in stretches):
                yield Columns((len(x), len(y), len(z)), ALONE, one(STEP, t))
        if self.of and all(p < len(term) for term, p in zip(terms, at, strict=False)):
            symbols = [term[p] for term, p in zip(terms, at, strict=False)]
            if len(symbols) == 4:
                found: Any = filter(None, [self.of.explain(*symbols)])
            else:
                found = self.of.solutions(*symbols)
            yield Columns((1, 1, 1), ALONE, Ranked(Writing(STEP * p.degree, (p.t,)) for p in found))
