"""Paralex packages: a JSON description that names a table of forms, and maybe some others."""

import json
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from proportio.errors import InputError, LexiconError
from proportio.formats.counts import count_of, is_count
from proportio.formats.reading import SAMPLE, Options, Part, place
from proportio.formats.standards import paralex
from proportio.formats.standards.paralex import Row
from proportio.formats.streams.source import whole
from proportio.formats.streams.text import Text
from proportio.formats.tables import delimited
from proportio.formats.tables.columns import plain

_KEYS = {
    "forms": {"lexeme", "cell", "form_id"},
    "lexemes": {"lexeme_id"},
    "cells": {"cell_id"},
    "frequencies": {"freq_id"},
}
"""The columns by which a table is known if it does not have its standard name."""

_LONGEST = 16 << 20
"""Bytes of a description. It holds no data, so a real one is far shorter."""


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


def parts(file: Any, name: str, options: Options) -> list[Part]:
    paths, pos = _description(file, name)
    if not paths["forms"]:
        raise LexiconError(f"{name}: the package describes no table of forms")
    lexemes, cells, frequencies = (
        [row for path in paths[table] for row in _rows(path, options)]
        for table in ("lexemes", "cells", "frequencies")
    )
    context = paralex.Context(
        lexemes={row.get("lexemeid", ""): row for row in lexemes},
        cells={row.get("cellid", ""): row for row in cells},
        frequencies=_totals(frequencies) or _totals(lexemes),
        pos=pos,
    )
    return paralex.parts([_forms(path, options) for path in paths["forms"]], options.kind, context)


def _description(file: Any, name: str) -> tuple[dict[str, list[Path]], str]:
    """The files of each table, and the part of speech if the whole lexicon has one."""
    try:
        description = json.loads(file.read(_LONGEST))
        paths = {table: list(_paths(description["resources"], table, name)) for table in _KEYS}
        pos = description.get("POS", [])
        listed = [pos] if isinstance(pos, str) else pos
        return paths, listed[0].strip() if len(listed) == 1 else ""
    except LexiconError:
        raise
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError) as error:
        raise LexiconError(f"{name}: not the description of a Paralex package: {error}") from None


def _paths(resources: list[Any], table: str, name: str) -> Iterator[Path]:
    named = [resource for resource in resources if resource.get("name") == table]
    for resource in named or [r for r in resources if _KEYS[table] <= _columns(r)]:
        paths = resource["path"]
        for text in [paths] if isinstance(paths, str) else paths:
            path = Path(text)
            if path.anchor or ".." in path.parts or "://" in text or not text.isprintable():
                raise LexiconError(f"{name}: the table {text!r} is not inside the package's folder")
            yield Path(name).parent / path


def _columns(resource: Any) -> set[str]:
    schema = resource.get("schema")
    return {field["name"] for field in schema["fields"]} if isinstance(schema, dict) else set()


def _table(path: Path, options: Options) -> paralex.Resource:
    with whole(path) as file:
        text = Text(file, options.encoding)
        lines = list(text.numbered_lines(str(path)))
    separator = delimited.separator_of([line[:1000] for _, line in lines[:SAMPLE]]) or ","
    records = delimited.records(lines, separator)
    line, header = next(records, (1, []))
    if isinstance(header, InputError):
        raise LexiconError(f"{place(str(path), line)}: {header}")
    rows = (record for record in records if record[1] != header)
    return paralex.Resource(str(path), header, rows, text.encoding)


def _forms(path: Path, options: Options) -> paralex.Resource:
    table = _table(path, options)
    if not paralex.recognizes(table.header):
        raise LexiconError(f"{path}: the forms need a lexeme, a cell, and orth_form or phon_form")
    return table


def _rows(path: Path, options: Options) -> Iterator[Row]:
    _, header, records, _ = _table(path, options)
    names = list(map(plain, header))
    for line, cells in records:
        try:
            if isinstance(cells, InputError):
                raise cells
            row = dict(zip(names, map(str.strip, cells), strict=False))
            if "freqid" in row:
                count_of(_frequency(row))
        except InputError as error:
            raise LexiconError(f"{place(str(path), line)}: {error}") from None
        yield row


def _frequency(row: Row) -> str:
    return row.get("frequency") or row.get("value", "")


def _totals(rows: list[Row]) -> dict[tuple[str, str, str], float]:
    """Counts by what they are counts of. Those from several sources add up."""
    totals: dict[tuple[str, str, str], float] = defaultdict(float)
    for row in rows:
        if is_count(_frequency(row)):
            lexeme = row.get("lexeme") or row.get("lexemeid", "")
            totals[row.get("form", ""), lexeme, row.get("cell", "")] += count_of(_frequency(row))
    return totals
