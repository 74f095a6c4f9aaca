"""A word in its place in a text, and what the lexicon says of its spelling."""

from typing import NamedTuple

from proportio.learning.morphology.cells import Cell

Known = list[tuple[str, Cell, float]]
"""The entries of a form: lemma, cell and count."""


class Word(NamedTuple):
    form: str
    tags: Cell | None = None
    opens: bool = False
    """Whether its place would give it capitals in any case, as at the start of a sentence."""
    before_capital: bool = False
    after_capital: bool = False
    """Whether the word before has a capital that its place does not explain."""


class Found(NamedTuple):
    word: Word
    lower: str
    exact: Known
    lowered: Known
    """The entries of the word with fewer capitals, if it has any."""
