"""How sure a guess is, as a colour. A workbook and a page use the same ones."""

from typing import NamedTuple


class Shade(NamedTuple):
    name: str
    colour: str
    """Red, green and blue, in hexadecimal; light enough to lie under black text."""
    least: float = 0.0


GUESSES = (
    Shade("0.90 or more", "DDEBF9", 0.9),
    Shade("0.60 to 0.89", "FFF1BD", 0.6),
    Shade("below 0.60", "FBCE9B"),
)
SUSPECT = Shade("suspect", "F8C9D4")
SHADES = (*GUESSES, SUSPECT)


def shade_of(score: float) -> Shade:
    return next(shade for shade in GUESSES if round(score, 2) >= shade.least)


def probability(score: float) -> str:
    """Two digits, and never those of certainty."""
    return f"{min(score, 0.99):.2f}"
