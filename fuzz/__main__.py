"""Run a target on numbered cases: python -m fuzz TARGET [--first N] [--seconds S].

The number of a case decides all of it, so `--first N --seconds 0` replays one. The number under
way is kept in a file, for when a sanitizer or a hang ends the process.
"""

import argparse
import faulthandler
import tempfile
import time
import traceback
from itertools import count
from pathlib import Path

from fuzz.targets import TARGETS, run

PATIENCE = 30
"""Seconds after which a case counts as a hang."""


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m fuzz", description=__doc__)
    parser.add_argument("target", choices=TARGETS)
    parser.add_argument("--first", type=int, default=0)
    parser.add_argument("--seconds", type=float, default=60, help="of CPU time")
    args = parser.parse_args()

    progress = Path(tempfile.mkdtemp(prefix="proportio-fuzz-"), "case")
    print(f"the case under way is in {progress}", flush=True)
    end = time.process_time() + args.seconds
    findings = set()
    for case in count(args.first):
        progress.write_text(f"{case}\n")
        faulthandler.dump_traceback_later(PATIENCE, exit=True)
        try:
            run(args.target, case)
        except Exception as error:
            frame = traceback.extract_tb(error.__traceback__)[-1]
            if (finding := (type(error), frame.filename, frame.lineno)) not in findings:
                findings.add(finding)
                print(f"case {case}:", *traceback.format_exception(error, limit=-3), flush=True)
        if time.process_time() > end:
            break
    print(f"{args.target}: {case - args.first + 1:,} cases, {len(findings)} findings")
    return 1 if findings else 0


raise SystemExit(main())
