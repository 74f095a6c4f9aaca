"""Which legacy code page a text is in, when its bytes leave no real doubt.

Code pages of the Latin script differ in a few letters, and the statistics of running text that
detectors rely on do not hold for lists of words: charset-normalizer often reads Spanish *ñ* as *ń*.
So a Latin reading is judged by whether its letters belong to one alphabet. Other scripts are left
to charset-normalizer.
"""

import re
from collections import Counter
from collections.abc import Collection
from itertools import pairwise
from operator import itemgetter
from typing import NamedTuple

# The letters beyond ASCII of each language, the two commonest first.
_WESTERN = (
    "éèàâæçêëîïôœùûüÿ äüößé áíóéñúü áãàâçéêíóôõúü àòèéìíîóùú éàçèíïòóúü· ëéáäèêíïóöúü "
    "äåöéü øåæéèêóòô ðáæéíóöøúýþ äõöüšž ëç"
)
_CENTRAL = "łęąćńóśźż áíčďéěňóřšťúůýž áíäčďéľňóôšťúýž áéíóöőúüű čšćđž ăţâîş"
_USUAL = {
    "cp1252": _WESTERN,
    "cp1250": _CENTRAL,
    "cp1254": "ışçğİöüâîû",
    "cp1257": "šąėčęįųūž āēčģīķļņšūž äõöüšž",
}
_RARE = {
    "iso8859-2": _CENTRAL,
    "iso8859-15": _WESTERN,
    "mac-roman": _WESTERN,
    "cp850": _WESTERN,
}
LATIN = _USUAL | _RARE
_OTHERS = (
    "cp1251 koi8-r koi8-u cp866 iso8859-5 cp1253 cp1255 cp1256 iso8859-6 cp874 "
    "cp932 euc-jp euc-kr gb18030 big5"
)

_PUNCTUATION = "‘’“”„«»–—…°€£§\xa0"
_MARK_IN_WORD = re.compile(r"(?<=[^\W\d])[‘“”„«»…°€£§—–](?=[^\W\d])")
_HALF_WIDTH = re.compile("[\uff61-\uff9f]")
"""Katakana that any single bytes decode to in a Japanese code page, and that no one writes."""

_ENOUGH = 24
"""Bytes beyond ASCII that it takes to tell one script from another."""


class _Doubts(NamedTuple):
    """What speaks against a reading, the weightiest first."""

    faults: int
    untypical: bool
    rare: bool


def guess(words: Collection[bytes]) -> str | None:
    """The code page of `words`, which hold bytes beyond ASCII, or None if it is in doubt."""
    sample = b" ".join(sorted(words))
    beyond = sum(byte > 127 for byte in sample)
    if beyond <= 2 * len(re.findall(rb"[A-Za-z]", sample)) and (page := _latin(sample, beyond)):
        return page
    lone = len(re.findall(rb"[A-Za-z][\x80-\xff](?![\x80-\xff])", sample))
    return _other(sample) if beyond >= _ENOUGH and 3 * lone < beyond else None


def _latin(sample: bytes, beyond: int) -> str | None:
    readings = [
        (_doubts(text, page), text, page)
        for page in LATIN
        if "\ufffd" not in (text := sample.decode(page, "replace"))
    ]
    least, best, page = min(readings, key=itemgetter(0))
    rivals = [doubts for doubts, text, _ in readings if text != best]
    # Loanwords bring a few foreign letters into any large lexicon.
    fits = 10 * least.faults <= beyond
    # A tie in faults may go to the commonest page, but is too little to choose any other.
    clear = all(
        rival.faults > 2 * least.faults or (rival > least and (page == "cp1252" or rival.rare))
        for rival in rivals
    )
    return page if fits and clear else None


def _doubts(text: str, page: str) -> _Doubts:
    """Faults are characters out of place, in the alphabet that suits `text` best."""
    counts = Counter(char for char in text if not char.isascii() and char not in _PUNCTUATION)
    foreign, untypical = min(
        (
            sum(n for char, n in counts.items() if char not in alphabet + alphabet.upper()),
            not any(letter in counts for letter in alphabet[:2]),
        )
        for alphabet in LATIN[page].split()
    )
    capitals = sum(a.islower() and b.isupper() and not b.isascii() for a, b in pairwise(text))
    return _Doubts(foreign + capitals + len(_MARK_IN_WORD.findall(text)), untypical, page in _RARE)


def _other(sample: bytes) -> str | None:
    from charset_normalizer import from_bytes

    matches = from_bytes(sample, cp_isolation=_OTHERS.split(), threshold=0.1)
    ranked = [match for match in matches if not _HALF_WIDTH.search(str(match))]
    if not ranked:
        return None
    best, *rivals = ranked
    clear = all(
        rival.chaos > best.chaos + 0.02 or rival.coherence < best.coherence - 0.1
        for rival in rivals
    )
    return best.encoding if clear else None
