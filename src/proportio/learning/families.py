"""The papers' learner (Stroppa & Yvon 2005, §2.2 and §3.4), for columns of any structure.

Search: find rows A and B of one family, and any row C, with I(A) : I(B) :: I(C) : I(X).
Transfer: solve O(A) : O(B) :: O(C) : ?. Rank: the most frequent solution comes first.
"""

import random
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import chain, islice, permutations, product
from typing import Any

from proportio.algebra.lattices import Sets
from proportio.algebra.proportion import Proportion
from proportio.algebra.signatures import Signature, signature_of, total
from proportio.algebra.structure import Structure
from proportio.algebra.terms import key_of, order_of
from proportio.algebra.words import Words
from proportio.learning.classic import Classic
from proportio.learning.evidence import Evidence, Reason, Witness, cite
from proportio.learning.index import Result, Row
from proportio.learning.policy.families import FEW, RIVAL, SHOWN, VOTERS
from proportio.learning.policy.selection import Selection
from proportio.learning.triples import BySignature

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
        self.groups = list(self.by_input.values())
        self.word_column = self._word_column()
        self.by_signature = self._index_signatures() if len(self.families) == 1 else None

    def answer(self, query: Row, selection: Selection) -> list[Result]:
        answers = self._look_up(query) or self._guess(query)
        least = 0 if selection.top or not answers else answers[0][1] * RIVAL
        return [a for a in answers if a[1] >= max(least, selection.min_score)][: selection.top]

    def _input(self, row: Row) -> Hashable:
        return tuple([key_of(row[i]) for i in self.inputs])

    def _word_column(self) -> int | None:
        """An input whose order of symbols can narrow the search, as it can up to degree 3."""
        bound = self.settings.max_degree
        columns = (i for i in self.inputs if type(self.structures[i]) is Words)
        return next(columns, None) if bound is not None and bound <= 3 else None

    def _signature(self, row: Row) -> Signature | None:
        if len(self.inputs) == 1:
            return signature_of(self.structures[self.inputs[0]], row[self.inputs[0]])
        return total((i, signature_of(self.structures[i], row[i])) for i in self.inputs)

    def _index_signatures(self) -> BySignature | None:
        """None unless every input has a signature, and they tell some inputs apart."""
        signatures = [s for group in self.groups if (s := self._signature(group[0])) is not None]
        if len(signatures) < len(self.groups):
            return None
        column = self.word_column
        words = [] if column is None else [group[0][column] for group in self.groups]
        index = BySignature(signatures, words)
        return index if len(index.classes) > 1 else None

    def _look_up(self, query: Row) -> list[Result]:
        rows = self.by_input.get(self._input(query), [])
        rows = sorted(rows, key=lambda row: order_of(key_of(row)))
        return [(row, 1.0, True, Evidence(tuple, [_witness(row)])) for row in rows]

    def _guess(self, query: Row) -> list[Result]:
        hypotheses: dict[Hashable, Hypothesis] = {}
        for row, terms in self._votes(query):
            hypothesis = hypotheses.setdefault(key_of(row), Hypothesis(row))
            hypothesis.votes += 1
            if len(hypothesis.terms) < SHOWN:
                hypothesis.terms.append(terms)
        ranked = sorted(hypotheses.items(), key=lambda item: (-item[1].votes, order_of(item[0])))
        votes = sum(hypothesis.votes for hypothesis in hypotheses.values())
        return [(h.row, h.votes / votes, False, Evidence(self._reasons, h)) for _, h in ranked]

    def _votes(self, query: Row) -> Iterator[tuple[Row, Terms]]:
        # Ambiguous forms pose the same equations on tags thousands of times.
        solved: dict[Hashable, Any] = {}
        if self.by_signature and (signature := self._signature(query)) is not None:
            found: Iterable[Terms] = islice(
                self._balanced(self.by_signature, signature, query), VOTERS
            )
        else:
            found = chain.from_iterable(self._search(f, query) for f in self._sample(query))
        for terms in found:
            if (row := self._transfer(terms, query, solved)) is not None:
                yield row, terms

    def _random(self, query: Row) -> random.Random:
        # Seeded by the query too, so that an answer does not depend on the ones before it.
        seed = f"{self.settings.seed}:{order_of(self._input(query))}"
        return random.Random(seed.encode("utf-8", "surrogatepass"))

    def _sample(self, query: Row) -> list[list[Row]]:
        size = self.settings.families
        if size is None or size >= len(self.families):
            return self.families
        return self._random(query).sample(self.families, size)

    def _balanced(self, index: BySignature, signature: Signature, query: Row) -> Iterator[Terms]:
        """What `_search` finds in a family of all rows, from the triples whose signatures fit."""
        groups = self.groups

        @lru_cache(maxsize=1024)  # for the same triple with its means exchanged, which comes next
        def holds(a: int, b: int, c: int) -> bool:
            return self._holds(groups[a][0], groups[b][0], groups[c][0], query)

        word = () if self.word_column is None else query[self.word_column]
        for a_class, b_class, c_class in index.triples(signature, word, self._random(query)):
            for a, b in product(a_class, b_class):
                if a == b:
                    continue
                if len(c_class) > FEW:
                    yield from self._completed(groups[a], groups[b], query)
                    continue
                for c in c_class:
                    if holds(a, min(b, c), max(b, c)):
                        yield from product(groups[a], groups[b], groups[c])

    def _holds(self, a: Row, b: Row, c: Row, query: Row) -> bool:
        bound = self.settings.max_degree
        for i in self.inputs:
            found = self.structures[i].explain(a[i], b[i], c[i], query[i])
            if found is None or (bound is not None and found.degree > bound):
                return False
        return True

    def _search(self, family: list[Row], query: Row) -> Iterator[Terms]:
        members: Groups = defaultdict(list)
        for row in family:
            members[self._input(row)].append(row)
        for firsts, seconds in permutations(members.values(), 2):
            yield from self._completed(firsts, seconds, query)

    def _completed(self, firsts: list[Row], seconds: list[Row], query: Row) -> Iterator[Terms]:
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

    def _reasons(self, hypothesis: Hypothesis) -> list[Reason]:
        """The proportions that voted, column by column, or else the rows themselves."""
        reasons: dict[Hashable, Reason] = {}
        for rows, i in product(hypothesis.terms, self.inputs + self.outputs):
            terms = [row[i] for row in (*rows, hypothesis.row)]
            x, y, z, t = map(key_of, terms)
            # x : x :: z : z and x : y :: x : y always hold, so they explain nothing.
            if x not in (y, z) and (proportion := self.structures[i].explain(*terms)):
                reasons.setdefault(
                    (x, y, z, t), self._cited(proportion, (*rows, hypothesis.row), i)
                )
        return list(reasons.values()) or [_witness(row) for row in hypothesis.terms[0]]

    def _cited(self, proportion: Proportion[Any], rows: Sequence[Row], column: int) -> Reason:
        """Among rows of lemma, form and tags, each word is shown with its cell."""
        if list(self.structures) != [Words(), Words(), Sets()] or not isinstance(proportion.x, str):
            return proportion
        written = {row[2]: row[2].text for row in rows if hasattr(row[2], "text")}
        cells = (written.get(row[2]) or ";".join(sorted(map(str, row[2]))) for row in rows)
        tags = [cell if column else None for cell in cells]
        return cite([row[column] for row in rows], tags) or proportion


def _witness(row: Row) -> Witness:
    return Witness(tuple(map(str, row)))
