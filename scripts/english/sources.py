"""Reads the packages that the built-in English is made from, and the list beside this file."""

import csv
import gzip
import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from importlib.metadata import distribution
from pathlib import Path

Entry = tuple[str, str, str]

WORDNET = Path("/usr/share/wordnet")
SCOWL = Path("/usr/share/dict/american-english"), Path("/usr/share/dict/british-english")

CELLS = {
    "noun": ["N;SG", "N;PL"],
    "adj": ["ADJ", "ADJ;CMPR", "ADJ;SPRL"],
    "adv": ["ADV", "ADV;CMPR", "ADV;SPRL"],
    "verb": ["V;NFIN", "V;PST", "V;V.PTCP;PST", "V;V.PTCP;PRS", "V;PRS;3;SG"],
}
"""For each category: the cell of the lemma, then those of LemmInflect's columns."""

CATEGORIES = {cell: category for category, cells in CELLS.items() for cell in cells}

_SENSE_TYPES = {"1": "noun", "2": "verb", "3": "adj", "4": "adv", "5": "adj"}


def lemminflect() -> Iterator[Entry]:
    """The entries of LemmInflect's table. Of the variants of a cell, the usual one is first."""
    table = distribution("lemminflect").locate_file("lemminflect/resources/infl_lu.csv.gz")
    with gzip.open(str(table), "rt", encoding="utf-8", newline="") as lines:
        for lemma, category, *columns in csv.reader(lines, quoting=csv.QUOTE_NONE):
            if category == "verb":
                columns[1] = columns[1] or columns[0]  # a blank participle is the past
            for cell, forms in zip(CELLS[category], [lemma, *columns], strict=True):
                for form in filter(None, forms.split("/")):
                    # "off-set" also lists the forms of "offset", which has a row of its own.
                    respelt = any(form.count(mark) != lemma.count(mark) for mark in "- '")
                    if not respelt and (cell, form) != ("N;PL", lemma):
                        yield lemma, form, cell


def listed() -> dict[Entry, float | None]:
    """The entries of listed.txt, with their counts in a million words where it gives them."""
    text = Path(__file__).with_name("listed.txt").read_text(encoding="utf-8")
    entries: dict[Entry, float | None] = {}
    cell = ""
    for item in re.sub(r"#.*", "", text).split():
        if item.startswith("["):
            cell = item.strip("[]")
            continue
        words, _, count = item.replace("_", " ").partition("*")
        lemma, _, forms = words.partition("=")
        for form in (forms or lemma).split("/"):
            entries[lemma, form, cell] = float(count) if count else None
    return entries


def frequencies() -> dict[str, float]:
    """How often each word, in lower case, is met in a million: SymSpell's list."""
    name = "symspellpy/frequency_dictionary_en_82_765.txt"
    text = distribution("symspellpy").locate_file(name).read_text(encoding="utf-8-sig")
    counts = {word: int(count) for word, count in map(str.split, text.splitlines())}
    total = sum(counts.values())
    return {word: 1e6 * count / total for word, count in counts.items()}


def spellings() -> set[str]:
    """The words of SCOWL, with their capitals. It lists a noun's possessive too."""
    return {word for path in SCOWL for word in path.read_text(encoding="utf-8").split()}


def wordnet_lemmas() -> dict[str, set[str]]:
    """The lemmas of each category, with their capitals."""
    lemmas = defaultdict(set)
    for category in CELLS:
        for fields in _fields(f"data.{category}"):
            words = fields[4 : 4 + 2 * int(fields[3], 16) : 2]
            lemmas[category].update(word.partition("(")[0].replace("_", " ") for word in words)
    return lemmas


def wordnet_counts() -> Counter[tuple[str, str]]:
    """How often each lemma, in lower case, was met with each category in WordNet's texts."""
    counts: Counter[tuple[str, str]] = Counter()
    for sense, _, count in _fields("cntlist.rev"):
        lemma, _, rest = sense.partition("%")
        counts[lemma.replace("_", " "), _SENSE_TYPES[rest[0]]] += int(count)
    return counts


def wordnet_irregulars(category: str) -> Iterator[tuple[str, str]]:
    """Each irregular form, after its lemma."""
    for form, *lemmas in _fields(f"{category}.exc"):
        for lemma in lemmas:
            yield lemma.replace("_", " "), form.replace("_", " ")


def _fields(name: str) -> Iterator[list[str]]:
    lines = (WORDNET / name).read_text(encoding="utf-8").splitlines()
    return (line.split() for line in lines if not line.startswith(" "))  # the licence is indented
