"""Proportions between words, straight from Definitions 3 to 6 of Stroppa & Yvon (2007)."""

from functools import cache
from itertools import groupby, product


def _prefixes(a, b):
    """The common prefixes of two words, as lengths."""
    return [n for n in range(min(len(a), len(b)) + 1) if a[:n] == b[:n]]


def first_factors(x, y, z, t):
    """Each base proportion that begins the four words, as four lengths."""
    found = {(m, m, n, n) for m, n in product(_prefixes(x, y), _prefixes(z, t))}
    found |= {(m, n, m, n) for m, n in product(_prefixes(x, z), _prefixes(y, t))}
    return found - {(0, 0, 0, 0)}


def factorizations(*terms):
    if not any(terms):
        yield []
    for lengths in first_factors(*terms):
        for rest in factorizations(*(w[n:] for w, n in zip(terms, lengths, strict=True))):
            yield [lengths, *rest]


@cache
def _least(cost, *terms):
    if not any(terms):
        return 0
    return min(
        (
            cost(lengths) + _least(cost, *(w[n:] for w, n in zip(terms, lengths, strict=True)))
            for lengths in first_factors(*terms)
        ),
        default=float("inf"),
    )


def _one(_):
    return 1


def degree(*terms):
    """Infinite if the proportion does not hold."""
    return max(_least(_one, *terms), 1)


def size(*terms):
    return _least(max, *terms)


def epsilon_order(*terms, of=range(4)):
    def longest_row(factors, term):
        rows = groupby(lengths[term] for lengths in factors)
        return max((len(list(row)) for length, row in rows if length == 0), default=0)

    every = [factors or [(0, 0, 0, 0)] for factors in factorizations(*terms)]
    return max(min(longest_row(factors, term) for factors in every) for term in of)


@cache
def solutions(x, y, z):
    """(y shuffled with z) less x: Proposition 9."""
    found = {""} if not (x or y or z) else set()
    for word, rests in [(y, (y[1:], z)), (z, (y, z[1:]))]:
        if word:
            found |= {word[0] + t for t in solutions(x, *rests)}
            if x[:1] == word[0]:
                found |= solutions(x[1:], *rests)
    return frozenset(found)
