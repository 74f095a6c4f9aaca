"""Workbooks for tests."""

import io
import re
import zipfile

import openpyxl


def workbook(prepare=None, **sheets):
    """The bytes of one with these rows in each sheet, after any changes by `prepare`."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    if prepare:
        prepare(book)
    book.save(data := io.BytesIO())
    return data.getvalue()


def parts(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def edited(data, old, new, within=""):
    """The workbook with a change to the XML of its parts."""
    with zipfile.ZipFile(out := io.BytesIO(), "w") as archive:
        for name, content in parts(data).items():
            archive.writestr(name, re.sub(old, new, content) if within in name else content)
    return out.getvalue()


def with_result(data, address, result, kind="str"):
    """The workbook as a spreadsheet saves it, with the result of the formula at `address`."""
    cell = f'<c r="{address}"'.encode()
    saved = cell + f' t="{kind}">\\1<v>{result}</v>'.encode()
    return edited(data, cell + rb">(<f.*?</f>)<v ?(/>|></v>)", saved)
