"""Lexicons with some of their rows held out: what the morphology's rankers are fitted on."""

import argparse
import gzip
import random
import unicodedata
from collections.abc import Iterator
from functools import cache
from pathlib import Path

from proportio.formats.standards import conllu
from proportio.learning.morphology.cells import Cell

Row = tuple[str, str, Cell]

LEXICONS = {
    "deu": "german",
    "eng": "english",
    "fra": "french",
    "heb": "hebrew",
    "ind": "indonesian",
    "nav": "navajo",
    "nld": "dutch",
    "tgl": "tagalog",
}
"""The full lexicons used, and their languages. The Russian one is kept as a check."""

SIZES = "low", "medium", "high"


def read(path: Path) -> list[Row]:
    parse = cache(Cell.parse)
    text = unicodedata.normalize("NFC", gzip.decompress(path.read_bytes()).decode())
    lines = (line.split("\t") for line in text.splitlines() if line)
    return [(lemma, form, parse(tags)) for lemma, form, tags, *_ in lines]


def read_tokens(path: Path) -> list[Row]:
    """The words of a treebank, in their order."""
    text = unicodedata.normalize("NFC", gzip.decompress(path.read_bytes()).decode())
    records = (record for _, record in conllu.records(path.name, enumerate(text.split("\n"), 1)))
    return [
        (r[0], r[1], Cell.parse(r[2].replace("|", ";"))) for r in records if isinstance(r, tuple)
    ]


def is_used(path: Path, args: argparse.Namespace) -> bool:
    """Whether the file is not that of a language left out, by its name or by its code."""
    name = path.name.partition(".")[0].partition("_")[0]
    return name not in args.without and LEXICONS.get(name) not in args.without


def lexicons(args: argparse.Namespace) -> Iterator[list[Row]]:
    for code, language in LEXICONS.items():
        if language not in args.without:
            yield read(args.data / "lexicons" / f"{code}.tsv.gz")


def training_files(args: argparse.Namespace, task: str, size: str) -> list[Path]:
    paths = sorted((args.data / task).glob(f"*.train-{size}.tsv.gz"))
    return [path for path in paths if is_used(path, args)]


def hold_out(
    rows: list[Row], count: int, rng: random.Random
) -> tuple[list[Row], list[Row], list[str]]:
    """The rows kept, the rows held out, and up to `count` forms each of two kinds to ask about:
    single forms, whose relatives stay, and forms of lexemes that are gone whole.
    """
    forms = sorted({form for _, form, _ in rows})
    lemmas = sorted({lemma for lemma, _, _ in rows})
    single = rng.sample(forms, min(count, len(forms) // 15))
    gone = set(rng.sample(lemmas, min(count // 2, len(lemmas) // 15 + 1)))
    of_gone = sorted({form for lemma, form, _ in rows if lemma in gone})
    held = {*single, *of_gone}
    asked = single + rng.sample(of_gone, min(len(single), len(of_gone)))
    return [r for r in rows if r[1] not in held], [r for r in rows if r[1] in held], asked
