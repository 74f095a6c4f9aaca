"""From spelling to phones: a word is looked up, built from its parts, or guessed."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import chain
from typing import NamedTuple
from unicodedata import category, normalize

from proportio.learning.index import Row
from proportio.learning.orthography import Orthography
from proportio.learning.policy import pronunciation as policy
from proportio.learning.pronunciation.direction import Direction, Ranked
from proportio.learning.pronunciation.initialisms import Initialisms
from proportio.learning.pronunciation.parts import (
    APOSTROPHES,
    at_capitals,
    at_signs,
    is_mute,
    joined,
)

_SAMPLE = 20_000
"""Rows from which the habits of a lexicon are told."""


class Part(NamedTuple):
    """A word, or a part of one, with its rows if it is known."""

    text: str
    rows: list[int]


class Pronouncer(Direction):
    """Reads decomposed lower-case letters, so that 한 is ㅎ, ㅏ, ㄴ and ệ is e with two marks."""

    name = "pronouncer"

    def _pairs(self) -> list[tuple[str, str]]:
        return list(
            zip(map(_decomposed, self.rows.words.all()), self.rows.codes.all(), strict=True)
        )

    def _target(self, row: int) -> str:
        return self.rows.codes[row]

    def _target_names(self) -> list[str]:
        return [normalize("NFD", name) for name in self.rows.names]

    def row(self, given: str, target: str) -> Row:
        return given, self.rows.decode(target)

    def _piece(self, source: str, target: str) -> Row:
        return self.row(normalize("NFC", source), target)

    def source(self, given: str) -> str:
        """The word in the lexicon's letters, without what has nothing like it there."""
        if self._alphabet.issuperset(given):
            return given
        source = _decomposed(self._orthography.lower(given))
        if self._alphabet.issuperset(source):
            return source
        nearest = map(self._orthography.nearest, _decomposed(self._orthography.plain(source)))
        return "".join(symbol for symbol in "".join(nearest) if symbol in self._alphabet)

    def unseen(self, word: str) -> tuple[str, ...]:
        """The letters, digits and signs of `word` that are passed over."""
        if self._alphabet.issuperset(word):
            return ()
        return tuple({symbol: None for symbol in word if self._is_unseen(symbol)})

    def rank(self, queries: Sequence[str], top: int) -> list[Ranked]:
        plans = list(map(self._parts, queries))
        whole = [parts[0] for parts in plans if len(parts) == 1]
        partial = [part for parts in plans if len(parts) != 1 for part in parts]
        wholes = self._said(whole, top, whole=True)
        partials = self._said(partial, max(top, 2), whole=False)
        ranked = []
        for word, parts in zip(queries, plans, strict=True):
            if len(parts) == 1:
                found = next(wholes)
            else:
                said = [each for _ in parts if (each := next(partials)).targets]
                found = joined(said, policy.JOINED, max(top, 2))
            if self.unseen(word):
                found = joined([found], policy.PASSED_OVER, max(top, 2))
            ranked.append(found)
        return ranked

    def _said(self, parts: list[Part], top: int, *, whole: bool) -> Iterator[Ranked]:
        new = [self.source(part.text) for part in parts if not part.rows]
        guesses = iter(self.guess(new, top, whole=whole))
        for text, rows in parts:
            yield self.listed(rows) if rows else self._initialisms.beside(text, next(guesses))

    def _parts(self, word: str) -> list[Part]:
        """The longest parts that the lexicon knows or can read."""
        if rows := self._known(word):
            return [Part(word, rows)]
        if word.isalpha() and word[1:].islower():
            return [Part(word, [])]
        if not self._alphabet.issuperset(word):
            word = self._orthography.plain(word)
        if len(words := word.split()) > 1:
            parts = list(chain.from_iterable(map(self._parts, words)))
        elif (pieces := at_signs(word, self._stands_alone)) != [word]:
            parts = list(chain.from_iterable(map(self._inner_parts, pieces)))
        elif len(pieces := at_capitals(word)) > 1:
            parts = list(chain.from_iterable(map(self._inner_parts, pieces)))
            if not any(part.rows or part.text.isupper() for part in parts):
                return [Part(word, [])]
        else:
            return [Part(word, self._known(word.strip(APOSTROPHES)))]
        return [Part(word, [])] if self._read_through.intersection(word) else parts

    def _inner_parts(self, piece: str) -> list[Part]:
        """Inside a word, a lone letter goes by its name."""
        name = self._initialisms.name(piece)
        if name is not None:
            return [Part(piece, [name])]
        return self._parts(piece) if len(piece) > 1 else [Part(piece, self._known(piece))]

    def _known(self, word: str) -> list[int]:
        """The rows of the nearest spelling that has any."""
        rows: list[int] = []
        for spelling in (word.lower(),) if self._is_simple(word) else self._spellings(word):
            if rows := self.look_up(spelling):
                break
        if len(rows) < 2:
            return rows
        # Case counts where the lexicon uses it: Polish is not polish.
        exact = [row for row in rows if self.rows.words[row] == word]
        return self._initialisms.in_order(word, exact or rows)

    def _is_simple(self, word: str) -> bool:
        """Whether the word has no other spelling than its lower case."""
        return word.isascii() and self.rows.letters.isascii()

    def _spellings(self, word: str) -> Iterator[str]:
        lower = word if word.islower() else self._orthography.lower(word)
        yield _decomposed(lower)
        if lower != word.lower():  # a loanword's I, where that is the capital of ı
            yield _decomposed(word)
        plain = self._orthography.plain(lower)
        if plain != lower:
            yield _decomposed(plain)
        yield from map(_decomposed, self._orthography.respellings(plain))
        if not plain.isascii() and not self.unseen(plain):
            yield self.source(plain)

    def _is_unseen(self, symbol: str) -> bool:
        unsaid = is_mute(symbol) or symbol in APOSTROPHES or category(symbol) == "Cf"
        parts = "".join(
            map(self._orthography.nearest, _decomposed(self._orthography.plain(symbol)))
        )
        return not unsaid and not self._alphabet.issuperset(parts)

    def _stands_alone(self, sign: str) -> bool:
        """A digit may instead be a letter of this lexicon, as one that marks a tone is."""
        return sign not in self._alphabet or bool(self.look_up(sign))

    @cached_property
    def _read_through(self) -> set[str]:
        """The spaces and hyphens at which no word comes apart: those that the lexicon is full of,
        and those that add a sound to its words or take one away.
        """
        joints = set(filter(is_mute, self._alphabet))
        sample = range(0, len(self.rows), 1 + len(self.rows) // _SAMPLE) if joints else ()
        words = {row: _decomposed(self.rows.words[row]) for row in sample}
        found = set()
        for joint in joints:
            rows = [row for row, word in words.items() if joint in word]
            lengths = {row: self._lengths(words[row].split(joint)) for row in rows}
            plain = [len(self.rows.codes[row]) in own for row, own in lengths.items() if own]
            is_common = len(rows) >= max(policy.COMMON_JOINT * len(words), policy.FEWEST_JOINTS)
            if is_common or sum(plain) + 1 < policy.JOINS_PLAINLY * len(plain):
                found.add(joint)
        return found

    def _lengths(self, parts: list[str]) -> set[int]:
        """How many phones the parts may have in all; no number if one is unknown."""
        lengths = {0}
        for part in filter(None, parts):
            own = [len(self.rows.codes[row]) for row in self.look_up(part)]
            lengths = {before + length for before in lengths for length in own}
        return lengths

    @cached_property
    def _alphabet(self) -> frozenset[str]:
        return frozenset(self.transducer.alphabet())

    @cached_property
    def _orthography(self) -> Orthography:
        return Orthography(self._alphabet.union(self.rows.letters.lower()))

    @cached_property
    def _initialisms(self) -> Initialisms:
        return Initialisms(self, capitals_count=not self.rows.letters.isupper())


def _decomposed(word: str) -> str:
    return normalize("NFD", word).lower()
