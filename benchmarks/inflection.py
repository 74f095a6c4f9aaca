"""Inflection and completion, SIGMORPHON 2017 and 2023: python -m benchmarks.inflection DATA"""

import time
import warnings
from collections.abc import Callable, Iterator
from pathlib import Path
from statistics import fmean

import proportio as pp
from benchmarks.reporting import header, parser, percent, row
from proportio.evaluation.metrics import Outcome, calibration, precision_by_coverage
from proportio.evaluation.plot import plot_curves
from proportio.learning import ranker
from scripts.fitting.corpora import SIZES, read

ALL = 100
"""More than there are candidates."""

Results = Iterator[tuple[str, list[pp.Inflection]]]
"""Right forms, each with the ranked candidates for it."""


def inflect(model: pp.Morphology, stem: str, every: int, threads: int) -> Results:
    rows = read(Path(f"{stem}.tsv.gz"))[::every]
    found = model.inflect_batch([(x, cell.text) for x, _, cell in rows], top=ALL, threads=threads)
    return zip([form for _, form, _ in rows], found, strict=True)


def complete(model: pp.Morphology, stem: str, every: int, threads: int) -> Results:
    rows, covered = read(Path(f"{stem}.tsv.gz")), read(Path(f"{stem}-covered.tsv.gz"))
    asked = [i for i, (_, form, _) in enumerate(covered) if not form][::every]
    table = [covered[i] for i in asked] + [given for given in covered if given[1]]
    found = model.complete([(x, y, cell.text) for x, y, cell in table], top=ALL, threads=threads)
    return zip([rows[i][1] for i in asked], found, strict=False)


SETS: list[tuple[str, str, Callable[..., Results]]] = [
    *(("inflection", size, inflect) for size in SIZES),
    *(("paradigms", size, complete) for size in SIZES),
    ("new-lexemes", "", inflect),
]
"""Each is a folder of the data, a size of training file, and the way to ask."""


def main() -> None:
    options = parser(__doc__)
    options.add_argument("--part", choices=["dev", "test"], default="test")
    options.add_argument("--tasks", nargs="+", choices=sorted({task for task, _, _ in SETS}))
    options.add_argument("--sizes", nargs="+", choices=SIZES, default=SIZES)
    options.add_argument("--languages", nargs="+")
    options.add_argument("--every", type=int, default=1, help="ask only every n-th query")
    options.add_argument("--threads", type=int, default=1)
    options.add_argument("--rankers", type=Path, help="other weights, as fitted with --without")
    options.add_argument("--plot", type=Path, help="draw precision against coverage")
    args = options.parse_args()
    ranker.FOLDER = args.rankers or ranker.FOLDER
    warnings.simplefilter("ignore", pp.LexiconWarning)  # small files lack some tags

    header(
        "Task", "Size", "Right first", "Among the candidates", "Right, scored near 0.9", "Ready, s"
    )
    curves = {}
    for task, size, ask in SETS:
        if (args.tasks and task not in args.tasks) or (size and size not in args.sizes):
            continue
        first, among, ready, outcomes = [], [], [], []
        for train in sorted((args.data / task).glob(f"*.train*{size}.tsv.gz")):
            language = train.name.partition(".")[0]
            if args.languages and language not in args.languages:
                continue
            start = time.perf_counter()
            model = pp.Morphology.from_file(train)
            model.inflect("?", "?")  # takes every route
            ready.append(time.perf_counter() - start)
            stem = str(train.with_name(f"{language}.{args.part}"))
            results = list(ask(model, stem, args.every, args.threads))
            first.append(fmean(forms[0].form == right for right, forms in results))
            among.append(fmean(right in [f.form for f in forms] for right, forms in results))
            outcomes += [
                Outcome(None, frozenset([right]), [forms[0].form], [forms[0].score])
                for right, forms in results
            ]
        near = next(band.right for band in calibration(outcomes) if round(band.score, 1) == 0.9)
        row(task, size, *map(percent, [fmean(first), fmean(among), near]), f"{max(ready):.1f}")
        curves[f"{task}, {size}" if size else task] = precision_by_coverage(outcomes)
    if args.plot:
        plot_curves(curves, args.plot)


if __name__ == "__main__":
    main()
