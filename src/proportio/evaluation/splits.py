"""Seeded ways to hold entries out of a lexicon."""

import random
from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from proportio.errors import InputError
from proportio.evaluation.questions import Questions
from proportio.tasks.task import Entry

Key = dict[Hashable, frozenset[Hashable]]
"""The right answers to each query."""

LARGEST_SHARE = 5
"""At most one query in this many is held out, lest a small lexicon be left with nothing."""


@dataclass(frozen=True)
class Split:
    kept: list[Entry]
    key: Key


def answer_key(entries: Iterable[Entry], questions: Questions) -> Key:
    answers = defaultdict(set)
    for entry in entries:
        answers[questions.query(entry)].add(questions.answer(entry))
    return {query: frozenset(right) for query, right in answers.items()}


class Splitter:
    """A held-out query loses all of its entries, so that it can never be looked up."""

    def __init__(self, entries: Sequence[Entry], questions: Questions) -> None:
        self._entries = entries
        self._questions = questions
        self._query_of = list(map(questions.query, entries))
        self._queries = list(dict.fromkeys(self._query_of))

    def forms(self, size: int, rng: random.Random) -> Split:
        """The papers' protocol: single queries, whose relatives stay in the lexicon."""
        return self._without(rng.sample(self._queries, self._capped(size)))

    def lexemes(self, size: int, rng: random.Random) -> Split:
        """Whole lexemes, drawn until they have `size` queries between them."""
        held: dict[Hashable, None] = {}
        for queries in rng.sample(self._lexemes, len(self._lexemes)):
            if len(held) >= self._capped(size):
                break
            held |= dict.fromkeys(queries)
        return self._without(held)

    @cached_property
    def _lexemes(self) -> list[list[Hashable]]:
        queries = defaultdict(list)
        for entry, query in zip(self._entries, self._query_of, strict=True):
            queries[self._questions.lexeme(entry)].append(query)
        return list(queries.values())

    def _capped(self, size: int) -> int:
        return max(1, min(size, len(self._queries) // LARGEST_SHARE))

    def _without(self, queries: Iterable[Hashable]) -> Split:
        held = set(queries)
        kept: list[Entry] = []
        gone: list[Entry] = []
        for entry, query in zip(self._entries, self._query_of, strict=True):
            (gone if query in held else kept).append(entry)
        if not kept:
            raise InputError("the lexicon is too small: holding entries out leaves none to learn")
        return Split(kept, answer_key(gone, self._questions))
