import errno
import os
import subprocess
import sys

import pytest

from proportio.errors import InputError
from proportio.formats.streams.atomic import write_atomically

posix = pytest.mark.skipif(os.name != "posix", reason="needs modes, links and named pipes")


def test_a_full_disk_leaves_the_old_file_and_nothing_else(write):
    def parts():
        yield b"half"
        raise OSError(errno.ENOSPC, "No space left on device")

    path = write("old")
    with pytest.raises(InputError, match=r"cannot write .*lexicon: No space"):
        write_atomically(path, parts())
    assert [file.read_text() for file in path.parent.iterdir()] == ["old"]


def test_a_kill_leaves_the_old_file(write):
    script = (
        "import os, sys; from proportio.formats.streams.atomic import write_atomically; "
        "write_atomically(sys.argv[1], (bytes(n) if n else os._exit(9) for n in (10**6, 0)))"
    )
    path = write("old")
    assert subprocess.run([sys.executable, "-c", script, path], check=False).returncode == 9
    assert path.read_text() == "old"


@pytest.mark.parametrize("name", ["", "gone/file"])
def test_an_impossible_path_is_named(tmp_path, name):
    with pytest.raises(InputError, match="cannot write"):
        write_atomically(tmp_path / name, [b"new"])


@posix
def test_a_link_and_a_mode_are_kept(write, tmp_path):
    path, link = write("old"), tmp_path / "link"
    path.chmod(0o600)
    link.symlink_to(path)
    write_atomically(link, [b"new"])
    assert (path.read_text(), path.stat().st_mode & 0o777) == ("new", 0o600)


@posix
def test_a_pipe_is_written_to_and_not_replaced(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    with os.fdopen(os.open(tmp_path / "pipe", os.O_RDONLY | os.O_NONBLOCK), "rb") as pipe:
        write_atomically(tmp_path / "pipe", [b"new"])
        assert pipe.read() == b"new"
