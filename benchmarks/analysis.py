"""Analysis of held-out forms and lexemes: python -m benchmarks.analysis DATA"""

import argparse
from pathlib import Path
from statistics import fmean

import proportio as pp
from benchmarks.reporting import header, lexicon_path, parser, percent, recall_precision, row
from proportio.learning import ranker
from proportio.learning.morphology.cells import Cell


def held_out(args: argparse.Namespace) -> None:
    header("Lexicon", "Forms held out", "Lexemes held out", "Right, of those scored near 0.9")
    for language in args.languages:
        model = pp.Morphology.from_file(lexicon_path(args.data, language))
        reports = [
            pp.evaluate(model, hold_out=kind, runs=args.runs, size=2000)
            for kind in ("forms", "lexemes")
        ]
        near = [
            next((b.right for b in r.calibration if round(b.score, 1) == 0.9), None)
            for r in reports
        ]
        row(
            language, *(recall_precision(r.overall) for r in reports), ", ".join(map(percent, near))
        )


def new_lexemes(args: argparse.Namespace) -> None:
    """No lemma of a test file is in its training file. Each row counts once."""
    header("Language", "Lemma first", "Lemma and tags first", "Lemma in the first 100")
    shares = []
    for path in sorted((args.data / "new-lexemes").glob("*.train.tsv.gz")):
        model = pp.Morphology.from_file(path)
        test = pp.Morphology.from_file(path.with_name(path.name.replace("train", args.part)))
        entries = list(test.entries())
        found = model.analyze_batch([form for _, form, _ in entries], top=100)
        outcomes = [
            (
                analyses[0].lemma == lemma,
                analyses[0].lemma == lemma and Cell.parse(analyses[0].tags) == Cell.parse(tags),
                any(analysis.lemma == lemma for analysis in analyses),
            )
            for (lemma, _, tags), analyses in zip(entries, found, strict=True)
        ]
        shares.append(list(map(fmean, zip(*outcomes, strict=True))))
        row(path.name.partition(".")[0], *map(percent, shares[-1]))
    row("**mean**", *(percent(fmean(column)) for column in zip(*shares, strict=True)))


def main() -> None:
    options = parser(__doc__, "eng nld deu fra heb nav ind tgl")
    options.add_argument("--runs", type=int, default=5)
    options.add_argument("--rankers", type=Path, help="other weights, as fitted with --without")
    options.add_argument("--only", choices=["held-out", "new-lexemes"])
    options.add_argument("--part", choices=["dev", "test"], default="test", help="of new-lexemes")
    args = options.parse_args()
    ranker.FOLDER = args.rankers or ranker.FOLDER
    if args.only != "new-lexemes":
        held_out(args)
        print()
    if args.only != "held-out":
        new_lexemes(args)


if __name__ == "__main__":
    main()
