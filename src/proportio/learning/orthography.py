"""The spellings that a query may have in a lexicon, and the way back to the query's own.

Only the lexicon's letters decide: they tell that I is the capital of ı, which apostrophe is in
use, and whether stress is written.
"""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from functools import cache
from itertools import compress, count, islice, product

from proportio.learning.likeness import shared_beginning

_STAND_INS = {"ß": "ss", "œ": "oe", "æ": "ae", "ё": "е"}
"""Letters that writers may leave out, with what they write in their place."""

_SPREAD = str.maketrans({letter: _STAND_INS[letter] for letter in "ßœæ"})
"""Not ё: a writer who takes the trouble to add an accent that the lexicon knows means it."""

_LIGATURES = "œæ"

_LOOKALIKES = "'’ʼ", "-‐‑"

_MOST_RESPELLINGS = 16


class Orthography:
    def __init__(self, letters: Iterable[str]) -> None:
        self._letters = frozenset(letters)
        self._marks = frozenset((_script(c), m) for c in self._letters for m in _nfd(c)[1:])
        self._restorable = [(k, v) for k, v in _STAND_INS.items() if k in self._letters]
        stand_ins = (stand_in for _, stand_in in self._restorable)
        self._respelt = re.compile("|".join([*map(chr, _SPREAD), *stand_ins]))

    def plain(self, word: str) -> str:
        """The same word without what only typesetting adds: soft hyphens, zero-width spaces,
        ligatures, curly apostrophes and loose stress marks. What the lexicon writes too, stays.
        """
        if self._letters.issuperset(word):
            return word
        return _nfc("".join(map(self._plain_symbol, self._without_strange_accents(word)))) or word

    def doubtful(self, words: Sequence[str]) -> Sequence[int]:
        """The places of those for which `plain` or `respellings` may have something to give."""
        if not self._letters.issuperset("".join(words)):
            return range(len(words))
        return list(compress(count(), map(self._respelt.search, words)))

    def respellings(self, word: str) -> list[str]:
        """Other ways to write a plain word: ließ for liess, or naive for naïve.

        They serve to find a known word when `word` itself is none, and never for a guess.
        """
        is_native = self._letters.issuperset(word)
        if is_native and not self._respelt.search(word):
            return []
        bare = word if is_native else _nfc(self._without_strange_accents(_nfd(word)))
        found = [bare, bare.translate(_SPREAD)]
        for letter, stand_in in self._restorable:
            if stand_in in word:
                found += _restored(bare, stand_in, letter)
        return [other for other in dict.fromkeys(found) if other and other != word]

    def is_deliberate(self, word: str) -> bool:
        """Whether it has a letter that writers may leave out, and that the lexicon writes too."""
        return any(letter in word and letter not in _LIGATURES for letter, _ in self._restorable)

    def cases(self, word: str) -> tuple[str, ...]:
        """The word, then itself with fewer capitals: two spellings in all for `Walked`, and three
        or more for `WALKED`.
        """
        if word.islower() or word == word.lower():
            return (word,)
        lower = self.lower(word)
        if is_shouted(word):
            lowers = dict.fromkeys([lower, word.lower()])
            if "ß" in self._letters:  # whose capital is SS
                lowers |= dict.fromkeys(_restored(lower, "ss", "ß"))
            return (word, *lowers, *(word[0] + other[1:] for other in lowers))
        # Capitals inside a word, as in MacBook, are its own. Those that open each part need not
        # be, nor two that open the word, as in the Dutch IJzer.
        opening = word.istitle() or (word[0] != lower[0] and word[1:] == lower[1:])
        opening = opening or (word[:2].isupper() and word[2:4].isalpha() and word[2:].islower())
        return (word, lower) if opening else (word,)

    def nearest(self, symbol: str) -> str:
        """What the lexicon would write for a symbol that it lacks: o for ø, ss for ß, and nothing
        for an accent. Failing that, the symbol itself.
        """
        if symbol in self._letters:
            return symbol
        if _is_accent(symbol):
            return ""
        bare = _STAND_INS.get(symbol, symbol)
        with suppress(KeyError, ValueError):  # a stroke or a hook shows only in the letter's name
            name = unicodedata.name(bare) if len(bare) == 1 else ""
            bare = unicodedata.lookup(name.partition(" WITH ")[0].replace("DOTLESS ", ""))
        return bare if self._letters.issuperset(bare) else symbol

    def lower(self, word: str) -> str:
        if word.isascii() and "ı" not in self._letters:
            return word.lower()
        dotless = word.replace("I", "ı") if "ı" in self._letters else word
        return _nfc(dotless.replace("İ", "i").lower())

    def _without_strange_accents(self, word: str) -> str:
        """Drops the loose accents that the lexicon puts on no letter of the same script."""
        kept, base = [], " "
        for symbol in word:
            if not _is_accent(symbol):
                base = symbol
            elif symbol not in self._letters and (_script(base), symbol) not in self._marks:
                continue
            kept.append(symbol)
        return "".join(kept)

    def _plain_symbol(self, symbol: str) -> str:
        if symbol in self._letters:
            return symbol
        if unicodedata.category(symbol) == "Cf":
            return ""
        for alike in _LOOKALIKES:
            if symbol in alike:
                return next((other for other in alike if other in self._letters), symbol)
        spread = unicodedata.normalize("NFKC", symbol)
        is_ligature = unicodedata.category(symbol) in ("Ll", "Lu", "Lt", "Lo", "Zs")
        return spread if is_ligature and self._letters.issuperset(spread.lower()) else symbol


def is_shouted(word: str) -> bool:
    return word.isupper() and len(word) > 1


def fold(word: str) -> str:
    """Letter for letter, without case and accents: Haus is in häuslich, and in Rathaus."""
    return word.lower() if word.isascii() else "".join(map(_folded, word))


def alphabet(text: str) -> str:
    """For the core, four symbols for each letter of `text`: itself, folded, small and capital."""
    return "".join(map(_letter_forms, sorted(set(text))))


def recase(form: str, lemma: str, written: str) -> str:
    """The `form` of `lemma`, with the capitals that the lemma was `written` with."""
    if written == lemma:
        return form
    if is_shouted(written):
        dotted = "İ" in written or "ı" in lemma
        return _nfc((form.replace("i", "İ") if dotted else form).upper())
    if form.startswith(lemma):
        return written + form[len(lemma) :]
    return (written[0] if form[:1] == lemma[:1] else form[:1].title()) + form[1:]


def respell(form: str, lemma: str, written: str) -> str:
    """The `form` of `lemma`, with the ligatures and accents that the lemma was `written` with."""
    for ligature in _LIGATURES:
        if ligature in written and ligature not in lemma:
            form = form.replace(_STAND_INS[ligature], ligature, written.count(ligature))
    only_accents = len(written) == len(lemma) and _STAND_INS.keys().isdisjoint(written + lemma)
    kept = shared_beginning(form, lemma)  # a change further in may move an accent
    return written[:kept] + form[kept:] if only_accents and kept >= len(lemma) - 1 else form


@cache
def _letter_forms(letter: str) -> str:
    capital = letter.upper()
    return letter + _folded(letter) + letter.lower()[0] + (capital if len(capital) == 1 else letter)


@cache
def _folded(letter: str) -> str:
    parts = _nfd(letter.lower().replace("ı", "i").replace("ς", "σ"))
    bare, marks = parts[0], parts[1:]
    usual = next((alike[0] for alike in _LOOKALIKES if bare in alike), bare)
    return usual if all(map(unicodedata.combining, marks)) else letter


def _restored(word: str, stand_in: str, letter: str) -> Iterator[str]:
    """`word` with `letter` for some of the places of `stand_in`, the fewest changes first."""
    first, *parts = word.split(stand_in)
    choices = islice(product((stand_in, letter), repeat=len(parts)), 1, 4 * _MOST_RESPELLINGS)
    for choice in sorted(choices, key=lambda choice: choice.count(letter))[:_MOST_RESPELLINGS]:
        yield first + "".join(chosen + part for chosen, part in zip(choice, parts, strict=True))


def _is_accent(symbol: str) -> bool:
    """Accents, and the vowel points of Hebrew and Arabic; not the signs that make up a letter."""
    place = unicodedata.combining(symbol)
    return 10 <= place <= 35 or place >= 200


def _script(letter: str) -> str:
    return unicodedata.name(letter, "").partition(" ")[0]


def _nfc(text: str) -> str:
    return unicodedata.normalize("NFC", text)


def _nfd(text: str) -> str:
    return unicodedata.normalize("NFD", text)
