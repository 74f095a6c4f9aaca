import datetime

import pytest

from proportio import limits
from proportio.errors import LexiconError, LexiconWarning, LimitError
from tests.workbooks import edited, with_result, workbook

HEADER = ("Lemma", "Form", "Tags")
ROWS = [("go", "went", "V;PST"), ("null", "nulls", "N;PL")]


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


def merging(*ranges):
    return lambda book: [book.active.merge_cells(cells) for cells in ranges]


def test_a_formula_gives_its_saved_result(read):
    data = workbook(a=[HEADER, ROWS[0], ("null", '=A3&"s"', "N;PL")])
    assert read(with_result(data, "B3", "nulls")) == ROWS
    with pytest.warns(LexiconWarning, match="B3 holds a formula with no saved value"):
        assert read(data) == ROWS[:1]


def test_an_empty_result_is_a_blank_and_an_error_is_named(read):
    data = workbook(a=[("lemma", "V;PST", "V;PRS"), ("go", "went", '=IF(1,"","x")')])
    assert read(with_result(data, "C2", "")) == ROWS[:1]
    with pytest.raises(LexiconError, match="the cell C2 holds the error #N/A"):
        read(with_result(data, "C2", "#N/A", "e"))


def test_a_merged_cell_holds_for_all_that_it_covers(read):
    long = [HEADER, ("Nouns",), ("wug", "wugs", "N;PL"), (None, "wug", "N;SG")]
    assert read(workbook(merging("A2:C2", "A3:A4"), a=long)) == [
        ("wug", "wug", "N;SG"),
        ("wug", "wugs", "N;PL"),
    ]
    wide = [("Lemma", "PST", None), (None, "1SG", "3SG"), ("weak",), ("wug", "wugged")]
    assert read(workbook(merging("A1:A2", "B1:C1", "A3:C3", "B4:C4"), a=wide)) == [
        ("wug", "wugged", "PST;1SG"),
        ("wug", "wugged", "PST;3SG"),
    ]


@pytest.mark.parametrize(
    ("row", "tags"),
    [
        (("bita", "nibitile"), {"One;1SG", "Two;1SG"}),
        (("kasa", "nikasa"), {"1SG"}),
        (("bita", "nibita"), {"1SG"}),
    ],
)
def test_only_sheets_that_disagree_are_told_apart_by_their_names(read, row, tags):
    data = workbook(One=[("lemma", "1SG"), ("bita", "nibita")], Two=[("lemma", "1SG"), row])
    assert {entry[2] for entry in read(data)} == tags


def test_a_hidden_sheet_is_left_out(read):
    def hide(book):
        book["old"].sheet_state = "hidden"

    with pytest.warns(LexiconWarning, match="'old': left out, as it is hidden"):
        assert read(workbook(hide, a=ROWS, old=[("go", "goed", "V;PST")])) == ROWS


def test_prefixes_and_unnumbered_cells_are_read(read):
    data = edited(workbook(a=[HEADER, *ROWS]), rb' r="\w+"', b"", "sheet1")
    data = edited(data, rb"<(/?)(?=\w)", rb"<\1x:", "sheet1")
    assert read(edited(data, b"xmlns=", b"xmlns:x=", "sheet1")) == ROWS


def test_entities_are_refused(read):
    data = edited(workbook(a=ROWS), b"<worksheet", b'<!DOCTYPE x [<!ENTITY a "b">]><worksheet')
    with pytest.raises(LexiconError, match="declares a document type"):
        read(data)


def test_a_wrong_declared_size_hides_no_rows(read):
    assert read(edited(workbook(a=ROWS), b'ref="A1:C2"', b'ref="A1:A1"')) == ROWS


def test_a_damaged_workbook_is_refused(read):
    with pytest.raises(LexiconError, match="not an xlsx workbook, or a damaged one"):
        read(workbook(a=ROWS)[:-40])


@pytest.mark.parametrize(
    ("limit", "size"), [("DECOMPRESSED_SIZE", 1000), ("WORKBOOK_SIZE", 1000), ("SHEET_CELLS", 5)]
)
def test_the_size_is_limited(read, monkeypatch, limit, size):
    monkeypatch.setattr(limits, limit, size)
    with pytest.raises(LimitError, match="limit"):
        read(workbook(a=ROWS))
