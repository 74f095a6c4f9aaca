"""Spelling to phones and back: one native transducer each, and the rows as it sees them."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from itertools import product
from typing import Any
from unicodedata import normalize

from proportio._core.pronunciation import Transducer, build
from proportio.algebra.words import Words
from proportio.learning.evidence import Evidence, Reason, Witness
from proportio.learning.index import Result, Row
from proportio.learning.pronunciation.table import Table
from proportio.learning.ranker import load_ranker

REACH = 100
"""Neighbours searched for the proportions behind an answer."""

SHOWN = 2
"""Triples of entries shown as evidence."""


class Direction(ABC):
    """Answers the queries that give one column. Without `data`, it learns from the table."""

    def __init__(self, table: Table, data: bytes | memoryview | None = None) -> None:
        self.table = table
        self.data = build(*self._columns()) if data is None else data
        self.transducer = Transducer(self.data)

    @abstractmethod
    def _columns(self) -> tuple[list[str], list[str]]:
        """The source and the target of each row."""

    @abstractmethod
    def source(self, given: Any) -> str: ...

    @abstractmethod
    def row(self, given: Any, target: str) -> Row: ...

    @abstractmethod
    def _piece(self, source: str, target: str) -> Row: ...

    def _known(self, given: Any, source: str) -> list[Row]:
        return list(map(self.table.row, self.transducer.look_up(source)))

    def answer(self, queries: Sequence[Any], top: int) -> list[list[Result]]:
        """Every listed answer to a known query; up to `top` guesses for any other."""
        sources = list(map(self.source, queries))
        known = list(map(self._known, queries, sources))
        new = [source for source, rows in zip(sources, known, strict=True) if not rows]
        guesses = iter(self.transducer.guess(new, load_ranker("pronunciation"), top))
        return [
            [(row, 1.0, True, Evidence(tuple, [Witness(_text(row))])) for row in rows]
            or [self._guessed(given, source, *guess) for guess in next(guesses)]
            for given, source, rows in zip(queries, sources, known, strict=True)
        ]

    def _guessed(self, given: Any, source: str, target: str, score: float, reading: str) -> Result:
        evidence = Evidence(self._reasons, source, target, reading)
        return self.row(given, target), score, False, evidence

    def _reasons(self, source: str, target: str, reading: str) -> list[Reason]:
        return list(self._proportions(source, target)) or [
            Witness(_text(self.table.row(row)), _text(self._piece(*piece)))
            for row, *piece in self.transducer.cover(reading)
        ]

    def _proportions(self, source: str, target: str) -> Iterator[Reason]:
        words, last, shown = Words(), self._piece(source, target), 0
        for *rows, solution in self.transducer.analogies(source, REACH):
            if solution == target and shown < SHOWN:
                spellings, phones = zip(*map(self.table.row, rows), last, strict=True)
                # What holds between decomposed lower-case words may fail as they are written.
                written, spoken = words.explain(*spellings), words.explain(*phones)
                if written and spoken:
                    yield from (written, spoken)
                    shown += 1


class Pronouncer(Direction):
    """Reads decomposed lower-case letters, so that 한 is ㅎ, ㅏ, ㄴ and ệ is e with two marks."""

    def _columns(self) -> tuple[list[str], list[str]]:
        rows = range(len(self.table))
        return [_fold(self.table.word(i)) for i in rows], list(map(self.table.code, rows))

    def source(self, given: str) -> str:
        source = _fold(given)
        # Where the alphabet has a dotless ı, that is the lower case of I.
        if ("I" in given or "İ" in given) and self.transducer.knows("ı"):
            dotless = _fold(given.replace("I", "ı").replace("İ", "i"))
            if self.transducer.look_up(dotless) or not self.transducer.look_up(source):
                return dotless
        return source

    def row(self, given: str, target: str) -> Row:
        return given, self.table.decode(target)

    def _piece(self, source: str, target: str) -> Row:
        return self.row(normalize("NFC", source), target)

    def _known(self, given: str, source: str) -> list[Row]:
        rows = super()._known(given, source)
        if len(rows) < 2:
            return rows
        # Case counts where the lexicon uses it: Polish is not polish.
        exact = [row for row in rows if row[0] == given]
        return exact or list({row[1]: row for row in rows}.values())

    def unseen(self, word: str) -> tuple[str, ...]:
        """The characters of `word` that are, or hold, a symbol that no known word has."""
        knows = self.transducer.knows
        if knows(self.source(word)):
            return ()
        return tuple({c: None for c in word if not (c.isspace() or knows(self.source(c)))})

    def answer(self, queries: Sequence[str], top: int) -> list[list[Result]]:
        if self.transducer.knows(" "):
            return super().answer(queries, top)
        # A lexicon of single words cannot tell what happens between two.
        phrases = [query.split() or [query] for query in queries]
        found = iter(super().answer([word for words in phrases for word in words], top))
        return [
            next(found) if len(words) == 1 else _joined(query, [next(found) for _ in words], top)
            for query, words in zip(queries, phrases, strict=True)
        ]


class Speller(Direction):
    """Writes decomposed letters, in the case that the lexicon uses."""

    def _columns(self) -> tuple[list[str], list[str]]:
        rows = range(len(self.table))
        words = [normalize("NFD", self.table.word(i)) for i in rows]
        return list(map(self.table.code, rows)), words

    def source(self, given: Sequence[str]) -> str:
        return self.table.encode(given)

    def row(self, given: Sequence[str], target: str) -> Row:
        return normalize("NFC", target), tuple(given)

    def _piece(self, source: str, target: str) -> Row:
        return self.row(self.table.decode(source), target)

    def answer(self, queries: Sequence[Any], top: int) -> list[list[Result]]:
        return list(map(_distinct, super().answer(queries, top)))


def _fold(word: str) -> str:
    return normalize("NFD", word).lower()


def _text(row: Row) -> tuple[str, str]:
    return row[0], " ".join(row[1])


def _distinct(answers: list[Result]) -> list[Result]:
    """Accents written in either order compose to the same word."""
    first: dict[Row, Result] = {}
    for answer in answers:
        first.setdefault(answer[0], answer)
    return list(first.values())


def _joined(phrase: str, parts: list[list[Result]], top: int) -> list[Result]:
    """The best ways to say the words of a phrase one after another."""
    joined: list[Result] = [((phrase, ()), 1.0, False, Evidence(tuple))]
    for answers in filter(None, parts):
        # The listed pronunciations of a word are alternatives here.
        share = 1 / len(answers) if answers[0][2] else 1.0
        longer: list[Result] = [
            ((phrase, a[0][1] + b[0][1]), a[1] * b[1] * share, False, Evidence(_both, a[3], b[3]))
            for a, b in product(joined, answers)
        ]
        joined = _distinct(sorted(longer, key=lambda answer: -answer[1]))[:top]
    return joined if any(parts) else []


def _both(first: Evidence, second: Evidence) -> list[Reason]:
    return [*first, *second]
