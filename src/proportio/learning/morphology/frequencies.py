"""Counts for entries, from a bare list of word frequencies.

The list says how common *étaient* is, but not whether as a form of *être* or of *étayer*. An entry
is expected to be as common as its lexeme, times the share that its cell takes in all lexemes. So
an ambiguous form is shared out by how common the other forms of each lexeme are.
"""

from array import array
from collections.abc import Hashable, Iterable, Mapping

import numpy as np
from numpy.typing import NDArray

from proportio.learning.likeness import shared_beginning
from proportio.learning.morphology.cells import Cell

Numbers = NDArray[np.float64]
Indices = NDArray[np.int64]

ROUNDS = 6

PRIOR = 0.1
"""How far a lexeme is drawn to the typical one, as a share of the weight of a typical cell."""

ENDING_PRIOR = 20
"""How many lexemes must have an ending for it to count as much as the whole cell."""

LEEWAY = 2
"""How many times as common as expected a form may be by chance."""


def share_out(entries: Iterable[tuple[str, ...]], frequencies: Mapping[str, float]) -> list[float]:
    """The count of each (lemma, form, tags) entry. Those of one form add up to its frequency.

    A form that the list lacks is also looked for without its capitals.
    """
    words: dict[str, int] = {}
    lexemes: dict[Hashable, int] = {}
    cells: dict[Cell, int] = {}
    endings: dict[Hashable, int] = {}
    numbered = array("q")
    for lemma, form, tags in entries:
        cell = Cell.parse(tags)
        spellings = form, form.lower(), form.casefold()
        word = next((spelling for spelling in spellings if spelling in frequencies), "")
        numbered.append(words.setdefault(word, len(words)))
        numbered.append(lexemes.setdefault((lemma, cell.pos), len(lexemes)))
        numbered.append(cells.setdefault(cell, len(cells)))
        ending = form[shared_beginning(lemma, form) :]
        numbered.append(endings.setdefault((cell, ending), len(endings)))
    totals = np.array([frequencies.get(word, 0.0) for word in words], float)
    if not totals.any():
        return [0.0] * (len(numbered) // 4)
    counts: list[float] = _shared(totals, *np.array(numbered).reshape(-1, 4).T).tolist()
    return counts


def _shared(
    totals: Numbers, word: Indices, lexeme: Indices, cell: Indices, ending: Indices
) -> Numbers:
    _, word_of_lexeme = np.unique(lexeme * len(totals) + word, return_inverse=True)

    def in_other_forms(values: Numbers) -> Numbers:
        return np.maximum(_sums(values, lexeme) - _sums(values, word_of_lexeme), 0)

    expected = np.ones(len(word))
    for _ in range(ROUNDS):
        counts = totals[word] * expected / _sums(expected, word)
        of_lexeme = _sums(counts, lexeme)
        attested = of_lexeme > 0
        # Each lexeme has one say in the shares of the cells, or the commonest would have it all.
        shares = np.divide(counts, of_lexeme, out=np.zeros(len(word)), where=attested)
        says = attested.astype(float)
        share = (_sums(shares, cell) + PRIOR) / (_sums(says, cell) + 1)
        # Variants differ: the German dative in -e is rare, though such forms are common as plurals.
        share = (_sums(shares, ending) + ENDING_PRIOR * share) / (
            _sums(says, ending) + ENDING_PRIOR
        )
        prior, typical = PRIOR * share.mean(), np.median(of_lexeme[attested])
        rate = (in_other_forms(counts) + prior * typical) / (in_other_forms(share) + prior)
        expected = rate * share
        # A lexeme with one form, as French *fils*, shows only in what the others cannot explain.
        alone = in_other_forms(np.ones(len(word))) == 0
        surplus = np.maximum(totals[word] - LEEWAY * _sums(expected, word), 0)
        expected += alone * surplus / np.maximum(_sums(alone.astype(float), word), 1)
    return totals[word] * expected / _sums(expected, word)


def _sums(values: Numbers, group: Indices) -> Numbers:
    """For each value, the sum over its group."""
    return np.bincount(group, values).astype(np.float64)[group]
