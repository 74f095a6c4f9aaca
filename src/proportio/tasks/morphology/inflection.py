"""From the lemmas and tags that a user gives to their `Inflection`s, one by one or in tables."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, cast

from proportio.formats.compiled.entries import Entries
from proportio.formats.fields import clean_word
from proportio.learning.batch import stream
from proportio.learning.engine import Engine
from proportio.learning.evidence import Evidence, Witness
from proportio.learning.morphology.cells import UNTAGGED, Cell
from proportio.learning.morphology.index import MorphologyIndex
from proportio.learning.morphology.inflection import Request
from proportio.learning.morphology.lookup.forms import NoForm
from proportio.learning.morphology.lookup.lexemes import Given, Lexeme
from proportio.learning.morphology.lookup.tables import table_cells
from proportio.learning.policy.selection import Selection
from proportio.tasks.morphology.answers import Inflection, Paradigm
from proportio.tasks.morphology.queries import table_row


class Paradigms:
    """An engine, with what its entries say of their tables: the order and the defective cells."""

    def __init__(self, engine: Engine, entries: Entries) -> None:
        self._engine = engine
        self._order = {Cell.parse(tags): place for place, tags in enumerate(entries.cell_order)}
        self._defective = frozenset(
            (lemma, Cell.parse(tags)) for lemma, _, tags in entries.defective_cells()
        )

    @property
    def _index(self) -> MorphologyIndex:
        return cast(MorphologyIndex, self._engine.index)

    def cells(self) -> list[Cell]:
        return self._in_order(self._index.store.cells, key=sorted)

    def inflect(
        self, requests: Sequence[Request], selection: Selection, any_form: bool = False
    ) -> list[list[Inflection]]:
        if any(request.cell.text != UNTAGGED for request in requests[:1]):
            self._index.store.cells.require_tags()
        if not self._engine.indexed:
            return [self._by_families(request, selection) for request in requests]
        found = self._index.forms.inflect(
            requests, selection, defective=self._defective, any_form=any_form
        )
        return [
            NoForm()
            if type(results) is NoForm
            else [Inflection(form, p, known, why) for (_, form, _), p, known, why in results]
            for results in found
        ]

    def table(self, word: str, required: Cell | None, given: Given) -> Paradigm:
        index = self._index
        index.store.cells.require_tags()
        lexeme = Lexeme(word, {}) if given else index.lexemes.named(word, required)
        if asked_as := lexeme.asked_as:
            word = (lexeme.write and lexeme.write(lexeme.lemma)) or lexeme.lemma
            required = required or (Cell([asked_as.head]) if asked_as.head else None)
        own = [index.matcher.target(cell).cell for _, cell in given]
        cells = table_cells(index, lexeme.lemma, required, own, whole=bool(self._order))
        cells = self._in_order(cells, key=lambda cell: cell.tags)
        found = self.inflect([Request(word, cell, given) for cell in cells], Selection())
        return Paradigm._of(
            word, {c: forms for c, forms in zip(cells, found, strict=True) if forms}
        )

    def complete(
        self, rows: list[Any], selection: Selection, threads: int
    ) -> Iterator[list[Inflection]]:
        given: dict[str, list[tuple[str, Cell]]] = defaultdict(list)
        for parsed in stream(lambda chunk: [[table_row(row)] for row in chunk], rows):
            for form, (lemma, cell, _) in parsed:
                if form:
                    given[lemma].append((clean_word(form), cell))

        def fill(chunk: list[Any]) -> list[list[Inflection]]:
            parsed = list(map(table_row, chunk))
            gaps = (request for form, request in parsed if not form)
            requests = [Request(lemma, cell, given.get(lemma, ())) for lemma, cell, _ in gaps]
            filled = iter(self.inflect(requests, selection))
            return [[_as_given(form, asked)] if form else next(filled) for form, asked in parsed]

        return stream(fill, rows, threads)

    def _by_families(self, request: Request, selection: Selection) -> list[Inflection]:
        lemma, asked, given = request
        if listed := [_as_given(form, request) for form, cell in given if cell == asked]:
            return listed
        cell = self._index.matcher.target(asked).cell
        if (lemma, cell) in self._defective:
            return NoForm()
        (results,) = self._engine.answer([(lemma, None, cell)], selection)
        return [Inflection(form, p, known, why) for (_, form, _), p, known, why in results]

    def _in_order(self, cells: Iterable[Cell], key: Callable[[Cell], Any]) -> list[Cell]:
        return sorted(cells, key=lambda cell: (self._order.get(cell, len(self._order)), key(cell)))


def _as_given(form: str, request: Request) -> Inflection:
    witness = Witness((request.lemma, form, request.cell.text))
    return Inflection(form, 1.0, True, Evidence(tuple, [witness]))
