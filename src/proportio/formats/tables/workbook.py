"""The sheets of an xlsx workbook, as tables."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import Any

from proportio.errors import InputError, LexiconError
from proportio.formats.reading import SAMPLE, Options, Part, Record, warn
from proportio.formats.tables import wide
from proportio.formats.tables.grid import BadCell, Grid, Heading
from proportio.formats.tables.layout import TableReader
from proportio.formats.xlsx.archive import Archive, explained
from proportio.formats.xlsx.reading import Workbook


def parts(file: Any, name: str, options: Options) -> list[Part]:
    found = tables(grids(file, name), options)
    return [
        part._replace(records=_readable(part.name, part.records), format="xlsx")
        for _, part in found
    ]


def grids(file: Any, name: str) -> list[Grid]:
    """The sheets that can be seen, and hold anything."""
    with explained(name):
        book = Workbook(Archive(file, name))
        for sheet in book.sheets:
            if sheet.hidden:
                warn(f"{name}, sheet {sheet.title!r}: left out, as it is hidden")
        return [grid for s in book.sheets if not s.hidden and (grid := book.grid(s)).records]


def tables(sheets: list[Grid], options: Options) -> list[tuple[Grid, Part]]:
    """The sheets that have a header; if none has, all of them."""
    found = list(_with_headers(sheets, options)) if len(sheets) > 1 else []
    if not found:
        return [(grid, _table(grid, options).read(options)) for grid in sheets]
    for grid in sheets:
        if all(grid is not taken for taken, _ in found):
            warn(f"{grid.name}: left out, as it has no header with the columns wanted")
    layouts = {
        at: part.records for at, (_, part) in enumerate(found) if type(part.records) is wide.Layout
    }
    for rival in wide.rivals([layout.slots() for layout in layouts.values()]):
        at, layout = list(layouts.items())[rival]
        grid, part = found[at]
        layout.prefix(grid.title)
        found[at] = grid, part._replace(cells=layout.cells())
    return found


def _with_headers(sheets: list[Grid], options: Options) -> Iterator[tuple[Grid, Part]]:
    for grid in sheets:
        try:
            part = _table(grid, options).read_by_header(options)
        except LexiconError as error:
            warn(str(error))
        else:
            if part and options.kind in (None, part.kind):
                yield grid, part


def _table(grid: Grid, options: Options) -> TableReader:
    """The rows of `grid`. Only a wide table has a use for its headings."""
    plain = [(line, cells) for line, cells in grid.rows() if Heading not in map(type, cells)]
    if len(plain) < len(grid.records):
        with suppress(LexiconError):
            part = TableReader(grid.name, plain[:SAMPLE]).read_by_header(options)
            if part and isinstance(part.records, wide.Layout):
                return TableReader(grid.name, grid.records)
    return TableReader(grid.name, plain)


def _readable(name: str, records: Iterable[Record]) -> Iterator[Record]:
    """`records`, with their bad cells named by address."""
    passed = []
    for line, cells in records:
        bad = [] if isinstance(cells, InputError) else [c for c in cells if type(c) is BadCell]
        if not bad:
            yield line, cells
        elif bad[0].harmless:
            passed.append(bad[0])
        else:
            yield line, InputError(bad[0].fault)
    warn_of(name, passed)


def warn_of(name: str, passed: list[BadCell]) -> None:
    if passed:
        others = f", as do {len(passed) - 1:,} more" if passed[1:] else ""
        warn(f"{name}: {passed[0].fault}{others}; save the workbook from a spreadsheet to use them")
