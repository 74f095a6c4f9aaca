"""Derivation trees of held-out words, by kind of formation: python -m benchmarks.derivation DATA"""

import random
from pathlib import Path
from statistics import fmean

import proportio as pp
from benchmarks.reporting import header, parser, percent, recall_precision, row
from proportio.learning import ranker
from scripts.fitting.derivation import is_for_fitting

GROUPS = "complex", "affixed", "compound", "mixed", "simple"


def main() -> None:
    options = parser(__doc__, "eng deu fra")
    options.add_argument("--methods", nargs="+", default=["indexed", "classic"])
    options.add_argument("--size", type=int, default=2000)
    options.add_argument("--rankers", type=Path, help="other weights, as fitted with --without")
    args = options.parse_args()
    ranker.FOLDER = args.rankers or ranker.FOLDER
    header("Lexicon", "Method", *GROUPS, "Spelt right", "First right", "Its score")
    for language in args.languages:
        entries = list(
            pp.Derivation.from_file(args.data / "trees" / f"{language}.tsv.gz").entries()
        )
        words = sorted({word for word, _ in entries if not is_for_fitting(word)})
        held = set(random.Random(0).sample(words, args.size))
        test = [entry for entry in entries if entry[0] in held]
        for method in args.methods:
            model = pp.Derivation(
                [entry for entry in entries if entry[0] not in held], method=method
            )
            found = {s.group: s.mean for s in pp.evaluate(model, test=test).summaries}
            cells = [recall_precision(found[group]) if group in found else "-" for group in GROUPS]
            derived = [entry for entry in test if entry[1].count("(") > 1 and method == "indexed"]
            right = [model.spell(tree)[0].word == word for word, tree in derived]
            spelt = percent(sum(right) / len(right) if right else None)
            row(language, method, *cells, spelt, *calibration(model, test, method))


def calibration(model: pp.Derivation, test: list[tuple[str, ...]], method: str) -> list[str]:
    """How often the first tree is right, and its mean score, which should say the same."""
    if method != "indexed":
        return ["-", "-"]
    words, listed = sorted({word for word, _ in test}), set(test)
    best = [found[0] for found in model.decompose_batch(words)]
    right = [(word, found.brackets) in listed for word, found in zip(words, best, strict=True)]
    return [percent(fmean(right)), percent(fmean(found.score for found in best))]


if __name__ == "__main__":
    main()
