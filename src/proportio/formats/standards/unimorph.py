"""UniMorph's files beside its plain inflections: derivations, and segmented inflections."""

import re
from collections.abc import Sequence
from typing import Any

from proportio.errors import InputError
from proportio.formats.pos import names_pos
from proportio.formats.reading import Record

_CATEGORIES = re.compile(r"([A-Z.]*):([A-Z.]*)")
_HYPHENS = "-־"
_UNKNOWN = "U"


def are_derivations(sample: Sequence[tuple[int, Sequence[Any]]]) -> bool:
    """Whether the rows are like `wug, wuggish, N:ADJ, -ish`."""
    rows = [[str(cell).strip() for cell in cells[2:4]] for _, cells in sample if len(cells) > 3]
    hits = sum(
        bool(_CATEGORIES.fullmatch(categories)) and affix != affix.strip(_HYPHENS) != ""
        for categories, affix in rows
    )
    return 2 * hits > len(sample)


def as_morphynet(record: Record) -> Record:
    """A derivation in the six columns of MorphyNet, from which these files were made."""
    line, cells = record
    if isinstance(cells, InputError):
        return record
    base, word, categories, written = (str(cell).strip() for cell in [*cells, "", "", ""][:4])
    affix = written.strip(_HYPHENS)
    if not (pair := _CATEGORIES.fullmatch(categories)) or not affix:
        return line, InputError("expected a base, a word, categories such as N:ADJ, and an affix")
    before, after = written[-1] in _HYPHENS, written[0] in _HYPHENS
    if before == after:
        before, after = word.lower().startswith(affix.lower()), word.endswith(affix)
        if not before and not after and affix not in word:
            return line, InputError(f"the affix {written!r:.40} is neither a prefix nor a suffix")
    side = "prefix" if before and not after else "suffix"
    return line, (base, word, pair[1] or _UNKNOWN, pair[2] or _UNKNOWN, affix, side)


def are_segmented(tags: Sequence[Any], following: Sequence[Any]) -> bool:
    """Whether bars part the tags by morpheme, as in `N|PL` beside `wug|s`."""
    barred = any("|" in str(cell) or str(cell).strip() == "-" for cell in following)
    stems = [str(cell).partition("|")[0] for cell in tags if "|" in str(cell)]
    return barred or any(";" not in stem and names_pos(stem) for stem in stems)


def unsegmented(record: Record) -> Record:
    line, cells = record
    if isinstance(cells, InputError) or not isinstance(cells[2], str):
        return record
    return line, (*cells[:2], cells[2].replace("|", ";"), *cells[3:])
