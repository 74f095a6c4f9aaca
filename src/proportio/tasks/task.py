"""What morphology, derivation and pronunciation share: entries as text over one learner."""

import threading
from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterable, Iterator, Mapping
from functools import partial
from itertools import chain
from pathlib import Path
from typing import Any, ClassVar, Self

from proportio.algebra.structure import Structure
from proportio.formats.built_in import built_in_entries
from proportio.formats.compiled import container
from proportio.formats.compiled.cache import cached
from proportio.formats.compiled.container import Contents
from proportio.formats.compiled.entries import Entries
from proportio.formats.fields import Entry as Entry, clean_word
from proportio.formats.streams.atomic import FilePath, write_atomically
from proportio.learning.engine import Engine, Method
from proportio.learning.index import Counts, Index, Row

# The readers are imported where they are used: a built-in lexicon opens without them.


class Task(ABC):
    """A lexicon that answers for the words it lacks.

    `entries` are rows, dicts or a pandas DataFrame. Their order and repeats do not matter.
    """

    _kind: ClassVar[str]
    """"morphology", "derivation" or "pronunciation"."""

    _structures: ClassVar[tuple[Structure[Any], ...]]
    _index_type: ClassVar[type[Index]]

    def __init__(self, entries: Iterable[Any], *, method: Method = "indexed") -> None:
        from proportio.formats.tables.rows import entries_of

        cells: list[str] = []
        packed = Entries.pack(self._kind, entries_of(entries, self._kind, cells), cells)
        self._start(Contents(packed), method)

    @classmethod
    def from_file(
        cls,
        *paths: FilePath,
        method: Method = "indexed",
        format: str | None = None,
        encoding: str | None = None,
        columns: str | Mapping[str, str | int] | None = None,
        skip_bad_rows: bool = False,
    ) -> Self:
        """Read lexicons or compiled files as one. The path "-" is standard input.

        `format`, `encoding` and `columns` are told from the content unless given. `columns` says
        where each field is, by name or number: `{"lemma": "Wort", "form": 3}`. A bad row raises
        `LexiconError`; with `skip_bad_rows`, a `LexiconWarning` counts them instead.
        """
        from proportio.formats.lexicon import read_lexicon
        from proportio.formats.reading import Options

        options = Options(
            kind=cls._kind,
            format=format,
            encoding=encoding,
            columns=columns,
            skip_bad_rows=skip_bad_rows,
        )
        return cls._of(read_lexicon(paths, options), method)

    def entries(self) -> Iterator[Entry]:
        """The distinct entries, sorted, as tuples of text."""
        return iter(self._entries)

    def add(self, entries: Iterable[Any]) -> None:
        """Learn more entries: all of them, or none if one is bad.

        Queries under way on other threads are not disturbed. The next one indexes the lexicon
        afresh, so add many entries in one call.
        """
        from proportio.formats.tables.rows import entries_of

        added = list(entries_of(entries, self._kind))
        with self._lock:
            old = self._entries
            self._adopt(Contents(Entries.pack(old.kind, chain(old.whole(), added), old.cell_order)))

    def save(self, path: FilePath) -> None:
        """Write a compiled file, which `from_file` opens at once."""
        write_atomically(path, container.dump(self._compile()))

    def export(self, path: FilePath, *, counts: bool = False) -> None:
        """Write the entries as TSV; with `counts`, also how common each is, and defective cells."""
        from proportio.formats.export import tsv_lines

        write_atomically(path, map(str.encode, tsv_lines(self._entries, counts)))

    def __reduce__(self) -> tuple[Any, ...]:
        # The index travels too, so a worker needs neither the file nor the time to build it.
        contents = self._compile() if self._engine.indexed else Contents(self._entries)
        return self._unpickle, (b"".join(container.dump(contents)), self._method)

    @classmethod
    @abstractmethod
    def _rows(cls, entries: Iterable[Entry]) -> Iterator[Row]:
        """Typed rows from distinct, sorted, well-formed entries."""

    @classmethod
    def _indexed_rows(cls, entries: Iterable[Entry]) -> Iterator[Row]:
        """The rows for the index, which may read some fields faster as text."""
        return cls._rows(entries)

    @classmethod
    def _counts(cls, entries: Entries) -> Counts:
        counted = (
            [entry for entry in entries.counted() if entry.frequency] if entries.counts else []
        )
        return {row: entry.frequency for entry in counted for row in cls._indexed_rows([entry])}

    @staticmethod
    @abstractmethod
    def _family(row: Row) -> Hashable:
        """What the rows of one family share."""

    _query = staticmethod(clean_word)

    @classmethod
    def _built_in(cls, name: str, *, method: Method = "indexed") -> Self:
        """The lexicon in the package's data folder under `name`."""
        source = Path(__file__).parent.parent / "data" / name

        def compile_source() -> Contents:
            entries = Entries.pack(cls._kind, built_in_entries(source, cls._kind))
            return cls._of(Contents(entries), "indexed")._compile()

        return cls._of(cached(source, cls._index_type.version, compile_source), method)

    @classmethod
    def _unpickle(cls, data: bytes, method: Method) -> Self:
        return cls._of(container.parse(data, "the pickled model"), method)

    @classmethod
    def _of(cls, contents: Contents, method: Method) -> Self:
        task = cls.__new__(cls)
        task._start(contents, method)
        return task

    def _start(self, contents: Contents, method: Method) -> None:
        self._method = method
        self._lock = threading.Lock()
        self._adopt(contents)

    def _adopt(self, contents: Contents) -> None:
        """Switch to `contents`. Engines never change, so a query that holds the old one is safe."""
        entries = contents.entries
        rows = self._indexed_rows if self._method == "indexed" else self._rows
        current = contents.index_version == self._index_type.version
        self._engine = Engine(
            lambda: rows(entries),
            self._structures,
            self._family,
            self._method,
            self._index_type,
            contents.sections if current else None,
            partial(self._counts, entries),
        )
        self._entries = entries

    def _compile(self) -> Contents:
        with self._lock:
            entries, engine = self._entries, self._engine
        return Contents(entries, self._index_type.version, engine.index.sections())
