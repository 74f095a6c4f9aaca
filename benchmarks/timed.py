"""Times one job with whichever proportio is installed: python timed.py TASK LEXICON QUERIES

It prints the CPU seconds to the first answer, and the queries a second after that. It uses only
what every release has, so that an earlier one can run it too.
"""

import sys
import time
from pathlib import Path

import proportio as pp

JOBS = {
    "inflect": (pp.Morphology, pp.Morphology.inflect_batch),
    "decompose": (pp.Derivation, pp.Derivation.decompose_batch),
    "pronounce": (pp.Pronunciation, pp.Pronunciation.pronounce_batch),
}


def main(job: str, lexicon: str, asked: str) -> None:
    task, ask = JOBS[job]
    lines = Path(asked).read_text("utf-8").splitlines()
    queries = [tuple(line.split("\t")) if "\t" in line else line for line in lines]
    start = time.process_time()
    model = task.from_file(lexicon)
    list(ask(model, queries[:1]))
    ready = time.process_time()
    answers = sum(map(bool, ask(model, queries[1:])))
    print(ready - start, answers / (time.process_time() - ready))


if __name__ == "__main__":
    main(*sys.argv[1:])
