"""Which of the ranked candidates become answers."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeVar

from proportio.errors import InputError

T = TypeVar("T")

DOUBT = 0.1
"""What is left of a guess's score beside a known answer: a lexicon that speaks is seldom wrong."""

SUREST = 0.9999
"""No guess scores 1, which is kept for what is known."""

DIGITS = 4


class Bar(NamedTuple):
    """A guess after the best is given if it scores `likely`, or a share `near_best` of the best."""

    likely: float
    near_best: float | None = None

    def least(self, best: float) -> float:
        return self.likely if self.near_best is None else min(self.likely, best * self.near_best)


@dataclass(frozen=True)
class Selection:
    """Which answers to return: the `top` best, or else those that the model stands behind."""

    top: int | None = None
    min_score: float = 0.0

    def __post_init__(self) -> None:
        if self.top is not None and self.top < 1:
            raise InputError(f"top must be at least 1, not {self.top}")
        if not 0 <= self.min_score <= 1:
            raise InputError(f"min_score must lie between 0 and 1, not {self.min_score}")

    def needs_guesses(self, known: int) -> bool:
        """Whether a query with that many known answers has to be searched at all."""
        return known < (self.top or 1)

    def select(
        self, known: Sequence[T], guesses: Mapping[T, float], bar: Bar
    ) -> list[tuple[T, float, bool]]:
        """Each answer with its score, and whether it is known. Both inputs come best first."""
        answers = [(answer, 1.0, True) for answer in known]
        if not guesses or not self.needs_guesses(len(known)):
            return answers[: self.top]
        least = 0.0 if self.top else bar.least(next(iter(guesses.values())))
        doubt = DOUBT if known else 1.0
        for rank, (guess, probability) in enumerate(guesses.items()):
            score = min(round(probability * doubt, DIGITS), SUREST)
            if (rank and probability < least) or score < self.min_score:
                break
            if guess not in known:
                answers.append((guess, score, False))
        return answers[: self.top]
