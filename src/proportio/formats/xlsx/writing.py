"""Changes to the cells of a workbook. Text is stored as text, so it can never run as a formula."""

import io
from bisect import bisect_right
from collections.abc import Iterable, Mapping
from xml.etree.ElementTree import Element, SubElement

from proportio.display.shades import SUSPECT, shade_of
from proportio.formats.reading import warn
from proportio.formats.tables import notation
from proportio.formats.tables.grid import Change, Grid, Position, Span, reference
from proportio.formats.xlsx import comments
from proportio.formats.xlsx.archive import Archive, add_text, child, explained
from proportio.formats.xlsx.reading import Workbook, Worksheet
from proportio.formats.xlsx.references import cells_in, row_number, span_of
from proportio.formats.xlsx.styles import Styles

Changes = Mapping[Position, Change]


def edited(data: bytes, name: str, changes: Mapping[str, Changes]) -> bytes:
    """The workbook `data` with the `changes` to each sheet. Our earlier marks on those go."""
    with explained(name):
        book = Workbook(archive := Archive(io.BytesIO(data), name))
        if archive.related("", "origin"):
            warn(f"{name}: its digital signature cannot be kept valid")
        styles = Styles(archive, book.path)
        for sheet in book.sheets:
            if sheet.title in changes:
                _edit(archive, sheet, styles, changes[sheet.title])
        styles.save()
        listing = archive.xml(book.path)
        for calculation in listing.iter("calcPr"):  # a formula may count the cells that we filled
            calculation.set("fullCalcOnLoad", "1")
            archive.write(book.path, listing)
        return archive.dump()


def blank(titles: Iterable[str]) -> bytes:
    """A workbook of empty sheets."""
    from openpyxl import Workbook as Book

    book = Book(write_only=True)
    for title in titles:
        book.create_sheet(title).close()
    book.save(file := io.BytesIO())
    archive = Archive(file, "")
    for path in archive.related("", "core-properties").values():
        properties = archive.xml(path)
        del properties[:]  # they hold the time
        archive.write(path, properties)
    return archive.dump()


def whole(grid: Grid, changes: Changes) -> Changes:
    """What turns an empty sheet into `grid` with its `changes`."""
    texts = {
        (line, column): Change(str(text))
        for line, cells in grid.rows()
        for column, text in enumerate(cells, 1)
        if text
    }
    return texts | {
        at: change._replace(text=texts[at].text) if change.text is None else change
        for at, change in changes.items()
    }


def _edit(archive: Archive, sheet: Worksheet, styles: Styles, changes: Changes) -> None:
    root = archive.xml(sheet.path)
    changes = _visible(changes, [span_of(merge.attrib["ref"]) for merge in root.iter("mergeCell")])
    cells = _cells(root, changes)
    for at, cell in cells.items():
        if at not in changes and styles.is_shaded(style := cell.get("s", "0")):
            cell.set("s", styles.restyled(style, None))
    discussed = comments.threaded(archive, sheet.path)
    done, formulas = {}, []
    for at, change in changes.items():
        if change.text is not None and cells[at].find("f") is not None:
            formulas.append(reference(*at))
            change = Change(None, None, f"its formula is kept, in place of {change.text}.")
        elif at in discussed:
            guessed = change.text is not None and change.score is not None
            text = notation.marked(str(change.text), change.score) if guessed else change.text
            change = Change(text, change.score)
        _apply(change, cells[at], styles)
        done[at] = change
    if formulas:
        where = f"{archive.name}, sheet {sheet.title!r}"
        warn(f"{where}: kept the formulas in {', '.join(formulas[:5])}; the forms are in comments")
    comments.rewrite(archive, sheet.path, root, done)
    archive.write(sheet.path, root)


def _visible(changes: Changes, merged: Iterable[Span]) -> Changes:
    """A merged cell shows only what its first place holds."""
    visible, positions = dict(changes), sorted(changes)
    for span in merged:
        start = bisect_right(positions, (span.top, span.left))
        for at in positions[start : bisect_right(positions, (span.bottom, span.right))]:
            if span.covers(at):
                visible.pop(at, None)
    return visible


def _apply(change: Change, cell: Element, styles: Styles) -> None:
    style, colour = cell.get("s", "0"), None
    if change.text is not None:
        cell.attrib = {"r": cell.attrib["r"], "s": style}
        del cell[:]
        if change.text:
            cell.set("t", "inlineStr")
            add_text(SubElement(cell, "is"), change.text)
    if change.score is not None:
        colour = shade_of(change.score).colour
    elif change.remark and not styles.is_filled(style):
        colour = SUSPECT.colour
    quoted = (change.text or "").startswith(("=", "+", "-", "@"))
    cell.set("s", styles.restyled(style, colour, quoted=quoted))


def _cells(sheet: Element, wanted: Iterable[Position]) -> dict[Position, Element]:
    """All the cells of `sheet`, after adding the `wanted` ones that it lacks."""
    data = child(sheet, "sheetData")
    rows: dict[int, Element] = {}
    cells: dict[Position, Element] = {}
    line = 0
    for row in data:
        line = row_number(row, line)
        rows[line] = row
        cells.update(((line, column), cell) for column, cell in cells_in(row))
    columns = [
        (range(int(column.attrib["min"]), int(column.attrib["max"]) + 1), column.get("style", "0"))
        for column in sheet.iter("col")
    ]
    for line, column in set(wanted) - cells.keys():
        row = rows.setdefault(line, Element("row"))
        style = next((style for covered, style in columns if column in covered), "0")
        own = row.get("customFormat") in ("1", "true")
        cells[line, column] = Element("c", s=row.get("s", style) if own else style)
    for line, row in rows.items():
        row.set("r", str(line))
        row.attrib.pop("spans", None)
        del row[:]
    for (line, column), cell in sorted(cells.items()):
        cell.set("r", reference(line, column))
        rows[line].append(cell)
    data[:] = [rows[line] for line in sorted(rows)]
    for dimension in sheet.iter("dimension") if cells else ():
        top, left, bottom, right = span_of(dimension.get("ref", "A1"))
        corner = max(bottom, *rows), max(right, *(column for _, column in cells))
        dimension.set("ref", f"{reference(top, left)}:{reference(*corner)}")
    return cells
