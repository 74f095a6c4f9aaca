"""Refits the three rankers of inflection, each on what those before it give."""

import argparse
import sys
import time
from collections import defaultdict
from collections.abc import Sequence
from statistics import fmean

import numpy as np

from proportio._core.inflection import Cases
from proportio._core.ranker import Ranker
from proportio.learning.morphology.inflection import Inflector, Rankers
from scripts.fitting import network
from scripts.fitting.exercises import DESCRIPTION, Exercise, exercises, small_tables
from scripts.fitting.saving import save

FIRST_SHARE = 0.4
"""Of each exercise, for votes and steps. The rest is new to them, and fits the last ranker."""


def fit(
    cases: Cases, name: str, args: argparse.Namespace, widths: Sequence[int], epochs: int
) -> Ranker:
    labels = np.frombuffer(cases.labels(), np.uint8).astype(np.float32)
    signals = np.frombuffer(cases.signals(), np.float32).reshape(len(labels), -1)
    sizes = np.frombuffer(cases.sizes(), np.uint32).astype(np.int64)
    report(f"fitting the {name} on {len(sizes):,} choices among {len(labels):,} options")
    gradient = network.exclusive(labels)
    layers = network.fit(signals, sizes, gradient, widths=widths, epochs=epochs, batch=128)
    save(f"inflection-{name}", layers, cases.names, DESCRIPTION, args)
    return Ranker([layer.tolist() for layer in layers])


def report(message: str) -> None:
    print(f"  {time.process_time():4.0f} s  {message}", file=sys.stderr, flush=True)


def check(lessons: list[tuple[Exercise, Inflector]], rankers: Rankers) -> None:
    """Reports the accuracy on the questions that no ranker was fitted on."""
    shares = defaultdict(list)
    for exercise, inflector in lessons:
        if exercise.checks:
            requests, forms = zip(*exercise.checks, strict=True)
            found = inflector.guess(requests, rankers=rankers)
            right = fmean(next(iter(f)) == form for f, form in zip(found, forms, strict=True))
            shares[exercise.kind].append(right)
    for kind, each in shares.items():
        report(f"{kind}: {fmean(each):.1%} right")


def refit(args: argparse.Namespace) -> None:
    lessons: list[tuple[Exercise, Inflector]] = []
    of_votes, of_steps, of_forms = Cases(), Cases(), Cases()
    for exercise in exercises(args):
        if len(lessons) % 25 == 0:
            report(f"lexicon {len(lessons) + 1}: {exercise.kind}")
        inflector = Inflector(exercise.store)
        lessons.append((exercise, inflector))
        for request, form in exercise.questions[: int(FIRST_SHARE * len(exercise.questions))]:
            query, right = inflector.encode(request), exercise.store.marks.split(form)
            inflector.core.add_votes(of_votes, query, right)
            inflector.core.add_steps(of_steps, query, right)
    votes = fit(of_votes, "votes", args, (32, 32, 1), epochs=10)
    steps = fit(of_steps, "steps", args, (64, 32, 1), epochs=12)

    def add_forms(exercise: Exercise, inflector: Inflector, first: int) -> None:
        for request, form in exercise.questions[first:]:
            query, right = inflector.encode(request), exercise.store.marks.split(form)
            inflector.core.add_forms(of_forms, query, right, votes, steps)

    report("ranking whole forms")
    for exercise, inflector in lessons:
        add_forms(exercise, inflector, int(FIRST_SHARE * len(exercise.questions)))
    for exercise in small_tables(args):
        add_forms(exercise, Inflector(exercise.store), 0)
    check(lessons, Rankers(votes, steps, fit(of_forms, "forms", args, (64, 32, 1), epochs=14)))
