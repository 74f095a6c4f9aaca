"""The blanks of a wide table that are no gaps: a noun has no past."""

from collections import Counter, defaultdict

from proportio.formats.sheets.document import Table
from proportio.formats.tables.grid import Position
from proportio.learning.morphology.cells import Cell
from proportio.learning.policy.sheet import APART


def misfits(table: Table) -> set[Position]:
    """The blanks in columns that are for another part of speech than that of their row."""
    pos = {tags: Cell.parse(tags).pos for tags in {place.tags for place in table.places.values()}}
    if table.layout is None or len(set(pos.values())) < 2:
        return set()
    blanks = {at: place for at, place in table.places.items() if not place.text.strip()}
    known = {at: place for at, place in table.places.items() if place.forms}
    if table.layout.roles.pos is not None:
        columns, cells = {column for _, column in known}, {place.tags for place in known.values()}
        return {at for at, place in blanks.items() if at[1] in columns and place.tags not in cells}
    # Without a column to say so, the parts of speech must be seen to keep apart.
    kinds: dict[int, set[str | None]] = defaultdict(set)
    for (row, _), place in known.items():
        kinds[row].add(pos[place.tags])
    rows = Counter(kind for own in kinds.values() for kind in own)
    if any(len(own) > 1 for own in kinds.values()) or min(rows.values(), default=0) < APART:
        return set()
    return {
        at
        for at, p in blanks.items()
        if at[0] in kinds and pos[p.tags] in rows.keys() - kinds[at[0]]
    }
