"""Entries as TSV that reads back the same."""

import io
import warnings
from collections.abc import Iterable, Iterator
from itertools import chain, islice

from proportio.errors import InputError, LexiconWarning
from proportio.formats.compiled.entries import Entries
from proportio.formats.fields import FIELDS, Entry
from proportio.formats.lexicon import read_lexicon
from proportio.formats.reading import SAMPLE, Options
from proportio.formats.tables.notation import LITERAL
from proportio.formats.tables.quoting import guarded


def tsv_lines(entries: Entries, counts: bool = False) -> Iterator[str]:
    """Bare rows, as in UniMorph, with a header only if the first of them would mislead.

    With `counts`, a row ends with the count of its entry, and the defective cells follow.
    """
    if not _reads_back(entries.kind, list(islice(_rows(entries, counts), SAMPLE)), counts):
        fields = tuple(LITERAL if field == "form" else field for field in FIELDS[entries.kind])
        yield from _lines([(*fields, "count") if counts else fields])
    yield from _lines(_rows(entries, counts))


def _rows(entries: Entries, counts: bool) -> Iterator[Entry]:
    if not counts:
        return iter(entries)
    counted = ((*entry, _number(entry.frequency)) for entry in entries.counted())
    return chain(counted, ((*entry, "0") for entry in entries.defective_cells()))


def _number(count: float) -> str:
    """In full, so that close counts keep their order."""
    return str(int(count)) if count.is_integer() else repr(count)


def _lines(rows: Iterable[Entry]) -> Iterator[str]:
    return ("\t".join(map(guarded, row)) + "\n" for row in rows)


def _reads_back(kind: str, sample: list[Entry], counts: bool) -> bool:
    file = io.BytesIO("".join(_lines(sample)).encode())
    try:
        with warnings.catch_warnings(action="ignore", category=LexiconWarning):
            return list(_rows(read_lexicon([file], Options(kind=kind)).entries, counts)) == sample
    except InputError:
        return False
