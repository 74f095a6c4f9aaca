"""Writing a file so that a kill or a full disk leaves the old one whole."""

import os
import stat
import sys
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from proportio.errors import InputError

FilePath = str | os.PathLike[str]


def write_atomically(path: FilePath, parts: Iterable[bytes | memoryview]) -> None:
    try:
        if Path(path).exists() and not Path(path).is_file():
            # A pipe or a device must be written to, never replaced.
            with Path(path).open("wb") as file:
                file.writelines(parts)
        else:
            _replace(Path(os.path.realpath(path)), parts)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(f"cannot write {os.fspath(path)}: {_reason(error)}") from error


def _reason(error: OSError) -> str | None:
    renaming = isinstance(error, PermissionError) and error.filename2 is not None
    if renaming and sys.platform == "win32":
        return "Windows cannot replace a file that is open; close it, or choose another name"
    return error.strerror


def _replace(target: Path, parts: Iterable[bytes | memoryview]) -> None:
    draft = target.with_name(f".proportio-{os.urandom(8).hex()}.tmp")
    try:
        with draft.open("xb") as file:
            with suppress(OSError):  # there is no old file, or its file system has no modes
                draft.chmod(stat.S_IMODE(target.stat().st_mode))
            file.writelines(parts)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)
