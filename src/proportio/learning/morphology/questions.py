"""Which gaps to ask a speaker about.

An answer mends its own cell. It also mends others in its column, for lexemes that inflect alike,
and in its row, for cells with a like stem. So a question is worth the chance that its guess is
wrong, times the doubt in the cells within its reach. Once it is chosen, that doubt is discounted,
which spreads the next questions over other rows and columns.
"""

from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple
from unicodedata import normalize

import numpy as np
from numpy.typing import NDArray

from proportio.learning.likeness import shared_beginning, shared_ending
from proportio.learning.morphology.patterns import patterns_of
from proportio.learning.policy import sheet as policy

Matrix = NDArray[np.float64]
Column = dict[int, tuple[str, str]]
"""The lemma and the form in each row."""

_LEAST = 1e-6
_RHYME = 3
_SAMPLED = 30
"""Lexemes by which two cells are compared."""


class Belief(NamedTuple):
    """What is thought of one cell."""

    lemma: str
    tags: str
    form: str
    doubt: float | None = None
    """The chance that the guess is wrong; None for a known form."""
    rival: str = ""
    """The other form, if the choice is between two."""


def most_useful(beliefs: Sequence[Belief], top: int) -> list[int]:
    """The places in `beliefs` of the `top` gaps to ask about, best first."""
    doubts = _Doubts(beliefs, _most_doubted(beliefs, max(top, policy.LEXEMES_WEIGHED)))
    return [doubts.ask_best() for _ in range(min(top, len(doubts.gaps)))]


class _Doubts:
    """The table as matrices, with a row for each of `lemmas` and a column for each cell."""

    def __init__(self, beliefs: Sequence[Belief], lemmas: Sequence[str]) -> None:
        rows = {lemma: row for row, lemma in enumerate(lemmas)}
        columns = {tags: at for at, tags in enumerate({belief.tags: None for belief in beliefs})}
        self.gaps: dict[tuple[int, int], int] = {}
        self._doubt = np.zeros((len(rows), len(columns)))
        self._dilemmas = np.zeros(self._doubt.shape, int)
        numbers: dict[object, int] = {}
        forms: list[Column] = [{} for _ in columns]
        for at, (lemma, tags, form, doubt, rival) in enumerate(beliefs):
            if lemma not in rows:
                continue
            row, column = cell = rows[lemma], columns[tags]
            forms[column][row] = normalize("NFD", lemma), normalize("NFD", form or lemma)
            if doubt is not None and cell not in self.gaps:
                self._doubt[cell], self.gaps[cell] = max(doubt, _LEAST), at
                dilemma = (row, _contrast(form, rival)) if rival else cell
                self._dilemmas[cell] = numbers.setdefault(dilemma, len(numbers) + 1)
        self._down = policy.DOWN * _lexemes_alike(lemmas, forms) * (1 - np.eye(len(rows)))
        self._across = policy.ACROSS * _cells_alike(forms, len(rows)) * (1 - np.eye(len(columns)))

    def ask_best(self) -> int:
        doubt, down, across = self._doubt, self._down, self._across
        reach = doubt + down @ doubt + doubt @ across
        worth = np.where(doubt > 0, doubt * reach, -1)
        row, column = map(int, np.unravel_index(worth.argmax(), worth.shape))
        doubt[:, column] *= 1 - down[row]
        doubt[row] *= 1 - across[column]
        doubt[self._dilemmas == self._dilemmas[row, column]] *= 1 - policy.DILEMMA
        np.maximum(doubt, _LEAST**2, where=doubt > 0, out=doubt)
        doubt[row, column] = 0
        return self.gaps.pop((row, column))


def _contrast(form: str, rival: str) -> tuple[str, ...]:
    """What is left of the two without their common beginning and ending."""
    start = shared_beginning(form, rival)
    end = shared_ending(form[start:], rival[start:])
    return tuple(sorted(word[start : len(word) - end] for word in (form, rival)))


def _most_doubted(beliefs: Sequence[Belief], most: int) -> list[str]:
    totals: dict[str, float] = defaultdict(float)
    for belief in beliefs:
        totals[belief.lemma] += 0 if belief.doubt is None else max(belief.doubt, _LEAST)
    return sorted(totals, key=lambda lemma: -totals[lemma])[:most]


def _lexemes_alike(lemmas: Sequence[str], columns: Sequence[Column]) -> Matrix:
    """From 0 to 1: how far two lexemes rhyme, and follow the same patterns."""
    same, shared = np.zeros((2, len(lemmas), len(lemmas)))
    for column in filter(None, columns):
        numbers: dict[object, int] = {}
        own = np.array(
            [numbers.setdefault(p, len(numbers)) for p in patterns_of([*column.values()])]
        )
        block = np.ix_(list(column), list(column))
        same[block] += own[:, None] == own
        shared[block] += 1
    rhyme = np.array([[min(shared_ending(a, b), _RHYME) for b in lemmas] for a in lemmas]) / _RHYME
    alike: Matrix = policy.UNLIKE + (1 - policy.UNLIKE) * (same / np.maximum(shared, 1) + rhyme) / 2
    return alike


def _cells_alike(columns: Sequence[Column], lexemes: int) -> Matrix:
    """From 0 to 1: how far the forms of two cells have the same pairs of letters."""
    total, count = np.zeros((2, len(columns), len(columns)))
    for row in range(min(lexemes, _SAMPLED)):
        held = [at for at, column in enumerate(columns) if row in column]
        pairs = [set(pairwise(f"^{columns[at][row][1]}$")) for at in held]
        numbers = {pair: n for n, pair in enumerate(set().union(*pairs))}
        has = np.zeros((len(held), len(numbers)))
        for at, own in enumerate(pairs):
            has[at, [numbers[pair] for pair in own]] = 1
        sizes = has.sum(axis=1)
        total[np.ix_(held, held)] += 2 * (has @ has.T) / (sizes[:, None] + sizes)
        count[np.ix_(held, held)] += 1
    alike: Matrix = (total / np.maximum(count, 1)) ** 2
    return alike
