"""Which index serves rows of which shape. Rows of any other shape are searched by family."""

import unicodedata
from collections.abc import Sequence
from functools import lru_cache
from typing import Any

from proportio import limits
from proportio.algebra.lattices import Sets
from proportio.algebra.structure import Structure
from proportio.algebra.trees.linearizations import LinearizedTrees
from proportio.algebra.trees.structure import Trees
from proportio.algebra.words import Words
from proportio.learning.derivation.index import DerivationIndex
from proportio.learning.index import Index, Row
from proportio.learning.morphology.cells import Cell
from proportio.learning.morphology.index import MorphologyIndex
from proportio.learning.pronunciation.index import PronunciationIndex

PHONE_LETTERS = 2.5
"""Phones such as AH0, tʃ and aː have fewer letters than this on average, and words have more."""

PHRASE_TOKENS = 1.5
"""Tokens for each word of a phrase: a translation has fewer, and a transcription has more."""


def index_for(
    structures: list[Structure[Any]], rows: Sequence[Row], *, family_is_first: bool
) -> type[Index] | None:
    first, *rest = structures
    if first != Words() or not _are_words(*(row[0] for row in rows)):
        return None
    if rest == [Words(), Sets()] and family_is_first:
        fits = all(_are_words(form, *tags) and Cell.is_plain(tags) for _, form, tags in rows)
        return MorphologyIndex if fits else None
    if rest in ([Trees()], [LinearizedTrees()]):
        return DerivationIndex
    if rest == [Words()] and all(_are_symbols(tokens) for _, tokens in rows):
        return PronunciationIndex if _are_transcriptions(rows) else None
    return None


def _are_words(*values: Any) -> bool:
    return all(
        isinstance(value, str) and 0 < len(value) <= limits.WORD_LENGTH and value.isprintable()
        for value in values
    )


def _are_symbols(value: Any) -> bool:
    return (
        type(value) is tuple and _are_words(*value) and " ".join(value).split() == list(value) != []
    )


def _are_transcriptions(rows: Sequence[Row]) -> bool:
    """Whether the tokens are the phones of their texts, and not a translation or a gloss."""
    tokens = [token for _, row_tokens in rows for token in row_tokens]
    words = [word for text, _ in rows for word in text.split()]
    if len(tokens) >= sum(map(len, words)):  # a sound for each character, however it is written
        return True
    if len(words) > len(rows) and len(tokens) < PHRASE_TOKENS * len(words):
        return False
    return sum(map(_letters, tokens)) < PHONE_LETTERS * len(tokens)


@lru_cache(maxsize=4096)
def _letters(token: str) -> int:
    """Marks of stress, length and tone do not count, nor does a position, as in AH0_B."""
    phone = token.partition("_")[0]
    return sum(unicodedata.category(symbol) in ("Ll", "Lu", "Lo") for symbol in phone)
