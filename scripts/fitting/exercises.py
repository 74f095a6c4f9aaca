"""Lexicons, with questions that they cannot look up: what inflection's rankers are fitted on."""

import argparse
import random
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from proportio.formats.lexicon import read_lexicon
from proportio.formats.reading import Options
from proportio.learning.index import Counts
from proportio.learning.likeness import shared_ending
from proportio.learning.morphology.cells import Cell
from proportio.learning.morphology.inflection import Request
from proportio.learning.morphology.store import Store
from proportio.learning.ranker import FOLDER
from scripts.fitting import corpora
from scripts.fitting.corpora import Row

DESCRIPTION = (
    "the training and development files of inflection/, paradigms/, new-lexemes/ and text/, "
    "lexicons/ but for Russian, and the built-in English, with planted corrections"
)

QUESTIONS = 600
"""For a lexicon of the shared tasks; the other kinds get a multiple of it."""

CORRECTIONS = 0.01
"""The share of the questions that is about a planted correction."""

LARGEST = 150_000
"""The rows that are kept of a whole lexicon."""

SMALL_TABLES = 20
"""For each language."""

Question = tuple[Request, str]


class Exercise(NamedTuple):
    kind: str
    store: Store
    questions: list[Question]
    checks: list[Question]


def exercises(args: argparse.Namespace) -> Iterator[Exercise]:
    rng = random.Random("inflection")
    for size in corpora.SIZES:
        for path in corpora.training_files(args, "inflection", size):
            rows, dev = corpora.read(path), _questions(corpora.read(_beside(path, "dev")))
            share = 1.25 if size == "high" else 1  # with more rows, hard questions are rarer
            yield _exercise(f"inflection, {size}", rows, dev, share, rng)
            if size == "low":
                yield _exercise("ten rows", rng.sample(rows, 10), dev, 0.1, rng)
    for number, size in enumerate(corpora.SIZES):
        # Tables are slow to learn from, and much alike at each size.
        for path in corpora.training_files(args, "paradigms", size)[number % 2 :: 2]:
            yield _exercise(f"paradigms, {size}", corpora.read(path), _gaps(path, rng), 1, rng)
    for path in _files(args, "new-lexemes", "tsv"):
        dev = _questions(corpora.read(_beside(path, "dev")))
        yield _exercise("new lexemes", corpora.read(path), dev, 1.25, rng)
    for path in _files(args, "text", "conllu"):
        yield from _treebank(path, rng)
    for rows in corpora.lexicons(args):
        yield _whole_lexicon(rows, rng)
    if "english" not in args.without:
        yield _built_in(rng)


def small_tables(args: argparse.Namespace) -> Iterator[Exercise]:
    """A few lexemes in a few cells, as a linguist's first sheet has them."""
    rng = random.Random("small tables")
    for path in corpora.training_files(args, "paradigms", "medium"):
        rows = corpora.read(path)
        for _ in range(SMALL_TABLES):
            own = rng.choice(rows)[0]
            cells = list(dict.fromkeys(cell for lemma, _, cell in rows if lemma == own))
            cells = rng.sample(cells, min(len(cells), rng.choice([1, 1, 2, 4, 8])))
            table = [row for row in rows if row[2] in cells]
            lemmas = list(dict.fromkeys(lemma for lemma, _, _ in table))
            known = rng.sample(lemmas, min(len(lemmas), rng.randint(3, 12)))
            asked = _questions([row for row in table if row[0] not in known])
            kept = [row for row in table if row[0] in known]
            yield _exercise("small tables", kept, asked, 0.03, rng)


def _exercise(
    kind: str,
    rows: list[Row],
    questions: list[Question],
    share: float,
    rng: random.Random,
    counts: Counts | None = None,
) -> Exercise:
    """Every fourth question is kept as a check."""
    rest = [question for number, question in enumerate(questions) if number % 4]
    asked = rng.sample(rest, min(int(share * QUESTIONS), len(rest)))

    planted = [_correction(rows, q, rng) for q in asked if rng.random() < CORRECTIONS]
    examples = dict(filter(None, planted))
    corrected = dict(examples.values())
    asked = [(request, corrected.get(request, form)) for request, form in asked]
    rng.shuffle(asked)
    store = Store(Store.build([*rows, *examples], counts))
    return Exercise(kind, store, asked, questions[::4][:QUESTIONS])


def _correction(
    rows: list[Row], question: Question, rng: random.Random
) -> tuple[Row, Question] | None:
    """An invented irregular entry that rhymes with the question better than any other does.

    In a real lexicon a lone exception is usually just that. But users correct a model by adding
    one, and expect the words that rhyme with it to follow. So the rankers are shown such cases too.
    """
    lemma, cell, given = question[0]
    rhymes = [shared_ending(model, lemma) for model, _, own in rows if own == cell]
    rhyme = max(3, 1 + max(rhymes, default=0)) + rng.choice([0, 0, 1])
    if given or not rhymes or rhyme >= len(lemma):
        return None
    _, other, _ = rng.choice(rows)
    at = rng.randrange(len(other))
    dropped, ending = rng.choice([0, 0, 1, 2]), other[at : at + rng.choice([2, 3])].strip()
    model = rng.choice(["", other[:1], other[:2]]) + lemma[-rhyme:]
    model_form, form = (word[: len(word) - dropped] + ending for word in (model, lemma))
    return None if model == lemma else ((model, model_form, cell), (Request(lemma, cell), form))


def _files(args: argparse.Namespace, folder: str, kind: str) -> list[Path]:
    paths = sorted((args.data / folder).glob(f"*.train.{kind}.gz"))
    return [path for path in paths if corpora.is_used(path, args)]


def _beside(path: Path, part: str) -> Path:
    language, _, suffix = path.name.split(".", 2)
    return path.with_name(f"{language}.{part}.{suffix}")


def _questions(rows: list[Row]) -> list[Question]:
    return [(Request(lemma, cell), form) for lemma, form, cell in rows]


def _gaps(path: Path, rng: random.Random) -> list[Question]:
    """Empty cells of the dev tables; for a sixth of them, the given forms are withheld."""
    given: dict[str, tuple[tuple[str, Cell], ...]] = defaultdict(tuple)
    for lemma, form, cell in corpora.read(_beside(path, "dev-covered")):
        if form:
            given[lemma] += ((form, cell),)
    empty = [row for row in corpora.read(_beside(path, "dev")) if row[1:] not in given[row[0]]]
    return [
        (Request(lemma, cell, given[lemma] if rng.randrange(6) else ()), form)
        for lemma, form, cell in rng.sample(empty, min(len(empty), QUESTIONS))
    ]


def _treebank(path: Path, rng: random.Random) -> Iterator[Exercise]:
    """A lexicon with counts. It is also asked backwards, as when it gives lemmas."""
    train, dev = corpora.read_tokens(path), corpora.read_tokens(_beside(path, "dev"))
    for kind in "treebanks", "treebanks, backwards":
        counts, known = Counter(train), {(x, cell) for x, _, cell in train}
        unseen = [(x, y, cell) for x, y, cell in dict.fromkeys(dev) if (x, cell) not in known]
        yield _exercise(kind, list(counts), _questions(unseen), 1, rng, counts)
        train, dev = ([(y, x, cell) for x, y, cell in part] for part in (train, dev))


def _built_in(rng: random.Random) -> Exercise:
    """The one large lexicon with counts, and the one that is asked most."""
    entries = read_lexicon([FOLDER.with_name("english-morphology.tsv.xz")], Options()).entries
    counts = {(e[0], e[1], Cell.parse(e[2])): e.frequency for e in entries.counted()}
    return _whole_lexicon(list(counts), rng, counts)


def _whole_lexicon(rows: list[Row], rng: random.Random, counts: Counts | None = None) -> Exercise:
    """Some lexemes are held out whole, and some single forms."""
    lemmas = sorted({lemma for lemma, _, _ in rows})
    rng.shuffle(lemmas)
    kept = set(lemmas[: len(lemmas) * LARGEST // len(rows)])
    gone = set(lemmas[: len(kept) // 12])
    rows = [row for row in rows if row[0] in kept]
    compounds = _compounds_of_irregulars(rows, rng)
    gone.update(lemma for lemma, _, _ in compounds)
    # Large lexicons are quick to ask.
    count = min(len(kept) // 5, 10 * QUESTIONS) + QUESTIONS
    whole = [row for row in rows if row[0] in gone]
    single = rng.sample(rows, min(count // 2, len(rows) // 15))
    questions = rng.sample(whole, min(count, len(whole))) + single + compounds
    held = {*whole, *single}
    rest = [row for row in rows if row not in held]
    return _exercise("whole lexicons", rest, _questions(questions), 20, rng, counts)


def _compounds_of_irregulars(rows: list[Row], rng: random.Random) -> list[Row]:
    """Rows whose lemma ends in an irregular one, whether they follow it or not.

    A random sample has too few of them to tell outspend from mongoose.
    """
    irregular = {(lemma, cell) for lemma, _, cell in Store(Store.build(rows)).rare_rows(60)}
    found = [
        (lemma, form, cell)
        for lemma, form, cell in rows
        if any((lemma[start:], cell) in irregular for start in range(1, len(lemma) - 2))
    ]
    return rng.sample(found, min(len(found) // 2, QUESTIONS))
