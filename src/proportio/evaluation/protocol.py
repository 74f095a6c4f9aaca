"""How well does a model do on its own lexicon? The protocol of Stroppa & Yvon (2006, §4.4.1)."""

import random
from collections.abc import Callable, Iterable, Iterator
from typing import Any, Literal

from proportio.errors import InputError
from proportio.evaluation.metrics import Outcome
from proportio.evaluation.questions import TASKS, Questions
from proportio.evaluation.report import Report, summarize
from proportio.evaluation.splits import Key, Splitter, answer_key
from proportio.formats.compiled.container import Contents
from proportio.formats.compiled.entries import Entries
from proportio.tasks.task import Task


def evaluate(
    model: Task,
    *,
    task: str | None = None,
    hold_out: Literal["forms", "lexemes"] = "forms",
    test: Iterable[Any] | None = None,
    runs: int = 10,
    size: int = 1000,
    seed: int = 0,
    threads: int = 1,
    progress: Callable[[float], None] | None = None,
) -> Report:
    """In each of `runs`, hold `size` queries out of the lexicon, learn the rest, and ask them.

    `task` is "analysis" or "inflection" for a `Morphology`; other models have one task. With
    `test` entries, the whole lexicon answers those in one run instead. `progress` is told the
    share of the work that is done.
    """
    if not isinstance(model, Task):
        raise InputError("evaluate takes a Morphology, a Derivation or a Pronunciation")
    tasks = [name for name, questions in TASKS.items() if questions.kind == model._kind]
    if (task := task or tasks[0]) not in tasks:
        raise InputError(f"a {model._kind} lexicon serves {' and '.join(tasks)}, not {task!r}")
    if hold_out not in ("forms", "lexemes"):
        raise InputError(f"hold out 'forms' or 'lexemes', not {hold_out!r}")
    if min(runs, size) < 1:
        raise InputError(f"runs and size must be at least 1, not {min(runs, size)}")
    questions = TASKS[task]

    trials: Iterable[tuple[Task, Key]]
    if test is None:
        trials = _trials(model, questions, hold_out, runs, size, seed)
    else:
        trials, runs = [(model, answer_key(type(model)(test).entries(), questions))], 1
    results: list[list[Outcome]] = []
    for run, (learned, key) in enumerate(trials):
        if not key:
            raise InputError("there are no test entries")
        results.append([])
        for done, outcome in enumerate(examine(learned, key, questions, threads), 1):
            results[run].append(outcome)
            if progress:
                progress((run + done / len(key)) / runs)
    return summarize(task, hold_out if test is None else "test", results, questions)


def examine(model: Task, key: Key, questions: Questions, threads: int = 1) -> Iterator[Outcome]:
    for query, results in zip(key, questions.ask(model, list(key), threads), strict=True):
        given = list(map(questions.read, results))
        yield Outcome(query, key[query], given, [result.score for result in results])


def _trials(
    model: Task, questions: Questions, hold_out: str, runs: int, size: int, seed: int
) -> Iterator[tuple[Task, Key]]:
    entries = model._entries  # with their counts, which what is kept goes on using
    splitter = Splitter(list(entries.counted() if entries.counts else entries), questions)
    draw = splitter.forms if hold_out == "forms" else splitter.lexemes
    for run in range(runs):
        split = draw(size, random.Random(f"{seed}:{run}"))
        yield model._of(Contents(Entries.pack(model._kind, split.kept)), model._method), split.key
