"""The treebanks of the data folder, as sentences and as lexicons."""

import gzip
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

import proportio as pp


class Token(NamedTuple):
    form: str
    upos: str
    feats: str
    lemma: str


Sentence = list[Token]


def parts(data: Path, part: str) -> dict[str, Path]:
    """The files of the part "train", "dev" or "test", by language code."""
    paths = sorted((data / "text").glob(f"*.{part}.conllu.gz"))
    return {path.name.partition("_")[0]: path for path in paths}


def sentences(path: Path) -> list[Sentence]:
    opener = gzip.open if path.suffix == ".gz" else open
    with opener(path, "rt", encoding="utf-8") as file:
        blocks = file.read().strip().split("\n\n")
    rows = [[line.split("\t") for line in block.splitlines()] for block in blocks]
    return [[Token(r[1], r[3], r[5], r[2]) for r in block if r[0].isdecimal()] for block in rows]


def lexicon(corpus: Iterable[Sentence]) -> pp.Morphology:
    return pp.Morphology(
        {"lemma": lemma, "form": form, "tags": f"{upos}|{feats}".removesuffix("|_"), "count": 1}
        for sentence in corpus
        for form, upos, feats, lemma in sentence
        if lemma != "_" and any(map(str.isalpha, form))
    )
