"""Fits the pronunciation ranker, and checks it on languages that are left out of the fit.

It learns from the dev words of every language, in both directions and from lexicons of several
sizes.
"""

import argparse
import random
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np

from proportio._core.pronunciation import signal_names
from proportio.errors import InputError
from proportio.learning.policy.pronunciation import usual
from proportio.learning.pronunciation.direction import Direction, Speller
from proportio.learning.pronunciation.pronouncer import Pronouncer
from proportio.learning.pronunciation.rows import CodedRows
from scripts.fitting import network
from scripts.fitting.dictionaries import ENGLISH, Entries, languages, read
from scripts.fitting.saving import save

FOLDS = 3
SMALL_SIZES = 8, 40, 200
QUERIES = 2_500
QUERIES_OF_SMALL = 120

DATA = (
    "The dev words of SIGMORPHON 2020 task 1 and of a seeded split of CMUdict, asked of the "
    f"whole training sets and of samples of {', '.join(map(str, SMALL_SIZES))} entries."
)


class Query(NamedTuple):
    language: str
    headline: bool  # from spelling to phones, with the whole lexicon
    signals: network.Array
    right: list[bool]


def queries(data: Path, language: str) -> Iterator[Query]:
    train, dev = read(data, language, "train"), read(data, language, "dev")[:QUERIES]
    sample = random.Random(language).sample
    yield from ask(Pronouncer(coded(train), {}), dev, language, headline=True)
    for size in SMALL_SIZES:
        rows = coded(sample(train, size))
        for kind in Pronouncer, Speller:
            yield from ask(kind(rows, {}), sample(dev, QUERIES_OF_SMALL), language, headline=False)


def coded(entries: Entries) -> CodedRows:
    return CodedRows.build((word, phones.split()) for word, phones in entries)


def ask(direction: Direction, entries: Entries, language: str, headline: bool) -> Iterator[Query]:
    rows = {(word, tuple(phones.split())) for word, phones in entries}
    effort = usual(len(direction.rows))
    column = 1 if isinstance(direction, Speller) else 0
    for given in sorted({row[column] for row in rows}):
        try:
            targets, signals = direction.transducer.candidates(direction.source(given), effort)
        except InputError:  # a phone that this small lexicon lacks
            continue
        if targets:
            right = [direction.row(given, target) in rows for target in targets]
            matrix = np.array(signals, np.float32).reshape(len(targets), -1)
            yield Query(language, headline, matrix, right)


def fit(examples: list[Query]) -> network.Layers:
    signals = np.concatenate([query.signals for query in examples])
    labels = np.array([right for query in examples for right in query.right], np.float32)
    sizes = np.array([len(query.right) for query in examples])
    return network.fit(signals, sizes, network.exclusive(labels), widths=(32, 16, 1), rate=1e-2)


def error_rate(layers: network.Layers, examples: list[Query]) -> float:
    wrong = sum(not q.right[network.predict(layers, q.signals).argmax()] for q in examples)
    return 100 * wrong / len(examples)


def check(examples: list[Query], names: list[str]) -> dict[str, float]:
    """Each language's word error rate, by a ranker that has not seen it."""
    rates = {}
    for fold in range(FOLDS):
        left_out = names[fold::FOLDS]
        layers = fit([query for query in examples if query.language not in left_out])
        for name in left_out:
            own = [query for query in examples if query.language == name and query.headline]
            rates[name] = error_rate(layers, own)
    return rates


def refit(args: argparse.Namespace) -> None:
    names = [name for name in (*languages(args.data), ENGLISH) if name not in args.without]
    examples: list[Query] = []
    for number, name in enumerate(names, 1):
        print(f"  {name} ({number} of {len(names)})", file=sys.stderr)
        examples += queries(args.data, name)
    save("pronunciation", fit(examples), signal_names(), DATA, args)
    rates = check(examples, names)
    shown = ", ".join(f"{name} {rates[name]:.1f}" for name in names)
    print(f"  dev word error rate when left out: {shown}", file=sys.stderr)
