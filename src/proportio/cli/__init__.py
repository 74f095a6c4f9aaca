"""The command line."""

import gc
import io
import os
import sys
import warnings

from proportio.display.text import inert
from proportio.errors import ProportioError

BAD_INPUT, INTERRUPTED = 2, 130


def main() -> None:
    gc.set_threshold(100_000)  # rows and results hold no cycles, and a large file makes millions
    for stream in (sys.stdout, sys.stderr):
        if reconfigure := getattr(stream, "reconfigure", None):
            reconfigure(encoding="utf-8", errors="backslashreplace")
    if isinstance(sys.stdout, io.TextIOWrapper):
        # PYTHONUNBUFFERED, common in containers, would cost a system call for each row.
        sys.stdout.reconfigure(write_through=False)
    try:
        with warnings.catch_warnings():
            warnings.showwarning = lambda message, *_, **__: _say("warning", message)
            try:
                from proportio.cli.app import app

                app(prog_name="proportio")
            finally:
                sys.stdout.flush()
    except KeyboardInterrupt:
        sys.exit(INTERRUPTED)
    except ProportioError as error:
        _say("error", error)
        sys.exit(BAD_INPUT)
    except MemoryError:
        _say("error", "out of memory")
        sys.exit(BAD_INPUT)
    except OSError as error:
        # Python flushes once more on leaving, and would fail again.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if not isinstance(error, BrokenPipeError):
            _say("error", error)
            sys.exit(BAD_INPUT)


def _say(kind: str, message: object) -> None:
    lines = "\n".join(map(inert, str(message).split("\n")))
    print(f"proportio: {kind}: {lines}", file=sys.stderr)
