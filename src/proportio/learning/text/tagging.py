"""How well the cells of a lexicon fit the tags that a tagger gave a word."""

from collections import defaultdict
from functools import lru_cache

from proportio.learning.morphology.cells import UNTAGGED, Cell, Cells
from proportio.learning.policy.text import FIT
from proportio.learning.tags import PART_OF_SPEECH, Meaning, broader, dimension
from proportio.learning.text.word import Known

_CELLS_KEPT = 1 << 12


class Tagging:
    def __init__(self, cells: Cells) -> None:
        self._cells = cells
        self.allowed = lru_cache(_CELLS_KEPT)(self._allowed)

    def _allowed(self, tags: Cell) -> list[bool] | None:
        """For each cell, whether a guess for a word with `tags` may be in it.

        None if the lexicon has parts of speech, and this is not one of them.
        """
        cells = list(self._cells)
        has_classes = tags.pos and any(cell.pos for cell in cells)
        for least in 1.0, FIT.kindred_class:
            in_class = {
                cell
                for cell in cells
                if cell.pos or not has_classes or cell.text == UNTAGGED
                if _class_fit(cell.pos, tags.pos) >= least
            }
            if in_class:
                chosen = {cell for cell in in_class if not _clashes(cell, tags)} or in_class
                return [cell in chosen for cell in cells]
        return None


@lru_cache(maxsize=1 << 16)
def fit(cell: Cell, tags: Cell) -> float:
    """1 for the same tags, and less for each thing on which they differ."""
    if cell == tags:
        return 1.0
    own, given = _values(cell.meaning), _values(tags.meaning)
    unsaid = len(own.keys() ^ given.keys()) if own and given else 0
    return _class_fit(cell.pos, tags.pos) * FIT.clash ** _clashes(cell, tags) * FIT.unsaid**unsaid


def usual(entries: Known, tags: Cell | None = None) -> str:
    """The lemma with the largest share; of equals, the first."""
    if len(entries) == 1:
        return entries[0][0]
    weights = _weights(entries, tags)
    return max(weights, key=weights.__getitem__)


def fitting(entries: Known, tags: Cell | None) -> Known:
    """Those of the same part of speech, or of a kindred one."""
    return [entry for entry in entries if shares_class(entry[1], tags)] if tags else entries


def shares(entries: Known, tags: Cell | None) -> dict[str, float]:
    """How the uses of a form with these tags fall among its lemmas."""
    weights = _weights(entries, tags)
    total = sum(weights.values())
    return {lemma: weight / total for lemma, weight in weights.items()}


def _weights(entries: Known, tags: Cell | None) -> dict[str, float]:
    weights: dict[str, float] = {}
    for lemma, cell, count in entries:
        weights[lemma] = weights.get(lemma, 0) + (count or 1) * (fit(cell, tags) if tags else 1)
    return weights


def shares_class(cell: Cell, tags: Cell) -> bool:
    return _class_fit(cell.pos, tags.pos) >= FIT.kindred_class


def _clashes(cell: Cell, tags: Cell) -> int:
    own, given = _values(cell.meaning), _values(tags.meaning)
    return sum(own[name].isdisjoint(given[name]) for name in own.keys() & given.keys())


def _class_fit(own: str | None, given: str | None) -> float:
    if own == given or own is None or given is None:
        return 1.0
    kindred = (broader(own) or own) == (broader(given) or given)
    return FIT.kindred_class if kindred else FIT.other_class


@lru_cache(maxsize=1 << 14)
def _values(features: Meaning) -> dict[str, set[str]]:
    """The features by what they are values of. One that the table lacks may name that itself."""
    values = defaultdict(set)
    for feature in features:
        name = dimension(feature) or feature.partition("=")[0]
        if name not in (PART_OF_SPEECH, "_"):
            values[name].add(feature)
    if "tense" in values:
        values.setdefault("finiteness", {"FIN"})  # so that a past is no infinitive
    return dict(values)
