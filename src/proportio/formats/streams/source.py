"""The bytes of a file or of standard input, decompressed if they need it."""

import io
import os
import re
import sys
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from importlib import import_module
from pathlib import Path
from typing import Any, BinaryIO

from proportio import limits
from proportio.errors import LexiconError, LimitError
from proportio.formats.streams.atomic import FilePath

Source = FilePath | BinaryIO
"""A path, "-" for standard input, or a stream of bytes."""

BLOCK = 1 << 20

_COMPRESSORS = {rb"\x1f\x8b": "gzip", rb"\xfd7zXZ\0": "lzma", rb"BZh[1-9](1AY&SY|\x17rE8P)": "bz2"}


def name_of(source: Source) -> str:
    if isinstance(source, str | os.PathLike) and source != "-":
        return os.fspath(source)
    if source in ("-", getattr(sys.stdin, "buffer", None)):
        return "standard input"
    name = getattr(source, "name", None)
    return name if isinstance(name, str) else "the stream"


@contextmanager
def streamed(source: Source) -> Iterator[io.BufferedIOBase]:
    """Open `source` to be read once, as its bytes arrive."""
    with _explained(source), ExitStack() as stack:
        yield _decompressed(_raw(source, stack), stack)


@contextmanager
def whole(source: Source) -> Iterator[io.BufferedIOBase]:
    """Open `source` to be read in any order, once it is known to be within the size limit."""
    with _explained(source), ExitStack() as stack:
        raw = _raw(source, stack)
        if not raw.seekable() or raw.tell():
            from tempfile import SpooledTemporaryFile

            copy: Any = stack.enter_context(SpooledTemporaryFile(16 * BLOCK))
            copy.writelines(_within_limit(raw, source))
            copy.seek(0)
            raw = copy
        file = _decompressed(raw, stack)
        if file is not raw:
            # Unpacking is many times quicker than parsing, so a trial run makes the refusal quick.
            for _ in _within_limit(file, source):
                pass
            file.seek(0)
        yield file


def head_of(file: io.BufferedIOBase, size: int = 512) -> bytes:
    """The next bytes, left unread. A pipe may give fewer."""
    if isinstance(file, io.BufferedReader):
        return file.peek(size)[:size]
    head = file.read(size)
    file.seek(-len(head), os.SEEK_CUR)
    return head


def check_size(size: int, name: str) -> None:
    if size > limits.DECOMPRESSED_SIZE:
        raise LimitError(
            f"{name}: the content passes {limits.DECOMPRESSED_SIZE >> 20:,} MiB, the limit on the "
            "size of compressed or piped input; give it as a plain file"
        )


def _raw(source: Source, stack: ExitStack) -> Any:
    if source == "-":
        if sys.stdin is None:
            raise LexiconError("standard input is closed")
        return sys.stdin.buffer
    if isinstance(source, str | os.PathLike):
        return stack.enter_context(Path(source).open("rb"))
    if isinstance(source, io.BufferedIOBase):
        return source
    raise LexiconError(f"expected the path of a file, not {type(source).__name__}")


def _decompressed(file: io.BufferedIOBase, stack: ExitStack) -> Any:
    head = head_of(file)
    for magic, module in _COMPRESSORS.items():
        if re.match(magic, head):
            return stack.enter_context(import_module(module).open(file))
    return file


def _within_limit(file: io.BufferedIOBase, source: Source) -> Iterator[bytes]:
    size = 0
    while block := file.read(BLOCK):
        size += len(block)
        check_size(size, name_of(source))
        yield block


@contextmanager
def _explained(source: Source) -> Iterator[None]:
    from lzma import LZMAError

    try:
        yield
    except (OSError, EOFError, LZMAError, zlib.error) as error:
        reason = getattr(error, "strerror", None) or f"it is truncated or damaged ({error})"
        raise LexiconError(f"cannot read {name_of(source)}: {reason}") from error
