"""Speed beside an earlier release: python -m benchmarks.release DATA --python ITS_INTERPRETER"""

import gzip
import random
import subprocess
import sys
import time
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

import lemminflect

import proportio as pp
from benchmarks.reporting import header, parser, row
from scripts.fitting import dictionaries

Rows = list[Sequence[str]]

HELD_OUT = 2000
NEW_VERBS = 5000
ROUNDS = 5
VERB_CELLS = {"V;PST": "VBD", "V;V.PTCP;PRS": "VBG", "V;PRS;3;SG": "VBZ"}


def read(path: Path) -> Rows:
    with gzip.open(path, "rt", encoding="utf-8") as file:
        return [line.rstrip("\n").split("\t") for line in file if line.strip()]


def workloads(data: Path) -> Iterator[tuple[str, str, Rows, Rows]]:
    """A name, a job, a lexicon and its queries."""
    finnish = {p: read(data / "inflection" / f"finnish.{p}.tsv.gz") for p in ("train-high", "dev")}
    asked = [(lemma, tags) for lemma, _, tags in finnish["dev"]]
    yield "inflect, Finnish high", "inflect", finnish["train-high"], asked
    for language in "eng", "deu":
        trees = read(data / "trees" / f"{language}.tsv.gz")
        held = set(random.Random(0).sample(sorted({word for word, _ in trees}), HELD_OUT))
        kept = [entry for entry in trees if entry[0] not in held]
        yield f"decompose, {language}", "decompose", kept, [[word] for word in sorted(held)]
    train, dev = (dictionaries.read(data, dictionaries.ENGLISH, part) for part in ("train", "dev"))
    yield "pronounce, CMUdict", "pronounce", list(train), [[w] for w in dictionaries.by_word(dev)]


def timed(python: str, job: str, *files: Path) -> tuple[float, float]:
    script = Path(__file__).with_name("timed.py")
    ready, rate = subprocess.check_output([python, "-P", script, job, *files]).split()
    return float(ready), float(rate)


def write(path: Path, rows: Iterable[Sequence[str]]) -> Path:
    path.write_text("".join("\t".join(cells) + "\n" for cells in rows), "utf-8")
    return path


def new_verbs(model: pp.Morphology) -> list[tuple[str, str]]:
    """Each joins the start of one verb to the end of another, and is asked in one cell."""
    entries, rng = list(model.entries()), random.Random(0)
    known = {word for entry in entries for word in entry[:2]}
    verbs = [lemma for lemma, _, tags in entries if tags == "V;NFIN" and lemma.isalpha()]
    made = (rng.choice(verbs)[:3] + rng.choice(verbs)[-4:] for _ in range(2 * NEW_VERBS))
    new = [verb for verb in dict.fromkeys(made) if verb not in known and verb.islower()]
    return [(verb, rng.choice(list(VERB_CELLS))) for verb in new[:NEW_VERBS]]


def beside_lemminflect() -> None:
    model = pp.Morphology.english()
    queries = new_verbs(model)
    list(model.inflect_batch(queries[:1]))
    lemminflect.getInflection(queries[0][0], "VBD")
    ours, theirs = [], []
    for first in range(ROUNDS):
        fresh = queries[first::ROUNDS]
        start = time.process_time()
        list(model.inflect_batch(fresh))
        middle = time.process_time()
        for verb, tags in fresh:
            lemminflect.getInflection(verb, VERB_CELLS[tags])
        ours.append(len(fresh) / (middle - start))
        theirs.append(len(fresh) / (time.process_time() - middle))
    header("Work", "A second", "LemmInflect", "Ratio")
    rate, peer = median(ours), median(theirs)
    row("inflect, new English verbs", f"{rate:,.0f}", f"{peer:,.0f}", f"{rate / peer:.2f}")


def main() -> None:
    options = parser(__doc__)
    options.add_argument("--python", required=True, help="an interpreter that has the release")
    options.add_argument("--only", default="", help="just the work whose name starts so")
    args = options.parse_args()
    header("Work", "A second", "Times the release", "Ready, s", "Times as soon")
    with TemporaryDirectory() as folder:
        for name, job, lexicon, queries in workloads(args.data):
            if name.startswith(args.only):
                files = (
                    write(Path(folder, "lexicon"), lexicon),
                    write(Path(folder, "asked"), queries),
                )
                ready, rate = timed(sys.executable, job, *files)
                old_ready, old_rate = timed(args.python, job, *files)
                row(
                    name,
                    f"{rate:,.0f}",
                    f"{rate / old_rate:.1f}",
                    f"{ready:.1f}",
                    f"{old_ready / ready:.1f}",
                )
    if "inflect".startswith(args.only):
        print()
        beside_lemminflect()


if __name__ == "__main__":
    main()
