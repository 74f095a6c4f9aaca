"""Refits the ranker of derivation trees: python -m scripts.fitting DATA --only derivation

A lesson is a lexicon and some words that it lacks. The lexicons run from whole to tiny, and have
the gaps that real ones have: a word's base may be missing too, or its whole family. Fitting never
asks about the words that benchmarks/derivation.py reports on.
"""

import argparse
import random
import sys
import zlib
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import islice
from pathlib import Path
from string import ascii_uppercase
from typing import Any, NamedTuple

import numpy as np

import proportio as pp
from proportio._core import derivation as core
from proportio.learning.derivation.formation import is_affix, is_morpheme
from proportio.learning.derivation.index import DerivationIndex, signal_names
from proportio.learning.orthography import alphabet
from proportio.learning.policy import derivation as policy
from scripts.fitting import corpora, network
from scripts.fitting.saving import save

Trees = dict[str, list[pp.Tree]]

SAMPLES = [(1, 3500)] * 5 + [(0.1, 600)] * 2 + [(0.01, 60)] * 10
"""For each lesson, the share of the families that it keeps and the words that it asks."""

TINY_LEXICONS = 300

MISSING_BASE, MISSING_INNER_COMPOUND, MISSING_FAMILY = 0.06, 0.5, 0.07
"""How often an asked word lacks more than its own entry."""

HYPHENATED = 0.08
"""The share of made-up words with a hyphen. The trees have few, and leave most of those whole."""

RECOMBINED = 0.7
"""Made-up compounds for each real one. The trees have few with a stem or an inner compound."""


class Lesson(NamedTuple):
    kept: list[str]
    asked: Trees


class Model(NamedTuple):
    """A compound to imitate."""

    first: pp.Tree
    head: pp.Tree
    cut: str
    capitalized: bool


def is_for_fitting(word: str) -> bool:
    return zlib.crc32(word.encode()) % 2 == 0


def bases(tree: pp.Tree) -> list[pp.Tree]:
    return [] if is_morpheme(tree) else [child for child in tree.children if not is_affix(child)]


def constituents(tree: pp.Tree) -> list[pp.Tree]:
    return [tree, *(inner for base in bases(tree) for inner in constituents(base))]


class Teacher:
    """Makes lessons from one language's trees."""

    def __init__(self, entries: Iterable[tuple[str, ...]], rng: random.Random) -> None:
        self.rng = rng
        self.brackets: dict[str, list[str]] = defaultdict(list)
        self.trees: Trees = defaultdict(list)
        self.spelling: dict[pp.Tree, str] = {}
        self.containing: dict[pp.Tree, list[str]] = defaultdict(list)
        for word, brackets in entries:
            tree = pp.Tree.parse(brackets)
            self.brackets[word].append(brackets)
            self.trees[word].append(tree)
            self.spelling[tree] = word
            for inner in constituents(tree):
                self.containing[inner].append(word)
        self.root = {word: constituents(trees[0])[-1] for word, trees in self.trees.items()}
        self.folded = {word.lower() for word in self.trees}

    def lessons(self) -> Iterator[Lesson]:
        roots = list(dict.fromkeys(self.root.values()))
        for share, count in SAMPLES:
            chosen = set(self.rng.sample(roots, int(share * len(roots))))
            yield self.lesson([word for word in self.trees if self.root[word] in chosen], count)
        by_affix = self._by_affix()
        affixes = [affix for affix, words in by_affix.items() if len(words) > 40]
        weights = [len(by_affix[affix]) ** 0.5 for affix in affixes]
        for _ in range(TINY_LEXICONS):
            # As people try things out: a few affixes, each on a few words.
            size = self.rng.choice([2, 3, 5, 12])
            chosen = self.rng.choices(affixes, weights, k=self.rng.randint(1, 4))
            words = [word for affix in chosen for word in self.rng.sample(by_affix[affix], size)]
            inner = [each for word in words for each in constituents(self.trees[word][0])]
            spelt = (self.spelling[each] for each in inner if each in self.spelling)
            yield self.lesson(list(dict.fromkeys(spelt)), count=10, gaps=2)

    def lesson(self, words: list[str], count: int, gaps: float = 1) -> Lesson:
        rng = self.rng
        askable = [word for word in words if is_for_fitting(word)]
        asked = rng.sample(askable, min(count, len(askable) // 2))
        missing = set(asked)
        for word in asked:
            tree, root = self.trees[word][0], self.root[word]
            for base in filter(bases, bases(tree)):
                nested = len(bases(tree)) == len(bases(base)) == 2
                if rng.random() < (MISSING_INNER_COMPOUND if nested else gaps * MISSING_BASE):
                    missing.update(self.containing[base])
            if rng.random() < gaps * MISSING_FAMILY and self._is_surely_simple(root):
                missing.update(self.containing[root])
        kept = [word for word in words if word not in missing]
        answers = {word: self.trees[word] for word in asked}
        hyphenated = int(HYPHENATED * len(asked) + rng.random()) if kept else 0
        for _ in range(hyphenated):
            word, tree = self._hyphenated(kept, asked)
            answers.setdefault(word, [tree])
        compounds = sum(len(bases(self.trees[word][0])) == 2 for word in asked)
        for word, tree in islice(self._recombined(kept), int(RECOMBINED * compounds)):
            if word not in self.trees:
                answers[word] = [tree]
        return Lesson(kept, answers)

    def _by_affix(self) -> dict[pp.Tree | None, list[str]]:
        """Words by the affix of their last step; None stands for compounding."""
        found = defaultdict(list)
        for word, (tree, *_) in self.trees.items():
            if bases(tree):
                found[next(filter(is_affix, tree.children), None)].append(word)
        return found

    def _is_surely_simple(self, root: pp.Tree) -> bool:
        """The trees leave many a compound whole, and the ranker must not learn that."""
        word = root.leaves()[0].lower()
        ends_in_a_word = any(word[at:] in self.folded for at in range(3, len(word) - 3))
        return word.isalpha() and not ends_in_a_word

    def _recombined(self, kept: list[str]) -> Iterator[tuple[str, pp.Tree]]:
        """Compounds like the lexicon's own, of other words: as Lenkrad, so Lesebrille. Every
        other one has a first part that is cut, and some become the first part of a longer one.
        """
        rng = self.rng
        by_category = defaultdict(list)
        for word in kept:
            by_category[self.trees[word][0].label].append(word)
        models = [model for word in kept if (model := self._model(word))]
        intact = [model for model in models if not model.cut]
        cutting = [model for model in models if model.cut]
        for _ in range(len(kept)) if intact else ():
            model = rng.choice(rng.choice([intact, cutting]) or intact)
            firsts = rng.choices(by_category[model.first.label] or kept, k=20)
            first = next((word for word in firsts if word.endswith(model.cut)), "")
            if len(first) < len(model.cut) + 3:
                continue
            word, tree = first.removesuffix(model.cut), self.trees[first][0]
            # The head of an inner compound must be a word that can stand first as it is.
            for head in [rng.choice(intact).first] * (rng.random() < 0.3) + [model.head]:
                word += self.spelling[head].lower()
                tree = pp.Tree(head.label, [tree, head])
            yield word.capitalize() if model.capitalized else word.lower(), tree

    def _model(self, word: str) -> Model | None:
        """How a compound with no link is made."""
        tree = self.trees[word][0]
        if len(tree.children) != 2 or not all(part in self.spelling for part in tree.children):
            return None
        first, head = (self.spelling[part].lower() for part in tree.children)
        stem = word.lower().removesuffix(head)
        if not first.startswith(stem):
            return None
        return Model(*tree.children, first.removeprefix(stem), word[0].isupper())

    def _hyphenated(self, kept: list[str], unlisted: list[str]) -> tuple[str, pp.Tree]:
        """Two or three words, each listed or not, or an acronym, which may lack its hyphen."""
        rng = self.rng

        def part(is_head: bool) -> tuple[str, pp.Tree]:
            if not is_head and rng.random() < 0.3:
                acronym = "".join(rng.choices(ascii_uppercase, k=rng.randint(1, 4)))
                return acronym, pp.Tree("N", [acronym])
            drawn = rng.choices(kept if rng.random() < 0.75 else unlisted, k=3)
            # Most compounds are made of nouns.
            word = next((w for w in drawn if self.trees[w][0].label == "N"), drawn[0])
            return word, rng.choice(self.trees[word])

        word, tree = part(is_head=False)
        for _ in range(rng.choice([1, 1, 1, 2])):
            head, head_tree = part(is_head=True)
            joint = "" if len(word) > 1 and word.isupper() and rng.random() < 0.2 else "-"
            word, tree = word + joint + head, pp.Tree(head_tree.label, [tree, head_tree])
        return word, tree


def _nested(label: str, children: Iterable[Any]) -> tuple[Any, ...]:
    """A tree as tuples, which are quicker to make."""
    return (label, *children)


def _as_nested(tree: pp.Tree) -> tuple[Any, ...]:
    return _nested(tree.label, map(_as_nested, tree.children))


def examine(teacher: Teacher, lesson: Lesson) -> Iterator[tuple[bytes, list[bool]]]:
    """For each asked word, the signals of its candidates and which of them are right."""
    rows = [(word, brackets) for word in lesson.kept for brackets in teacher.brackets[word]]
    sections = DerivationIndex.build(rows).sections()
    model = core.Model(sections["grammar"], sections["trials"], policy.SEARCH, _nested)
    for word, trees in lesson.asked.items():
        candidates, signals = model.candidates(word, alphabet(word))
        right = set(map(_as_nested, trees))
        yield signals, [candidate in right for candidate in candidates]


def gather(paths: Iterable[Path]) -> tuple[network.Array, network.Array, network.Indices]:
    """The signals and labels of all candidates, and how many each word has."""
    signals, labels, sizes = [], [], []
    for path in paths:
        print(f"  asking about {path.name}", file=sys.stderr)
        teacher = Teacher(pp.Derivation.from_file(path).entries(), random.Random(path.name))
        for lesson in teacher.lessons():
            for values, verdicts in examine(teacher, lesson):
                signals.append(values)
                labels += verdicts
                sizes.append(len(verdicts))
    table = np.frombuffer(b"".join(signals), np.float32).reshape(len(labels), -1)
    return table, np.array(labels, np.float32), np.array(sizes)


def refit(args: argparse.Namespace) -> None:
    paths = [
        path
        for path in sorted((args.data / "trees").glob("*.tsv.gz"))
        if corpora.LEXICONS.get(path.name.partition(".")[0]) not in args.without
    ]
    signals, labels, sizes = gather(paths)
    print(f"  fitting {len(labels):,} trees of {len(sizes):,} words", file=sys.stderr)
    layers = network.fit(signals, sizes, network.independent(labels), widths=(64, 32, 1), epochs=12)
    data = f"held-out words of {', '.join(path.name for path in paths)}"
    save("derivation", layers, signal_names(), data, args)
