"""Graded proportions, which Stroppa & Yvon (2006, §5) leave as future work.

In a strict factor, x equals y or z. Here it need only be close, at a cost for each symbol that is
not: sing : sang :: walk : walk, roughly, since walk has no i to change. The search is in
native/words/graded.cpp.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from difflib import SequenceMatcher
from functools import cached_property
from itertools import chain, permutations
from typing import Any, Self

from proportio._core.words import GradedSearch
from proportio.algebra.letters import bare, is_character, is_vowel, marked_alike
from proportio.algebra.proportion import Factor, Proportion, symmetries, turns
from proportio.algebra.structure import Structure
from proportio.algebra.terms import key_of, order_of
from proportio.algebra.words import Word, Words, bound_of, check_words, cut, like
from proportio.errors import InputError

Column = tuple[Any, Any, Any, Any]
"""One symbol of each of x, y, z and t, with "" for none."""

AFFIX = 0.5
"""Added to a mismatch at either end of x with the mean that is closer to x. That difference is an
affix, which should pass on: canu : canem :: rhofio : rhofiem."""

_WORDS = Words()


class GradedProportion(Proportion[Word]):
    """`cost` is the sum over its inexact columns; 0 for a strict proportion."""

    def __init__(self, terms: Sequence[Word], factors: Iterable[Factor], cost: float) -> None:
        x, y, z, t = terms
        super().__init__(x, y, z, t, factors)
        self.cost = cost


@dataclass(frozen=True, kw_only=True)
class Graded(Structure[Word]):
    """Words that are nearly in proportion, with solutions in order of degree plus cost.

    A symbol of x that meets another in y or z costs `mismatch`; one that meets none, or a symbol
    of y or z that is left out, costs `gap`. Passing on an accent or a capital, as a : ä :: o : ö
    does, costs `mark`. `costs` prices particular columns (x, y, z, t), in all of their eight forms,
    with "" for no symbol. Four words hold if they cost no more than `max_cost` with any of them in
    the place of x, and no solution costs more.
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
            edits = SequenceMatcher(None, lemma, form, autojunk=False).get_opcodes()
            for kind, i, i_end, j, j_end in edits:
                if kind == "replace" and i_end - i == j_end - j == 1:
                    by_tags[tuple(tags)][lemma[i], form[j]] += 1

        def price(count: int, least_share: float) -> float:
            """That of a mismatch for what was seen once, and less the more often it was."""
            return cls.mismatch * (least_share + (1 - least_share) / count)

        overall = sum(by_tags.values(), Counter[tuple[str, str]]())
        costs = {(a, b, "", ""): price(count, 0.5) for (a, b), count in overall.items()}
        for counts in by_tags.values():
            commonest = sorted(counts, key=lambda change: (-counts[change], change))[:5]
            for (a, b), (c, d) in permutations(commonest, 2):
                cost = price(min(counts[a, b], counts[c, d]), 0.3)
                if a != c:
                    costs[a, b, c, d] = min(cost, costs.get((a, b, c, d), cost))
        return cls(costs=costs)

    def explain(self, x: Word, y: Word, z: Word, t: Word) -> GradedProportion | None:
        if strict := _WORDS.explain(x, y, z, t):
            return GradedProportion((x, y, z, t), strict.factors, 0.0)
        found = [
            # A turn undoes itself, so it also puts the factors back in order.
            GradedProportion((x, y, z, t), [turns(*factor)[n] for factor in p.factors], p.cost)
            for n, terms in enumerate(turns(x, y, z, t))
            for p in self._proportions(terms)
        ]
        return min(found, key=lambda p: (p.degree + p.cost, p.cost), default=None)

    def solve(self, x: Word, y: Word, z: Word, *, max_degree: int | None = None) -> Word | None:
        if (strict := self._unbeatable(x, y, z, max_degree)) is not None:
            return strict
        return next((t for t, _, _ in self._search((x, y, z), max_degree)), None)

    def solutions(
        self, x: Word, y: Word, z: Word, *, max_degree: int | None = None
    ) -> Iterator[GradedProportion]:
        strict = self._unbeatable(x, y, z, max_degree)
        best = (
            next(self._proportions((x, y, z), max_degree), None)
            if strict is None
            else self.explain(x, y, z, strict)
        )
        if best is None:
            return iter(())
        # Of several that tie, the first is the one that `solve` gives.
        each = self._proportions((x, y, z), max_degree, each=True)
        return chain([best], (p for p in each if key_of(p.t) != key_of(best.t)))

    def _unbeatable(self, x: Word, y: Word, z: Word, max_degree: int | None) -> Word | None:
        """Nothing inexact can beat a strict solution of degree 2, unless a column costs under 1."""
        check_words(x, y, z)
        bound = min(bound_of(max_degree), 2)
        if self.costs or min(self.mismatch, self.gap, self.mark) <= 1:
            return None
        if isinstance(x, str):
            return _WORDS.solve(x, y, z, max_degree=bound)
        texts, _, tokens = _as_text((x, y, z), {})
        t = _WORDS.solve(*texts, max_degree=bound)
        return None if t is None else like(z, [tokens[ord(code)] for code in t])

    def _proportions(
        self, terms: Sequence[Word], max_degree: int | None = None, *, each: bool = False
    ) -> Iterator[GradedProportion]:
        for t, cost, ends in self._search(terms, max_degree, each=each):
            whole = (*terms[:3], t)
            yield GradedProportion(whole, cut(whole, ends), cost)

    def _search(
        self, terms: Sequence[Word], max_degree: int | None, *, each: bool = False
    ) -> Iterator[tuple[Word, float, list[list[int]]]]:
        """The best t, `each` t, or a fourth term that is given; its cost; where its factors end."""
        columns = self._columns(*terms[:3])
        if isinstance(terms[0], str):
            texts, tokens = list(terms), None
            vowels = "".join(filter(is_vowel, {*terms[0], *terms[1], *terms[2]}))
        else:
            texts, columns, tokens = _as_text(terms, columns)
            vowels = "".join(chr(n) for n, token in enumerate(tokens) if is_vowel(key_of(token)))
        prices = self.mismatch, self.gap, AFFIX, self.max_cost
        priced = [(*column, cost) for column, cost in columns.items()]
        for t, cost, ends in GradedSearch(
            texts, prices, priced, vowels, bound_of(max_degree), each
        ):
            yield t if tokens is None else like(terms[2], [tokens[ord(c)] for c in t]), cost, ends

    def _columns(self, x: Word, y: Word, z: Word) -> dict[Column, float]:
        """The columns with a price of their own that these three words could use."""
        in_x, in_y, in_z = (set(w if isinstance(w, str) else map(key_of, w)) for w in (x, y, z))
        columns = dict.fromkeys(_marked_columns(in_x, in_y, in_z), self.mark)
        for a in ("", *in_x) if self.costs else ():
            for (_, b, c, d), cost in self._costs_by_x.get(a, ()):
                if (b == "" or b in in_y) and (c == "" or c in in_z):
                    columns[a, b, c, d] = min(cost, columns.get((a, b, c, d), cost))
        if isinstance(x, str):  # whose symbols are characters
            return {c: cost for c, cost in columns.items() if c[3] == "" or is_character(c[3])}
        return columns

    @cached_property
    def _costs_by_x(self) -> dict[Any, list[tuple[Column, float]]]:
        found = defaultdict(list)
        for column, cost in self.costs.items():
            for form in dict.fromkeys(symmetries(*column)):
                if form[:3] != ("", "", ""):
                    found[form[0]].append((form, cost))
        return dict(found)


def _as_text(
    terms: Sequence[Word], columns: Mapping[Column, float]
) -> tuple[list[str], dict[Column, float], list[Any]]:
    """Terms and columns with a code point for each token, and the tokens in the order of those."""
    written = (column[3] for column in columns)
    tokens = {key_of(token): token for token in chain(written, *terms)}
    codes = {key: chr(n) for n, key in enumerate(sorted(tokens, key=order_of))}
    texts = ["".join([codes[key_of(token)] for token in term]) for term in terms]
    coded: dict[Any, float] = {
        tuple("" if token == "" else codes[key_of(token)] for token in column): cost
        for column, cost in columns.items()
    }
    return texts, coded, [tokens[key] for key in codes]


def _marked_columns(in_x: set[Any], in_y: set[Any], in_z: set[Any]) -> Iterator[Column]:
    """Those in which x differs from one mean by an accent or a capital, which the other takes."""
    symbols = in_x | in_y | in_z
    if len(set(map(bare, symbols))) == len(symbols):
        return
    variants: dict[Any, list[Any]] = {}
    for symbol in symbols:
        variants.setdefault(bare(symbol), []).append(symbol)
    for a, b in (pair for same in variants.values() for pair in permutations(same, 2)):
        if a in in_x and b in in_y:
            yield from ((a, b, c, d) for c in in_z if (d := marked_alike(a, b, c)))
        if a in in_x and b in in_z:
            yield from ((a, c, b, d) for c in in_y if (d := marked_alike(a, b, c)))
