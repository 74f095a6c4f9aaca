"""The table that linguists keep: a row per lexeme, a column per cell."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import zip_longest
from typing import Any

from proportio.errors import InputError, LexiconError
from proportio.formats.pos import with_pos
from proportio.formats.reading import Options, Record, warn
from proportio.formats.standards import paralex
from proportio.formats.tables.columns import Cells, filled, is_note, looks_like, named, plain

_NO_FORM = ("-", "--", "–", "—", *paralex.NO_FORM)
_JUDGED = 50
"""Columns that are enough to tell a wide table by."""

_BETWEEN_VARIANTS = "/,;~\n"


def recognizes(
    above: Sequence[Cells], header: Cells, below: Sequence[Cells], *, forced: bool
) -> bool:
    """Whether `header` names cells, and the rows `below` it hold forms."""
    header = header[:_JUDGED]
    columns = _cell_columns(header)
    if forced or not columns:
        return bool(columns)
    names = [header[column] for column in columns]
    if any(named(field, names) is not None for field in ("form", "tags", "tree", "phones")):
        return False
    contents = [[row[column] for row in below if column < len(row)] for column in columns]
    # A form may be in capitals, but the lemma beside it then is too.
    if not looks_like("tags", [row[0] for row in below]) and any(
        looks_like("tags", cells) for cells in contents
    ):
        return False
    lemma_at = _lemma_column(header)
    if plain(header[lemma_at]) in ("lemma", "lexeme"):
        # Or else this is the entry of that very word.
        if plain(names[0]).startswith(plain(header[lemma_at])) or _is_transcribed(names[0]):
            return False
        lemmas = [str(row[lemma_at]) for row in below if lemma_at < len(row)]
        return 2 * len(set(lemmas)) > len(lemmas) or looks_like("tags", names)
    # Under any other name, it takes tags over columns of words to show a header.
    words = bool(below) and not any(looks_like("tags", cells) for cells in contents)
    first = all(len(filled(row[:_JUDGED])) < len(filled(header)) for row in above)
    return first and words and len(names) > 1 and looks_like("tags", names)


def records(
    where: str, header: Cells, rows: Iterable[Record], options: Options
) -> Iterator[Record]:
    lemma_at, pos_at, columns = _lemma_column(header), named("pos", header), _cell_columns(header)
    [(commonest, uses)] = Counter(_text(header[i]) for i in columns).most_common(1)
    if uses > 1:
        raise LexiconError(f"{where}: two columns are named {commonest!r}; name each cell in full")
    if left := [repr(header[i]) for i in sorted({*_candidates(header)} - {*columns})]:
        warn(f"{where}: left out the columns {', '.join(left)}, whose names are not tags")
    for line, cells in rows:
        if isinstance(cells, InputError):
            yield line, cells
            continue
        pairs = list(zip_longest(header, cells, fillvalue=""))
        if any(i != lemma_at and not _text(name) and _text(c) for i, (name, c) in enumerate(pairs)):
            yield line, InputError("a cell stands in a column that has no name")
            continue
        lemma = pairs[lemma_at][1]
        for column in columns:
            name, cell = pairs[column]
            tags = str(name) if pos_at is None else with_pos(pairs[pos_at][1], str(name))
            if _text(cell) or options.blank_forms:
                yield from ((line, (lemma, form, tags)) for form in _variants(cell, lemma))


def _is_transcribed(cell: Any) -> bool:
    """Whether `cell` holds the brackets or the phones of *lemma* or *lexeme*."""
    return _text(cell).lower().startswith(("(", "l "))


def _lemma_column(header: Cells) -> int:
    column = named("lemma", header)
    if column is not None:
        return column
    # The corner may be empty, and the table may start further right.
    first = next((i for i, name in enumerate(header) if _text(name) and not is_note(name)), 0)
    corner = first > 0 and not _text(header[first - 1]) and looks_like("tags", [header[first]])
    return first - corner


def _candidates(header: Cells) -> list[int]:
    lemma_at = _lemma_column(header)
    # Under a name such as `V;NFIN`, the lemma fills a cell too.
    taken = (None if ";" in str(header[lemma_at]) else lemma_at, named("pos", header))
    return [
        i for i, name in enumerate(header) if i not in taken and _text(name) and not is_note(name)
    ]


def _cell_columns(header: Cells) -> list[int]:
    """Where most columns are named by tags, the others hold something else."""
    columns = _candidates(header)
    if not looks_like("tags", [header[i] for i in columns]):
        return columns
    return [i for i in columns if looks_like("tags", [header[i]])]


def _variants(cell: Any, lemma: Any) -> list[Any]:
    """The forms in a cell such as `dreamed / dreamt`. What the lemma holds too divides nothing."""
    if not isinstance(cell, str) or not cell.strip():
        return [cell]
    if cell.strip() in _NO_FORM:
        return []
    for mark in _BETWEEN_VARIANTS:
        if mark not in str(lemma):
            cell = cell.replace(mark, "\n")
    return [form for form in cell.split("\n") if form.strip()] or [cell]


def _text(cell: Any) -> str:
    return str(cell).strip()
