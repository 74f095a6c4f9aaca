"""Recall and precision as Stroppa & Yvon (2006, §4.4.1) define them, and what scores are worth."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import NamedTuple


class Outcome(NamedTuple):
    """One query: the right answers, and those given, best first, with their scores."""

    query: Hashable
    expected: frozenset[Hashable]
    given: Sequence[Hashable]
    scores: Sequence[float]

    @property
    def hits(self) -> int:
        return len(self.expected.intersection(self.given))

    @property
    def first_is_right(self) -> bool:
        return bool(self.given) and self.given[0] in self.expected


@dataclass(frozen=True)
class Metrics:
    """Shares from 0 to 1. Precision is over the answered queries, and None if there are none.

    "Micro" is the plain mean over queries; "macro" weights each by its number of right answers.
    """

    answered: float
    accuracy: float
    """How often the first answer is right."""
    micro_recall: float
    micro_precision: float | None
    macro_recall: float
    macro_precision: float | None


def measure(outcomes: Sequence[Outcome]) -> Metrics:
    answered = [o for o in outcomes if o.given]
    precisions = [o.hits / len(set(o.given)) for o in answered]
    return Metrics(
        answered=len(answered) / len(outcomes),
        accuracy=sum(o.first_is_right for o in outcomes) / len(outcomes),
        micro_recall=sum(o.hits / len(o.expected) for o in outcomes) / len(outcomes),
        micro_precision=_mean(precisions, [1] * len(answered)),
        macro_recall=sum(o.hits for o in outcomes) / sum(len(o.expected) for o in outcomes),
        macro_precision=_mean(precisions, [len(o.expected) for o in answered]),
    )


def _mean(values: Sequence[float], weights: Sequence[int]) -> float | None:
    return (
        sum(v * w for v, w in zip(values, weights, strict=True)) / sum(weights) if values else None
    )


class Point(NamedTuple):
    """Of all queries, `coverage` have a first answer scored `min_score` or more; `precision` of
    those answers are right.
    """

    min_score: float
    coverage: float
    precision: float


def precision_by_coverage(outcomes: Sequence[Outcome]) -> list[Point]:
    """A point for each hundredth of score at which there are first answers, from the surest."""
    firsts = [(int(o.scores[0] * 100 + 1e-9), o.first_is_right) for o in outcomes if o.given]
    points = []
    kept = right = 0
    for percent, group in groupby(sorted(firsts, reverse=True), key=lambda first: first[0]):
        for _, is_right in group:
            kept, right = kept + 1, right + is_right
        points.append(Point(percent / 100, kept / len(outcomes), right / kept))
    return points


class Band(NamedTuple):
    """Answers with scores near `score`: how many, and the share of them that is right."""

    score: float
    answers: int
    right: float


def calibration(outcomes: Iterable[Outcome]) -> list[Band]:
    """A band for each tenth to which some scores round."""
    bands: dict[int, list[tuple[float, bool]]] = {}
    for outcome in outcomes:
        for answer, score in zip(outcome.given, outcome.scores, strict=True):
            bands.setdefault(round(score * 10), []).append((score, answer in outcome.expected))
    return [
        Band(sum(s for s, _ in band) / len(band), len(band), sum(r for _, r in band) / len(band))
        for _, band in sorted(bands.items())
    ]
