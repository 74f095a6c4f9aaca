"""Graded proportions, by trying every alignment."""

from collections import Counter
from itertools import pairwise

from proportio.algebra.graded import AFFIX


def _likeness(x, word):
    def grams(text):
        return Counter([*text, *pairwise(text)])

    return (grams(x) & grams(word)).total()


def solutions(graded, x, y, z):
    """The least degree plus cost of each t, for words without accents or capitals."""
    means, best = (y, z), {}
    likeness = [_likeness(x, mean) for mean in means]

    def walk(i, at, mode, degree, cost, t):
        if cost > graded.max_cost + 1e-9:
            return
        if i == len(x) and at == (len(y), len(z)):
            best[t] = min(round(degree + cost, 6), best.get(t, float("inf")))
        for new in (0, 1):
            followed, copied = means[new][at[new] :][:1], means[1 - new][at[1 - new] :][:1]
            in_affix = likeness[new] > likeness[1 - new] and i in (0, len(x) - 1)
            mismatch = 0 if x[i : i + 1] == followed else graded.mismatch + AFFIX * in_affix
            moves = [
                (1, 1, 0, mismatch),
                (1, 0, 0, graded.gap),
                (0, 1, 0, graded.gap),
                (0, 0, 1, 0),
            ]
            for of_x, of_followed, of_copied, price in moves:
                if of_x <= len(x) - i and of_followed <= len(followed) and of_copied <= len(copied):
                    steps = (of_copied, of_followed) if new else (of_followed, of_copied)
                    onward = at[0] + steps[0], at[1] + steps[1]
                    turned = degree + (mode not in (None, new))
                    walk(i + of_x, onward, new, turned, cost + price, t + copied * of_copied)

    walk(0, (0, 0), None, 1, 0, "")
    return best
