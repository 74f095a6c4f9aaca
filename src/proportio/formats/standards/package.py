"""Paralex packages: a JSON description that names a table of forms, and maybe one of lexemes."""

import json
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from proportio.errors import InputError, LexiconError
from proportio.formats.reading import Options, Part, Record, place
from proportio.formats.standards.ud import with_pos
from proportio.formats.streams.source import whole
from proportio.formats.streams.text import numbered_lines
from proportio.formats.tables.columns import plain
from proportio.formats.tables.delimited import records

Lexemes = dict[str, tuple[str, str]]
"""The label and the part of speech of each lexeme."""

_LONGEST = 16 << 20
"""Bytes of a description. It holds no data, so a real one is far shorter."""


@dataclass(frozen=True)
class Package:
    forms: list[Path]
    lexemes: list[Path]


def recognizes(head: bytes) -> bool:
    return head.translate(None, b"\xef\xbb\xbf\xff\xfe\0 \t\r\n").startswith(b'{"')


def description_in(folder: Path) -> Path:
    found = sorted(folder.glob("*package.json"))
    if len(found) != 1:
        raise LexiconError(
            f"{folder} is a folder with {len(found) or 'no'} Paralex descriptions "
            "(*.package.json); name one file"
        )
    return found[0]


def read(file: Any, name: str) -> Package:
    try:
        resources = json.loads(file.read(_LONGEST))["resources"]
        forms = [r for r in resources if r.get("name") == "forms"]
        forms = forms or [r for r in resources if {"lexeme", "cell", "form_id"} <= _columns(r)]
        lexemes = [r for r in resources if r.get("name") == "lexemes"]
        if forms:
            return Package(list(_paths(forms, name)), list(_paths(lexemes, name)))
    except LexiconError:
        raise
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError) as error:
        raise LexiconError(f"{name}: not the description of a Paralex package: {error}") from None
    raise LexiconError(f"{name}: the package describes no table of forms")


def read_lexemes(paths: list[Path], options: Options) -> Lexemes:
    lexemes: Lexemes = {}
    for path in paths:
        with whole(path) as file:
            header: list[str] = []
            for line, cells in records(numbered_lines(file, str(path), options.encoding), ","):
                if isinstance(cells, InputError):
                    raise LexiconError(f"{place(str(path), line)}: {cells}")
                header = header or list(map(plain, cells))
                row = dict(zip(header, map(str.strip, cells), strict=False))
                lexemes[row.get("lexemeid", "")] = row.get("label", ""), row.get("pos", "")
    return lexemes


def labelled(forms: Part, lexemes: Lexemes) -> Part:
    """`forms` with each lexeme under its label and with its part of speech, if it has them."""

    def relabel(record: Record) -> Record:
        line, cells = record
        if isinstance(cells, InputError) or cells[0] not in lexemes:
            return record
        label, pos = lexemes[cells[0]]
        return line, (label or cells[0], cells[1], with_pos(pos, cells[2]), *cells[3:])

    return (
        forms._replace(records=map(relabel, forms.records)) if forms.kind == "morphology" else forms
    )


def _columns(resource: Any) -> set[str]:
    schema = resource.get("schema")
    return {field["name"] for field in schema["fields"]} if isinstance(schema, dict) else set()


def _paths(resources: list[Any], name: str) -> Iterator[Path]:
    for resource in resources:
        paths = resource["path"]
        for text in [paths] if isinstance(paths, str) else paths:
            path = Path(text)
            if path.anchor or ".." in path.parts or "://" in text or "\0" in text:
                raise LexiconError(f"{name}: the table {text!r} is not inside the package's folder")
            yield Path(name).parent / path
