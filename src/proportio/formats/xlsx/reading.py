"""The sheets of a workbook as a user sees them."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from functools import cached_property
from typing import Any, NamedTuple
from xml.etree.ElementTree import Element

from proportio import limits
from proportio.formats.reading import Record
from proportio.formats.tables import notation
from proportio.formats.tables.grid import BadCell, Grid, Heading, Span, reference
from proportio.formats.xlsx import comments
from proportio.formats.xlsx.archive import Archive, relation_id, text_in, too_large
from proportio.formats.xlsx.references import cells_in, row_number, span_of

_CLITIC = re.compile(r"[^\W\d]+")
"""What follows the sign in `=ka`, which a program has stored as a formula."""

Rows = dict[int, list[Any]]


class Worksheet(NamedTuple):
    title: str
    path: str
    hidden: bool


class Workbook:
    def __init__(self, archive: Archive) -> None:
        self.archive = archive
        path = archive.first_related("", "officeDocument")
        if path is None:
            raise ValueError("it has no list of sheets")
        self.path = path
        paths = archive.related(path, "worksheet")
        self.sheets = [
            Worksheet(sheet.attrib["name"], paths[id], sheet.get("state", "visible") != "visible")
            for sheet in archive.xml(path).iter("sheet")
            if (id := relation_id(sheet)) in paths
        ]
        self._room = limits.SHEET_CELLS

    def grid(self, sheet: Worksheet) -> Grid:
        """A formula gives its saved result, and a guess of ours has its mark as in a text file."""
        rows: Rows = {}
        line = width = 0
        for row in self._elements(sheet.path, rest := Element("worksheet")):
            line = row_number(row, line)
            cells = {at: value for at, c in cells_in(row) if (value := self._value(c, line, at))}
            if any(str(value).strip() for value in cells.values()):
                width = max(width, *cells)
                self._check_room(width * (len(rows) + 1))
                rows[line] = [cells.get(at, "") for at in range(1, width + 1)]
        self._room -= width * len(rows)
        for values in rows.values():
            values += [""] * (width - len(values))
        for (line, at), guess in comments.guesses(self.archive, sheet.path).items():
            if line in rows and at <= width:
                text = str(rows[line][at - 1]).strip()
                if text == guess:
                    rows[line][at - 1] = notation.marked(text)
        merged = [span_of(merge.attrib["ref"]) for merge in rest.iter("mergeCell")]
        self._spread(merged, rows)
        records: list[Record] = sorted(rows.items())
        return Grid(f"{self.archive.name}, sheet {sheet.title!r}", records, sheet.title, merged)

    def _elements(self, path: str, rest: Element) -> Iterator[Element]:
        """The rows, which are dropped once read. The other elements are then put in `rest`."""
        for root in self.archive.growing(path):
            if (data := root.find("sheetData")) is not None:
                yield from data[:-1]  # the last may be unfinished
                del data[:-1]
        yield from root.iterfind("sheetData/row")
        rest.extend(root)

    def _value(self, cell: Element, line: int, column: int) -> str | BadCell:
        kind, saved = cell.get("t", "n"), cell.findtext("v") or ""
        if kind == "s" and saved:
            return self._strings[int(saved)]
        if kind == "inlineStr":
            return "".join(map(text_in, cell.findall("is")))
        formula = cell.findtext("f")
        if kind == "str" or (not saved and formula is None):
            return saved
        where = f"the cell {reference(line, column)}"
        if formula is not None and not saved:
            fault = f"{where} holds a formula with no saved value"
            text = f"={formula}"
            return text if _CLITIC.fullmatch(formula) else BadCell(text, fault, harmless=True)
        if kind == "e":
            return BadCell(saved, f"{where} holds the error {saved}")
        if kind == "b":
            shown = "TRUE" if saved == "1" else "FALSE"
            return BadCell(shown, f"the form must be text, but {where} holds a truth value")
        if kind != "n" or cell.get("s") in self._date_styles:
            return BadCell("(a date)", f"the form must be text, but {where} holds a date")
        number = float(saved)
        if formula is not None and not number:
            return ""  # what a reference to an empty cell gives
        return str(int(number)) if number.is_integer() and abs(number) < 1e15 else f"{number:.15g}"

    def _spread(self, merged: list[Span], rows: Rows) -> None:
        """Copy each merged cell to the places that it covers, unless it is a heading."""
        lines = sorted(rows)
        starts = (next(at for at, value in enumerate(row, 1) if value) for row in rows.values())
        margin = min(starts, default=1) if merged else 1
        copied = 0
        for top, left, bottom, right in sorted(merged):
            if top not in rows or left > len(rows[top]) or not (value := rows[top][left - 1]):
                continue
            alone = left == margin and sum(map(bool, rows[top])) == 1
            if alone and right > left and isinstance(value, str):
                rows[top][left - 1] = Heading(value)
                continue
            width = min(right, len(rows[top])) + 1 - left
            for line in lines[bisect_left(lines, top) : bisect_right(lines, bottom)]:
                rows[line][left - 1 : left - 1 + width] = [value] * width
                copied += width
            if copied > limits.SHEET_CELLS:
                raise ValueError("its merged cells overlap")

    def _check_room(self, cells: int) -> None:
        if cells > self._room:
            raise too_large(self.archive.name, f"{limits.SHEET_CELLS:,} cells")

    @cached_property
    def _strings(self) -> list[str]:
        strings: list[str] = []
        if path := self.archive.first_related(self.path, "sharedStrings"):
            for root in self.archive.growing(path):
                strings += map(text_in, root[:-1])
                del root[:-1]
            strings += map(text_in, root)
        return strings

    @cached_property
    def _date_styles(self) -> set[str]:
        from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format

        path = self.archive.first_related(self.path, "styles")
        styles = self.archive.xml(path) if path else Element("styleSheet")
        codes = {str(id): code for id, code in BUILTIN_FORMATS.items()}
        codes |= {own.get("numFmtId", ""): own.get("formatCode") for own in styles.iter("numFmt")}
        formats = (codes.get(xf.get("numFmtId", "")) for xf in styles.iterfind("cellXfs/xf"))
        return {str(number) for number, code in enumerate(formats) if is_date_format(code)}
