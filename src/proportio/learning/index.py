"""What the learner asks of a way to search its rows."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, ClassVar, Self

from proportio.learning.evidence import Evidence
from proportio.learning.policy.selection import Selection

Row = tuple[Any, ...]
"""One value per column. In a query, None stands for each value to predict."""

Result = tuple[Row, float, bool, Evidence]
"""The completed row, its probability, whether it was looked up, and why."""

Counts = Mapping[Row, float]
"""How common some of the rows are."""

Sections = Mapping[str, bytes | memoryview]
"""An index as flat bytes, which may lie in a mapped file."""


class Index(ABC):
    """An immutable search structure for rows of one shape. Queries may run on many threads."""

    version: ClassVar[int]
    """Raised whenever the sections change meaning; an older file is then indexed afresh."""

    directions: ClassVar[frozenset[tuple[bool, ...]]]
    """The queries that it answers: for each column, whether its value is given."""

    @classmethod
    @abstractmethod
    def build(cls, rows: Iterable[Row], counts: Counts | None = None) -> Self:
        """Index distinct rows. The result does not depend on their order."""

    @abstractmethod
    def __init__(self, sections: Sections) -> None:
        """Open the sections in place; damaged ones raise `LexiconError`, now or when queried."""

    @abstractmethod
    def sections(self) -> Sections: ...

    @abstractmethod
    def answer(self, queries: Sequence[Row], selection: Selection) -> list[list[Result]]:
        """The answers to each query, best first. All queries go in one direction."""
