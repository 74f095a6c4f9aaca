"""A second opinion on a suspect, where a column is too short for the audit to be trusted."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import pairwise

from proportio.formats.fields import Entry
from proportio.learning.policy.sheet import SHORT_COLUMN


class Neighbours:
    def __init__(self, entries: Iterable[Entry]) -> None:
        self._rows: dict[str, list[Entry]] = defaultdict(list)
        self._columns: dict[str, list[Entry]] = defaultdict(list)
        for entry in entries:
            self._rows[entry[0]].append(entry)
            self._columns[entry[2]].append(entry)

    def vouch_for(self, entry: Entry) -> bool:
        """Whether its row and column have each of its pairs of letters. A slip makes a new one."""
        lemma, form, tags = entry
        if len(self._columns[tags]) > SHORT_COLUMN:
            return False
        others = [other[1] for other in self._rows[lemma] + self._columns[tags] if other != entry]
        return _pairs(form) <= _pairs(lemma).union(*map(_pairs, others))


def _pairs(word: str) -> set[tuple[str, str]]:
    return set(pairwise(f" {word} "))
