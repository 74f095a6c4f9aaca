"""Words analysed a second, beside TiMBL: python -m benchmarks.speed DATA

proportio is timed as a whole process, from a compiled file to TSV. TiMBL is timed by its own
clock, which leaves out its loading, and the making of features and lemmas.
"""

import random
import subprocess
import sys
import time
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

import proportio as pp
from benchmarks.reporting import header, lexicon_path, parser, row
from benchmarks.timbl import Timbl

ROUNDS = 3  # the programs take turns, so a change in the load falls on all of them
WORDS = 200_000
SLOW_PEER_WORDS = 5_000


def unknown_words(forms: list[str], count: int) -> list[str]:
    """Distinct blends of the first half of one form and the second half of another."""
    rng, known = random.Random(0), set(forms)
    words: dict[str, None] = {}
    while len(words) < count:
        a, b = rng.choices(forms, k=2)
        if (word := " ".join((a[: len(a) // 2] + b[len(b) // 2 :]).split())) not in known:
            words[word] = None
    return list(words)


def analyze(compiled: Path, words: Path, threads: int) -> tuple[float, bytes]:
    command = [sys.executable, "-m", "proportio", "analyze", "--lexicon", compiled]
    output = words.with_suffix(".tsv")
    with words.open("rb") as source, output.open("wb") as sink:
        start = time.perf_counter()
        subprocess.run([*command, "--threads", str(threads)], stdin=source, stdout=sink, check=True)
        return WORDS / (time.perf_counter() - start), output.read_bytes()


def main() -> None:
    args = parser(__doc__, "eng deu").parse_args()
    header("Lexicon", "Words a second", "× TiMBL's default", "× IGTree", "Two threads ÷ one")
    for language in args.languages:
        model = pp.Morphology.from_file(lexicon_path(args.data, language))
        words = unknown_words(sorted({form for _, form, _ in model.entries()}), WORDS)
        with TemporaryDirectory() as name:
            compiled, queries = Path(name, "compiled"), Path(name, "words")
            model.save(compiled)
            queries.write_text("\n".join(words) + "\n", encoding="utf-8")
            peer, rounds = Timbl(model.entries(), Path(name)), []
            for _ in range(ROUNDS):
                (one, output), (two, same) = (analyze(compiled, queries, n) for n in (1, 2))
                if output != same:
                    sys.exit("two threads gave other output than one")
                _, default = peer.analyze(words[:SLOW_PEER_WORDS], "IB1")
                _, tree = peer.analyze(words, "IGTree")
                rounds.append((one, two, default, tree))
        one, two, default, tree = map(median, zip(*rounds, strict=True))
        row(
            language, f"{one:,.0f}", f"{one / default:.1f}", f"{one / tree:.2f}", f"{two / one:.2f}"
        )


if __name__ == "__main__":
    main()
