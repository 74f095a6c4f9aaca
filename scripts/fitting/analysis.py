"""Refits the two rankers of analysis: of lemmas, and then of their cells."""

import argparse
import random
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np
from rich.progress import track

from proportio._core.analysis import Search
from proportio._core.ranker import Ranker
from proportio.learning.morphology.analysis import RANKERS
from proportio.learning.morphology.cells import UNTAGGED, Cell
from proportio.learning.morphology.index import MorphologyIndex
from scripts.fitting import corpora, network
from scripts.fitting.corpora import Row
from scripts.fitting.network import Array, Indices
from scripts.fitting.saving import save

DATA = (
    "forms and lexemes held out of lexicons/ (but for rus), and out of the training files of "
    "inflection/, paradigms/, new-lexemes/ and text/; some without their tags, some with counts"
)

LEAST_LEMMA = 0.02
"""The cells of a less probable lemma are left out of the fit."""


class Question(NamedTuple):
    form: str
    right: dict[str, set[Cell]]
    allowed: list[bool]


class Trial(NamedTuple):
    index: MorphologyIndex
    questions: list[Question]


class Split(NamedTuple):
    kept: list[Row]
    held: list[Row]
    asked: list[str]
    counts: Mapping[Row, float] = {}


def splits(args: argparse.Namespace, rng: random.Random) -> Iterator[Split]:
    """Lexicons from full to sparse and tiny, each with some rows held out."""
    for path in sorted((args.data / "new-lexemes").glob("*.train.tsv.gz")):
        if corpora.is_used(path, args):
            yield _without_lexemes_and_cells(corpora.read(path), rng)
    for number, path in enumerate(sorted((args.data / "text").glob("*.train.conllu.gz"))):
        if corpora.is_used(path, args):
            tokens = corpora.read_tokens(path)
            yield _later_words(tokens)
            if number % 2:
                yield _later_words(_untagged(tokens[::-1]))
    for rows in corpora.lexicons(args):
        # The more of a lexicon is held out at once, the less it is like the whole.
        count = max(2500, min(7000, len(rows) // 40))
        for _ in range(2 if len(rows) < 80_000 else 16_000 // count):
            yield Split(*corpora.hold_out(rows, count, rng))
        if 80_000 < len(rows) < 600_000:
            yield Split(*corpora.hold_out(_untagged(rows[: len(rows) // 2]), 1500, rng))
    for task, size, count, step in [
        ("paradigms", "high", 400, slice(0, None, 3)),
        ("paradigms", "low", 60, slice(None)),
        ("inflection", "high", 300, slice(1, None, 3)),
        ("inflection", "medium", 60, slice(None)),
        ("inflection", "low", 10, slice(None)),
    ]:
        for path in corpora.training_files(args, task, size)[step]:
            yield Split(*corpora.hold_out(corpora.read(path), count, rng))


def _untagged(rows: list[Row]) -> list[Row]:
    cell = Cell([UNTAGGED])
    return [(lemma, form, cell) for lemma, form, _ in rows]


def _without_lexemes_and_cells(rows: list[Row], rng: random.Random) -> Split:
    lemmas = sorted({lemma for lemma, _, _ in rows})
    cells = sorted({cell for _, _, cell in rows}, key=sorted)
    gone = {*rng.sample(lemmas, len(lemmas) // 5), *rng.sample(cells, len(cells) // 30)}
    forms = {form for lemma, form, cell in rows if lemma in gone or cell in gone}
    kept = [row for row in rows if row[1] not in forms]
    return Split(kept, [row for row in rows if row[1] in forms], sorted(forms))


def _later_words(tokens: list[Row]) -> Split:
    """A text's first words, with their counts, and those that only the rest of it has."""
    cut = len(tokens) * 3 // 4
    counts = Counter(tokens[:cut])
    seen = {form.lower() for _, form, _ in counts}
    # A capital that only opens the sentence is no concern of the rankers.
    held = [
        (lemma, form if lemma != lemma.lower() else form.lower(), cell)
        for lemma, form, cell in tokens[cut:]
        if form.lower() not in seen
    ]
    return Split(list(counts), held, sorted({form for _, form, _ in held}), counts)


def trial(split: Split, rng: random.Random) -> Trial:
    """Some of the questions give the part of speech, and some the very cell."""
    index = MorphologyIndex.build(dict.fromkeys(split.kept), split.counts)
    cells, marks = index.store.cells, index.store.marks
    rows_of = defaultdict(list)
    for lemma, form, cell in split.held:
        rows_of[form].append((marks.split(lemma), cell))
    by_head = {head: [cell.head == head for cell in cells] for head in {c.head for c in cells}}
    questions = []
    for form in split.asked:
        _, given = rng.choice(rows_of[form])
        draw, allowed = rng.random() / (3 if split.counts else 1), []
        if len(cells) > 1 and given in cells.numbers and draw < 0.16:
            allowed = by_head[given.head] if draw < 0.08 else [cell == given for cell in cells]
        right = defaultdict(set)
        for lemma, cell in rows_of[form]:
            if not allowed or (cell in cells.numbers and allowed[cells.numbers[cell]]):
                right[lemma].add(cell)
        questions.append(Question(marks.split(form), dict(right), allowed))
    index.sections()
    return Trial(index, questions)


def _searches(
    trials: Sequence[Trial], ranker: Ranker | None, label: str
) -> Iterator[tuple["Search[Cell]", Question]]:
    for index, questions in track(trials, label):
        search = Search(index.analyzer.index, index.analyzer.steps(), ranker, None)
        yield from ((search, question) for question in questions)


def lemma_examples(trials: Sequence[Trial]) -> tuple[Array, Indices, Array]:
    signals, sizes, labels = [], [], []
    for search, (form, right, allowed) in _searches(trials, None, "proposing lemmas"):
        for lemmas, described in search.describe_lemmas(form, allowed):
            signals.append(described)
            sizes.append(len(lemmas))
            found = sum(lemma in right for lemma in lemmas)
            labels += [1 / found if lemma in right else 0 for lemma in lemmas]
    return _arrays(signals, sizes, labels)


def cell_examples(trials: Sequence[Trial], ranker: Ranker) -> tuple[Array, Indices, Array]:
    signals, sizes, labels = [], [], []
    for search, (form, right, allowed) in _searches(trials, ranker, "proposing cells"):
        before = len(labels)
        for lemma, groups, described in search.describe_cells(form, allowed, LEAST_LEMMA):
            signals.append(described)
            own = right.get(lemma, set())
            labels += [len(own.intersection(cells)) / len(cells) for cells in groups]
        sizes.append(len(labels) - before)
    return _arrays(signals, sizes, labels)


def _arrays(
    signals: list[bytes], sizes: list[int], labels: list[float]
) -> tuple[Array, Indices, Array]:
    rows = np.frombuffer(b"".join(signals), np.float32).reshape(len(labels), -1)
    return rows, np.array(sizes), np.array(labels, np.float32)


def shared(labels: Array) -> network.Gradient:
    """The right lemmas of a form share its probability evenly. Perhaps none was proposed."""

    def gradient(scores: Array, rows: Indices, sizes: Indices) -> Array:
        weights = np.exp(np.clip(scores[:, 0], -30, 30))
        totals = np.repeat(np.add.reduceat(weights, np.cumsum(sizes) - sizes), sizes)
        return (weights / (1 + totals) - labels[rows])[:, None]

    return gradient


def fit_lemmas(trials: Sequence[Trial]) -> network.Layers:
    signals, sizes, labels = lemma_examples(trials)
    return network.fit(signals, sizes, shared(labels), widths=(64, 32, 1), epochs=8, batch=128)


def fit_cells(trials: Sequence[Trial], lemma_layers: network.Layers) -> network.Layers:
    ranker = Ranker([layer.tolist() for layer in lemma_layers])
    signals, sizes, labels = cell_examples(trials, ranker)
    gradient = network.independent(labels)
    return network.fit(signals, sizes, gradient, widths=(64, 32, 1), epochs=16, batch=128)


def refit(args: argparse.Namespace) -> None:
    rng = random.Random("analysis")
    trials = [trial(split, rng) for split in track(splits(args, rng), "indexing")]
    of_lemmas = fit_lemmas(trials)
    fitted = of_lemmas, fit_cells(trials, of_lemmas)
    names = trials[0].index.analyzer.index.signal_names()
    for name, layers, signals in zip(RANKERS, fitted, names, strict=True):
        save(name, layers, signals, DATA, args)
