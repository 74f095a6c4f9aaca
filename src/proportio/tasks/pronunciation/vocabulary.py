"""The words that a dictionary is asked to have, from a list or from running text."""

from collections.abc import Iterable
from unicodedata import normalize

import regex

# As aligners see it: letters and digits, with apostrophes and hyphens between them; or U.S.
_WORD = regex.compile(
    r"(?:\p{L}\.){2,20}+(?!\w)|[\p{L}\p{N}][\p{L}\p{N}\p{M}\u200c\u200d]*+"
    r"(?:(?:['’ʼ·_&‐‑-]|(?<=\d)[.,:](?=\d))[\p{L}\p{N}][\p{L}\p{N}\p{M}\u200c\u200d]*+)*+"
)
_INVISIBLE = str.maketrans("", "", "\u00ad\u2060\ufeff")


def words_of_text(text: str) -> list[str]:
    """The distinct words, in order and without their punctuation."""
    found = _WORD.finditer(normalize("NFC", text.translate(_INVISIBLE)))
    return list(dict.fromkeys(match[0] for match in found))


def words_of_list(lines: Iterable[str], *, phrases: bool) -> list[str]:
    """Each line up to its first tab, as written. Unless the dictionary has `phrases`, a line with
    spaces is text.
    """
    words: list[str] = []
    for line in lines:
        word = normalize("NFC", line.strip().partition("\t")[0].strip())
        words += [word] if phrases or len(word.split()) == 1 else words_of_text(word)
    return list(filter(None, words))
