"""The largest lexicon, beside a tenth of it: python -m benchmarks.scale DATA"""

import lzma
import os
import subprocess
import sys
import time
import zlib
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.reporting import header, lexicon_path, parser, row


def run(*arguments: str | Path) -> tuple[float, float]:
    """The seconds and peak megabytes of one command."""
    start = time.perf_counter()
    command = [sys.executable, "-m", "proportio", *arguments]
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"{arguments} failed")
    return time.perf_counter() - start, usage.ru_maxrss / 1024


def first_answer(*arguments: str | Path) -> str:
    return f"{min(run('analyze', *arguments)[0] for _ in range(9)):.3f}"


def main() -> None:
    args = parser(__doc__).parse_args()
    header("Lexicon", "Rows", "Build, s", "Peak, MB", "File, MB", "First answer, s")
    with TemporaryDirectory() as folder:
        source, compiled = Path(folder, "lexicon.tsv"), Path(folder, "compiled")
        for name, share in [("rus, a tenth of its lexemes", 10), ("rus", 1)]:
            rows = 0
            with lzma.open(lexicon_path(args.data, "rus")) as lines, source.open("wb") as kept:
                for line in lines:
                    if zlib.crc32(line.partition(b"\t")[0]) % share == 0:
                        rows += bool(kept.write(line))
            seconds, peak = run("build", source, "--output", compiled)
            sizes = f"{peak:.0f}", f"{compiled.stat().st_size / 2**20:.0f}"
            row(
                name,
                f"{rows:,}",
                f"{seconds:.1f}",
                *sizes,
                first_answer("глокая", "--lexicon", compiled),
            )
    row("built-in English", "", "", "", "", first_answer("unfriended"))


if __name__ == "__main__":
    main()
