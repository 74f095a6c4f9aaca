"""Tones and accents that alternate apart from their letters.

To learn tuma : tùmile from bata : bàtile, the core must see the grave as a symbol of its own. But
the dots of Finnish ä never come or go, and are best left in the letter. So each lexicon says which
marks are split off on the way into the core. They are joined again on the way out.
"""

import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Iterator
from difflib import SequenceMatcher
from functools import lru_cache
from typing import Self

from proportio.learning.policy.inflection import MARKS


class Marks:
    """False if there are none, so that a hot loop can skip `split` and `join`."""

    def __init__(self, symbols: str = "") -> None:
        self.symbols = symbols

    @classmethod
    def learn(cls, pairs: Iterable[tuple[str, str]]) -> Self:
        """The marks that often tell a form from its lemma, and do so on several letters."""
        distinct = set(pairs)
        marked = sorted(pair for pair in distinct if not all(map(_is_bare, pair)))
        if not all(unicodedata.is_normalized("NFC", word) for pair in marked for word in pair):
            return cls()  # joining would not give these words back
        every = 1 + len(marked) // MARKS.sample
        bearers = defaultdict(list)
        for lemma, form in marked[::every]:
            for mark, letter in _changes(lemma, form):
                bearers[mark].append(letter)
        often = MARKS.share * len(distinct) / every
        found = [m for m, on in bearers.items() if len(on) >= often and len(set(on)) > 1]
        return cls("".join(sorted(found)))

    def __bool__(self) -> bool:
        return bool(self.symbols)

    def split(self, word: str) -> str:
        if not self.symbols or word.isascii():
            return word
        return "".join([_split_letter(letter, self.symbols) for letter in word])

    def join(self, word: str) -> str:
        return unicodedata.normalize("NFC", word) if self.symbols else word


@lru_cache(maxsize=1 << 14)
def _split_letter(letter: str, marks: str) -> str:
    parts = unicodedata.normalize("NFD", letter)
    base, own = parts[0], parts[1:]
    loose = "".join(mark for mark in own if mark in marks)
    if not loose:
        return letter
    split = unicodedata.normalize("NFC", base + "".join(m for m in own if m not in marks)) + loose
    # A mark that stands on top of a loose one has to come off with it.
    return split if unicodedata.normalize("NFD", split) == parts else parts


def _is_bare(word: str) -> bool:
    return word.isascii() or (
        unicodedata.is_normalized("NFD", word) and not any(map(unicodedata.combining, word))
    )


def _changes(lemma: str, form: str) -> Iterator[tuple[str, str]]:
    """Each mark that comes or goes in the stem that two words share, with its letter."""
    (bare_lemma, on_lemma), (bare_form, on_form) = _tiers(lemma), _tiers(form)
    i, j, size = SequenceMatcher(None, bare_lemma, bare_form, False).find_longest_match()
    for k in range(size):
        for mark in on_lemma[i + k] ^ on_form[j + k]:
            yield mark, bare_lemma[i + k]


def _tiers(word: str) -> tuple[list[str], list[set[str]]]:
    """The bare letters of a word, and the marks on each."""
    letters: list[str] = []
    marks: list[set[str]] = []
    for symbol in word:
        if unicodedata.combining(symbol) and letters:
            marks[-1].add(symbol)
        else:
            parts = unicodedata.normalize("NFD", symbol)
            letters.append(parts[0])
            marks.append(set(parts[1:]))
    return letters, marks
