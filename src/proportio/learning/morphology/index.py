"""The index of a morphological lexicon."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Self

from proportio.errors import InputError, LexiconError
from proportio.learning.index import Counts, Index, Result, Row, Sections
from proportio.learning.morphology.analysis import Analyzer
from proportio.learning.morphology.cells import Cell
from proportio.learning.morphology.inflection import Request
from proportio.learning.morphology.lookup.forms import Forms
from proportio.learning.morphology.lookup.heads import Heads
from proportio.learning.morphology.lookup.lemmas import Lemmas
from proportio.learning.morphology.lookup.lexemes import Lexemes
from proportio.learning.morphology.lookup.matching import Matcher
from proportio.learning.morphology.store import Store
from proportio.learning.policy.selection import Selection
from proportio.learning.text.habits import Habits


class MorphologyIndex(Index):
    """Rows are (lemma, form, set of tags), and a family is the rows of one lemma."""

    version = 2
    directions = frozenset({(False, True, False), (True, False, True)})

    @classmethod
    def build(cls, rows: Iterable[Row], counts: Counts | None = None) -> Self:
        return cls(Store.build(rows, counts))

    def __init__(self, sections: Sections) -> None:
        if missing := {"cells", "lexicon"} - set(sections):
            raise LexiconError(f"the compiled index is damaged: it lacks {min(missing)!r}")
        self._sections = sections
        self.store = Store(sections)
        self._heads = Heads(self.store)
        self.analyzer = Analyzer(self.store, sections)

    @cached_property
    def matcher(self) -> Matcher:
        return Matcher(self.store)

    @cached_property
    def lemmas(self) -> Lemmas:
        return Lemmas(self.store, self.matcher, self._heads, self.analyzer)

    @cached_property
    def lexemes(self) -> Lexemes:
        return Lexemes(self.store, self.matcher, lambda: self.analyzer)

    @cached_property
    def forms(self) -> Forms:
        return Forms(self.store, self.matcher, self.lexemes, self._heads)

    @cached_property
    def habits(self) -> Habits:
        stored = self._sections.get("habits")
        return Habits.from_bytes(stored or Habits.learn(self.store).to_bytes())

    def sections(self) -> Sections:
        return {**self._sections, **self.analyzer.sections(), "habits": self.habits.to_bytes()}

    def answer(self, queries: Sequence[Row], selection: Selection) -> list[list[Result]]:
        if not all(word for query in queries for word in query[:2] if word is not None):
            raise InputError("the word is empty")
        if queries[0][0] is None:
            return self.lemmas.analyze([form for _, form, _ in queries], selection)
        requests = [Request(x, c if type(c) is Cell else Cell(c)) for x, _, c in queries]
        return self.forms.inflect(requests, selection)
