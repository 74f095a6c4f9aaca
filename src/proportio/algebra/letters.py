"""What Unicode and the alphabets say about a symbol, whatever the language."""

import unicodedata
from functools import lru_cache
from typing import Any

VOWELS = frozenset("aeiouæøœıɐɑɒɔəɛɜɤɨɪɯʉʊʌ" "αεηιουω" "аеиоуыэюяіє")  # fmt: skip
"""Those of the Latin, phonetic, Greek and Cyrillic alphabets, without their accents."""


def is_character(symbol: Any) -> bool:
    return isinstance(symbol, str) and len(symbol) == 1


@lru_cache(maxsize=1 << 14)
def bare(symbol: Any) -> Any:
    """A letter without its accents or its capital. Any other token stays as it is."""
    return unicodedata.normalize("NFD", symbol)[0].lower() if is_character(symbol) else symbol


@lru_cache(maxsize=1 << 14)
def is_vowel(symbol: Any) -> bool:
    return bare(symbol) in VOWELS


@lru_cache(maxsize=1 << 14)
def marked_alike(a: Any, b: Any, c: Any) -> str | None:
    """`c` with the accents and case by which `b` differs from `a`, if that is one symbol."""
    if a == c or not all(map(is_character, (a, b, c))):
        return None
    old, new, other = (unicodedata.normalize("NFD", symbol) for symbol in (a, b, c))
    if old[1:] != other[1:] or old[0].isupper() != other[0].isupper():
        return None
    letter = other[0] if old[0] == new[0] else other[0].swapcase()
    d = unicodedata.normalize("NFC", letter + new[1:])
    return d if len(d) == 1 else None
