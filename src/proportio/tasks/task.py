"""What morphology, derivation and pronunciation share: entries as text over one learner."""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterable, Iterator, Sequence
from typing import Any, ClassVar

from proportio.algebra.structure import Structure
from proportio.learning.engine import Engine, Method
from proportio.learning.index import Index, Row

Entry = tuple[str, ...]


class Task(ABC):
    """A lexicon that answers for the words it lacks."""

    _kind: ClassVar[str]
    """"morphology", "derivation" or "pronunciation"."""

    _structures: ClassVar[tuple[Structure[Any], ...]]
    _index_type: ClassVar[type[Index]]

    def __init__(self, entries: Iterable[Sequence[str]], *, method: Method = "indexed") -> None:
        self._method = method
        self._entries = sorted(set(map(tuple, entries)))
        self._engine = self._new_engine()

    @classmethod
    @abstractmethod
    def _rows(cls, entries: Iterable[Entry]) -> Iterator[Row]:
        """Typed rows from distinct, sorted, well-formed entries."""

    @staticmethod
    @abstractmethod
    def _family(row: Row) -> Hashable:
        """What the rows of one family share."""

    def _new_engine(self) -> Engine:
        entries = self._entries
        return Engine(
            lambda: self._rows(entries),
            self._structures,
            self._family,
            self._method,
            self._index_type,
        )

    def entries(self) -> Iterator[Entry]:
        return iter(self._entries)

    def add(self, entries: Iterable[Sequence[str]]) -> None:
        self._entries = sorted({*self._entries, *map(tuple, entries)})
        self._engine = self._new_engine()
