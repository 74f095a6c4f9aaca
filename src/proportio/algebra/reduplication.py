"""Reduplication, which no factorization expresses (Lepage 1998, §4.3)."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import chain

from proportio.algebra.proportion import Proportion
from proportio.algebra.structure import Structure, expect
from proportio.algebra.words import Words, check_words


@dataclass(frozen=True)
class Reduplication(Structure[str]):
    """Words, where one of a pair may also repeat the other, whole or two symbols or more of
    either end: orang : orang-orang :: burung : burung-burung. Those solutions come first, as one
    factor each, and then those of `Words`.
    """

    def explain(self, x: str, y: str, z: str, t: str) -> Proportion[str] | None:
        expect(str, "text", x, y, z, t)
        check_words(x, y, z, t)
        if t in _repeated(x, y, z) or x in _repeated(t, z, y):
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


def _repeated(x: str, y: str, z: str) -> list[str]:
    found = []
    for b, c in [(y, z), (z, y)]:
        if repeat := _pattern(x, b):
            found.append(repeat(c))
        if repeat := _pattern(b, x):
            parts = (c[i:j] for i in range(len(c)) for j in range(i + 1, len(c) + 1))
            found += [part for part in parts if repeat(part) == c]
    return list(dict.fromkeys(found))


def _pattern(base: str, longer: str) -> Callable[[str], str] | None:
    """How `longer` repeats `base`, if it does."""
    around = longer.split(base) if base else []
    if len(around) > 2:
        return lambda word: word.join(around)
    if len(around) == 2:
        before, after = around
        for n in range(len(base) - 1, 1, -1):
            if base[:n] in before:
                return lambda word: before.replace(base[:n], word[:n], 1) + word + after
            if base[-n:] in after:
                return lambda word: before + word + after.replace(base[-n:], word[-n:], 1)
    return None
