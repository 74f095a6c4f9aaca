"""What is built from proportions: rewriting a text, extending a language, more than four terms."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations_with_replacement, product
from typing import Any

from proportio.algebra.api import solutions, solve
from proportio.algebra.structure import Budget, Structure, check_degree, expect
from proportio.algebra.terms import key_of, order_of
from proportio.algebra.words import Word, check_words, like
from proportio.errors import InputError


def rewrite(
    x: str,
    y: str,
    text: str,
    *,
    pattern: str = r"\w+",
    structure: Structure[str] | None = None,
    max_degree: int | None = 2,
) -> str:
    """Apply the ratio x : y to each match of `pattern` that it fits (Lepage 1998, §4.3).

    At degree 2, the change must be at the same end of the match as it is of x.
    """
    expect(str, "text", x, y, text)

    def applied(match: re.Match[str]) -> str:
        t: str | None = solve(x, y, match[0], structure=structure, max_degree=max_degree)
        return match[0] if t is None else t

    return re.sub(pattern, applied, text)


def extension(
    language: Iterable[Any],
    *,
    power: int | None = 1,
    structure: Structure[Any] | None = None,
    max_degree: int | None = None,
) -> Iterator[Any]:
    """The solutions of all equations on a finite language, lazily and once each (Yvon 2003, §3.3).

    `power` repeats that on the result, and None does so for as long as anything new comes.
    """
    check_degree(max_degree)
    if power is not None and power < 0:
        raise InputError(f"power cannot be {power}")
    known = {key_of(word): word for word in language}
    known = {key: known[key] for key in sorted(known, key=order_of)}
    yield from list(known.values())
    rounds, size = 0, 0
    while rounds != power and len(known) > size:
        rounds, size, words = rounds + 1, len(known), list(known.values())
        for (y, z), x in product(combinations_with_replacement(words, 2), words):
            for p in solutions(x, y, z, structure=structure, max_degree=max_degree):
                if key_of(p.t) not in known:
                    known[key_of(p.t)] = p.t
                    yield p.t


def holds_many(left: Sequence[Word], right: Sequence[Word], *, budget: int = 1_000_000) -> bool:
    """Whether some word is a shuffle of the `left` words and of the `right` (Yvon 2003, §5).

    `holds(x, y, z, t)` is `holds_many([x, t], [y, z])`.
    """
    return any(len(t) == 0 for t in _leftovers(left, right, False, Budget(budget)))


def solutions_many(
    left: Sequence[Word], right: Sequence[Word], *, budget: int = 1_000_000
) -> Iterator[Word]:
    """Each word that, added to `left`, makes `holds_many` true: lazily, fewest factors first."""
    return _leftovers(left, right, True, Budget(budget))


def _leftovers(
    left: Sequence[Word], right: Sequence[Word], unknown: bool, budget: Budget
) -> Iterator[Word]:
    """In a run, one word on the left takes its symbols from one on the right."""
    terms = [*right, *left]
    if not right or isinstance(left, str) or isinstance(right, str):
        raise InputError("give each side of the proportion as a list of words")
    for term in terms:
        check_words(terms[0], term)
    ends = tuple(map(len, terms))
    takers: list[int | None] = list(range(len(right), len(terms)))
    if unknown:
        takers.append(None)  # the word that is sought
    level: list[tuple[tuple[int, ...], tuple[Any, ...]]] = [((0,) * len(terms), ())]
    seen = set(level)
    while level:
        yield from (like(terms[0], t) for at, t in level if at == ends)
        starts, level = level, []
        for (start, prefix), giver, taker in product(starts, range(len(right)), takers):
            at, t = list(start), prefix
            for symbol in terms[giver][at[giver] :]:
                budget.spend()
                if taker is None:
                    t = (*t, symbol)
                elif list(terms[taker][at[taker] : at[taker] + 1]) == [symbol]:
                    at[taker] += 1
                else:
                    break
                at[giver] += 1
                if (state := (tuple(at), t)) not in seen:
                    seen.add(state)
                    level.append(state)
