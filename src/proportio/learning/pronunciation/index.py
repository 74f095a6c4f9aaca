"""The index for rows of a word and its phones."""

import threading
from collections.abc import Iterable, Sequence
from typing import Self, TypeVar, cast

from proportio.learning.evidence import Evidence
from proportio.learning.index import Counts, Index, Result, Row, Sections
from proportio.learning.policy import pronunciation as policy
from proportio.learning.policy.selection import Selection
from proportio.learning.pronunciation.direction import Direction, Ranked, Speller
from proportio.learning.pronunciation.pronouncer import Pronouncer
from proportio.learning.pronunciation.rows import CodedRows

D = TypeVar("D", bound=Direction)


class PronunciationIndex(Index):
    """Each direction is learned when it is first needed, since most users need only one."""

    version = 3
    directions = frozenset({(True, False), (False, True)})

    @classmethod
    def build(cls, rows: Iterable[Row], counts: Counts | None = None) -> Self:
        return cls(CodedRows.build(rows, counts).sections)

    def __init__(self, sections: Sections) -> None:
        self._rows = CodedRows(sections)
        self._saved = sections
        self._opened: dict[type[Direction], Direction] = {}
        self._locks = {kind.name: threading.Lock() for kind in (Pronouncer, Speller)}

    def direction(self, kind: type[D]) -> D:
        with self._locks[kind.name]:
            if kind not in self._opened:
                self._opened[kind] = kind(self._rows, self._saved)
            return cast(D, self._opened[kind])

    def sections(self) -> Sections:
        from concurrent.futures import ThreadPoolExecutor

        with ThreadPoolExecutor(1) as pool:
            speller = pool.submit(self.direction, Speller)
            learned = self.direction(Pronouncer).sections | speller.result().sections
        return self._rows.sections | learned

    def answer(self, queries: Sequence[Row], selection: Selection) -> list[list[Result]]:
        if not queries:
            return []
        column = 1 if queries[0][0] is None else 0
        direction = self.direction(Speller) if column else self.direction(Pronouncer)
        if selection.top and selection.top > policy.MOST_GUESSES:
            selection = Selection(policy.MOST_GUESSES, selection.min_score)
        given = [query[column] for query in queries]
        return [
            [
                (direction.row(each, target), score, known, Evidence(ranked.reasons, target))
                for target, score, known in _selected(ranked, selection)
            ]
            for each, ranked in zip(given, direction.rank(given, selection.top or 1), strict=True)
        ]


def _selected(ranked: Ranked, selection: Selection) -> list[tuple[str, float, bool]]:
    """A dictionary that lists a word lists all that it accepts, so no guess stands beside it."""
    if ranked.known:
        return selection.select(list(ranked.targets), {}, policy.BAR)
    return selection.select([], ranked.targets, policy.BAR)
