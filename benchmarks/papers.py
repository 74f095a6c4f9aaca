"""The papers' experiment on analysis, beside TiMBL: python -m benchmarks.papers DATA

With --curve, the classic method by the number of families and the bound on the degree.
"""

import random
from pathlib import Path
from tempfile import TemporaryDirectory

import proportio as pp
from benchmarks.reporting import header, lexicon_path, parser, recall_precision, row
from benchmarks.timbl import ALGORITHMS, Timbl
from proportio.evaluation.metrics import Outcome
from proportio.evaluation.protocol import examine
from proportio.evaluation.questions import TASKS
from proportio.evaluation.report import summarize
from proportio.evaluation.splits import Split, Splitter

ANALYSIS = TASKS["analysis"]
GROUPS = "all", "N", "V", "ADJ"


def ours(split: Split, method: str | pp.Classic) -> list[Outcome]:
    return list(examine(pp.Morphology(split.kept, method=method), split.key, ANALYSIS))


def by_group(outcomes: list[Outcome]) -> list[str]:
    summaries = summarize("analysis", "forms", [outcomes], ANALYSIS).summaries
    cells = {s.group: recall_precision(s.mean) for s in summaries if s.match == "exact"}
    return [cells.get(group, "-") for group in GROUPS]


def compare(language: str, split: Split) -> None:
    row(language, "default", *by_group(ours(split, "indexed")))
    row(language, "classic", *by_group(ours(split, "classic")))
    with TemporaryDirectory() as folder:
        peer = Timbl(split.kept, Path(folder))
        for algorithm in ALGORITHMS:
            answers, _ = peer.analyze(list(split.key), algorithm)
            outcomes = [
                Outcome(form, right, given, [1.0] * len(given))
                for (form, right), given in zip(split.key.items(), answers, strict=True)
            ]
            row(language, f"TiMBL {algorithm}", *by_group(outcomes))


def curve(language: str, split: Split) -> None:
    for degree in (2, 3, 4):
        methods = [pp.Classic(families=count, max_degree=degree) for count in (10, 50, 150, 500)]
        row(language, degree, *(by_group(ours(split, method))[0] for method in methods))


def main() -> None:
    options = parser(__doc__, "eng nld deu")
    options.add_argument("--size", type=int, default=1000)
    options.add_argument("--curve", action="store_true")
    args = options.parse_args()
    if args.curve:
        header("Lexicon", "Degree", "10 families", "50", "150", "500")
    else:
        header("Lexicon", "Method", "All", "Nouns", "Verbs", "Adjectives")
    for language in args.languages:
        entries = list(pp.Morphology.from_file(lexicon_path(args.data, language)).entries())
        split = Splitter(entries, ANALYSIS).forms(args.size, random.Random(0))
        (curve if args.curve else compare)(language, split)


if __name__ == "__main__":
    main()
