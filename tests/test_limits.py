"""Input past a limit is refused by its name, in a process with little memory."""

import gzip
import subprocess
import sys
from pathlib import Path

import pytest

from proportio import limits

READ = """
import resource, sys
resource.setrlimit(resource.RLIMIT_AS, (100 << 20, 100 << 20))
from proportio.errors import LimitError
from proportio.formats.lexicon import read_lexicon
from proportio.formats.reading import Options
try:
    read_lexicon(sys.argv[1:], Options())
except LimitError as error:
    print(error)
"""

ROW = b"go\twent\tV;PST\n"
MEBIBYTE = gzip.compress(b"a" * 2**20)

TOO_MUCH = {
    "line 2: the form 'aaa": lambda: ROW + b"go\t" + b"a" * 251 + b"\tV\n",
    "line 2: the tags 'AAA": lambda: ROW + b"go\tgone\t" + b"A" * 10_001,
    "line 2: the line passes the limit": lambda: gzip.compress(ROW) + MEBIBYTE * 128,
    "the content passes 1,024 MiB": lambda: MEBIBYTE * 1025,
    "limit for a family": lambda: b"".join(b"go\t%d\tV\n" % n for n in range(20_001)),
    "too large for the memory": lambda: b"".join(
        gzip.compress(b"w%d\t" % n + b"A" * 9000 + b" B\n", 1) for n in range(12_000)
    ),
}


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces the cap")
@pytest.mark.parametrize("message", TOO_MUCH)
def test_the_refusal_is_clear_under_a_cap_on_memory(tmp_path, message):
    (tmp_path / "big").write_bytes(TOO_MUCH[message]())
    command = [sys.executable, "-c", READ, tmp_path / "big"]
    assert message in subprocess.run(command, capture_output=True, text=True, check=True).stdout


def test_the_manual_lists_every_limit():
    page = (Path(__file__).parents[1] / "docs" / "limits.md").read_text(encoding="utf-8")
    for name, value in vars(limits).items():
        if name.isupper():
            assert f"{value:,}" in page, name
