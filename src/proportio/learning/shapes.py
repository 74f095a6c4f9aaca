"""Which index serves rows of which shape. Rows of any other shape are searched by family."""

from collections.abc import Sequence
from typing import Any

from proportio.algebra.lattices import Sets
from proportio.algebra.linearizations import LinearizedTrees
from proportio.algebra.structure import Structure
from proportio.algebra.trees import Trees
from proportio.algebra.words import Words
from proportio.learning.derivations.index import DerivationIndex
from proportio.learning.index import Index, Row
from proportio.learning.paradigms.index import ParadigmIndex


def index_for(
    structures: list[Structure[Any]], rows: Sequence[Row], *, family_is_first: bool
) -> type[Index] | None:
    if structures == [Words(), Words(), Sets()] and family_is_first:
        return ParadigmIndex if all(_is_text(x, y, *tags) for x, y, tags in rows) else None
    if structures[0] == Words() and structures[1:] in ([Trees()], [LinearizedTrees()]):
        return DerivationIndex if all(_is_text(word) for word, _ in rows) else None
    return None


def _is_text(*values: Any) -> bool:
    return all(isinstance(value, str) and value for value in values)
