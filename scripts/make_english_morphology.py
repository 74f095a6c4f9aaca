"""Makes the built-in English lexicon from the word tables of LemmInflect.

    pip install --no-deps lemminflect==0.2.3 && python scripts/make_english_morphology.py

LemmInflect (Brad Jascob, MIT) derives its tables from the SPECIALIST Lexicon of the US National
Library of Medicine. They leave out the auxiliaries, and write the plural of a mass noun as they
write that of *sheep*, so the two short lists below are added. Those lists are model-labelled.
"""

import csv
import gzip
import lzma
from collections.abc import Iterator
from importlib.metadata import distribution
from pathlib import Path

Entry = tuple[str, str, str]

DATA = Path(__file__).parents[1] / "src" / "proportio" / "data"

# For each category of the table: the cell of the lemma, then those of its columns.
CELLS = {
    "noun": ["N;SG", "N;PL"],
    "adj": ["ADJ", "ADJ;CMPR", "ADJ;SPRL"],
    "adv": ["ADV", "ADV;CMPR", "ADV;SPRL"],
    "verb": ["V;NFIN", "V;PST", "V;V.PTCP;PST", "V;V.PTCP;PRS", "V;PRS;3;SG"],
}

UNCHANGED_PLURALS = """
    aircraft barracks bison buffalo caribou carp cattle chassis cod corps crayfish crossroads deer
    elk fish gallows goldfish grouse haddock halibut headquarters herring hovercraft jellyfish
    mackerel means moose offspring people perch pike plaice police quail reindeer salmon series
    sheep shellfish shrimp spacecraft species squid starfish swine trout tuna watercraft
"""

BE = {
    "V;NFIN": ["be"],
    "V;PRS": ["am", "are"],
    "V;PRS;3;SG": ["is"],
    "V;PST": ["was", "were"],
    "V;V.PTCP;PRS": ["being"],
    "V;V.PTCP;PST": ["been"],
}

MODALS = {
    "can": "could",
    "may": "might",
    "must": "must",
    "ought": "ought",
    "shall": "should",
    "will": "would",
}


def from_tables() -> Iterator[Entry]:
    table = distribution("lemminflect").locate_file("lemminflect/resources/infl_lu.csv.gz")
    with gzip.open(str(table), "rt", encoding="utf-8", newline="") as lines:
        for lemma, category, *columns in csv.reader(lines, quoting=csv.QUOTE_NONE):
            if category == "verb":
                columns[1] = columns[1] or columns[0]  # a blank participle is the past
            for cell, forms in zip(CELLS[category], [lemma, *columns], strict=True):
                for form in filter(None, forms.split("/")):
                    # "off-set" also lists the forms of "offset", which has a row of its own.
                    respelt = form.count("-") != lemma.count("-")
                    if not respelt and (cell, form) != ("N;PL", lemma):
                        yield lemma, form, cell


def additions() -> Iterator[Entry]:
    for noun in UNCHANGED_PLURALS.split():
        yield noun, noun, "N;PL"
    for cell, forms in BE.items():
        yield from (("be", form, cell) for form in forms)
    for modal, past in MODALS.items():
        yield from [(modal, modal, "V;PRS"), (modal, modal, "V;PRS;3;SG"), (modal, past, "V;PST")]


def main() -> None:
    entries = sorted({*from_tables(), *additions()})
    text = "".join("\t".join(entry) + "\n" for entry in entries)
    (DATA / "english-morphology.tsv.xz").write_bytes(lzma.compress(text.encode()))
    print(f"{len(entries)} entries")


if __name__ == "__main__":
    main()
