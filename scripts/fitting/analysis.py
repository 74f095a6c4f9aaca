"""Refits the ranker of analyses: python -m scripts.fitting.analysis DATA_FOLDER"""

import argparse
import random
from collections.abc import Iterator

import numpy as np

from proportio.learning.morphology.index import MorphologyIndex
from scripts.fitting import corpora, network
from scripts.fitting.corpora import Row


def splits(args: argparse.Namespace) -> Iterator[tuple[list[Row], int]]:
    """Lexicons from full to sparse and tiny, and how many forms to hold out of each."""
    for rows in corpora.lexicons(args):
        yield from [(rows, 2500)] * 4
    for task, size, count in [
        ("paradigms", "high", 250),
        ("paradigms", "low", 50),
        ("inflection", "high", 100),
        ("inflection", "medium", 50),
        ("inflection", "low", 10),
    ]:
        for path in corpora.training_files(args, task, size):
            yield corpora.read(path), count


def refit(args: argparse.Namespace) -> None:
    rng = random.Random("analysis")
    signals, labels, sizes = [], [], []
    for rows, count in splits(args):
        kept, held, asked = corpora.hold_out(rows, count, rng)
        index, right = MorphologyIndex.build(kept), set(held)
        for form in asked:
            candidates, described = index.analyzer.core.propose(form)
            signals.append(described)
            sizes.append(len(candidates))
            for lemma, cells in candidates:
                hits = sum((lemma, form, index.store.cells[cell]) in right for cell in cells)
                labels.append(hits / len(cells))
    layers = network.fit(
        np.frombuffer(b"".join(signals), np.float32).reshape(len(labels), -1),
        np.array(sizes),
        network.independent(np.array(labels, np.float32)),
        widths=(64, 32, 1),
        epochs=12,
        batch=128,
    )
    network.save(layers, "analysis", args.output)
