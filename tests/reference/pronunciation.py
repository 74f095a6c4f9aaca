"""Proportions of degree 2 in a pronunciation lexicon, by trying every triple and every cut; and the
network that chooses phones, one letter and one formula at a time.
"""

from itertools import product

import numpy as np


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


def one_phone_each(rows):
    """The bytes of the alignment that gives each letter one phone."""
    size = sum(len(word) for word, _ in rows)
    return np.uint64(size).tobytes() + np.ones(size + size % 2, np.uint32).tobytes()


def tanh(x):
    return np.clip(x * (27 + x * x) / (27 + 9 * x * x), -1, 1)


def remember(state, symbol, weights):
    (reset, keep, draft), recalled = np.split(symbol, 3), np.split(state @ weights, 3)
    reset, keep = ((1 + tanh(x / 2)) / 2 for x in (reset + recalled[0], keep + recalled[1]))
    return keep * state + (1 - keep) * tanh(draft + reset * recalled[2])


class Chooser:
    """Reads the bytes of a network that was trained on rows with one phone for each letter."""

    MEMORY, HIDDEN = 32, 64

    def __init__(self, data, rows, vowels):
        self.letters = ["", *sorted({letter for word, _ in rows for letter in word})]
        self.graphones = [("", ""), *sorted({g for row in rows for g in zip(*row, strict=True)})]
        self.vowels = vowels
        matrices, data = [], data[16:]  # past the number of networks
        for width in [3 * self.MEMORY, 3 * self.MEMORY, self.HIDDEN] * 2 + [self.HIDDEN] * 2:
            size = int.from_bytes(data[:8], "little") * width
            matrices.append(np.frombuffer(data, np.float32, size, 8).reshape(-1, width))
            data = data[8 + 4 * size :]
        self.ahead, self.behind, (self.features, self.options) = (
            matrices[:3],
            matrices[3:6],
            matrices[6:],
        )

    def share(self, reader, symbols):
        vectors, recurrent, onward = reader
        state = np.zeros(self.MEMORY)
        for symbol in symbols:
            state = remember(state, vectors[symbol], recurrent)
        return state @ onward

    def context(self, word, i):
        def letter(at):
            return self.letters.index(word[at] if 0 <= at < len(word) else ""), len(self.letters)

        def kind(at):
            return int(word[at] in self.vowels) if 0 <= at < len(word) else 2

        def shape(first, last):
            digits = "".join(str(kind(i + offset)) for offset in range(first, last + 1))
            return int(digits, 3), 3 ** len(digits)

        nuclei = [at for at in range(len(word)) if kind(at) == 1 != kind(at - 1)]
        coming = [at for at in nuclei if at > i]
        slots = [letter(i + offset) for offset in range(-2, 4)]
        slots += shape(0, 2), shape(0, 4), shape(-3, 0)
        slots += (len(nuclei) - len(coming), 6), (len(coming), 6), (len(word) - i, 9)
        slots += letter([*coming, -1][0]), letter(len(word) - 1), letter(len(word) - 2)
        starts = np.cumsum([0, *(size for _, size in slots)])
        return sum(self.features[starts[k] + min(v, n - 1)] for k, (v, n) in enumerate(slots))

    def score(self, word, phones):
        chosen = [self.graphones.index(graphone) for graphone in zip(word, phones, strict=True)]
        total = 0
        for i, letter in enumerate(word):
            ahead = self.share(self.ahead, map(self.letters.index, word[i:][::-1]))
            behind = self.share(self.behind, [0, *chosen[:i]])
            scores = self.options @ np.maximum(ahead + behind + self.context(word, i), 0)
            rivals = [n for n, graphone in enumerate(self.graphones) if graphone[0] == letter]
            total += scores[chosen[i]] - np.logaddexp.reduce(scores[rivals])
        return total
