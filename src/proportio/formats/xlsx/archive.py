"""The zip file of a workbook: its parts, as XML, and the relations between them."""

import io
import posixpath
import re
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import count
from lzma import LZMAError
from typing import Any, NoReturn
from urllib.parse import unquote
from xml.etree.ElementTree import Element, SubElement, TreeBuilder, tostring
from xml.parsers import expat

from proportio import limits
from proportio.errors import LexiconError, LimitError, ProportioError
from proportio.formats.streams.source import check_size

MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"

_PACKAGE = "http://schemas.openxmlformats.org/package/2006/relationships"
_TYPES = "[Content_Types].xml"
_DECLARATION = b'<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
_BLOCK = 1 << 16
_BAD_BYTES = zipfile.BadZipFile, expat.ExpatError, zlib.error, LZMAError, EOFError, OSError
_BAD_VALUES = LookupError, ValueError, RuntimeError, OverflowError


class Archive:
    def __init__(self, file: Any, name: str) -> None:
        self.name = name
        self._zip = zipfile.ZipFile(file)
        self._changed: dict[str, bytes] = {}
        members = self._zip.infolist()
        check_size(sum(member.file_size for member in members), name)
        size = sum(member.file_size for member in members if "/media/" not in member.filename)
        if size > limits.WORKBOOK_SIZE:
            raise too_large(name, f"{limits.WORKBOOK_SIZE >> 20:,} MiB unpacked")

    def __contains__(self, path: str) -> bool:
        return path in self._changed or path in self._zip.NameToInfo

    def read(self, path: str) -> bytes:
        return self._changed[path] if path in self._changed else self._zip.read(path)

    def write(self, path: str, content: bytes | Element) -> None:
        if isinstance(content, Element):
            content = _DECLARATION + tostring(content, encoding="unicode").encode()
        self._changed[path] = content

    def xml(self, path: str) -> Element:
        *_, root = self.growing(path)
        return root

    def growing(self, path: str) -> Iterator[Element]:
        """The root of a part after each block of it, so that a reader can take rows away.

        Names stay as written, since Excel refuses a part whose prefixes have changed. Only the
        prefix of the root goes.
        """
        builder, parser = TreeBuilder(), expat.ParserCreate()
        holder = builder.start("", {})

        def start_root(tag: str, attributes: dict[str, str]) -> None:
            parser.StartElementHandler, parser.EndElementHandler = builder.start, builder.end
            if prefix := tag[: tag.find(":") + 1]:
                attributes["xmlns"] = attributes[f"xmlns:{prefix[:-1]}"]
                parser.StartElementHandler = lambda t, a: builder.start(t.removeprefix(prefix), a)
                parser.EndElementHandler = lambda t: builder.end(t.removeprefix(prefix))
            builder.start(tag.removeprefix(prefix), attributes)

        parser.buffer_text = True
        parser.StartElementHandler, parser.CharacterDataHandler = start_root, builder.data
        parser.StartDoctypeDeclHandler = _refuse_entities
        changed = self._changed.get(path)
        with self._zip.open(path) if changed is None else io.BytesIO(changed) as file:
            while block := file.read(_BLOCK):
                parser.Parse(block)
                yield from holder
        parser.Parse(b"", True)
        yield from holder

    def related(self, path: str, kind: str) -> dict[str, str]:
        """The parts of that kind, such as "worksheet", to which the part `path` refers, by id."""
        found = {}
        for relation in self.xml(_listing(path)) if _listing(path) in self else ():
            if relation.get("Type", "").endswith(f"/{kind}"):
                target = posixpath.join("/", posixpath.dirname(path), relation.attrib["Target"])
                target = posixpath.normpath(target).lstrip("/")
                found[relation.attrib["Id"]] = target if target in self else unquote(target)
        return found

    def first_related(self, path: str, kind: str) -> str | None:
        return next((part for part in self.related(path, kind).values() if part in self), None)

    def add(self, owner: str, kind: str, pattern: str, content_type: str) -> tuple[str, str]:
        """Declare a new part to which `owner` refers. Gives its path and its id."""
        path = next(path for path in map(pattern.format, count(1)) if path not in self)
        self.write(path, b"")
        types = self.xml(_TYPES)
        SubElement(types, "Override", PartName=f"/{path}", ContentType=content_type)
        self.write(_TYPES, types)
        known = _listing(owner) in self
        listing = self.xml(_listing(owner)) if known else Element("Relationships", xmlns=_PACKAGE)
        taken = {relation.get("Id") for relation in listing}
        id = next(id for id in map("rId{}".format, count(1)) if id not in taken)
        target = posixpath.relpath(f"/{path}", posixpath.dirname(f"/{owner}"))
        SubElement(listing, "Relationship", Id=id, Type=f"{RELATIONS}/{kind}", Target=target)
        self.write(_listing(owner), listing)
        return path, id

    def dump(self) -> bytes:
        """The file. It holds no date, so the same parts give the same bytes."""
        with zipfile.ZipFile(data := io.BytesIO(), "w") as archive:
            for path in dict.fromkeys([*self._zip.namelist(), *self._changed]):
                archive.writestr(zipfile.ZipInfo(path), self.read(path), zipfile.ZIP_DEFLATED)
        return data.getvalue()


def child(parent: Element, tag: str) -> Element:
    """The child with that tag, which is added if there is none."""
    found = parent.find(tag)
    return SubElement(parent, tag) if found is None else found


def text_in(element: Element) -> str:
    """A string with its runs of formatting joined, and without its phonetic guides."""
    text = "".join(t.text or "" for run in element if run.tag != "rPh" for t in run.iter("t"))
    if "_x" not in text:
        return text
    return re.sub("_x([0-9A-Fa-f]{4})_", lambda escape: chr(int(escape[1], 16)), text)


def add_text(element: Element, text: str) -> None:
    unfit = "_(?=x[0-9A-Fa-f]{4}_)|[\0-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]"
    escaped = re.sub(unfit, lambda symbol: f"_x{ord(symbol[0]):04X}_", text)
    SubElement(element, "t", {"xml:space": "preserve"}).text = escaped


def relation_id(element: Element) -> str:
    return next((value for name, value in element.items() if name.endswith(":id")), "")


def too_large(name: str, limit: str) -> LimitError:
    return LimitError(f"{name}: the workbook passes the limit of {limit}; save its table as CSV")


@contextmanager
def explained(name: str) -> Iterator[None]:
    try:
        yield
    except ProportioError:
        raise
    except _BAD_BYTES + _BAD_VALUES as error:
        raise LexiconError(f"{name}: not an xlsx workbook, or a damaged one ({error})") from error


def _listing(path: str) -> str:
    return posixpath.join(posixpath.dirname(path), "_rels", f"{posixpath.basename(path)}.rels")


def _refuse_entities(*_: object) -> NoReturn:
    raise ValueError("its XML declares a document type")
