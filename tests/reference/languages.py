"""Proportions between finite languages, straight from Stroppa & Yvon (2007, §4.2)."""

from functools import cache, partial
from itertools import combinations, product

from tests.reference import words


def subsets(items):
    return [frozenset(c) for n in range(len(items) + 1) for c in combinations(sorted(items), n)]


def is_atomic(x, y, z, t):
    return (y, z) in [(x, t), (t, x)]


@cache
def _unions(language, empty):
    pairs = product(subsets(language), repeat=2)
    return [(a, b) for a, b in pairs if a | b == language and (empty or (a and b))]


@cache
def _concatenations(language):
    """The empty language may not be multiplied (footnote 13)."""
    heads = {word[:n] for word in language for n in range(len(word) + 1)}
    tails = {word[n:] for word in language for n in range(len(word) + 1)}
    pairs = product(subsets(heads)[1:], subsets(tails)[1:])
    return [(a, b) for a, b in pairs if {u + v for u in a for v in b} == language]


@cache
def in_semiring(*terms, empty):
    """Definition 9, with union and concatenation. `empty` lets a union have an empty part."""
    if is_atomic(*terms):
        return True
    for splits in (partial(_unions, empty=empty), _concatenations):
        for pairs in product(*map(splits, terms)):
            halves = list(zip(*pairs, strict=True))
            if terms not in halves and all(in_semiring(*half, empty=empty) for half in halves):
                return True
    return False


def is_covered_by_words(*terms):
    """§4.2.1: the languages are unions of proportions between single words."""
    found = [four for four in product(*terms) if four[3] in words.solutions(*four[:3])]
    return all({four[n] for four in found} == term for n, term in enumerate(terms))


def degree(*terms):
    """The fewest proportions between single words, or none, that cover four languages."""
    if is_atomic(*terms):
        return 1
    factors = [
        {(n, word) for n, word in enumerate(four) if word is not None}
        for four in product(*([*term, None] for term in terms))
        if is_atomic(*four) or (None not in four and four[3] in words.solutions(*four[:3]))
    ]
    everything = {(n, word) for n, term in enumerate(terms) for word in term}
    covered, size = {frozenset()}, 0
    while frozenset(everything) not in covered:
        more = {part | factor for part in covered for factor in factors}
        if more == covered:
            return None
        covered, size = more, size + 1
    return size
