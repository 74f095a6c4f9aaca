"""From a lemma and a cell to its form. native/morphology/inflection/ holds the routes."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from proportio._core import inflection
from proportio.learning.evidence import Evidence, Reason, Witness
from proportio.learning.index import Result
from proportio.learning.morphology.cells import Cell
from proportio.learning.morphology.precedent import follow_precedent
from proportio.learning.morphology.reasons import Reasons
from proportio.learning.morphology.store import Store
from proportio.learning.orthography import recase
from proportio.learning.policy.inflection import BAR
from proportio.learning.policy.selection import Selection
from proportio.learning.ranker import load_ranker

RANKERS = "inflection-votes", "inflection-steps", "inflection-forms"

DOUBT = 0.1
"""What is left of a guess's score when the cell has a known form."""


class Request(NamedTuple):
    lemma: str
    cell: Cell
    given: Sequence[tuple[str, Cell]] = ()
    """Forms of the lemma that the user knows, beside those in the lexicon."""


class Inflector:
    def __init__(self, store: Store) -> None:
        self._store = store
        self.core = inflection.Inflector(store.lexicon)

    def inflect(self, requests: Sequence[Request], selection: Selection) -> list[list[Result]]:
        plain = [self._without_capitals(request) for request in requests]
        known = [self._known(request) for request in plain]
        # Guesses also order the forms of a cell that has several.
        unsettled = [i for i, forms in enumerate(known) if len(forms) != 1 or selection.top]
        guesses = dict(zip(unsettled, self.guess([plain[i] for i in unsettled]), strict=True))
        return [
            self._answers(plain[i], requests[i].lemma, known[i], guesses.get(i, {}), selection)
            for i in range(len(requests))
        ]

    def guess(self, requests: Sequence[Request], *, rivals: bool = True) -> list[dict[str, float]]:
        """The candidates for each request and their scores, best first, whatever is known.

        Without `rivals`, the search may stop as soon as the winner is clear.
        """
        queries = list(map(self.encode, requests))
        votes, steps, forms = map(load_ranker, RANKERS)
        join = self._store.marks.join
        found = (
            {join(form): score for form, score in ranked}
            for ranked in self.core.inflect(queries, votes, steps, forms)
        )
        return [
            guesses
            if relatives
            else follow_precedent(self._store, join(lemma), request.cell, guesses)
            for request, (lemma, _, _, relatives), guesses in zip(
                requests, queries, found, strict=True
            )
        ]

    def evidence(self, request: Request, form: str) -> Iterable[Reason]:
        """The support of one of the candidates, strongest first."""
        return Reasons(self._store, request.lemma, form, request.cell, given=request.given)

    def encode(self, request: Request) -> "inflection.Query":
        lemma, cell, given = request
        cells, split = self._store.cells, self._store.marks.split
        lemma = split(lemma)
        relatives = {(split(form), cells.numbers[c]) for form, c in given if c in cells.numbers}
        relatives.update(self._store.lexicon.family(lemma))
        return lemma, cells.encode(cell), cells.numbers.get(cell), sorted(relatives)

    def _known(self, request: Request) -> list[str]:
        given = [form for form, cell in request.given if cell == request.cell]
        return sorted(set(given)) or self._store.forms(request.lemma, request.cell)

    def _without_capitals(self, request: Request) -> Request:
        """Go and GO inflect as go does, unless the lexicon has its own use for their capitals."""
        lemma, cell, given = request
        others = [
            other
            for other in self._store.orthography.cases(self._store.orthography.plain(lemma))
            if other != lemma
        ]
        if not others or given or self._store.family(lemma):
            return request
        for other in others:
            if any(own.head == cell.head for _, own in self._store.family(other)):
                return Request(other, cell)
        rhymes = self._store.nearest(lemma, cell, 1)
        if (
            lemma.isupper()
            and len(lemma) > 1
            and not any(model.endswith(lemma[-1]) for model, _ in rhymes)
        ):
            return Request(others[0], cell)
        return request

    def _answers(
        self,
        request: Request,
        written: str,
        known: list[str],
        guesses: dict[str, float],
        selection: Selection,
    ) -> list[Result]:
        ranked = [(form, 1.0) for form in sorted(known, key=lambda form: -guesses.get(form, 0))]
        if selection.top:
            doubt = DOUBT if known else 1
            ranked += [(f, round(p * doubt, 4)) for f, p in guesses.items() if f not in known]
        elif not known:
            ranked = [
                (f, p) for i, (f, p) in enumerate(guesses.items()) if not i or p >= BAR.likely
            ]
        return [
            (
                (written, recase(form, request.lemma, written), request.cell),
                score,
                form in known,
                Evidence(self._reasons, request, form, form in known),
            )
            for form, score in ranked[: selection.top]
            if score >= selection.min_score
        ]

    def _reasons(self, request: Request, form: str, known: bool) -> Iterator[Reason]:
        lemma, cell, given = request
        if known:
            return iter([Witness((lemma, form, self._store.cells.spell(cell).text))])
        return iter(Reasons(self._store, lemma, form, cell, given=given))
