"""Proportions of degree 2 in a pronunciation lexicon, by trying every triple and every cut."""

from itertools import product


def solutions(x, y, z):
    """Every ad such that x = bc, y = bd and z = ac."""
    return {
        z[:j] + y[i:]
        for i, j in product(range(len(x) + 1), range(len(z) + 1))
        if x[:i] == y[:i] and x[i:] == z[j:]
    }


def analogies(rows, word):
    return {
        (i, j, k, phones)
        for (i, x), (j, y), (k, z) in product(enumerate(rows), repeat=3)
        if word in solutions(x[0], y[0], z[0])
        for phones in solutions(x[1], y[1], z[1])
        if phones
    }
