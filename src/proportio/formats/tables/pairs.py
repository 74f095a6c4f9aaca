"""Bare pairs of a form and its lemma, which people list in either order."""

from collections.abc import Sequence
from unicodedata import normalize

from proportio.errors import InputError
from proportio.formats.reading import Record, warn
from proportio.formats.tables.columns import Cells
from proportio.learning.morphology.cells import UNTAGGED

UNTOLD = "there are pairs of words with no tags, and nothing shows which are the lemmas"

_FEWEST = 3
"""Pairs that it takes to tell the lemmas by their length."""


def are_related(one: str, other: str) -> bool:
    """Whether two words share enough to be forms of one lexeme: a short run of letters."""
    short, long = sorted((normalize("NFD", word.casefold()) for word in (one, other)), key=len)
    run = 1 if len(short) <= 2 else 2 if len(short) <= 5 else 3
    return any(short[at : at + run] in long for at in range(len(short) - run + 1))


def recognizes(first: Cells, second: Cells) -> bool:
    pairs = _pairs(first, second)
    return 2 * sum(are_related(a, b) for a, b in pairs) > len(pairs)


def are_spaced(sample: Sequence[str]) -> bool:
    """Whether each line holds two related words, with only spaces between them."""
    rows = [line.split() for line in sample if line.strip() and not line.startswith("# ")]
    return {len(row) for row in rows} == {2} and recognizes(*zip(*rows, strict=True))


def lemma_column(name: str, first: Cells, second: Cells) -> int | None:
    """0 or 1, or None if it is in doubt. A lemma has many forms, but a form few lemmas."""
    pairs = _pairs(first, second)
    lefts, rights = {a for a, _ in pairs}, {b for _, b in pairs}
    left_repeats, right_repeats = len(pairs) - len(lefts), len(pairs) - len(rights)
    left_shorter = sum(len(a) < len(b) for a, b in pairs)
    right_shorter = sum(len(b) < len(a) for a, b in pairs)
    by_repeats = _clear_winner(left_repeats, right_repeats)
    by_length = _clear_winner(left_shorter, right_shorter)
    # A few repeats may be ambiguous forms, so they need the lengths on their side.
    many = 4 * max(left_repeats, right_repeats) >= len(pairs) > _FEWEST
    if by_repeats is not None and (many or by_repeats == by_length):
        return by_repeats
    if by_repeats is not None or by_length is None or len(pairs) < _FEWEST:
        return None
    lemmas = ("first", "second")[by_length]
    advice = f"give --columns {('form,lemma', 'lemma,form')[by_length]}" if name else "use dicts"
    warn(
        f"{name or 'the rows'}: took the {lemmas} column for the lemmas, as its words are "
        f"shorter; if they are the forms, {advice}"
    )
    return by_length


def untagged(record: Record) -> Record:
    """A lemma, a form and maybe a count, as a full entry."""
    line, cells = record
    return record if isinstance(cells, InputError) else (line, (*cells[:2], UNTAGGED, *cells[2:]))


def _pairs(first: Cells, second: Cells) -> Sequence[tuple[str, str]]:
    pairs = {
        (str(a).strip()[:100], str(b).strip()[:100]) for a, b in zip(first, second, strict=True)
    }
    return [pair for pair in pairs if all(pair) and not any(map(str.isdecimal, pair))]


def _clear_winner(left: int, right: int) -> int | None:
    return 0 if left > 2 * right else 1 if right > 2 * left else None
