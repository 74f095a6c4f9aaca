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

    def with_capitals(self, lemma: str) -> str:
        """A lemma in lower case, with the word's capitals in the letters that they share."""
        form = self.word.form
        if form == self.lower or len(form) != len(self.lower):
            return lemma
        if kept := shared_start(lemma, self.lower):
            return form[:kept] + lemma[kept:]
        return lemma[:1].title() + lemma[1:] if form[0].isupper() else lemma


def shared_start(first: str, second: str) -> int:
    for place, (one, other) in enumerate(zip(first, second, strict=False)):
        if one != other:
            return place
    return min(len(first), len(second))
