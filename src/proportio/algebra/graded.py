"""Graded proportions, which Stroppa & Yvon (2006, §5) leave as future work.

In a strict factor, x equals y or z. Here it need only be close, at a cost for each symbol that is
not: sing : sang :: walk : walk, roughly, since walk has no i to change.
"""

import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from difflib import SequenceMatcher
from functools import cached_property
from itertools import chain, pairwise, permutations
from typing import Any, Self

from proportio.algebra import alignments
from proportio.algebra.alignments import FACTOR, Aligned, Columns, Position, Step, Y, Z, one
from proportio.algebra.proportion import Proportion
from proportio.algebra.terms import key_of
from proportio.algebra.words import Word, Words
from proportio.errors import InputError

Column = tuple[Any, Any, Any, Any]

AFFIX = 0.5
"""Added to a mismatch at either end of x with the mean that is closer to x. That difference is an
affix, which should pass on: canu : canem :: rhofio : rhofiem."""


class GradedProportion(Proportion[Word]):
    cost: float
    """The sum over its inexact columns; 0 for a strict proportion."""


@dataclass(frozen=True, kw_only=True)
class Graded(Aligned):
    """Words, with solutions in order of degree plus cost. Every equation has some.

    A symbol of x that meets another in y or z costs `mismatch`; one that meets none, or a symbol
    of y or z that is left out, costs `gap`. Passing on an accent or a capital, as a : ä :: o : ö
    does, costs `mark`. `costs` prices particular columns (x, y, z, t), in all of their eight forms,
    with "" for no symbol. Four words hold if they cost no more than `max_cost`.
    """

    mismatch: float = 1.2
    gap: float = 1.6
    mark: float = 1.3
    costs: Mapping[Column, float] = field(default_factory=dict, hash=False)
    max_cost: float = 2.0

    def __post_init__(self) -> None:
        prices = [self.mismatch, self.gap, self.mark, self.max_cost, *self.costs.values()]
        if not all(0 <= price < 1e6 for price in prices):
            raise InputError("costs must be finite and not negative")
        if any(len(column) != 4 for column in self.costs):
            raise InputError("each key of costs is four symbols, with '' for none")

    @classmethod
    def learn(cls, entries: Iterable[Sequence[str]]) -> Self:
        """From (lemma, form) or (lemma, form, tags) rows: symbols that often replace each other
        are close, and replacements that serve the same tags are in proportion.
        """
        by_tags: dict[Any, Counter[tuple[str, str]]] = defaultdict(Counter)
        for lemma, form, *tags in entries:
            for kind, i, i2, j, j2 in SequenceMatcher(None, lemma, form, False).get_opcodes():
                if kind == "replace" and i2 - i == j2 - j == 1:
                    by_tags[tuple(tags)][lemma[i], form[j]] += 1
        costs: dict[Column, float] = {}
        for (a, b), count in sum(by_tags.values(), Counter[tuple[str, str]]()).items():
            costs[a, b, "", ""] = cls.mismatch * (0.5 + 0.5 / count)
        for counts in by_tags.values():
            commonest = sorted(counts.items(), key=lambda item: (-item[1], item[0]))[:5]
            for ((a, b), m), ((c, d), n) in permutations(commonest, 2):
                cost = cls.mismatch * (0.3 + 0.7 / min(m, n))
                if a != c:
                    costs[a, b, c, d] = min(cost, costs.get((a, b, c, d), cost))
        return cls(costs=costs)

    def explain(self, x: Word, y: Word, z: Word, t: Word) -> Proportion[Word] | None:
        found: Any = self._strictly(Words().explain(x, y, z, t)) or super().explain(x, y, z, t)
        return found if found and found.cost <= self.max_cost else None

    def solve(self, x: Word, y: Word, z: Word, *, max_degree: int | None = None) -> Word | None:
        plain = self._unbeatable(x, y, z, max_degree)
        return super().solve(x, y, z, max_degree=max_degree) if plain is None else plain

    def solutions(
        self, x: Word, y: Word, z: Word, *, max_degree: int | None = None
    ) -> Iterator[Proportion[Word]]:
        found = super().solutions(x, y, z, max_degree=max_degree)
        if (plain := self._unbeatable(x, y, z, max_degree)) is None:
            return found
        # Of several that tie, the first is the one that `solve` gives.
        first = filter(None, [self._strictly(Words().explain(x, y, z, plain))])
        return chain(first, (other for other in found if key_of(other.t) != key_of(plain)))

    def _unbeatable(self, x: Word, y: Word, z: Word, max_degree: int | None) -> Word | None:
        """Nothing inexact can beat a strict solution of degree 2, unless a column costs under 1."""
        if self.costs or min(self.mismatch, self.gap, self.mark) <= 1 or max_degree == 1:
            return None
        return Words().solve(x, y, z, max_degree=2)

    @staticmethod
    def _strictly(found: Proportion[Word] | None) -> GradedProportion | None:
        if found is None:
            return None
        strict = GradedProportion(found.x, found.y, found.z, found.t, found.factors)
        strict.cost = 0.0
        return strict

    def _proportion(
        self, x: Word, y: Word, z: Word, t: Word, steps: list[Step]
    ) -> GradedProportion:
        found = GradedProportion(x, y, z, t, alignments.factors_of(steps, z))
        found.cost = sum(step.cost for step in steps) / FACTOR
        return found

    @cached_property
    def _priced(self) -> dict[tuple[Any, Any, Any], list[tuple[Any, float]]]:
        priced = defaultdict(list)
        for column, cost in self.costs.items():
            for a, b, c, d in dict.fromkeys(alignments.symmetries(*column)):
                priced[a, b, c].append((d, cost))
        return dict(priced)

    def _columns(self, terms: Sequence[Word], at: Position, memo: dict[Any, Any]) -> list[Columns]:
        symbols = tuple(
            term[p] if p < len(term) else "" for term, p in zip(terms[:3], at, strict=False)
        )
        if "closer" not in memo:
            memo["closer"] = _closer_mean(*terms[:3])
        closer = memo["closer"] if at[0] in (0, len(terms[0]) - 1) else None
        if (key := ("graded", symbols, closer)) not in memo:
            memo[key] = [
                Columns(
                    (int(a != ""), int(b != ""), int(c != "")),
                    mode,
                    one(round(cost * FACTOR), [d] * (d != "")),
                )
                for (a, b, c, d), mode, cost in self._inexact(symbols, closer)
                if (a, b, c) != ("", "", "")
            ]
        return memo[key]  # type: ignore[no-any-return]

    def _inexact(
        self, symbols: tuple[Any, ...], closer: int | None
    ) -> Iterator[tuple[Column, int, float]]:
        a, b, c = symbols
        if "" not in (a, b):
            yield (a, b, "", ""), Y, self.mismatch + AFFIX * (closer == Y)
        if "" not in (a, c):
            yield (a, "", c, ""), Z, self.mismatch + AFFIX * (closer == Z)
        for column, mode in [
            ((a, "", "", ""), Y),
            ((a, "", "", ""), Z),
            (("", b, "", ""), Y),
            (("", "", c, ""), Z),
        ]:
            yield column, mode, self.gap
        if marked := _marked(a, b, c) or _marked(a, c, b):
            yield from (((a, b, c, marked), mode, self.mark) for mode in (Y, Z))
        for three in dict.fromkeys((p, q, r) for p in (a, "") for q in (b, "") for r in (c, "")):
            for fourth, cost in self._priced.get(three, ()):
                yield from (((*three, fourth), mode, cost) for mode in (Y, Z))


def _closer_mean(x: Word, y: Word, z: Word) -> int | None:
    """Y or Z, for the one that has more of the symbols of x, and of its pairs of symbols."""

    def grams(word: Word) -> Counter[Any]:
        keys = list(map(key_of, word))
        return Counter([*zip(keys), *pairwise(keys)])

    in_y, in_z = ((grams(x) & grams(mean)).total() for mean in (y, z))
    return None if in_y == in_z else Y if in_y > in_z else Z


def _marked(a: Any, b: Any, c: Any) -> str | None:
    """`c` with the accents and case by which `b` differs from `a`, if that is one symbol."""
    if not all(isinstance(s, str) and len(s) == 1 for s in (a, b, c)) or a in (b, c):
        return None
    p, q, r = (unicodedata.normalize("NFD", symbol) for symbol in (a, b, c))
    if p[0].lower() != q[0].lower() or p[1:] != r[1:] or p[0].isupper() != r[0].isupper():
        return None
    d = unicodedata.normalize("NFC", (r[0].swapcase() if p[0] != q[0] else r[0]) + q[1:])
    return d if len(d) == 1 else None
