"""Reduplication, which no factorization expresses (Lepage 1998, §4.3).

Two pairs are in proportion if each repeats its base in the same way. A `Repetition` is that way.
"""

import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain

from proportio.algebra.letters import is_vowel
from proportio.algebra.proportion import Proportion
from proportio.algebra.structure import Structure, expect
from proportio.algebra.words import Words, check_words

SHORTEST_COPY = 2


@dataclass(frozen=True)
class Reduplication(Structure[str]):
    """Words, where one of a pair may also repeat the other, whole or a syllable or more of
    either end: orang : orang-orang :: burung : burung-burung. Those solutions come first, as one
    factor each, and then those of `Words`.
    """

    def explain(self, x: str, y: str, z: str, t: str) -> Proportion[str] | None:
        expect(str, "text", x, y, z, t)
        check_words(x, y, z, t)
        if t in _repeated(x, y, z):
            return Proportion(x, y, z, t, [(x, y, z, t)])
        return Words().explain(x, y, z, t)

    def solutions(
        self, x: str, y: str, z: str, *, max_degree: int | None = None
    ) -> Iterator[Proportion[str]]:
        expect(str, "text", x, y, z)
        strict = Words().solutions(x, y, z, max_degree=max_degree)
        repeated = _repeated(x, y, z)
        return chain(
            (Proportion(x, y, z, t, [(x, y, z, t)]) for t in repeated),
            (p for p in strict if p.t not in repeated),
        )


@dataclass(frozen=True)
class Whole:
    """The base, twice or more, with these stretches around and between."""

    around: tuple[str, ...]

    def apply(self, base: str) -> str:
        return base.join(self.around)

    def undo(self, longer: str) -> str:
        length = (len(longer) - sum(map(len, self.around))) // (len(self.around) - 1)
        return longer[len(self.around[0]) :][:length]


@dataclass(frozen=True)
class Part:
    """The base with a copy of its start before it, or of its end after it."""

    at_start: bool
    shape: str
    """The consonants and vowels of the copy, such as CV."""
    before: str
    joiner: str
    after: str

    def apply(self, base: str) -> str:
        length = len(self.shape)
        pair = (base[:length], base) if self.at_start else (base, base[-length:])
        return self.before + self.joiner.join(pair) + self.after

    def undo(self, longer: str) -> str:
        pair = longer.removeprefix(self.before).removesuffix(self.after)
        added = len(self.shape) + len(self.joiner)
        return pair[added:] if self.at_start else pair[:-added]


Repetition = Whole | Part


def _repeated(x: str, y: str, z: str) -> list[str]:
    """Each t that repeats one mean as the other repeats x, or that it repeats as x does."""
    found = []
    for near, far in sorted([(y, z), (z, y)]):
        for way in _repetitions(x, near):
            if way in _repetitions(far, t := way.apply(far)):
                found.append(t)
        for way in _repetitions(near, x):
            if way in _repetitions(t := way.undo(far), far):
                found.append(t)
    return list(dict.fromkeys(found))


def _repetitions(base: str, longer: str) -> Iterator[Repetition]:
    """The ways in which `longer` repeats `base`, longest copy first."""
    if not base:
        return
    if len(around := longer.split(base)) > 2:
        yield Whole(tuple(around))
    places = [at for at in range(len(longer)) if longer.startswith(base, at)]
    for length in range(len(base), SHORTEST_COPY - 1, -1) if places else ():
        start, end = base[:length], base[-length:]
        for at in places:
            before, after = longer[:at], longer[at + len(base) :]
            joiner = _joiner(before[-1:])
            if before.endswith(start + joiner) and _is_syllabic(start, base):
                yield Part(True, _shape(start), before.removesuffix(start + joiner), joiner, after)
            joiner = _joiner(after[:1])
            # The ing of singing lacks the consonant that begins its syllable, so it is no copy.
            if after.startswith(joiner + end) and _is_syllabic(end, base) and _shape(end)[0] == "C":
                yield Part(False, _shape(end), before, joiner, after.removeprefix(joiner + end))


def _joiner(symbol: str) -> str:
    """A hyphen, a space or the like may stand between a base and its copy."""
    return symbol if symbol and unicodedata.category(symbol)[0] in "PZS" else ""


def _is_syllabic(copy: str, base: str) -> bool:
    """In a script that has no letters for vowels, every stretch is."""
    return "V" in _shape(copy) or "V" not in _shape(base)


def _shape(text: str) -> str:
    return "".join("V" if is_vowel(symbol) else "C" for symbol in text)
