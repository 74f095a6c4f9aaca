"""What the learner asks of a way to search its rows."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar, Self

from proportio.errors import InputError
from proportio.learning.evidence import Evidence

Row = tuple[Any, ...]
"""One value per column. In a query, None stands for each value to predict."""

Answer = tuple[Row, float, bool, Evidence]
"""The completed row, its probability, whether it was looked up, and why."""

Sections = Mapping[str, bytes | memoryview]
"""An index as flat bytes, which may lie in a mapped file."""


@dataclass(frozen=True)
class Selection:
    """Which answers to return: the `top` best, or else those that the model stands behind."""

    top: int | None = None
    min_score: float = 0.0

    def __post_init__(self) -> None:
        if self.top is not None and self.top < 1:
            raise InputError(f"top must be at least 1, not {self.top}")
        if not 0 <= self.min_score <= 1:
            raise InputError(f"min_score must lie between 0 and 1, not {self.min_score}")


class Index(ABC):
    """An immutable search structure for rows of one shape. Queries may run on many threads."""

    version: ClassVar[int]
    """Raised whenever the sections change meaning; an older file is then indexed afresh."""

    directions: ClassVar[frozenset[tuple[bool, ...]]]
    """The queries that it answers: for each column, whether its value is given."""

    @classmethod
    @abstractmethod
    def build(cls, rows: Iterable[Row]) -> Self:
        """Index distinct rows. The result does not depend on their order."""

    @abstractmethod
    def __init__(self, sections: Sections) -> None:
        """Open the sections in place; damaged ones raise `LexiconError`, now or when queried."""

    @abstractmethod
    def sections(self) -> Sections: ...

    @abstractmethod
    def answer(self, queries: Sequence[Row], selection: Selection) -> list[list[Answer]]:
        """The answers to each query, best first. All queries go in one direction."""
