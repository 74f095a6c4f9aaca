"""The index of a morphological lexicon."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Self

from proportio.errors import InputError, LexiconError
from proportio.learning.index import Counts, Index, Result, Row, Sections
from proportio.learning.morphology.analysis import Analyzer
from proportio.learning.morphology.cells import Cell
from proportio.learning.morphology.inflection import Inflector, Request
from proportio.learning.morphology.store import Store
from proportio.learning.policy.selection import Selection


class MorphologyIndex(Index):
    """Rows are (lemma, form, set of tags), and a family is the rows of one lemma."""

    version = 2
    directions = frozenset({(False, True, False), (True, False, True)})

    @classmethod
    def build(cls, rows: Iterable[Row], counts: Counts | None = None) -> Self:
        sections = Store.build(rows, counts)
        return cls({**sections, "analysis": Analyzer.build(Store(sections))})

    def __init__(self, sections: Sections) -> None:
        if missing := {"cells", "lexicon", "analysis"} - set(sections):
            raise LexiconError(f"the compiled index is damaged: it lacks {min(missing)!r}")
        self._sections = sections
        self.store = Store(sections)
        self.analyzer = Analyzer(self.store, sections["analysis"])

    @cached_property
    def inflector(self) -> Inflector:
        return Inflector(self.store)

    def sections(self) -> Sections:
        return self._sections

    def answer(self, queries: Sequence[Row], selection: Selection) -> list[list[Result]]:
        if not all(word for query in queries for word in query[:2] if word is not None):
            raise InputError("the word is empty")
        if queries[0][0] is None:
            return self.analyzer.analyze([form for _, form, _ in queries], selection)
        requests = [Request(x, c if type(c) is Cell else Cell(c)) for x, _, c in queries]
        return self.inflector.inflect(requests, selection)
