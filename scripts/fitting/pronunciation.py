"""Refit the pronunciation ranker: python -m scripts.fitting.pronunciation DATA_FOLDER

It learns from the dev words of every language, in both directions and from lexicons of several
sizes. First it checks itself on languages that are left out of the fit.
"""

import argparse
import random
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np

from proportio.errors import InputError
from proportio.learning.pronunciation.directions import Direction, Pronouncer, Speller
from proportio.learning.pronunciation.table import Table
from scripts.fitting import network
from scripts.fitting.dictionaries import ENGLISH, Entries, languages, read

FOLDS = 3
SIZES = 8, 40, 200, 1_000, 15_000
QUERIES = 1_500


class Query(NamedTuple):
    language: str
    headline: bool  # from spelling to phones, with the whole lexicon
    signals: list[list[float]]
    right: list[bool]


def queries(data: Path, language: str) -> Iterator[Query]:
    train, dev = read(data, language, "train"), read(data, language, "dev")[:QUERIES]
    sample = random.Random(language).sample
    for size in [*(n for n in SIZES if n < len(train)), len(train)]:
        whole = size == len(train)
        table = Table.build((word, phones.split()) for word, phones in sample(train, size))
        asked = dev if whole else sample(dev, max(150, size // 20))
        yield from ask(Pronouncer(table), asked, language, whole)
        if size < 1_000 or (whole and language != ENGLISH):
            yield from ask(Speller(table), asked[:200], language, False)


def ask(direction: Direction, entries: Entries, language: str, headline: bool) -> Iterator[Query]:
    rows = {(word, tuple(phones.split())) for word, phones in entries}
    column = int(isinstance(direction, Speller))
    for given in sorted({row[column] for row in rows}):
        try:
            candidates = direction.transducer.candidates(direction.source(given))
        except InputError:  # a phone that this small lexicon lacks
            continue
        if candidates:
            right = [direction.row(given, target) in rows for target, _ in candidates]
            yield Query(language, headline, [signals for _, signals in candidates], right)


def fit(examples: list[Query]) -> network.Layers:
    signals = np.array([row for query in examples for row in query.signals], np.float32)
    labels = np.array([right for query in examples for right in query.right], np.float32)
    sizes = np.array([len(query.right) for query in examples])
    return network.fit(signals, sizes, network.exclusive(labels), widths=(32, 16, 1), epochs=8)


def error_rate(layers: network.Layers, examples: list[Query]) -> float:
    scores = (network.predict(layers, np.array(q.signals, np.float32)) for q in examples)
    wrong = sum(not q.right[s.argmax()] for q, s in zip(examples, scores, strict=True))
    return 100 * wrong / len(examples)


def refit(args: argparse.Namespace) -> None:
    data = args.data
    names = [*languages(data), ENGLISH]
    examples = [query for name in names for query in queries(data, name)]
    shipped = fit(examples)
    network.save(shipped, "pronunciation")
    rates = {}
    for fold in range(FOLDS):
        left_out = names[fold::FOLDS]
        layers = fit([query for query in examples if query.language not in left_out])
        for name in left_out:
            own = [query for query in examples if query.language == name and query.headline]
            rates[name] = error_rate(shipped, own), error_rate(layers, own)
    english = rates.pop(ENGLISH)
    print("dev word error rate, seen and left out")
    print("mean", np.mean(list(rates.values()), axis=0).round(2), ENGLISH, np.round(english, 2))
