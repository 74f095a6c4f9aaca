"""From a lemma and a cell to its form. native/morphology/inflection/ holds the search."""

from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

from proportio._core import inflection
from proportio._core.ranker import Ranker
from proportio.algebra.lattices import Sets
from proportio.learning.evidence import Reason, Witness, cite
from proportio.learning.morphology.cells import Cell
from proportio.learning.morphology.store import Store
from proportio.learning.policy.inflection import CITED, RIVAL, SEARCH
from proportio.learning.ranker import load_ranker


class Request(NamedTuple):
    lemma: str
    cell: Cell
    given: Sequence[tuple[str, Cell]] = ()
    """Forms of the lemma that the user knows, beside those in the lexicon."""


class Rankers(NamedTuple):
    """They weigh the votes of whole examples, single steps, and the forms that those two give."""

    votes: Ranker
    steps: Ranker
    forms: Ranker


@cache
def shipped_rankers() -> Rankers:
    named = zip(Rankers._fields, inflection.signal_names(SEARCH), strict=True)
    return Rankers(*(load_ranker(f"inflection-{name}", tuple(signals)) for name, signals in named))


class Inflector:
    def __init__(self, store: Store) -> None:
        self._store = store
        self.core = inflection.Inflector(store.lexicon, SEARCH)

    def guess(
        self, requests: Sequence[Request], *, rivals: bool = True, rankers: Rankers | None = None
    ) -> list[dict[str, float]]:
        """The candidates for each request and their scores, best first, whatever is known.

        Without `rivals`, the hopeless ones are left out. Requests for one lemma that follow each
        other share their work.
        """
        queries, rankers = list(map(self.encode, requests)), rankers or shipped_rankers()
        found = self.core.inflect(queries, 0 if rivals else RIVAL, *rankers)
        return list(map(self._joined, found)) if self._store.marks else found

    def evidence(self, request: Request, form: str) -> list[Reason]:
        """The support of one of the candidates, strongest first: the same search, run again."""
        query, rankers = self.encode(request), shipped_rankers()
        split, marks = form, self._store.marks
        if marks:  # the core may have written the marks of one letter in any order
            (candidates,) = self.core.inflect([query], 0, *rankers)
            split = next((each for each in candidates if marks.join(each) == form), form)
        votes, borrowings = self.core.support(query, split, *rankers)
        cited: dict[tuple[str, str], list[Reason]] = {}
        for vote in votes:
            _, _, (x, _, _), (y, _, _), _ = vote
            if len(cited) < CITED and (reasons := list(self._explain(vote, request, form))):
                cited.setdefault((x, y), reasons)
        # A vote that rests on guesses alone still leaves the question where the pieces are from.
        grounded = any(not (x[2] or y[2] or z[2]) for _, _, x, y, z in votes)
        writing = [borrowing for borrowing in borrowings if borrowing[-1]] or borrowings
        pieces = [] if grounded and cited else list(map(self._piece, writing))
        return [*(reason for reasons in cited.values() for reason in reasons), *pieces]

    def encode(self, request: Request) -> "inflection.Query":
        lemma, cell, given = request
        cells, split = self._store.cells, self._store.marks.split
        number = cells.numbers.get(cell)
        relatives = [(split(form), cells.numbers[c]) for form, c in given if c in cells.numbers]
        return split(lemma), cells.encode(cell) if number is None else number, relatives

    def _joined(self, scores: dict[str, float]) -> dict[str, float]:
        joined: dict[str, float] = {}
        for form, score in scores.items():
            joined.setdefault(self._store.marks.join(form), score)
        return joined

    def _explain(self, vote: "inflection.Vote", request: Request, form: str) -> Iterator[Reason]:
        route, model, *terms = vote
        x, y, z = (self._term(*term) for term in terms)
        answer = _Term(form, self._store.cells.spell(request.cell), guessed=False)
        guessed = [term.word for term in (x, y, z) if term.guessed]
        citation = cite(
            (x.word, y.word, z.word, form),
            [term.cell.text if term.cell else None for term in (x, y, z, answer)],
            [word for word in guessed if word not in (request.lemma, form)],
        )
        if route == "cells" and (tags := Sets().explain(x.cell, y.cell, z.cell, answer.cell)):
            yield tags
        if citation:
            yield citation
        elif y.cell and not y.guessed:
            # Doubled letters and loose marks make an analogy, but no proportion between words.
            yield Witness((self._store.marks.join(model), y.word, y.cell.text))

    def _term(self, word: str, cell: int | None, guessed: bool) -> "_Term":
        own = None if cell is None else self._store.cells[cell]
        return _Term(self._store.marks.join(word), own, guessed)

    def _piece(self, borrowing: "inflection.Borrowing") -> Witness:
        lemma, form, cell, dropped, written = borrowing
        join = self._store.marks.join
        piece = (join(dropped), join(written), "") if dropped or written else None
        return Witness((join(lemma), join(form), self._store.cells[cell].text), piece)


class _Term(NamedTuple):
    word: str
    cell: Cell | None
    """None for a lemma."""
    guessed: bool
