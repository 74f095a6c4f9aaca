"""Search and clusters in a bare word list: python -m benchmarks.wordlist DATA"""

import random
import time
from itertools import islice
from pathlib import Path
from statistics import median, quantiles
from tempfile import TemporaryDirectory

import proportio as pp
from benchmarks.reporting import header, lexicon_path, parser, row
from benchmarks.scale import run


def main() -> None:
    args = parser(__doc__).parse_args()
    dutch = pp.Morphology.from_file(lexicon_path(args.data, "nld"))
    forms = sorted({form for _, form, _ in dutch.entries()})
    del dutch

    header("Clusters of", "Least size", "Seconds", "Peak, MB")
    with TemporaryDirectory() as folder:
        for words, least in [(forms[:10_000], 2), (forms, 20)]:
            Path(folder, "words").write_text("\n".join(words), encoding="utf-8")
            seconds, peak = run("clusters", Path(folder, "words"), "--min-size", str(least))
            row(f"{len(words):,} Dutch forms", least, f"{seconds:.1f}", f"{peak:.0f}")

    sample = random.Random(0).sample(forms, 84_060)
    listed = pp.WordList(sample[60:])
    print()
    header("Search of 84,000 Dutch forms", "Median, ms", "90th percentile")
    for count in (1, 100):
        times = []
        for word in sample[:60]:
            start = time.process_time()
            list(islice(listed.search(word), count))
            times.append(1000 * (time.process_time() - start))
        row(f"first {count}", f"{median(times):,.1f}", f"{quantiles(times, n=10)[-1]:,.0f}")


if __name__ == "__main__":
    main()
