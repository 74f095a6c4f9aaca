"""A rule is the last step of a derivation, on both sides: what it does to a tree and to a spelling.

happy : happiness gives the template (N □ (N|A. ness)), with the ending y cut and iness added.
Trees are kept as their brackets, so that applying a template is joining strings.
"""

import unicodedata
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple


class Rule(NamedTuple):
    template: tuple[str, ...]
    """The brackets before, between and after the bases."""
    categories: tuple[str, ...]
    """Of the bases."""
    added: tuple[str, ...]
    """The letters before, between and after the stems."""
    cut: tuple[str, ...]
    """The ending that each base loses."""

    def tree(self, bases: Sequence[str]) -> str:
        return _interleave(self.template, bases)

    def word(self, bases: Sequence[str]) -> str | None:
        if not all(map(str.endswith, map(plain, bases), self.cut)):
            return None
        stems = [base[: len(base) - len(cut)] for base, cut in zip(bases, self.cut, strict=True)]
        return _interleave(self.added, stems)


def _interleave(around: Sequence[str], parts: Sequence[str]) -> str:
    return "".join([a + b for a, b in zip(around, [*parts, ""], strict=True)])


@cache
def _plain_letter(letter: str) -> str:
    base = unicodedata.normalize("NFD", letter.lower())
    return base[0] if all(map(unicodedata.combining, base[1:])) else letter


def plain(word: str) -> str:
    """Letter for letter, without case and accents: Haus is in häuslich, and in Rathaus."""
    return word.lower() if word.isascii() else "".join(map(_plain_letter, word))


def spelling_change(
    word: str, bases: Sequence[str]
) -> tuple[tuple[str, ...], tuple[str, ...]] | None:
    """What `word` adds around the stems of its bases, and cuts from their ends."""
    key, done = plain(word), 0
    added, cut = [], []
    for number, base in enumerate(map(plain, bases), 1):
        # Leave the next base its place.
        end = key.rfind(plain(bases[number])[:3], done + 1) if number < len(bases) else -1
        rest = key[done:end] if end > 0 else key[done:]
        size = next(n for n in range(len(base), -1, -1) if base[:n] in rest)
        if size < min(2, len(base)) or size < len(base) // 3:
            return None
        at = done + (rest.rfind if number > 1 else rest.find)(base[:size])
        added.append(word[done:at].lower())
        cut.append(base[size:])
        done = at + size
    return (*added, word[done:].lower()), tuple(cut)
