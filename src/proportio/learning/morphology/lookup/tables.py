"""Which cells a lemma's table has.

Not all that share its part of speech: a German noun has one gender, a Russian verb one aspect.
So the table is that of the families that share a cell with the lemma.
"""

from collections import Counter
from collections.abc import Sequence
from itertools import compress

from proportio.learning.morphology.cells import Cell
from proportio.learning.morphology.index import MorphologyIndex
from proportio.learning.morphology.store import Store
from proportio.learning.policy import lookup as policy
from proportio.learning.policy.selection import Selection


def table_cells(
    index: MorphologyIndex, lemma: str, required: Cell | None, given: Sequence[Cell], whole: bool
) -> list[Cell]:
    """The cells that have the `required` tags. A `whole` table has its rare cells too."""
    store = index.store
    allowed = set(compress(store.cells, store.cells.having(required)) if required else store.cells)
    anchors = [cell for cell in given if not required or cell in allowed or cell.has(required)]
    anchors += [cell for _, cell in store.family(lemma) if cell in allowed]
    table: dict[Cell, None] = {}
    for anchor in anchors or _likeliest_cell(index, lemma, required):
        if anchor in index.matcher.exceptional:
            table[anchor] = None
        elif anchor not in table:
            companions = _companions(store, lemma, anchor, whole)
            table |= dict.fromkeys([anchor, *filter(allowed.__contains__, companions)])
    return list(table)


def _likeliest_cell(index: MorphologyIndex, lemma: str, required: Cell | None) -> list[Cell]:
    (analyses,) = index.analyzer.search([lemma], Selection(top=policy.TABLE_MODELS), required)
    cells = [(own != form, cell) for own, form, cell, *_ in analyses]
    return [min(cells, key=lambda pair: pair[0])[1]] if cells else []


def _companions(store: Store, lemma: str, anchor: Cell, whole: bool) -> list[Cell]:
    models = {model for model, _ in store.nearest(lemma, anchor, policy.TABLE_MODELS)} - {lemma}
    counts = Counter(cell for model in models for cell in {c for _, c in store.family(model)})
    others = [cell for cell in store.cells if cell.pos == anchor.pos and cell != anchor]
    if whole and models:
        return [cell for cell in others if counts[cell]]
    if any(counts[cell] > len(models) / 2 for cell in others):
        return [cell for cell in others if counts[cell] >= policy.USUAL_CELL * len(models)]
    # Where the lexicon has a few forms of each lemma, a missing cell means nothing.
    if not anchor.pos and {cell.tags[0] for cell in counts} == {anchor.tags[0]} and not whole:
        others = [cell for cell in others if cell.tags[0] == anchor.tags[0]]  # a class of its own
    return [cell for cell in others if store.families_with(cell) >= policy.RARE_CELL * len(models)]
