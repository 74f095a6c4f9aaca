"""Where a written word may come apart, and how the sounds of its parts are put together."""

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import groupby, pairwise
from unicodedata import category

from proportio.learning.evidence import Reason
from proportio.learning.pronunciation.direction import Ranked

APOSTROPHES = "'’ʼ"

_STOPS = '.,;:!?/"…¡¿。、，'
_DASHES_AND_BRACKETS = "Pd", "Pc", "Ps", "Pe", "Pi", "Pf"

# On a word written as A for a capital, a for any other letter, and m for a mark.
_BEFORE_CAPITAL = re.compile(r"am*(?=A)|Am*(?=Am*am*a)")


def is_mute(symbol: str) -> bool:
    """Whether it is a space or punctuation, which nobody says, as they do & or %."""
    return symbol.isspace() or symbol in _STOPS or category(symbol) in _DASHES_AND_BRACKETS


def at_signs(word: str, is_word: Callable[[str], bool]) -> list[str]:
    """V-neck is V and neck. A digit or a sign is a part of its own if it `is_word`."""
    parts: list[str] = []
    for is_letter, symbols in groupby(word, lambda symbol: _is_letter(symbol, is_word)):
        run = "".join(symbols)
        parts += [run] if is_letter else [sign for sign in run if not is_mute(sign)]
    return parts


def at_capitals(word: str) -> list[str]:
    """XMLHttpRequest is XML, Http and Request; but URLs is whole."""
    shape = "".join(map(_shape, word))
    cuts = [0, *(found.end() for found in _BEFORE_CAPITAL.finditer(shape)), len(word)]
    return [word[start:end] for start, end in pairwise(cuts)]


def joined(parts: Sequence[Ranked], belief: float, top: int) -> Ranked:
    """The `top` best ways to say the parts one after another."""
    best: dict[str, tuple[float, tuple[str, ...]]] = {"": (belief, ())}
    for part in parts:
        longer = [
            (probability * share, (*chosen, target))
            for probability, chosen in best.values()
            for target, share in list(part.targets.items())[:top]
        ]
        best = {}
        for probability, chosen in sorted(longer, key=lambda way: -way[0])[:top]:
            best.setdefault("".join(chosen), (probability, chosen))

    def reasons(target: str) -> Iterator[Reason]:
        _, chosen = best[target]
        for part, own in zip(parts, chosen, strict=True):
            yield from part.reasons(own)

    return Ranked({target: p for target, (p, _) in best.items() if target}, reasons)


def mixed(first: Ranked, second: Ranked, share: float) -> Ranked:
    """Two rival accounts of a word, of which the first has that `share` of the belief."""
    own = {target: share * p for target, p in first.targets.items()}
    other = {target: (1 - share) * p for target, p in second.targets.items()}
    totals = {target: own.get(target, 0) + other.get(target, 0) for target in own | other}

    def reasons(target: str) -> Iterator[Reason]:
        stronger = first if own.get(target, -1) >= other.get(target, -1) else second
        yield from stronger.reasons(target)

    return Ranked(dict(sorted(totals.items(), key=lambda item: -item[1])), reasons)


def _is_letter(symbol: str, is_word: Callable[[str], bool]) -> bool:
    if category(symbol)[0] in "LM" or symbol in APOSTROPHES:
        return True
    return not is_mute(symbol) and not is_word(symbol)


def _shape(symbol: str) -> str:
    if category(symbol)[0] == "M":
        return "m"
    return "A" if symbol.isupper() else "a" if symbol.islower() else " "
