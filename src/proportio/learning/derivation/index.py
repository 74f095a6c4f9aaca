"""The index of a derivational lexicon."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property
from typing import Self

from proportio.algebra.trees.structure import Trees
from proportio.algebra.trees.tree import Tree
from proportio.algebra.words import Words
from proportio.errors import LexiconError, ProportioError
from proportio.learning.derivation.candidate import Candidate
from proportio.learning.derivation.decomposer import Decomposer
from proportio.learning.derivation.grammar import Grammar, category_of
from proportio.learning.derivation.proposals import Proposer
from proportio.learning.derivation.speller import Speller
from proportio.learning.evidence import Evidence, Reason, Witness
from proportio.learning.index import Counts, Index, Result, Row, Sections
from proportio.learning.likeness import shared_ending
from proportio.learning.policy.selection import Selection

LIKELY = 0.65
"""The score from which a further tree is given too."""

DOUBT = 0.1
"""What is left of a guess's score when the word is known."""


@contextmanager
def _blaming_the_index() -> Iterator[None]:
    """Tables that were changed under a good checksum fail wherever they are first used."""
    try:
        yield
    except ProportioError:
        raise
    except (ArithmeticError, AttributeError, LookupError, TypeError, ValueError) as error:
        raise LexiconError("the compiled index is damaged: its tables do not agree") from error


class DerivationIndex(Index):
    """Rows are (word, tree)."""

    version = 1
    directions = frozenset({(True, False), (False, True)})

    @classmethod
    def build(cls, rows: Iterable[Row], counts: Counts | None = None) -> Self:
        grammar = Grammar.learn(rows)
        Proposer(grammar).put_on_trial()
        return cls({"grammar": grammar.to_bytes()})

    def __init__(self, sections: Sections) -> None:
        self._sections = sections
        self._grammar = Grammar.from_bytes(sections.get("grammar", b""))

    @cached_property
    def decomposer(self) -> Decomposer:
        return Decomposer(self._grammar)

    @cached_property
    def _speller(self) -> Speller:
        return Speller(self._grammar)

    def sections(self) -> Sections:
        return self._sections

    def answer(self, queries: Sequence[Row], selection: Selection) -> list[list[Result]]:
        with _blaming_the_index():
            return [
                self._chosen(
                    self._speller.rank(tree) if word is None else self._trees(word, selection),
                    selection,
                )
                for word, tree in queries
            ]

    def _trees(self, word: str, selection: Selection) -> list[Candidate]:
        entries = self._grammar.entries
        spellings = [word, word.lower(), *[word.capitalize()] * word.isupper()]
        spelt = next((spelling for spelling in spellings if spelling in entries), None)
        known = (
            [Candidate(spelt, tree, known=True, score=1.0) for tree in entries[spelt]]
            if spelt
            else []
        )
        if known and len(known) >= (selection.top or 0):
            return known
        guessed = self.decomposer.rank(spelt or (word.lower() if word.isupper() else word))
        for candidate in guessed if known else ():
            candidate.score *= DOUBT
        return known + [c for c in guessed if all(c.tree != k.tree for k in known)]

    def _chosen(self, ranked: list[Candidate], selection: Selection) -> list[Result]:
        if not selection.top:
            ranked = ranked[:1] + [c for c in ranked[1:] if c.score >= LIKELY]
        return [
            ((c.word, Tree.parse(c.tree)), round(c.score, 4), c.known, Evidence(self._evidence, c))
            for c in ranked[: selection.top]
            if c.score >= selection.min_score
        ]

    def _evidence(self, candidate: Candidate) -> list[Reason]:
        with _blaming_the_index():
            return list(self._reasons(candidate))

    def _reasons(self, candidate: Candidate) -> Iterator[Reason]:
        """For each new step, from the last: words and trees in proportion, then the known bases."""
        if candidate.known:
            yield Witness((candidate.word, candidate.tree))
        elif candidate.rule is not None:
            yield from self._step(candidate, candidate.rule)
        elif not candidate.bases:
            yield from self._simple_words(candidate)
        for base in candidate.bases:
            if base.known or base.bases:
                yield from self._reasons(base)

    def _step(self, candidate: Candidate, rule: int) -> Iterator[Reason]:
        head = candidate.bases[-1]
        examples = sorted(
            self._grammar.examples[rule], key=lambda e: -shared_ending(e[-1][0], head.word)
        )
        found = (
            Words().explain(e[-1][0], e[0][0], head.word, candidate.word) for e in examples[:10]
        )
        yield from sorted(filter(None, found), key=lambda proportion: proportion.degree)[:2]
        derived, *bases = examples[0]
        trees = map(Tree.parse, (bases[-1][1], derived[1], head.tree, candidate.tree))
        yield (len(bases) == 1 and Trees().explain(*trees)) or Witness(tuple(derived))

    def _simple_words(self, candidate: Candidate) -> Iterator[Reason]:
        category = category_of(candidate.tree)
        alike = [
            (tree.count("(") > 1, -shared_ending(word, candidate.word), word, tree)
            for word, trees in self._grammar.entries.items()
            for tree in trees
            if category_of(tree) == category
        ]
        return (Witness((word, tree)) for _, _, word, tree in sorted(alike)[:2])
