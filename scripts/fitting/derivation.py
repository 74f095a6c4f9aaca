"""Refits the ranker of derivation trees: python -m scripts.fitting.derivation DATA_FOLDER

It never asks about the words that benchmarks/derivation.py reports on.
"""

import argparse
import random
import zlib
from collections.abc import Iterator

import numpy as np

import proportio as pp
from proportio.learning.derivation.formation import root
from proportio.learning.derivation.index import DerivationIndex
from scripts.fitting import corpora, network

Row = tuple[str, pp.Tree]


def is_for_fitting(word: str) -> bool:
    return zlib.crc32(word.encode()) % 2 == 0


def splits(rows: list[Row], rng: random.Random) -> Iterator[tuple[list[Row], list[str]]]:
    """Lexicons from full to tiny, with some words or whole families held out."""
    family = {word: root(tree) for word, tree in rows}
    roots = sorted(set(family.values()))
    for share, count in [(1, 4000)] * 3 + [(0.1, 500)] + [(0.01, 60)] * 6 + [(0.001, 6)] * 60:
        kept = set(rng.sample(roots, int(share * len(roots))))
        words = [word for word in family if family[word] in kept and is_for_fitting(word)]
        asked = rng.sample(words, min(count, len(words) // 3))
        kept -= {family[word] for word in asked[::25] if share < 1 or len(family[word]) > 5}
        held = set(asked)
        yield [row for row in rows if family[row[0]] in kept and row[0] not in held], asked


def refit(args: argparse.Namespace) -> None:
    rng = random.Random("derivation")
    signals, labels, sizes = [], [], []
    for path in sorted((args.data / "trees").glob("*.tsv.gz")):
        if corpora.LEXICONS.get(path.name.partition(".")[0]) in args.without:
            continue
        rows = [
            (word, pp.Tree.parse(text)) for word, text in pp.Derivation.from_file(path).entries()
        ]
        right = {(word, str(tree)) for word, tree in rows}
        for kept, asked in splits(rows, rng):
            decomposer = DerivationIndex.build(kept).decomposer
            for word in asked:
                candidates = decomposer.candidates(word)
                signals += [candidate.signals for candidate in candidates]
                labels += [(word, candidate.tree) in right for candidate in candidates]
                sizes.append(len(candidates))
    gradient = network.independent(np.array(labels, np.float32))
    layers = network.fit(
        np.array(signals, np.float32), np.array(sizes), gradient, widths=(64, 32, 1), epochs=10
    )
    network.save(layers, "derivation", args.output)
