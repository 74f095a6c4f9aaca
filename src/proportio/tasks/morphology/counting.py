"""Gives the entries of a morphological lexicon their counts, from a list of word frequencies."""

import warnings
from collections.abc import Mapping
from itertools import chain

from proportio.errors import LexiconWarning
from proportio.formats.compiled.entries import Entries
from proportio.formats.fields import Counted, clean_count, clean_word
from proportio.formats.frequencies import read_frequencies
from proportio.formats.reading import Options
from proportio.formats.streams.atomic import FilePath
from proportio.learning.morphology.frequencies import share_out


def counted(
    entries: Entries,
    source: FilePath | Mapping[str, float],
    encoding: str | None,
    skip_bad_rows: bool,
) -> Entries:
    """The frequencies are added to any counts that the entries have."""
    if isinstance(source, Mapping):
        frequencies = {clean_word(word): clean_count(count) for word, count in source.items()}
    else:
        options = Options(encoding=encoding, skip_bad_rows=skip_bad_rows)
        frequencies = read_frequencies(source, options)
    shares = share_out(entries, frequencies)
    if not any(shares):
        message = "no word of the frequencies is a form of the lexicon, so they change nothing"
        warnings.warn(message, LexiconWarning, stacklevel=2)
    pairs = zip(entries.counted(), shares, strict=True)
    added = (Counted(entry, entry.frequency + share) for entry, share in pairs)
    return Entries.pack(entries.kind, chain(added, entries.defective_cells()), entries.cell_order)
