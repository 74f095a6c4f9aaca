"""Refits the three rankers of inflection: python -m scripts.fitting.inflection DATA_FOLDER

They weigh the votes of whole examples, then single steps, and last the forms that those two give.
"""

import argparse
import random
from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np

from proportio._core.ranker import Ranker
from proportio.learning.morphology.cells import Cell
from proportio.learning.morphology.inflection import Inflector, Request
from proportio.learning.morphology.store import Store
from scripts.fitting import corpora, network
from scripts.fitting.corpora import Row

Exercise = tuple[list[Row], list[tuple[Request, str]]]
"""A lexicon, and requests that it cannot look up, with their right forms."""

Cases = list[tuple[list[list[bool]], bytes]]


def exercises(args: argparse.Namespace, count: int, rng: random.Random) -> Iterator[Exercise]:
    for size in corpora.SIZES:
        for path in corpora.training_files(args, "inflection", size):
            rows, dev = corpora.read(path), corpora.read(_beside(path, "dev"))
            yield rows, _requests(dev, count, rng)
            if size == "low":
                yield rng.sample(rows, 10), _requests(dev, count // 10, rng)
        for path in corpora.training_files(args, "paradigms", size):
            yield corpora.read(path), _tables(path, count // 3, rng)
    for rows in corpora.lexicons(args):
        kept, held, asked = corpora.hold_out(rows, 3 * count, rng)
        forms = set(asked)
        yield kept, _requests([row for row in held if row[1] in forms], 5 * count, rng)


def _beside(path: Path, part: str) -> Path:
    return path.with_name(f"{path.name.partition('.')[0]}.{part}.tsv.gz")


def _requests(rows: list[Row], count: int, rng: random.Random) -> list[tuple[Request, str]]:
    return [(Request(x, cell), form) for x, form, cell in rng.sample(rows, min(count, len(rows)))]


def _tables(path: Path, count: int, rng: random.Random) -> list[tuple[Request, str]]:
    """Empty cells of the dev tables; for a quarter of them, the given forms are withheld."""
    given: dict[str, list[tuple[str, Cell]]] = defaultdict(list)
    for lemma, form, cell in corpora.read(_beside(path, "dev-covered")):
        if form:
            given[lemma].append((form, cell))
    empty = [row for row in corpora.read(_beside(path, "dev")) if row[1:] not in given[row[0]]]
    return [
        (request._replace(given=given[request.lemma] if rng.random() > 0.25 else ()), form)
        for request, form in _requests(empty, count, rng)
    ]


def fit(cases: Cases, name: str, folder: Path, widths: Sequence[int], epochs: int) -> Ranker:
    choices = [choice for each, _ in cases for choice in each]
    labels = np.array([right for choice in choices for right in choice], np.float32)
    signals = np.frombuffer(b"".join(each for _, each in cases), np.float32)
    cases.clear()
    layers = network.fit(
        signals.reshape(len(labels), -1),
        np.array([len(choice) for choice in choices]),
        network.exclusive(labels),
        widths=widths,
        epochs=epochs,
        batch=128,
    )
    network.save(layers, name, folder)
    return Ranker([layer.tolist() for layer in layers])


def refit(args: argparse.Namespace) -> None:
    rng = random.Random("inflection")
    vote_cases: Cases = []
    step_cases: Cases = []
    for rows, asked in exercises(args, 200, rng):
        inflector = Inflector(Store(Store.build(rows)))
        complete = Store(Store.build(rows + [(r.lemma, form, r.cell) for r, form in asked]))
        for request, form in asked:
            query = inflector.encode(request)
            vote_cases.append(inflector.core.vote_cases(query, form))
            if not request.given:
                step_cases.append(inflector.core.step_cases(query, form, complete.lexicon))
    votes = fit(vote_cases, "inflection-votes", args.output, (32, 32, 1), epochs=8)
    steps = fit(step_cases, "inflection-steps", args.output, (64, 32, 1), epochs=8)

    form_cases: Cases = []
    for rows, asked in exercises(args, 300, rng):
        inflector = Inflector(Store(Store.build(rows)))
        for request, form in asked:
            form_cases.append(
                inflector.core.form_cases(inflector.encode(request), form, votes, steps)
            )
    fit(form_cases, "inflection-forms", args.output, (64, 32, 1), epochs=12)
