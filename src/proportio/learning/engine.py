"""Chooses how a learner's rows are searched, and builds that search when it is first needed."""

import threading
from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import TYPE_CHECKING, Any, Literal

from proportio.algebra.structure import Structure
from proportio.errors import InputError
from proportio.learning.classic import Classic
from proportio.learning.index import Counts, Index, Result, Row, Sections
from proportio.learning.policy.selection import Selection

if TYPE_CHECKING:
    from proportio.learning.families import FamilySearch

Method = Literal["indexed", "classic"] | Classic


class Engine:
    """The learner's core, on rows by position. It never changes once made.

    `rows` yields distinct rows in a fixed order. With the `sections` of a saved index, it is
    called only if a query goes in a direction that the index does not serve.
    """

    def __init__(
        self,
        rows: Callable[[], Iterable[Row]],
        structures: Sequence[Structure[Any]],
        family: Callable[[Row], Hashable],
        method: Method,
        index_type: type[Index] | None,
        sections: Sections | None = None,
        counts: Callable[[], Counts] = dict,
    ) -> None:
        if method not in ("indexed", "classic") and not isinstance(method, Classic):
            raise InputError(f"method must be 'indexed', 'classic' or a Classic, not {method!r}")
        self.rows = rows
        self._counts = counts
        self._structures = structures
        self._family = family
        self._classic = Classic() if method == "classic" else method
        self._index_type = index_type
        self._index = index_type(sections) if index_type and sections else None
        self._searches: dict[tuple[bool, ...], FamilySearch] = {}
        self._lock = threading.Lock()

    @property
    def index(self) -> Index:
        with self._lock:
            if self._index is None:
                assert self._index_type is not None
                self._index = self._index_type.build(self.rows(), self._counts())
            return self._index

    @property
    def indexed(self) -> bool:
        return self._index_type is not None and not isinstance(self._classic, Classic)

    def answer(self, queries: Sequence[Row], selection: Selection) -> list[list[Result]]:
        """The answers to each query, best first. All queries go in one direction."""
        if not queries:
            return []
        given = tuple(value is not None for value in queries[0])
        if self._index_type and self.indexed and given in self._index_type.directions:
            return self.index.answer(queries, selection)
        search = self._search(given)
        return [search.answer(query, selection) for query in queries]

    def _search(self, given: tuple[bool, ...]) -> "FamilySearch":
        from proportio.learning.families import FamilySearch  # it imports most of the algebra

        with self._lock:
            if given not in self._searches:
                classic = self._classic
                settings = classic if isinstance(classic, Classic) else Classic(families=None)
                self._searches[given] = FamilySearch(
                    self.rows(), self._structures, given, self._family, settings
                )
            return self._searches[given]
