"""Lines of text from bytes in any common encoding, handed over as they arrive.

Bytes that do not decode become lone surrogates, as in `os.fsdecode`. They spoil only their own
line, and can be turned back into the bytes that they were.
"""

import codecs
import io
import re
from collections.abc import Iterator
from itertools import chain

from proportio import limits
from proportio.errors import InputError
from proportio.formats.fields import UNDECODED
from proportio.formats.reading import Line, warn
from proportio.formats.streams.source import BLOCK

BOM = "\ufeff"

# UTF-32 comes first, because its little-endian mark starts with that of UTF-16.
_UNICODE = ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be", "utf-8")
_UNMARKED = {"utf-8-sig": "utf-8", "utf-16": "utf-16-le", "utf-32": "utf-32-le"}
_WORD = re.compile(rb"[^\x00-\x2f:;]+")
_SAMPLE = 5_000
"""Distinct words from which a code page is told."""


def _escape(error: UnicodeError) -> tuple[str, int]:
    # Unlike "surrogateescape", this also takes the bytes below 128 of a broken UTF-16 unit.
    assert isinstance(error, UnicodeDecodeError)
    return "".join(chr(0xDC00 + byte) for byte in error.object[error.start : error.end]), error.end


codecs.register_error("proportio.escape", _escape)


class Text:
    """A stream of lines. A byte-order mark overrules `encoding`; with neither, the bytes decide."""

    def __init__(self, file: io.BufferedIOBase, encoding: str | None, block: int = BLOCK) -> None:
        named = _codec(encoding) if encoding else None
        self._blocks = iter(lambda: file.read1(block), b"")
        self._head = b""
        while len(self._head) < 4 and b"\n" not in self._head and (more := next(self._blocks, b"")):
            self._head += more
        marked = [codec for codec in _UNICODE if self._head.startswith(BOM.encode(codec))]
        self.codec = marked[0] if marked else named or _unmarked(self._head)
        self.code_page: str | None = None
        """The legacy code page, if what was read as UTF-8 has turned out to be in one."""
        self._open_to_doubt = self.codec == "utf-8" and not marked and not named
        self._words: set[bytes] = set()
        self._reading: dict[bytes, str] = {}
        self._valid = self._invalid = 0

    def chunks(self) -> Iterator[list[str]]:
        """Lines without their ends."""
        for raw in self.raw_chunks():
            yield [line.rstrip("\r\n").removeprefix(BOM) for line in self.recoded(raw)]

    def numbered_lines(self, name: str) -> Iterator[Line]:
        """The lines of a whole file. A code page that was not named is reported at the end."""
        yield from enumerate(chain.from_iterable(self.chunks()), 1)
        if self.code_page:
            warn(f"{name}: read as {self.code_page}; if it is not, give --encoding")

    def pieces(self) -> Iterator[str]:
        """All the text, with its line ends, however long the lines. Pieces end between words."""
        rest, started = "", False
        for block, is_last in self._decoded():
            text = rest + block
            end = len(text) if is_last else max(map(text.rfind, " \t\r\n")) + 1
            if len(text) - end > limits.LINE_LENGTH:
                end = len(text)
            lines, rest = io.StringIO(text[:end], newline="").readlines(), text[end:]
            if piece := "".join(self.recoded(lines)):
                yield piece if started else piece.removeprefix(BOM)
                started = True

    def raw_chunks(self) -> Iterator[list[str]]:
        """Lines as `codec` gives them, with their ends. An overlong one is cut, but stays so."""
        rest, cut = "", False
        for block, is_last in self._decoded():
            lines = io.StringIO(rest + block, newline="").readlines()
            # A final CR may be the first half of a CRLF.
            rest = lines.pop() if not is_last and lines and not lines[-1].endswith("\n") else ""
            if cut and lines:
                lines, cut = lines[1:], False
            if not cut and len(rest) > limits.LINE_LENGTH + 2:
                lines, cut = [*lines, rest], True
            if cut:
                rest = rest[-1:]
            if lines:
                yield lines

    def recoded(self, lines: list[str]) -> list[str]:
        """The next raw lines, read again in a legacy code page if they are clearly in one."""
        if not self._open_to_doubt:
            return lines
        beyond = [line for line in lines if not line.isascii()]
        broken = [] if _is_whole("".join(beyond)) else list(filter(UNDECODED.search, beyond))
        self._valid += len(beyond) - len(broken)
        self._invalid += len(broken)
        # Among good UTF-8, a few stray bytes are damage and not a code page.
        if self._invalid <= 2 * self._valid:
            return lines
        if broken and len(self._words) < _SAMPLE:
            self._guess(broken)
        return [self._recoded(line) for line in lines] if self.code_page else lines

    def encoding(self) -> str:
        return self.code_page or self.codec

    def _decoded(self) -> Iterator[tuple[str, bool]]:
        """Each block as `codec` gives it, and whether it is the last."""
        errors = "surrogateescape" if self.codec == "utf-8" else "proportio.escape"
        decoder = codecs.getincrementaldecoder(self.codec)(errors)
        for block in chain([self._head], self._blocks, [b""]):
            yield decoder.decode(block, not block), not block

    def _guess(self, lines: list[str]) -> None:
        from proportio.formats.streams.codepages import guess

        for line in lines:
            if len(self._words) < _SAMPLE:
                words = _WORD.findall(line.encode("utf-8", "surrogateescape"))
                self._words.update(word[:100] for word in words if not word.isascii())
        page = guess(self._words)
        reading = {word: word.decode(page, "replace") for word in self._words} if page else {}
        # What has been read cannot be read again, so a later guess must agree with it.
        self.code_page = page if self._reading.items() <= reading.items() else None
        if self.code_page:
            self._reading = reading

    def _recoded(self, line: str) -> str:
        from proportio.formats.streams.codepages import LATIN

        assert self.code_page is not None
        data = line.encode("utf-8", "surrogateescape")
        # Only a word or two of another script can be valid UTF-8 by chance.
        if _is_whole(line) and (self.code_page in LATIN or len(data) - len(line) > 8):
            return line
        return data.decode(self.code_page, "proportio.escape")


def numbered_lines(file: io.BufferedIOBase, name: str, encoding: str | None) -> Iterator[Line]:
    return Text(file, encoding).numbered_lines(name)


def is_binary(head: bytes) -> bool:
    """Whether a file that starts so is no text at all."""
    if any(head.startswith(BOM.encode(codec)) for codec in _UNICODE) or _unmarked(head) != "utf-8":
        return False
    return len(re.findall(rb"[\x00-\x08\x0e-\x1a\x1c-\x1f]", head)) > 2 + len(head) / 20


def _is_whole(text: str) -> bool:
    try:
        text.encode()  # several times quicker than a search
    except UnicodeEncodeError:
        return False
    return True


def _unmarked(head: bytes) -> str:
    """UTF-16 shows without its mark: each line end lies beside a zero, always on the same side."""
    head = head[: min(len(head), 4096) // 2 * 2]
    for codec in ("utf-16-le", "utf-16-be"):
        ends = len(re.findall("[\r\n]", head.decode(codec, "replace")))
        if 2 * ends > head.count(b"\r") + head.count(b"\n") and b"\0\0\0" not in head:
            return codec
    return "utf-8"


def _codec(encoding: str) -> str:
    try:
        b"\xff".decode(encoding, "proportio.escape")
    except (LookupError, ValueError):
        raise InputError(f"unknown encoding {encoding!r}; try utf-8, utf-16 or cp1252") from None
    name = codecs.lookup(encoding).name
    return _UNMARKED.get(name, name)
