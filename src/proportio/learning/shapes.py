"""Which index serves rows of which shape. Rows of any other shape are searched by family."""

from collections.abc import Sequence
from typing import Any

from proportio import limits
from proportio.algebra.lattices import Sets
from proportio.algebra.structure import Structure
from proportio.algebra.trees.linearizations import LinearizedTrees
from proportio.algebra.trees.structure import Trees
from proportio.algebra.words import Words
from proportio.learning.derivation.index import DerivationIndex
from proportio.learning.index import Index, Row
from proportio.learning.morphology.cells import Cell
from proportio.learning.morphology.index import MorphologyIndex
from proportio.learning.pronunciation.index import PronunciationIndex


def index_for(
    structures: list[Structure[Any]], rows: Sequence[Row], *, family_is_first: bool
) -> type[Index] | None:
    first, *rest = structures
    if first != Words() or not _are_words(*(row[0] for row in rows)):
        return None
    if rest == [Words(), Sets()] and family_is_first:
        fits = all(_are_words(form, *tags) and Cell.is_plain(tags) for _, form, tags in rows)
        return MorphologyIndex if fits else None
    if rest in ([Trees()], [LinearizedTrees()]):
        return DerivationIndex
    if rest == [Words()] and all(_are_phones(phones) for _, phones in rows):
        return PronunciationIndex
    return None


def _are_words(*values: Any) -> bool:
    return all(
        isinstance(value, str) and 0 < len(value) <= limits.WORD_LENGTH and value.isprintable()
        for value in values
    )


def _are_phones(value: Any) -> bool:
    return (
        type(value) is tuple and _are_words(*value) and " ".join(value).split() == list(value) != []
    )
