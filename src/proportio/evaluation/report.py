"""The results of an evaluation, summed up over its runs."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import asdict, astuple, dataclass, field
from statistics import fmean, stdev
from typing import Any

from proportio.evaluation.metrics import (
    Band,
    Metrics,
    Outcome,
    Point,
    calibration,
    measure,
    precision_by_coverage,
)
from proportio.evaluation.questions import Questions


@dataclass(frozen=True)
class Summary:
    """One line of a report."""

    group: str
    """"all", or the queries with a right answer of one part of speech or kind of formation."""
    match: str
    """"exact", or "lemma+pos" where the other features may differ."""
    queries: int
    mean: Metrics
    spread: Metrics | None
    """Standard deviations between the runs, if the group had queries in several."""


@dataclass(frozen=True)
class Mistake:
    """A query whose answers were not exactly the right ones, as text."""

    query: str
    expected: list[str]
    given: list[str]
    score: float | None


@dataclass(frozen=True)
class Report:
    task: str
    held_out: str
    """"forms", "lexemes", or "test" for given entries."""
    runs: int
    summaries: list[Summary] = field(repr=False)
    mistakes: list[Mistake] = field(repr=False)
    """The most confident first."""
    curve: list[Point] = field(repr=False)
    calibration: list[Band] = field(repr=False)
    overall: Metrics
    """The mean over the runs, of all queries, by exact match."""

    def as_dict(self) -> dict[str, Any]:
        """Plain values, as `proportio evaluate --json` prints them."""
        points = {
            name: [p._asdict() for p in getattr(self, name)] for name in ("curve", "calibration")
        }
        return asdict(self) | points


def summarize(task: str, held_out: str, runs: list[list[Outcome]], questions: Questions) -> Report:
    summaries = list(_summaries(runs, questions))
    outcomes = [outcome for run in runs for outcome in run]
    wrong = {o.query: _mistake(o) for o in outcomes if set(o.given) != o.expected}
    return Report(
        task,
        held_out,
        len(runs),
        summaries,
        sorted(wrong.values(), key=lambda mistake: (-(mistake.score or 0), mistake.query)),
        precision_by_coverage(outcomes),
        calibration(outcomes),
        summaries[0].mean,
    )


def _summaries(runs: list[list[Outcome]], questions: Questions) -> Iterator[Summary]:
    groups: dict[str, list[list[Outcome]]] = defaultdict(lambda: [[] for _ in runs])
    for number, run in enumerate(runs):
        for o in run:
            for name in {name for right in o.expected for name in questions.groups(o.query, right)}:
                groups[name][number].append(o)
    for name, of_group in [("all", runs), *sorted(groups.items())]:
        yield _summary(name, "exact", of_group)
        if coarse := questions.coarse:
            yield _summary(name, "lemma+pos", [[_reduced(o, coarse) for o in r] for r in of_group])


def _reduced(outcome: Outcome, coarse: Callable[[Any], Hashable]) -> Outcome:
    expected, given = frozenset(map(coarse, outcome.expected)), list(map(coarse, outcome.given))
    return outcome._replace(expected=expected, given=given)


def _summary(group: str, match: str, runs: list[list[Outcome]]) -> Summary:
    measured = [astuple(measure(run)) for run in runs if run]

    def across(statistic: Callable[[Sequence[float]], float], least: int) -> Metrics:
        columns = ([v for v in column if v is not None] for column in zip(*measured, strict=True))
        values: list[Any] = [statistic(c) if len(c) >= least else None for c in columns]
        return Metrics(*values)

    spread = across(stdev, 2) if len(measured) > 1 else None
    return Summary(group, match, sum(map(len, runs)), across(fmean, 1), spread)


def _mistake(outcome: Outcome) -> Mistake:
    def text(value: Hashable) -> str:
        return " ".join(map(str, value)) if type(value) is tuple else str(value)

    return Mistake(
        text(outcome.query),
        sorted(map(text, outcome.expected)),
        list(map(text, outcome.given)),
        outcome.scores[0] if outcome.scores else None,
    )
