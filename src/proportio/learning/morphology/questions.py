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

from proportio.learning.likeness import shared_ending
from proportio.learning.morphology.patterns import patterns_of
from proportio.learning.policy import sheet as policy

Matrix = NDArray[np.float64]

_LEAST = 1e-6
_RHYME = 3


class Belief(NamedTuple):
    """What is thought of one cell."""

    lemma: str
    tags: str
    form: str
    doubt: float | None
    """The chance that the guess is wrong; None for a known form."""


def most_useful(beliefs: Sequence[Belief], top: int) -> list[int]:
    """The places in `beliefs` of the `top` gaps to ask about, best first."""
    lemmas = _most_doubted(beliefs, max(top, policy.LEXEMES_WEIGHED))
    rows = {lemma: row for row, lemma in enumerate(lemmas)}
    columns = {tags: at for at, tags in enumerate({belief.tags: None for belief in beliefs})}
    doubt, known = np.zeros((2, len(rows), len(columns)))
    forms: list[dict[int, tuple[str, str]]] = [{} for _ in columns]
    gaps: dict[tuple[int, int], int] = {}
    for at, (lemma, tags, form, chance) in enumerate(beliefs):
        if lemma in rows:
            cell = rows[lemma], columns[tags]
            forms[cell[1]][cell[0]] = normalize("NFD", lemma), normalize("NFD", form or lemma)
            if chance is None:
                known[cell] = 1
            else:
                doubt[cell], gaps[cell] = max(chance, _LEAST), gaps.get(cell, at)
    down = policy.DOWN * _lexemes_alike(lemmas, forms)
    across = policy.ACROSS * _cells_alike(forms, len(lemmas))
    np.fill_diagonal(down, 0)
    np.fill_diagonal(across, 0)
    reach = doubt + down @ doubt + doubt @ across
    chosen: list[int] = []
    while gaps and len(chosen) < top:
        worth = np.where(doubt > 0, doubt**policy.SURPRISE * reach, -1)
        row, column = map(int, np.unravel_index(worth.argmax(), worth.shape))
        chosen.append(gaps.pop((row, column)))
        in_column = doubt[:, column] * down[row]
        in_row = doubt[row] * across[column]
        in_column[row] = doubt[row, column]
        doubt[:, column] -= in_column
        doubt[row] -= in_row
        reach = doubt + down @ doubt + doubt @ across
    return chosen


def _most_doubted(beliefs: Sequence[Belief], most: int) -> list[str]:
    totals: dict[str, float] = defaultdict(float)
    for belief in beliefs:
        if belief.doubt is not None:
            totals[belief.lemma] += belief.doubt
    return sorted(totals, key=lambda lemma: -totals[lemma])[:most]


def _lexemes_alike(lemmas: Sequence[str], columns: Sequence[dict[int, tuple[str, str]]]) -> Matrix:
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
    alike: Matrix = policy.BASE + (1 - policy.BASE) * (same / np.maximum(shared, 1) + rhyme) / 2
    return alike


def _cells_alike(columns: Sequence[dict[int, tuple[str, str]]], lexemes: int) -> Matrix:
    """From 0 to 1: how far the forms of two cells have the same pairs of letters."""
    total, count = np.zeros((2, len(columns), len(columns)))
    for row in range(min(lexemes, 30)):
        held = [at for at, column in enumerate(columns) if row in column]
        pairs = [set(pairwise(f"^{columns[at][row][1]}$")) for at in held]
        numbers = {pair: n for n, pair in enumerate(set().union(*pairs))}
        has = np.zeros((len(held), len(numbers)))
        for at, own in enumerate(pairs):
            has[at, [numbers[pair] for pair in own]] = 1
        sizes = has.sum(axis=1)
        total[np.ix_(held, held)] += 2 * (has @ has.T) / (sizes[:, None] + sizes)
        count[np.ix_(held, held)] += 1
    alike: Matrix = (total / np.maximum(count, 1)) ** policy.SHARP
    return alike
