"""The fields of each kind of lexicon, and the one way in which each is checked and written.

Files, Python rows and queries all pass through here, so they agree on what a word is.
"""

import math
import re
from collections.abc import Callable, Iterable, Sequence, Set
from functools import lru_cache
from numbers import Real
from typing import Any, Self
from unicodedata import is_normalized, normalize

from proportio import limits
from proportio.errors import InputError, LimitError, TermError

Entry = tuple[str, ...]

DEFECTIVE = "#DEF#"
"""The form of a cell that has none, as Paralex writes it. Readers give it for a dash too."""


class Counted(Entry):
    """An entry that knows how common it is: a count, or a probability among its rivals."""

    frequency: float

    def __new__(cls, entry: Iterable[str], frequency: float) -> Self:
        counted = super().__new__(cls, entry)
        counted.frequency = frequency
        return counted


FIELDS = {
    "morphology": ("lemma", "form", "tags"),
    "derivation": ("word", "tree"),
    "pronunciation": ("word", "phones"),
}

UNDECODED = re.compile("[\ud800-\udfff]")
"""What stands in text for bytes that did not decode."""

_NOT_BRACKETS = re.compile(r"[^()]+")
_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029]")


def clean_word(value: object, field: str = "word") -> str:
    """A word in NFC, without the space around it."""
    if not isinstance(value, str):
        raise _not_text(value, field)
    word = value.strip()
    # Normalizing a long run of accents takes quadratic time, and NFC joins at most four into one.
    if len(word) <= 4 * limits.WORD_LENGTH:
        word = normalize("NFC", word)
    return _checked(word, field, limits.WORD_LENGTH)


def clean_words(values: Iterable[Any]) -> list[str]:
    words = list(values)
    return words if are_clean(list(zip(words)), ["word"]) else list(map(clean_word, words))


def clean_tags(value: object, field: str = "tags") -> str:
    """Tags joined by `;`, from such a string, from `Case=Nom|Number=Sing` or from a collection."""
    return _tags(value if isinstance(value, str) else _joined(value, ";", field), field)


def clean_phones(value: object, field: str = "phones") -> str:
    """Phones parted by single spaces, from a string or a sequence."""
    if isinstance(value, Set):
        raise _not_text(value, field)
    return _checked(" ".join(_joined(value, " ", field).split()), field, limits.FIELD_LENGTH)


def clean_tree(value: object, field: str = "tree") -> str:
    """Well-formed brackets in NFC, from a string or a `Tree`."""
    if isinstance(value, str) and _is_one_tree(value):
        return normalize("NFC", _checked(" ".join(value.split()), field, limits.FIELD_LENGTH))
    from proportio.algebra.trees.tree import Tree

    if not isinstance(value, str | Tree):
        raise _not_text(value, field)
    brackets = _checked(" ".join(str(value).split()), field, limits.FIELD_LENGTH)
    try:
        Tree.parse(str(value))  # as written, so that an error names the right column
    except InputError as error:
        raise type(error)(f"in the {field}, {str(error).removeprefix('line 1, ')}") from None
    return normalize("NFC", brackets)


def clean_count(value: Any) -> float:
    """A number that is not negative. A blank is 0."""
    if value is None or (isinstance(value, str) and not value.strip()):
        return 0.0
    try:
        count = float(value)
    except (TypeError, ValueError, OverflowError):
        count = math.nan
    if not 0 <= count <= limits.COUNT:
        raise InputError(f"the count must lie between 0 and {limits.COUNT:g}, not {value!r:.40}")
    return count


CLEANERS: dict[str, Callable[[object, str], str]] = {
    "lemma": clean_word,
    "form": clean_word,
    "word": clean_word,
    "tags": clean_tags,
    "phones": clean_phones,
    "tree": clean_tree,
}


def are_clean(rows: Sequence[Any], fields: Sequence[str]) -> bool:
    """Whether cleaning would surely leave `rows` as they are; many times quicker than trying it."""
    try:
        columns = map(set, zip(*rows, strict=True))
        return all(map(_is_clean_column, columns, fields))
    except (TypeError, InputError):
        return False


def is_missing(value: object) -> bool:
    """None, NaN, or the NA and NaT of pandas."""
    if isinstance(value, Real):
        return value != value
    return value is None or type(value).__name__ in ("NAType", "NaTType")


def undecoded(where: str) -> InputError:
    return InputError(
        f"bytes in the {where} do not decode, and the encoding cannot be told for sure; "
        "name it, as in --encoding cp1252"
    )


def _is_one_tree(text: str) -> bool:
    """Whether brackets are surely well formed; many times quicker than parsing them."""
    if "\\" in text or text.count("(") >= limits.TREE_DEPTH or text[:1] + text[-1:] != "()":
        return False
    inner = _NOT_BRACKETS.sub("", text[1:-1])
    while "()" in inner:
        inner = inner.replace("()", "")
    return not inner


def _is_clean_column(values: Set[str], field: str) -> bool:
    text = " ".join(["", *values, ""])  # two spaces show an empty word, or a space around one
    clean = CLEANERS[field]
    if clean is not clean_word:
        return all(clean(value, field) == value for value in values)
    short = max(map(len, values)) <= limits.WORD_LENGTH
    return short and "  " not in text and text.isprintable() and is_normalized("NFC", text)


@lru_cache(maxsize=8192)
def _tags(text: str, field: str) -> str:
    text = text.replace("\ufeff", "")
    parts = (text.replace("|", ";") if "=" in text else text).split(";")
    return _checked(";".join(filter(None, map(str.strip, parts))), field, limits.FIELD_LENGTH)


def _joined(value: object, separator: str, field: str) -> str:
    if isinstance(value, str):
        return value
    if isinstance(value, Iterable):
        tokens = list(value)
        if all(isinstance(token, str) for token in tokens):
            return separator.join(sorted(tokens) if isinstance(value, Set) else tokens)
    raise _not_text(value, field)


def _checked(text: str, field: str, limit: int) -> str:
    if 0 < len(text) <= limit and text.isprintable():
        return text
    if len(text) > limit:
        raise LimitError(f"the {field} {text[:20]!r}... passes the limit of {limit:,} characters")
    if UNDECODED.search(text):
        raise undecoded(field)
    if control := _CONTROL.search(text):
        raise InputError(f"control character U+{ord(control[0]):04X} in the {field} {text!r}")
    # Joining files leaves byte-order marks in the middle of the result.
    while text != (bare := text.strip("\ufeff").strip()):
        text = bare
    if text:
        return text
    raise InputError(f"the {field} {'are' if field.endswith('s') else 'is'} empty")


def _not_text(value: object, field: str) -> TermError:
    return TermError(f"the {field} must be text, not {type(value).__name__} {value!r:.40}")
