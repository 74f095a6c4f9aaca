"""The questions of `elicit` against random ones: python -m benchmarks.elicitation DATA

Each language gives a table of whole paradigms, about 1,200 cells, of which 60 are known. A speaker
then answers eight rounds of 20 questions, and after each round the wrong guesses are counted.
"""

import io
import random
from collections.abc import Callable
from itertools import groupby
from pathlib import Path
from statistics import fmean

import proportio as pp
from benchmarks.reporting import header, parser, percent, row
from proportio.evaluation.plot import check_plot
from proportio.tasks.sheet.cells import SheetCell
from scripts.fitting.corpora import read

CELLS, KNOWN, ROUNDS, QUESTIONS = 1_200, 60, 8, 20

Entry = tuple[str, str, str]
Asking = Callable[[pp.Sheet, list[SheetCell], random.Random], list[SheetCell]]

STRATEGIES: dict[str, Asking] = {
    "random": lambda sheet, gaps, draws: draws.sample(gaps, QUESTIONS),
    "least confident": lambda sheet, gaps, draws: sorted(gaps, key=lambda c: c.score)[:QUESTIONS],
    "elicit": lambda sheet, gaps, draws: sheet.elicit(QUESTIONS),
}


def table(path: Path, seed: int) -> list[Entry]:
    """Whole paradigms, drawn until they have enough cells; none if the file has too few."""
    forms = {(lemma, cell.text): form for lemma, form, cell in read(path)}
    entries = [(lemma, form, tags) for (lemma, tags), form in sorted(forms.items())]
    paradigms = [list(group) for _, group in groupby(entries, key=lambda entry: entry[0])]
    random.Random(seed).shuffle(paradigms)
    drawn: list[Entry] = []
    while paradigms and len(drawn) < CELLS:
        drawn += paradigms.pop()
    return drawn if len(drawn) >= CELLS else []


def wrong_by_round(entries: list[Entry], ask: Asking, seed: int) -> list[int]:
    draws = random.Random(seed)
    known = set(draws.sample(entries, KNOWN))
    lines = (f"{x}\t{y if (x, y, tags) in known else ''}\t{tags}\n" for x, y, tags in entries)
    sheet = pp.Sheet.open(io.BytesIO("".join(lines).encode()))
    right = {(lemma, tags): form for lemma, form, tags in entries}
    counts = []
    for done in range(ROUNDS + 1):
        gaps = [cell for cell in sheet.cells() if cell.state in ("guess", "gap")]
        counts.append(sum(cell.form != right[cell.lemma, cell.tags] for cell in gaps))
        for cell in ask(sheet, gaps, draws) if done < ROUNDS else ():
            sheet.correct(cell.address, right[cell.lemma, cell.tags])
    return counts


def plot(curves: dict[str, list[float]], path: Path) -> None:
    from matplotlib import rc_context
    from matplotlib.figure import Figure

    figure = Figure(figsize=(6, 4), layout="constrained")
    axes = figure.subplots()
    answers = range(0, QUESTIONS * ROUNDS + 1, QUESTIONS)
    for name, wrong in curves.items():
        axes.plot(answers, wrong, marker="o", markersize=4, label=name)
    axes.set(xlabel="questions answered", ylabel="wrong cells, mean over languages", xticks=answers)
    axes.set_ylim(bottom=0)
    axes.grid(alpha=0.3)
    axes.legend()
    with rc_context({"svg.hashsalt": "proportio", "svg.fonttype": "none"}):
        figure.savefig(path, metadata={"Date": None} if path.suffix == ".svg" else None)


def main() -> None:
    options = parser(__doc__)
    options.add_argument("--part", choices=["train-high", "dev"], default="dev")
    options.add_argument("--languages", nargs="+", help="by default, all with enough cells")
    options.add_argument("--strategies", nargs="+", choices=STRATEGIES, default=[*STRATEGIES])
    options.add_argument("--seed", type=int, default=0)
    options.add_argument("--plot", type=Path, help="draw the wrong cells against the answers")
    args = options.parse_args()
    if args.plot:
        check_plot(args.plot)
    names = list(dict.fromkeys(["random", *args.strategies, "elicit"]))

    header("Language", "Cells", "Wrong at first", *names, "Fewer than random, %")
    runs: list[dict[str, list[int]]] = []
    savings = []
    for path in sorted((args.data / "paradigms").glob(f"*.{args.part}.tsv.gz")):
        language = path.name.partition(".")[0]
        if (args.languages and language not in args.languages) or not (
            entries := table(path, args.seed)
        ):
            continue
        run = {name: wrong_by_round(entries, STRATEGIES[name], args.seed) for name in names}
        runs.append(run)
        savings.append(1 - run["elicit"][-1] / max(run["random"][-1], 1))
        last = [counts[-1] for counts in run.values()]
        row(language, len(entries), run["random"][0], *last, percent(savings[-1]))
    curves = {name: list(map(fmean, zip(*(r[name] for r in runs), strict=True))) for name in names}
    means = [curves["random"][0], *(curve[-1] for curve in curves.values())]
    row(f"mean of {len(runs)}", "", *map(round, means), percent(fmean(savings)))
    if args.plot:
        plot(curves, args.plot)


if __name__ == "__main__":
    main()
