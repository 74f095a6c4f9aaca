"""Run a target on numbered cases: python -m fuzz TARGET [--first N] [--seconds S].

The number of a case decides all of it, so `--first N --seconds 0` replays one. The number under
way is kept in a file, for when a sanitizer or a hang ends the process.
"""

import argparse
import faulthandler
import math
import signal
import tempfile
import time
import traceback
from itertools import count
from pathlib import Path

from fuzz.targets import TARGETS, run

PATIENCE = 30
"""Seconds of CPU time after which a case counts as a hang."""


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m fuzz", description=__doc__)
    parser.add_argument("target", choices=TARGETS)
    parser.add_argument("--first", type=int, default=0)
    parser.add_argument("--seconds", type=float, default=60, help="of CPU time")
    parser.add_argument("--wall-seconds", type=float, default=math.inf, help="on a busy machine")
    args = parser.parse_args()

    progress = Path(tempfile.mkdtemp(prefix="proportio-fuzz-"), "case")
    print(f"the case under way is in {progress}", flush=True)
    faulthandler.register(signal.SIGPROF, chain=True)  # shows where it hangs, then ends the process
    started, deadline = time.process_time(), time.monotonic() + args.wall_seconds
    findings = set()
    for case in count(args.first):
        progress.write_text(f"{case}\n")
        signal.setitimer(signal.ITIMER_PROF, PATIENCE)
        try:
            run(args.target, case)
        except Exception as error:
            frame = traceback.extract_tb(error.__traceback__)[-1]
            if (finding := (type(error), frame.filename, frame.lineno)) not in findings:
                findings.add(finding)
                print(f"case {case}:", *traceback.format_exception(error, limit=-3), flush=True)
        spent = time.process_time() - started
        if spent > args.seconds or time.monotonic() > deadline:
            break
    cases = case - args.first + 1
    print(f"{args.target}: {cases:,} cases in {spent:.0f} s of CPU time, {len(findings)} findings")
    return 1 if findings else 0


raise SystemExit(main())
