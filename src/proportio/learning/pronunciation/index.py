"""The index for rows of a word and its phones."""

import threading
from collections.abc import Iterable, Sequence
from typing import Self, TypeVar, cast

from proportio.errors import LexiconError
from proportio.learning.index import Counts, Index, Result, Row, Sections
from proportio.learning.policy.selection import Selection
from proportio.learning.pronunciation.directions import Direction, Pronouncer, Speller
from proportio.learning.pronunciation.table import DAMAGED, Table

D = TypeVar("D", bound=Direction)

CONVINCING = 0.35
"""The score from which a guess stands beside the best one. No more than two can reach it."""

MOST_GUESSES = 1_000

SECTIONS: dict[type[Direction], str] = {Pronouncer: "pronouncer", Speller: "speller"}


class PronunciationIndex(Index):
    """Each direction is learned when it is first needed, since most users need only one."""

    version = 1
    directions = frozenset({(True, False), (False, True)})

    @classmethod
    def build(cls, rows: Iterable[Row], counts: Counts | None = None) -> Self:
        return cls({"table": Table.build(rows).data})

    def __init__(self, sections: Sections) -> None:
        if "table" not in sections:
            raise LexiconError(DAMAGED)
        self._table = Table(sections["table"])
        self._saved = sections
        self._opened: dict[type[Direction], Direction] = {}
        self._locks = {kind: threading.Lock() for kind in SECTIONS}

    def direction(self, kind: type[D]) -> D:
        with self._locks[kind]:
            if kind not in self._opened:
                self._opened[kind] = kind(self._table, self._saved.get(SECTIONS[kind]))
            return cast(D, self._opened[kind])

    def sections(self) -> Sections:
        from concurrent.futures import ThreadPoolExecutor

        with ThreadPoolExecutor(1) as pool:
            pool.submit(self.direction, Speller)
            self.direction(Pronouncer)
        learned = {name: self.direction(kind).data for kind, name in SECTIONS.items()}
        return {"table": self._table.data, **learned}

    def answer(self, queries: Sequence[Row], selection: Selection) -> list[list[Result]]:
        if not queries:
            return []
        column = 1 if queries[0][0] is None else 0
        direction = self.direction(Speller) if column else self.direction(Pronouncer)
        top = min(selection.top or 2, MOST_GUESSES)
        found = direction.answer([query[column] for query in queries], top)
        return [_select(answers, selection) for answers in found]


def _select(answers: list[Result], selection: Selection) -> list[Result]:
    if selection.top is None:
        answers = answers[:1] + [answer for answer in answers[1:] if answer[1] >= CONVINCING]
    return [answer for answer in answers[: selection.top] if answer[1] >= selection.min_score]
