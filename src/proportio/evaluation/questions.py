"""For each task: what an entry asks, what it answers, and how to put its question to a model."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass
from operator import itemgetter
from typing import Any

from proportio.algebra.trees.tree import Tree
from proportio.learning.derivation.formation import formation, root
from proportio.learning.morphology.cells import Cell
from proportio.tasks.task import Entry


@dataclass(frozen=True)
class Questions:
    kind: str
    """Of the lexicon."""
    query: Callable[[Entry], Hashable]
    answer: Callable[[Entry], Hashable]
    lexeme: Callable[[Entry], Hashable]
    ask: Callable[[Any, Sequence[Any], int], Iterable[Sequence[Any]]]
    """From a model, queries and a number of threads, the results for each query."""
    read: Callable[[Any], Hashable]
    """A result as an answer."""
    groups: Callable[[Any, Any], list[str]] = lambda query, answer: []
    """The parts of speech or kinds of formation under which a right answer is also reported."""
    coarse: Callable[[Any], Hashable] | None = None
    """An answer reduced to its lemma and part of speech."""


def _group(cell: Cell) -> str:
    """The part of speech; in a notation of the lexicon's own, the first tag."""
    return cell.head or cell.tags[0]


def _formations(_: str, tree: Tree) -> list[str]:
    kind = formation(tree)
    return [kind] if kind == "simple" else [kind, "complex"]


TASKS = {
    "analysis": Questions(
        "morphology",
        query=itemgetter(1),
        answer=lambda entry: (entry[0], Cell.parse(entry[2])),
        lexeme=itemgetter(0),
        ask=lambda model, forms, threads: model.analyze_batch(forms, threads=threads),
        read=lambda analysis: (analysis.lemma, Cell.parse(analysis.tags)),
        groups=lambda _, answer: [_group(answer[1])],
        coarse=lambda answer: (answer[0], _group(answer[1])),
    ),
    "inflection": Questions(
        "morphology",
        query=lambda entry: (entry[0], Cell.parse(entry[2])),
        answer=itemgetter(1),
        lexeme=itemgetter(0),
        ask=lambda model, pairs, threads: model.inflect_batch(pairs, threads=threads),
        read=lambda inflection: inflection.form,
        groups=lambda query, _: [_group(query[1])],
    ),
    "derivation": Questions(
        "derivation",
        query=itemgetter(0),
        answer=lambda entry: Tree.parse(entry[1]),
        lexeme=lambda entry: root(Tree.parse(entry[1])),
        ask=lambda model, words, threads: model.decompose_batch(words, threads=threads),
        read=lambda decomposition: decomposition.tree,
        groups=_formations,
    ),
    "pronunciation": Questions(
        "pronunciation",
        query=itemgetter(0),
        answer=itemgetter(1),
        lexeme=itemgetter(0),
        ask=lambda model, words, threads: model.pronounce_batch(words, threads=threads),
        read=lambda transcription: transcription.phones,
    ),
}
