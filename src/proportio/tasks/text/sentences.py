"""Where sentences start, as far as punctuation tells."""

import unicodedata
from collections.abc import Sequence
from functools import lru_cache

_TERMINALS = frozenset(".!?…։؟۔।॥።。！？")
_OPENERS = frozenset("“«„¿¡:")

REACH = 4
"""The most tokens that `opens` looks back over."""


def ends_sentence(form: str) -> bool:
    return not _TERMINALS.isdisjoint(form) and is_punctuation(form)


def is_punctuation(form: str) -> bool:
    return all(unicodedata.category(symbol)[0] in "PSZ" for symbol in form)


def opens(forms: Sequence[str], place: int) -> bool:
    """Whether only punctuation lies between a sentence's start and `place`. "" marks a start."""
    before = place - 1
    while before >= 0 and before >= place - REACH:
        if (verdict := _opens_after(forms[before])) is not None:
            return verdict
        before -= 1
    return True


@lru_cache(maxsize=1 << 10)
def _opens_after(form: str) -> bool | None:
    """None for punctuation that does not tell, such as a straight quote."""
    if not form.strip() or form in _OPENERS or ends_sentence(form):
        return True
    return None if is_punctuation(form) else False
