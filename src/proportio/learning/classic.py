"""The papers' learner (Stroppa & Yvon 2005, §2.2 and §3.4), for columns of any structure.

Search: find rows A and B of one family, and any row C, with I(A) : I(B) :: I(C) : I(X).
Transfer: solve O(A) : O(B) :: O(C) : ?. Rank: the most frequent solution comes first.
"""

import random
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import permutations, product
from typing import Any

from proportio.algebra.structure import Structure
from proportio.algebra.terms import key_of, order_of
from proportio.errors import InputError
from proportio.learning.evidence import Evidence, Reason, Witness
from proportio.learning.index import Result, Row
from proportio.learning.policy.selection import Selection

RIVAL = 0.5
"""The share of the best hypothesis's votes from which another is given without being asked for."""

SHOWN = 3
"""Proportions kept as evidence for a hypothesis."""


@dataclass(frozen=True, kw_only=True)
class Classic:
    """The papers' method, with their settings. None lifts a bound."""

    families: int | None = 150
    max_degree: int | None = 3
    seed: int = 0

    def __post_init__(self) -> None:
        for name, bound in [("families", self.families), ("max_degree", self.max_degree)]:
            if bound is not None and bound < 1:
                raise InputError(f"{name} must be at least 1, not {bound}")


Terms = tuple[Row, Row, Row]
Groups = dict[Hashable, list[Row]]


@dataclass
class Hypothesis:
    row: Row
    votes: int = 0
    terms: list[Terms] = field(default_factory=list)


class FamilySearch:
    """Answers the queries that give the columns marked in `given`."""

    def __init__(
        self,
        rows: Iterable[Row],
        structures: Sequence[Structure[Any]],
        given: Sequence[bool],
        family: Callable[[Row], Hashable],
        settings: Classic,
    ) -> None:
        self.structures = structures
        self.settings = settings
        self.inputs = [i for i, known in enumerate(given) if known]
        self.outputs = [i for i, known in enumerate(given) if not known]
        self.by_input: Groups = defaultdict(list)
        by_family: Groups = defaultdict(list)
        for row in rows:
            self.by_input[self._input(row)].append(row)
            by_family[key_of(family(row))].append(row)
        self.families = [by_family[name] for name in sorted(by_family, key=order_of)]

    def answer(self, query: Row, selection: Selection) -> list[Result]:
        answers = self._look_up(query) or self._guess(query)
        least = 0 if selection.top or not answers else answers[0][1] * RIVAL
        return [a for a in answers if a[1] >= max(least, selection.min_score)][: selection.top]

    def _input(self, row: Row) -> Hashable:
        return tuple([key_of(row[i]) for i in self.inputs])

    def _look_up(self, query: Row) -> list[Result]:
        rows = self.by_input.get(self._input(query), [])
        rows = sorted(rows, key=lambda row: order_of(key_of(row)))
        return [(row, 1.0, True, Evidence(tuple, [Witness(tuple(map(str, row)))])) for row in rows]

    def _guess(self, query: Row) -> list[Result]:
        hypotheses: dict[Hashable, Hypothesis] = {}
        for row, terms in self._votes(query):
            hypothesis = hypotheses.setdefault(key_of(row), Hypothesis(row))
            hypothesis.votes += 1
            if len(hypothesis.terms) < SHOWN:
                hypothesis.terms.append(terms)
        ranked = sorted(hypotheses.items(), key=lambda item: (-item[1].votes, order_of(item[0])))
        total = sum(hypothesis.votes for hypothesis in hypotheses.values())
        return [(h.row, h.votes / total, False, Evidence(self._reasons, h)) for _, h in ranked]

    def _votes(self, query: Row) -> Iterator[tuple[Row, Terms]]:
        # Ambiguous forms pose the same equations on tags thousands of times.
        solved: dict[Hashable, Any] = {}
        for family in self._sample(query):
            for terms in self._search(family, query):
                if (row := self._transfer(terms, query, solved)) is not None:
                    yield row, terms

    def _sample(self, query: Row) -> list[list[Row]]:
        size = self.settings.families
        if size is None or size >= len(self.families):
            return self.families
        # Seeded by the query too, so that an answer does not depend on the ones before it.
        seed = f"{self.settings.seed}:{order_of(self._input(query))}"
        return random.Random(seed.encode("utf-8", "surrogatepass")).sample(self.families, size)

    def _search(self, family: list[Row], query: Row) -> Iterator[Terms]:
        members: Groups = defaultdict(list)
        for row in family:
            members[self._input(row)].append(row)
        for firsts, seconds in permutations(members.values(), 2):
            for third in product(*self._thirds(firsts[0], seconds[0], query)):
                yield from product(firsts, seconds, self.by_input.get(third, ()))

    def _thirds(self, a: Row, b: Row, query: Row) -> Iterator[list[Hashable]]:
        """For each input column, every c with a : b :: c : query."""
        bound = self.settings.max_degree
        for i in self.inputs:
            structure = self.structures[i]
            if structure.solve(b[i], a[i], query[i], max_degree=bound) is None:
                yield []
                return
            yield [key_of(p.t) for p in structure.solutions(b[i], a[i], query[i], max_degree=bound)]

    def _transfer(self, terms: Terms, query: Row, solved: dict[Hashable, Any]) -> Row | None:
        a, b, c = terms
        row = list(query)
        for i in self.outputs:
            if (equation := (i, key_of(a[i]), key_of(b[i]), key_of(c[i]))) not in solved:
                solved[equation] = self.structures[i].solve(a[i], b[i], c[i])
            row[i] = solved[equation]
            if row[i] is None:
                return None
        return tuple(row)

    def _reasons(self, hypothesis: Hypothesis) -> Iterator[Reason]:
        shown: set[Hashable] = set()
        for (a, b, c), i in product(hypothesis.terms, self.inputs + self.outputs):
            terms = a[i], b[i], c[i], hypothesis.row[i]
            key = key_of(terms)
            # x : x :: z : z holds, but explains nothing.
            if key not in shown and key_of(a[i]) != key_of(b[i]):
                shown.add(key)
                if proportion := self.structures[i].explain(*terms):
                    yield proportion
