"""Which cells a lemma's table has.

Not all that share its part of speech: a German noun has one gender, a Russian verb one aspect.
So the table is that of the families that share a cell with the lemma.
"""

from collections import Counter
from collections.abc import Sequence

from proportio.learning.morphology.cells import Cell
from proportio.learning.morphology.index import MorphologyIndex
from proportio.learning.morphology.store import Store
from proportio.learning.policy.selection import Selection

MODELS = 200
USUAL = 0.15
"""The share of those families that must have a cell."""


def table_cells(
    index: MorphologyIndex, lemma: str, required: Cell | None, given: Sequence[Cell]
) -> list[Cell]:
    """The cells that have the `required` tags, sorted."""
    store = index.store
    known = [*given, *(cell for _, cell in store.family(lemma))]
    anchors = [cell for cell in known if not required or cell.has(required)]
    table: dict[Cell, None] = {}
    for anchor in anchors or _likeliest_cell(index, lemma, required):
        if anchor not in table:
            wanted = required or Cell([anchor.head])
            table |= dict.fromkeys([anchor, *_companions(store, lemma, anchor, wanted)])
    return sorted(table, key=lambda cell: cell.tags)


def _likeliest_cell(index: MorphologyIndex, lemma: str, required: Cell | None) -> list[Cell]:
    (analyses,) = index.analyzer.analyze([lemma], Selection(top=50), required)
    rows = [row for row, *_ in analyses]
    return [cell for _, _, cell in sorted(rows, key=lambda row: row[0] != row[1])[:1]]


def _companions(store: Store, lemma: str, anchor: Cell, wanted: Cell) -> list[Cell]:
    models = {model for model, _ in store.nearest(lemma, anchor, MODELS)} - {lemma}
    counts = Counter(cell for model in models for cell in {c for _, c in store.family(model)})
    others = [cell for cell in store.cells if cell.has(wanted) and cell != anchor]
    # Where the lexicon has a few forms of each lemma, a missing cell means nothing.
    if all(counts[cell] <= len(models) / 2 for cell in others):
        return [cell for cell in others if store.families_with(cell) * 50 >= len(models)]
    return [cell for cell in others if counts[cell] >= USUAL * len(models)]
