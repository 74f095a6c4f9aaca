"""Transcriptions as dictionaries print them, `/wʌɡ/, /wʊɡ/`, cut into phones."""

import re
from collections.abc import Sequence
from unicodedata import category

ENCLOSED = re.compile(r"/[^/]+/|\[[^\[\]]+\]")
"""One transcription between slashes or square brackets."""

_ONLY_ENCLOSED = re.compile(rf"(?:(?:{ENCLOSED.pattern})[\s,;~]*+)+")
_OWN_LETTERS = re.compile("[\u0250-\u02af]|[ˈˌːŋθðæ]")
_STRESSES = "ˈˌ'"
_TONES = "˥˦˧˨˩⁰¹²³⁴⁵⁶⁷⁸⁹0123456789↗↘ꜛꜜ"
_TIES = "\u0361\u035c"
_BOUNDARIES = ".‿|‖()"


def are_enclosed(texts: Sequence[str]) -> bool:
    return 2 * sum(bool(_ONLY_ENCLOSED.fullmatch(text)) for text in texts) > len(texts)


def are_unspaced(texts: Sequence[str]) -> bool:
    """Whether most transcriptions have several phones, with no spaces between them."""
    pieces = [piece for text in texts for variant in variants(text) for piece in variant.split()]
    return sum(len(cut(piece)) for piece in pieces) > 2 * len(pieces)


def are_bare_ipa(words: Sequence[str], texts: Sequence[str]) -> bool:
    """Whether `texts` are unspaced IPA: they use letters of its own that the words never do."""
    foreign = set(_OWN_LETTERS.findall("".join(texts))) - set("".join(words).lower())
    marked = sum(not foreign.isdisjoint(text) for text in texts)
    return 4 * marked > len(texts) and are_unspaced(texts)


def variants(text: str) -> list[str]:
    """The transcriptions in `text`, without the marks around and between them."""
    if _ONLY_ENCLOSED.fullmatch(text):
        return [found[1:-1] for found in ENCLOSED.findall(text)]
    return [variant for part in text.split(",") if (variant := part.strip(" /[]"))]


def cut(transcription: str) -> list[str]:
    """Each letter with its diacritics, its length and the stress before it. A tone stands alone.

    Letters under a tie bar are one phone. Boundaries of syllables and words are dropped.
    """
    phones: list[str] = []
    waiting = ""  # marks that belong to the next letter
    adjacent = False  # whether a mark can still join the last phone
    for symbol in transcription:
        is_mark = category(symbol) in ("Mn", "Mc", "Me", "Lm", "Sk") or symbol in ":’"
        if symbol.isspace() or symbol in _BOUNDARIES:
            adjacent = adjacent and symbol in "()"
        elif symbol in _TONES:
            if adjacent and phones[-1][-1] in _TONES:
                phones[-1] += symbol
            else:
                phones.append(symbol)
            adjacent = True
        elif symbol in _STRESSES or (is_mark and not adjacent):
            waiting, adjacent = waiting + symbol, False
        elif is_mark or (adjacent and phones[-1][-1] in _TIES):
            phones[-1] += symbol
        else:
            phones.append(waiting + symbol)
            waiting, adjacent = "", True
    if waiting and phones:
        phones[-1] += waiting
    return phones
