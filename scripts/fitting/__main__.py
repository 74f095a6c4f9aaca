"""Refits the rankers: python -m scripts.fitting DATA [--only TASK...]"""

import argparse
import sys
import time
from pathlib import Path

from proportio.learning.ranker import FOLDER
from scripts.fitting import analysis, derivation, inflection, pronunciation, text

# In this order, since analysis may ask the inflector.
TASKS = {
    "inflection": inflection,
    "analysis": analysis,
    "text": text,
    "derivation": derivation,
    "pronunciation": pronunciation,
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that docs/benchmarks.md describes")
    parser.add_argument("--only", nargs="+", choices=TASKS, default=TASKS, metavar="TASK")
    parser.add_argument("--without", nargs="+", default=[], metavar="LANGUAGE")
    parser.add_argument("--output", type=Path, default=FOLDER, help="folder for the weights")
    args = parser.parse_args()
    chosen = [name for name in TASKS if name in args.only]
    for number, name in enumerate(chosen, 1):
        print(f"[{number}/{len(chosen)}] {name}", file=sys.stderr)
        start = time.monotonic()
        TASKS[name].refit(args)
        print(f"{name} took {time.monotonic() - start:.0f} s", file=sys.stderr)


if __name__ == "__main__":
    main()
