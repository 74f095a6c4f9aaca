"""Lexicons with some of their rows held out: what the morphology's rankers are fitted on."""

import argparse
import gzip
import random
import unicodedata
from collections.abc import Iterator
from functools import cache
from pathlib import Path

from proportio.learning.morphology.cells import Cell
from proportio.learning.ranker import FOLDER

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


def arguments(description: str | None) -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("data", type=Path, help="holds lexicons/, inflection/ and paradigms/")
    parser.add_argument("--without", nargs="+", default=[], metavar="LANGUAGE")
    parser.add_argument("--output", type=Path, default=FOLDER, help="folder for the weights")
    return parser.parse_args()


def read(path: Path) -> list[Row]:
    parse = cache(Cell.parse)
    text = unicodedata.normalize("NFC", gzip.decompress(path.read_bytes()).decode())
    lines = (line.split("\t") for line in text.splitlines() if line)
    return [(lemma, form, parse(tags)) for lemma, form, tags, *_ in lines]


def lexicons(args: argparse.Namespace) -> Iterator[list[Row]]:
    for code, language in LEXICONS.items():
        if language not in args.without:
            yield read(args.data / "lexicons" / f"{code}.tsv.gz")


def training_files(args: argparse.Namespace, task: str, size: str) -> list[Path]:
    paths = sorted((args.data / task).glob(f"*.train-{size}.tsv.gz"))
    return [path for path in paths if path.name.partition(".")[0] not in args.without]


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
