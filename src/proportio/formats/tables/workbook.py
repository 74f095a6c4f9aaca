"""The sheets of an xlsx workbook, as tables."""

import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache
from typing import Any

from proportio.errors import LexiconError, ProportioError
from proportio.extras import require
from proportio.formats.reading import Options, Part, Record, warn
from proportio.formats.streams.source import check_size
from proportio.formats.tables.layout import Table, cell_text

_ROWS = 2**20


def parts(file: Any, name: str, options: Options) -> list[Part]:
    """The sheets that have a header; if none has, all that hold anything."""
    openpyxl = require("openpyxl", extra="xlsx")

    @cache
    def book(results: bool) -> Any:
        with _explained(name), warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and the like, which do not matter here
            return openpyxl.load_workbook(file, read_only=True, data_only=results)

    with _explained(name), zipfile.ZipFile(file) as archive:
        check_size(sum(member.file_size for member in archive.infolist()), name)
    tables = [
        Table(f"{name}, sheet {sheet.title!r}", _records(name, book, sheet.title))
        for sheet in book(False).worksheets
    ]
    tables = [table for table in tables if not table.empty]
    found = _readable(tables, options) if len(tables) > 1 else []
    if not found:
        return [table.read(options) for table in tables]
    for table in tables:
        if all(part.name != table.name for part in found):
            warn(f"{table.name}: left out, as it has no header with the columns wanted")
    return found


def _readable(tables: list[Table], options: Options) -> list[Part]:
    found = []
    for table in tables:
        with suppress(LexiconError):
            part = table.read_by_header(options)
            if part and options.kind in (None, part.kind):
                found.append(part)
    return found


def _records(name: str, book: Any, title: str) -> Iterator[Record]:
    """Rows as a user sees them. A formula gives its saved result or, lacking one, its own text."""
    results = _rows(book, title, results=True)  # read only as far as the last formula
    width = 0
    with _explained(name):
        for line, row in _rows(book, title, results=False):
            if any(isinstance(cell, str) and cell.startswith("=") for cell in row):
                saved = next(cells for number, cells in results if number == line)
                row = [a if b is None else b for a, b in zip(row, saved, strict=True)]
            cells = list(map(cell_text, row))
            if any(str(cell).strip() for cell in cells):
                width = max(width, len(cells))
                yield line, cells + [""] * (width - len(cells))


def _rows(book: Any, title: str, *, results: bool) -> Iterator[tuple[int, Any]]:
    sheet = book(results)[title]
    sheet.reset_dimensions()  # some programs declare too few rows, which would hide the others
    for line, row in enumerate(sheet.iter_rows(values_only=True), 1):
        if line > _ROWS:
            raise ValueError(f"a sheet has more than the {_ROWS:,} rows that the format allows")
        yield line, row


@contextmanager
def _explained(name: str) -> Iterator[None]:
    try:
        yield
    except (ProportioError, MemoryError):
        raise
    except Exception as error:  # openpyxl passes on whatever its zip and XML parsers raise
        raise LexiconError(f"{name}: not an xlsx workbook, or a damaged one ({error})") from error
