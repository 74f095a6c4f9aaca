"""Users' text, made safe to show and measured as a terminal lays it out."""

import re
import unicodedata

# Control characters, lone surrogates, and the marks that override the direction of what follows.
_ACTIVE = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")


def inert(text: str) -> str:
    """`text`, with whatever a terminal or browser would act on written as an escape."""
    return text if text.isprintable() else _ACTIVE.sub(lambda m: ascii(m[0])[1:-1], text)


def width(text: str) -> int:
    return sum(map(_width, text))


def padded(text: str, columns: int) -> str:
    return text + " " * (columns - width(text))


def standalone(piece: str) -> str:
    """A piece of a word, with a dotted circle to carry a combining mark that opens it."""
    return "◌" + piece if piece and unicodedata.category(piece[0]).startswith("M") else piece


def is_right_to_left(text: str) -> bool:
    kinds = (unicodedata.bidirectional(symbol) for symbol in text)
    return next((kind != "L" for kind in kinds if kind in ("L", "R", "AL")), False)


def _width(symbol: str) -> int:
    if unicodedata.category(symbol) in ("Mn", "Me", "Cf"):
        return 0
    return 2 if unicodedata.east_asian_width(symbol) in "WF" else 1
