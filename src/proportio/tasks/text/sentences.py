"""Where sentences start, as far as punctuation tells."""

import unicodedata
from collections.abc import Sequence
from functools import lru_cache

_TERMINALS = frozenset(".!?…։؟۔।॥።。！？")
_OPENERS = frozenset("“«„¿¡")

REACH = 4
"""The most tokens that `opens` looks back over."""


@lru_cache(maxsize=1 << 10)
def ends_sentence(form: str) -> bool:
    return is_punctuation(form) and not _TERMINALS.isdisjoint(form)


def is_punctuation(form: str) -> bool:
    return not form[0].isalnum() and all(unicodedata.category(c)[0] in "PSZ" for c in form)


def opens(forms: Sequence[str], place: int) -> bool:
    """Whether only punctuation lies between a sentence's start and `place`. "" marks a start."""
    for before in range(place - 1, max(place - REACH, 0) - 1, -1):
        form = forms[before]
        if form[:1].isalnum():
            return False
        if not form or form in _OPENERS or ends_sentence(form):
            return True
        if not is_punctuation(form):
            return False
    return True
