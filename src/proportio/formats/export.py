"""Entries as TSV that reads back the same."""

import io
import warnings
from collections.abc import Iterable, Iterator
from itertools import islice

from proportio.errors import InputError, LexiconWarning
from proportio.formats.compiled.entries import Entries
from proportio.formats.fields import FIELDS, Entry
from proportio.formats.lexicon import read_lexicon
from proportio.formats.reading import SAMPLE, Options
from proportio.formats.tables.quoting import guarded


def tsv_lines(entries: Entries) -> Iterator[str]:
    """Bare rows, as in UniMorph, with a header only if the first of them would mislead."""
    if not _reads_back(entries.kind, list(islice(entries, SAMPLE))):
        yield from _lines([FIELDS[entries.kind]])
    yield from _lines(entries)


def _lines(entries: Iterable[Entry]) -> Iterator[str]:
    return ("\t".join(map(guarded, entry)) + "\n" for entry in entries)


def _reads_back(kind: str, sample: list[Entry]) -> bool:
    file = io.BytesIO("".join(_lines(sample)).encode())
    try:
        with warnings.catch_warnings(action="ignore", category=LexiconWarning):
            return list(read_lexicon([file], Options(kind=kind)).entries) == sample
    except InputError:
        return False
