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

# The letters beyond ASCII, by language.
_WESTERN = "àâæçéèêëîïôœùûüÿ äöüßé áéíñóúü áàâãçéêíóôõúü àèéìíîòóùú àçèéíïòóúü·l áäèéêëíïóöúü "
_WESTERN += "åäöéü æøåéèêóòô áæðéíóöøúýþ äöõüšž"
_CENTRAL = "ąćęłńóśźż áčďéěíňóřšťúůýž áäčďéíĺľňóôŕšťúýž áéíóöőúüű čćđšž ăâîşţ"
_BALTIC = "ąčęėįšųūž āčēģīķļņšūž"
LATIN = {
    "cp1252": _WESTERN,
    "cp1250": _CENTRAL,
    "cp1254": "çğıİöşüâîû",
    "cp1257": _BALTIC,
    "iso8859-2": _CENTRAL,
    "iso8859-15": _WESTERN,
    "mac-roman": _WESTERN,
    "cp850": _WESTERN,
}
_OTHERS = "cp1251 koi8-r cp866 cp1253 cp1255 cp1256 cp874 cp932 euc-jp cp949 gb18030 big5"

_PUNCTUATION = "‘’“”„«»–—…°€£§\xa0"
_MARKS_IN_WORD = re.compile(r"(?<=[^\W\d])[‘“”„«»…°€£§—–](?=[^\W\d])")
_ENOUGH = 24
"""Bytes beyond ASCII that it takes to tell one script from another."""


def guess(words: Collection[bytes]) -> str | None:
    """The code page of `words`, which hold bytes beyond ASCII, or None if it is in doubt."""
    sample = b" ".join(sorted(words))
    beyond = sum(byte > 127 for byte in sample)
    if beyond <= 2 * len(re.findall(rb"[A-Za-z]", sample)) and (page := _latin(sample, beyond)):
        return page
    lone = len(re.findall(rb"[A-Za-z][\x80-\xff](?![\x80-\xff])", sample))
    return _other(sample) if beyond >= _ENOUGH and 3 * lone < beyond else None


def _latin(sample: bytes, beyond: int) -> str | None:
    readings: dict[str, tuple[int, str]] = {}
    for page, alphabets in LATIN.items():
        text = sample.decode(page, "replace")
        if "\ufffd" not in text:
            faults = _faults(text, alphabets)
            readings[text] = min(readings.get(text, (faults, page)), (faults, page), key=_first)
    (faults, page), *rivals = sorted(readings.values(), key=_first)
    # Loanwords bring a few foreign letters into any large lexicon.
    clear = 10 * faults <= beyond and all(rival > 2 * faults for rival, _ in rivals)
    return page if clear else None


def _first(reading: tuple[int, str]) -> int:
    return reading[0]


def _faults(text: str, alphabets: str) -> int:
    """How many characters are out of place, for the alphabet that suits `text` best."""
    counts = Counter(char for char in text if not char.isascii() and char not in _PUNCTUATION)
    foreign = min(
        sum(count for char, count in counts.items() if char not in alphabet + alphabet.upper())
        for alphabet in alphabets.split()
    )
    capitals = sum(a.islower() and b.isupper() and not b.isascii() for a, b in pairwise(text))
    return foreign + capitals + len(_MARKS_IN_WORD.findall(text))


def _other(sample: bytes) -> str | None:
    from charset_normalizer import from_bytes

    matches = list(from_bytes(sample, cp_isolation=_OTHERS.split(), threshold=0.1))
    if not matches:
        return None
    best, *rivals = matches
    clear = all(
        rival.chaos > best.chaos + 0.02 or rival.coherence < best.coherence - 0.1
        for rival in rivals
    )
    return best.encoding if clear else None
