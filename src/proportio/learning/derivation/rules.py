"""A rule is the last step of a derivation, on both sides: what it does to a tree and to a spelling.

From happy : happiness comes the template (N □ (N|A. ness)), with the ending y cut and iness added.
native/derivation/ learns the rules.
"""

from collections.abc import Sequence
from typing import NamedTuple

from proportio.algebra.trees.tree import Tree
from proportio.errors import LexiconError
from proportio.learning.orthography import fold

Parts = tuple[Tree | None, ...]
"""The children of a template, with None for each base."""


class Rule(NamedTuple):
    label: str
    parts: Parts
    categories: tuple[str, ...]
    """Of the bases."""
    added: tuple[str, ...]
    """The letters before, between and after the stems."""
    cut: tuple[str, ...]
    """The ending that each base loses, without case or accents."""
    examples: int
    """None, for a kind of compound that is only presumed."""
    tried: int
    """How often it fits a listed word with known bases."""

    def word(self, bases: Sequence[str]) -> str | None:
        """What it makes of `bases`, if they have the endings that it cuts."""
        if not len(bases) == len(self.cut) == len(self.added) - 1:
            raise LexiconError("the compiled index is damaged: a rule does not fit its bases")
        word = self.added[0]
        for base, cut, after in zip(bases, self.cut, self.added[1:], strict=True):
            if not fold(base).endswith(cut):
                return None
            word += base[: len(base) - len(cut)] + after
        return word
