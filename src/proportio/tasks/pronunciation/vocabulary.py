"""The words that a dictionary is asked to have, from a list or from running text."""

from collections.abc import Container, Iterable
from unicodedata import normalize

import regex

# As aligners see it: letters and digits, with apostrophes and hyphens between them; or U.S.
_WORD = regex.compile(
    r"(?:\p{L}\.){2,20}+(?!\w)|[\p{L}\p{N}][\p{L}\p{N}\p{M}\u200c\u200d]*+"
    r"(?:(?:['’ʼ·_&‐‑-]|(?<=\d)[.,:](?=\d))[\p{L}\p{N}][\p{L}\p{N}\p{M}\u200c\u200d]*+)*+"
)
_NUMBERED = regex.compile(r"\S++ ++\d++")
_INVISIBLE = str.maketrans("", "", "\u00ad\u2060\ufeff")


def words_of_text(text: str, known: Container[str]) -> list[str]:
    """The distinct words, in order and without their punctuation.

    A `known` token is left out whole, so that `<unk>` does not give *unk*.
    """
    tokens = dict.fromkeys(normalize("NFC", text.translate(_INVISIBLE)).split())
    found = (word for token in tokens if token not in known for word in _WORD.findall(token))
    return list(dict.fromkeys(found))


def words_of_list(lines: Iterable[str], known: Container[str], *, phrases: bool) -> list[str]:
    """Each line up to its first tab, as written. Unless the dictionary has `phrases`, a line with
    spaces is text. The numbers of a symbol table or a frequency list are passed over.
    """
    lines = [line.strip() for line in lines if line.strip()]
    if len(lines) > 1 and all(map(_NUMBERED.fullmatch, lines)):
        lines = [line.split()[0] for line in lines]
    words: list[str] = []
    for line in lines:
        word = normalize("NFC", line.partition("\t")[0].strip())
        words += [word] if phrases or len(word.split()) == 1 else words_of_text(word, known)
    return list(filter(None, words))
