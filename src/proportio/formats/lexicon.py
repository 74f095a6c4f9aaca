"""Reads lexicon files."""

import gzip
import lzma
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from proportio.errors import InputError, LexiconError
from proportio.formats import compiled
from proportio.formats.atomic import FilePath
from proportio.formats.compiled import Lexicon
from proportio.formats.entries import Entries
from proportio.formats.fields import CLEANERS, FIELDS, Entry

Columns = str | Mapping[str, str | int]


@dataclass(frozen=True, kw_only=True)
class Options:
    format: str | None = None
    encoding: str | None = None
    columns: Columns | None = None
    skip_bad_rows: bool = False


def read_lexicon(paths: Sequence[FilePath], kind: str, options: Options) -> Lexicon:
    entries: list[Entry] = []
    for path in map(Path, paths):
        with path.open("rb") as file:
            if file.peek(8).startswith(compiled.MAGIC):
                return compiled.load(file, str(path))
        opener: Any = {".gz": gzip.open, ".xz": lzma.open}.get(path.suffix, open)
        with opener(path, "rt", encoding="utf-8") as lines:
            rows = (line.split("\t")[: len(FIELDS[kind])] for line in lines if line.strip())
            entries += python_entries(rows, kind)
    return Lexicon(Entries.pack(kind, entries))


def python_entries(rows: Iterable[Any], kind: str) -> Iterator[Entry]:
    for number, row in enumerate(rows, 1):
        try:
            yield tuple([CLEANERS[f](v, f) for f, v in zip(FIELDS[kind], row, strict=True)])
        except (InputError, ValueError) as error:
            raise LexiconError(f"row {number}: {error}") from None
