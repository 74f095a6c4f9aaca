"""The compiled file: a lexicon's entries and its index, laid out to be used where they lie.

docs/formats.md gives the layout. Nothing in the file is code, and every byte is under a checksum.
"""

import mmap
import struct
import zlib
from dataclasses import dataclass, field
from io import BufferedIOBase
from typing import NoReturn

from proportio.errors import LexiconError
from proportio.formats.compiled.entries import Entries
from proportio.formats.fields import FIELDS
from proportio.learning.index import Sections

MAGIC = b"\x89PPO\r\n\x1a\n"
"""As in PNG: no text starts so, and a transfer that changes line ends shows at once."""

VERSION = 1

_HEADER = struct.Struct("<8sI16sIQ")  # magic, version, kind, index version, number of sections
_SECTION = struct.Struct("<48sQQ")  # name, size, checksum
_CHECKSUM = struct.Struct("<Q")

_COUNTS, _DEFECTIVE, _ORDER = "entries.counts", "entries.defective", "entries.order"


@dataclass(frozen=True)
class Contents:
    """Entries, with the sections of their index if they came with one."""

    entries: Entries
    index_version: int = 0
    sections: Sections = field(default_factory=dict)


class _Sections(dict[str, memoryview]):
    def __missing__(self, name: str) -> NoReturn:
        raise LexiconError(f"the compiled index is damaged: it lacks the section {name!r}")


def recognizes(head: bytes) -> bool:
    """Whether a file that starts so is a compiled one, even if little of it is left."""
    return bool(head) and MAGIC.startswith(head[:4])


def dump(contents: Contents) -> list[bytes | memoryview]:
    """The bytes of the file, in parts. The entries come first, as the section with no name."""
    entries = contents.entries
    order = "\n".join(entries.cell_order).encode()
    optional = {_COUNTS: entries.counts, _DEFECTIVE: entries.defective, _ORDER: order}
    sections = [("", entries.packed), *((name, data) for name, data in optional.items() if data)]
    sections += sorted(contents.sections.items())
    kind = entries.kind.encode()
    head = _HEADER.pack(MAGIC, VERSION, kind, contents.index_version, len(sections))
    body: list[bytes | memoryview] = []
    for name, data in sections:
        head += _SECTION.pack(name.encode(), len(data), _checksum(data))
        body += [data, bytes(-len(data) % 8)]
    return [head, _CHECKSUM.pack(_checksum(head)), *body]


def load(file: BufferedIOBase, name: str) -> Contents:
    """Map a compiled file. The mapping outlives `file`, and is shared between processes."""
    try:
        return parse(mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ), name)
    except OSError:  # some file systems cannot map
        return parse(file.read(), name)


def parse(data: bytes | mmap.mmap, name: str) -> Contents:
    """Check the bytes of a compiled file, and point into them."""
    rest = memoryview(data)

    def refuse(fault: str) -> NoReturn:
        raise LexiconError(f"{name}: the compiled file is {fault}; copy or build it again")

    def take(size: int) -> memoryview:
        nonlocal rest
        if size > len(rest):
            refuse("truncated")
        taken, rest = rest[:size], rest[size:]
        return taken

    magic, version, kind, index_version, count = _HEADER.unpack(take(_HEADER.size))
    if magic != MAGIC or version == 0:
        refuse("damaged")
    if version > VERSION:
        raise LexiconError(
            f"{name}: the compiled file has format version {version}, newer than the {VERSION} "
            "that this proportio reads; upgrade proportio, or build it again from its lexicon"
        )
    table = take(count * _SECTION.size)
    if _CHECKSUM.unpack(take(_CHECKSUM.size))[0] != _checksum(data[: _HEADER.size] + table):
        refuse("damaged")
    sections = _Sections()
    for label, size, checksum in _SECTION.iter_unpack(table):
        section = sections[_text(label)] = take(size)
        if any(take(-size % 8)) or _checksum(section) != checksum:
            refuse("damaged")
    if rest or "" not in sections or _text(kind) not in FIELDS:
        refuse("damaged")
    counts, defective = sections.pop(_COUNTS, b""), sections.pop(_DEFECTIVE, b"")
    order = str(sections.pop(_ORDER, b""), "utf-8", "replace").splitlines()
    entries = Entries(_text(kind), sections.pop(""), counts, defective, tuple(order))
    return Contents(entries, index_version, sections)


def _text(padded: bytes) -> str:
    return padded.rstrip(b"\0").decode(errors="replace")


def _checksum(data: bytes | memoryview) -> int:
    return zlib.crc32(data)
