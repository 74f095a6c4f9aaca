"""Whether a column holds forms, told from its content.

The forms of a row have letters in common, in order, which they lack with the words of other rows.
A gloss, a class or a remark is no closer to its own lemma than to any other.
"""

import re
from collections.abc import Sequence
from difflib import SequenceMatcher
from functools import lru_cache
from itertools import islice
from statistics import fmean
from unicodedata import combining, normalize

Column = Sequence[str]
"""For each row, a word or nothing."""

_PAIRS = 24
_LETTERS = 40
_HAN = re.compile("[\u3400-\u9fff\uf900-\ufaff\U00020000-\U0003ffff]")
_SHARED = 0.4
"""The least share of a word's letters that its forms keep, on average."""

_LUCK = 0.25
"""What a single pair must have on top of that."""

_BEYOND_CHANCE = 0.35
"""The least share that they keep of the letters that chance would lose."""


def are_related(words: Column, column: Column, *, expected: bool = False) -> bool:
    """Whether `column` holds forms of `words`. Where they are `expected`, half as much will do."""
    pairs = list(islice(((a, b) for a, b in zip(words, column, strict=True) if a and b), _PAIRS))
    repeats = 2 * len({form for _, form in pairs}) < len({word for word, _ in pairs})
    if not pairs or repeats or _is_prose(pairs):
        return False
    strangers = list(islice(dict.fromkeys(filter(None, words)), _PAIRS))
    by_chance = [
        kept(stranger, form)
        for at, (word, form) in enumerate(pairs)
        for step in range(1, 1 + _PAIRS // len(pairs))
        if (stranger := strangers[(at + step) % len(strangers)]) != word
    ]
    own, chance = fmean(kept(*pair) for pair in pairs), fmean(by_chance or [0])
    shared, beyond = (own * 2, (own - chance) * 2) if expected else (own, own - chance)
    return shared >= _SHARED + _LUCK / len(pairs) and beyond >= _BEYOND_CHANCE * (1 - chance)


def kept(word: str, form: str) -> float:
    """The share of the letters of `word` that `form` has, in their order."""
    a, b = _letters(word), _letters(form)
    han = "".join(_HAN.findall(a))
    a = han or a  # a Han character is a stem, and the kana after it are its ending
    blocks = SequenceMatcher(None, a, b, autojunk=False).get_matching_blocks()
    shared = sum(block.size for block in blocks)
    telling = shared > 1 or len(a) == 1 or han  # one letter may be chance
    return shared / len(a) if telling else 0.0


def _is_prose(pairs: Sequence[tuple[str, str]]) -> bool:
    """An example holds its word too. But its other words vary, which auxiliaries do not."""
    longer = [(word, text.split()) for word, text in pairs if text.count(" ") > word.count(" ")]
    if 2 * len(longer) <= len(pairs):
        return False
    if 2 * sum(words[-1].endswith((".", "。")) for _, words in longer) > len(longer):
        return True
    others = [other for word, words in longer for other in words if kept(word, other) < 0.5]
    return len(longer) > 2 and len(set(others)) > max(2, 0.6 * len(others))


@lru_cache(maxsize=4096)
def _letters(word: str) -> str:
    """Without case, tones and accents."""
    return "".join(s for s in normalize("NFD", word[:_LETTERS].casefold()) if not combining(s))
