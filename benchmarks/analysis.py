"""Analysis of held-out forms and lexemes: python -m benchmarks.analysis DATA"""

from pathlib import Path

import proportio as pp
from benchmarks.reporting import header, lexicon_path, parser, percent, recall_precision, row
from proportio.learning import ranker


def main() -> None:
    options = parser(__doc__, "eng nld deu fra heb nav ind tgl")
    options.add_argument("--runs", type=int, default=5)
    options.add_argument("--rankers", type=Path, help="other weights, as fitted with --without")
    args = options.parse_args()
    ranker.FOLDER = args.rankers or ranker.FOLDER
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


if __name__ == "__main__":
    main()
