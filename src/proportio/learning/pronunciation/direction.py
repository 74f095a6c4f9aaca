"""What spelling to phones and phones to spelling share: a native transducer, and its evidence.

A transducer reads a source and writes a target. Each is a string: letters, or coded phones.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache, partial
from itertools import chain, islice
from typing import Any, ClassVar, NamedTuple
from unicodedata import normalize

from proportio._core import pronunciation as core
from proportio._core.ranker import Ranker
from proportio.algebra.words import Words
from proportio.learning.evidence import Reason, Witness, cite
from proportio.learning.index import Row, Sections
from proportio.learning.policy import pronunciation as policy
from proportio.learning.policy.pronunciation import Effort, Training
from proportio.learning.pronunciation.rows import CodedRows
from proportio.learning.ranker import load_ranker

SHOWN = 2
"""Proportions shown as evidence."""

LEARNED = "alignment", "rightward", "leftward"
"""The sections of a direction that take long to make."""


class Ranked(NamedTuple):
    """The targets for one query, best first, each with its probability."""

    targets: dict[str, float]
    reasons: Callable[[str], Iterable[Reason]]
    known: bool = False
    plausibility: float = 0.0
    """The log-probability of a guess's source, as a word of this lexicon."""


@cache
def ranker() -> Ranker:
    return load_ranker("pronunciation", tuple(core.signal_names()))


class Direction(ABC):
    """Answers the queries that give one column. It learns whatever `saved` lacks."""

    name: ClassVar[str]

    def __init__(self, rows: CodedRows, saved: Sections, training: Training | None = None) -> None:
        self.rows = rows
        own = {
            name.removeprefix(f"{self.name}."): data
            for name, data in saved.items()
            if name.startswith(f"{self.name}.")
        }
        if not own.keys() >= {"pieces", "rightward", "leftward"}:
            self._learn(own, training)
        self.sections = {f"{self.name}.{name}": data for name, data in own.items()}
        self.transducer = core.Transducer(own["pieces"], own["rightward"], own["leftward"])

    @abstractmethod
    def _pairs(self) -> list[tuple[str, str]]:
        """The source and the target of each row."""

    @abstractmethod
    def _target(self, row: int) -> str: ...

    @abstractmethod
    def _target_names(self) -> list[str]:
        """How each symbol of the targets is written, if that tells which are alike."""

    @abstractmethod
    def source(self, given: Any) -> str: ...

    @abstractmethod
    def row(self, given: Any, target: str) -> Row: ...

    @abstractmethod
    def _piece(self, source: str, target: str) -> Row: ...

    @abstractmethod
    def rank(self, queries: Sequence[Any], top: int) -> list[Ranked]:
        """Every listed target of a known query. For any other, `top` guesses or more, if the
        lexicon allows as many; a larger `top` only adds to the end.
        """

    def _learn(self, own: dict[str, bytes | memoryview], training: Training | None) -> None:
        from concurrent.futures import ThreadPoolExecutor

        pairs = self._pairs()
        if "alignment" not in own:
            own["alignment"] = core.align(pairs)
        own["pieces"] = core.count_pieces(pairs, own["alignment"])
        if "rightward" not in own or "leftward" not in own:
            training = training or policy.training(
                len(pairs), sum(len(source) for source, _ in pairs)
            )
            train = partial(core.train_choosers, own["pieces"], self._target_names(), training)
            with ThreadPoolExecutor(1) as pool:
                leftward = pool.submit(train, True)
                own["rightward"], own["leftward"] = train(False), leftward.result()

    def look_up(self, source: str) -> list[int]:
        """The rows with this source: the commonest first, and then the most regular."""
        found = self.transducer.look_up(source)
        return sorted(found, key=self.rows.count, reverse=True) if found[1:] else found

    def listed(self, found: Sequence[int]) -> Ranked:
        """Known rows as rivals, which share out the probability by their counts."""
        rows: dict[str, int] = {}
        for row in found:
            rows.setdefault(self._target(row), row)
        counts = list(map(self.rows.count, rows.values()))
        weights = counts if all(counts) else [1.0] * len(counts)
        shares = {target: n / sum(weights) for target, n in zip(rows, weights, strict=True)}
        return Ranked(shares, lambda target: [self.witness(rows[target])], known=True)

    def witness(self, row: int) -> Witness:
        return Witness(_text(self.rows[row]))

    def guess(self, sources: list[str], top: int, *, whole: bool = True) -> list[Ranked]:
        """Unless they are `whole` queries, evidence marks the sources as guessed."""
        efforts = usual, thorough = (
            policy.usual(len(self.rows)),
            policy.thorough(len(self.rows), top),
        )
        found = self.transducer.guess(sources, ranker(), usual, max(top, 2))
        short = [i for i, (targets, _) in enumerate(found) if len(targets) < top]
        further = self.transducer.guess([sources[i] for i in short], ranker(), thorough, 2 * top)
        for i, (others, plausibility) in zip(short, further, strict=True):
            targets = found[i][0]
            found[i] = (
                (_extended(targets, others), found[i][1]) if targets else (others, plausibility)
            )
        return [
            Ranked(targets, partial(self._reasons, source, efforts, whole), False, plausibility)
            for source, (targets, plausibility) in zip(sources, found, strict=True)
        ]

    def _reasons(
        self, source: str, efforts: Sequence[Effort], whole: bool, target: str
    ) -> list[Reason]:
        """The proportions that voted for a target, or else the pieces that it was made of."""
        searches = (self.transducer.support(source, ranker(), effort) for effort in efforts)
        triples, pieces = next(found[target] for found in searches if target in found)
        proportions = self._proportions(triples, self._piece(source, target), whole)
        return list(chain.from_iterable(islice(proportions, SHOWN))) or [
            Witness(_text(self.rows[row]), _text(self._piece(*piece))) for row, *piece in pieces
        ]

    def _proportions(
        self, triples: Iterable[Sequence[int]], last: Row, whole: bool
    ) -> Iterator[tuple[Reason, Reason]]:
        for triple in triples:
            words, phones = zip(*(self.rows[row] for row in triple), last, strict=True)
            # What holds between decomposed lower-case words may fail as they are written.
            written = cite(words, guessed=() if whole else words[-1:])
            spoken = Words().explain(*phones)
            if written and spoken and words[0] != words[1]:
                yield written, spoken


class Speller(Direction):
    """Writes decomposed letters, in the case that the lexicon uses."""

    name = "speller"

    def _pairs(self) -> list[tuple[str, str]]:
        return [(code, self._target(row)) for row, code in enumerate(self.rows.codes.all())]

    def _target(self, row: int) -> str:
        return normalize("NFD", self.rows.words[row])

    def _target_names(self) -> list[str]:
        return []

    def source(self, given: Sequence[str]) -> str:
        return self.rows.encode(given)

    def row(self, given: Sequence[str], target: str) -> Row:
        return normalize("NFC", target), tuple(given)

    def _piece(self, source: str, target: str) -> Row:
        return self.row(self.rows.decode(source), target)

    def rank(self, queries: Sequence[Sequence[str]], top: int) -> list[Ranked]:
        sources = list(map(self.source, queries))
        known = list(map(self.look_up, sources))
        new = [source for source, rows in zip(sources, known, strict=True) if not rows]
        guesses = map(_distinct, self.guess(new, top))
        return [self.listed(rows) if rows else next(guesses) for rows in known]


def _text(row: Row) -> tuple[str, str]:
    return row[0], " ".join(row[1])


def _extended(targets: dict[str, float], others: dict[str, float]) -> dict[str, float]:
    """`targets`, then the new ones among `others`, within the probability that is left over."""
    extended = dict(targets)
    last, left = min(targets.values()), max(1 - sum(targets.values()), 0.0)
    for target, probability in others.items():
        if target not in extended:
            last = extended[target] = min(probability, last, left / 2)
            left -= last
    return extended


def _distinct(spellings: Ranked) -> Ranked:
    """Accents written in either order compose to the same word."""
    first: dict[str, str] = {}
    for target in spellings.targets:
        first.setdefault(normalize("NFC", target), target)
    return spellings._replace(targets={t: spellings.targets[t] for t in first.values()})
