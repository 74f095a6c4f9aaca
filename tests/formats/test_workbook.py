import datetime
import io
import re
import zipfile

import openpyxl
import pytest

from proportio import limits
from proportio.errors import LexiconError, LexiconWarning, LimitError

HEADER = ("Lemma", "Form", "Tags")
ROWS = [("go", "went", "V;PST"), ("null", "nulls", "N;PL")]


def workbook(**sheets):
    book = openpyxl.Workbook()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(data := io.BytesIO())
    return data.getvalue()


@pytest.mark.parametrize(
    "sheets",
    [
        {"a": ROWS},
        {"a": [("A title",), (), *((None, *row[::-1]) for row in [HEADER, *ROWS])]},
        {"verbs": [HEADER, ROWS[0]], "nouns": [HEADER, ROWS[1]]},
        {"a": [("lemma", "V;PST", "N;PL"), ("go", "went"), ("null", None, "nulls")]},
    ],
)
def test_sheets_read_as_tables(read, sheets):
    assert read(workbook(**sheets)) == ROWS


def test_a_sheet_of_notes_is_reported(read):
    with pytest.warns(LexiconWarning, match="sheet 'notes': left out"):
        assert read(workbook(notes=[("made by", "me")], data=[HEADER, *ROWS])) == ROWS


def test_numbers_and_unevaluated_formulas_are_text(read):
    assert read(workbook(a=[HEADER, (42, "=x", 3.0)])) == [("42", "=x", "3")]


@pytest.mark.parametrize("cell", [datetime.date(2020, 5, 1), True])
def test_a_cell_that_lost_its_text_is_named(read, cell):
    with pytest.raises(LexiconError, match="sheet 'a', line 2: the form must be text"):
        read(workbook(a=[HEADER, ("may", cell, "N")]))


def edited(data, old, new):
    """The workbook with a change to the XML of its sheets."""
    with (
        zipfile.ZipFile(io.BytesIO(data)) as given,
        zipfile.ZipFile(out := io.BytesIO(), "w") as to,
    ):
        for name in given.namelist():
            to.writestr(name, re.sub(old, new, given.read(name)))
    return out.getvalue()


def test_a_formula_gives_its_saved_result(read):
    data = workbook(a=[HEADER, ROWS[0], ("null", '=A3&"s"', "N;PL")])
    saved = edited(
        data, rb'<c r="B3">(<f>.*?</f>)<v ?(/>|></v>)', rb'<c r="B3" t="str">\1<v>nulls</v>'
    )
    assert read(saved) == ROWS


def test_a_wrong_declared_size_hides_no_rows(read):
    assert read(edited(workbook(a=ROWS), b'ref="A1:C2"', b'ref="A1:A1"')) == ROWS


def test_a_damaged_workbook_is_refused(read):
    with pytest.raises(LexiconError, match="not an xlsx workbook, or a damaged one"):
        read(workbook(a=ROWS)[:-40])


def test_the_unpacked_size_is_limited(read, monkeypatch):
    monkeypatch.setattr(limits, "DECOMPRESSED_SIZE", 1000)
    with pytest.raises(LimitError, match="limit"):
        read(workbook(a=ROWS))
