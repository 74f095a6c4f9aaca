"""Filling a table of French verbs, a third empty: python -m benchmarks.filling DATA

The table has 60 columns: the 51 cells of a verb, and nine of them again with a pronoun in front.
Times are seconds of CPU, for the whole command.
"""

import csv
import gzip
import random
import resource
import subprocess
import sys
from collections import defaultdict
from pathlib import Path
from tempfile import TemporaryDirectory

import openpyxl

from benchmarks.reporting import header, lexicon_path, parser, percent, row

COLUMNS, EMPTY = 60, 1 / 3

Rows = list[list[str]]


def verbs(data: Path) -> dict[str, dict[str, str]]:
    found: dict[str, dict[str, str]] = defaultdict(dict)
    with gzip.open(lexicon_path(data, "fra"), "rt", encoding="utf-8") as file:
        for lemma, form, tags in (line.rstrip("\n").split("\t") for line in file):
            if tags.startswith("V;"):
                found[lemma].setdefault(tags, form)
    return found


def whole_table(paradigms: dict[str, dict[str, str]], lexemes: int) -> Rows:
    cells = sorted(max(paradigms.values(), key=len))
    again = [tags for tags in cells if ";3;" in tags][: COLUMNS - len(cells)]
    full = [lemma for lemma, forms in paradigms.items() if len(forms) == len(cells)]
    rows = [["lemma", *cells, *(f"{tags};REFL" for tags in again)]]
    for lemma in random.Random(0).sample(full, lexemes):
        forms = paradigms[lemma]
        rows.append([lemma, *map(forms.__getitem__, cells), *(f"se {forms[t]}" for t in again)])
    return rows


def write(rows: Rows, path: Path) -> None:
    if path.suffix == ".csv":
        with path.open("w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows(rows)
        return
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet()
    for cells in rows:
        sheet.append([cell or None for cell in cells])
    book.save(path)


def read(path: Path) -> Rows:
    if path.suffix == ".csv":
        with path.open(encoding="utf-8", newline="") as file:
            return [[cell.partition(" [")[0] for cell in cells] for cells in csv.reader(file)]
    return list(map(list, openpyxl.load_workbook(path, read_only=True).active.values))


def seconds(*arguments: object) -> float:
    before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    command = [sys.executable, "-m", "proportio", *map(str, arguments)]
    subprocess.run(command, check=True, capture_output=True)
    return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before


def main() -> None:
    options = parser(__doc__)
    options.add_argument("--lexemes", nargs="+", type=int, default=[500, 5_000])
    options.add_argument("--formats", nargs="+", choices=["csv", "xlsx"], default=["csv", "xlsx"])
    args = options.parse_args()
    paradigms = verbs(args.data)

    header("Lexemes", "Format", "Gaps", "Right, %", "complete --output, s", "classes, s")
    for lexemes in args.lexemes:
        right, draws = whole_table(paradigms, lexemes), random.Random(0)
        cells = [(r, c) for r in range(1, lexemes + 1) for c in range(1, len(right[0]))]
        gaps = set(draws.sample(cells, round(EMPTY * len(cells))))
        rows = [
            ["" if (r, c) in gaps else form for c, form in enumerate(forms)]
            for r, forms in enumerate(right)
        ]
        for format in args.formats:
            with TemporaryDirectory() as folder:
                table, output = Path(folder, f"table.{format}"), Path(folder, f"filled.{format}")
                write(rows, table)
                times = seconds("complete", table, "--output", output), seconds("classes", table)
                filled = read(output)
            share = sum(filled[r][c] == right[r][c] for r, c in gaps) / len(gaps)
            row(lexemes, format, len(gaps), percent(share), *(f"{time:.1f}" for time in times))


if __name__ == "__main__":
    main()
