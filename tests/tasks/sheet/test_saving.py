import gzip
import io
import json
import re
from xml.etree import ElementTree

import openpyxl
import pytest
from openpyxl.chart import BarChart, Reference
from openpyxl.comments import Comment
from openpyxl.styles import Font, PatternFill

import proportio as pp
from tests.workbooks import edited, parts, with_result, workbook

STEMS = ["bit", "kas", "lup", "tem", "som", "wel", "ruk", "fum"]
ROWS = [
    ("lemma", "PRS", "PST", "letters"),
    *((f"{stem}a", f"a{stem}a", f"a{stem}ile") for stem in STEMS),
    ("pika", "apika", "apiklie", "=LEN(A10)"),
    ("mola", None, None),
]


def unscored(text):
    return re.sub(r"\[guess 0\.\d\d\]", "[guess]", text)


def loaded(data, **options):
    return openpyxl.load_workbook(io.BytesIO(data), **options)


TEXTS = {
    "csv": ('lemma,PST,notes\r\n\r\nbítá,bítále,"a,\r\nb"\r\nkasá,{},\r\n', "utf-8-sig", "{}"),
    "semicolons": ("sep=;\nlemma;PST\nbítá ; bítále\n# soon\nkasá;{}", "cp1252", "{}"),
    "quoted": ('"lemma"\t"PST"\n"bítá"\t"bítále"\n"kasá"\t{}\n', "utf-16", '"{}"'),
    "long": ("bítá\tbítále\tV;PST\textra\nkasá\t{}\tV;PST\textra\n", "utf-8", "{}"),
}


@pytest.mark.parametrize("name", TEXTS)
def test_a_text_file_changes_only_in_its_gaps(filled, name):
    text, encoding, cell = TEXTS[name]
    options = {"encoding": encoding} if encoding == "cp1252" else {}
    data = filled(text.format("").encode(encoding), **options)
    assert unscored(data.decode(encoding)) == text.format(cell.format("kasále [guess]"))
    assert data[:3] == text.encode(encoding)[:3]


def test_a_short_row_is_filled_and_a_note_is_kept(filled):
    data = filled('lemma,PRS,PST\nbita,abita,abitile\nkasa\nlupa,alupa,"? (MK, 2019)"\n')
    assert unscored(data.decode()).splitlines()[2:] == [
        "kasa,akasa [guess],akasile [guess]",
        'lupa,alupa,"alupile (MK, 2019) [guess]"',
    ]


def test_a_guess_is_a_fact_once_its_mark_is_gone(filled, sheet_of):
    text = filled("lemma,PST\nbita,bitile\nkasa,\n").decode()
    assert sheet_of(text)["B3"].state == "guess"
    assert sheet_of(text.partition(" [")[0])["B3"].state == "known"


def test_a_guess_that_is_too_weak_now_is_taken_out(sheet_of, tmp_path):
    sheet_of("lemma,PST\nbita,bitile\nkasa,x [guess 0.90]\n").save(tmp_path / "out", min_score=1)
    assert (tmp_path / "out").read_text() == "lemma,PST\nbita,bitile\nkasa,\n"


def test_a_letter_that_the_encoding_lacks_stops_the_writing(sheet_of, tmp_path):
    sheet = sheet_of("lemma,PST\nbita,bitile\nkasa,\n", encoding="cp1252")
    sheet.correct("B3", "kasɛ")
    with pytest.raises(pp.InputError, match="'ɛ' cannot be written"):
        sheet.save(tmp_path / "out")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("sign", "=+-@")
def test_nothing_is_written_as_a_formula(sheet_of, filled, sign):
    table = f"lemma,PST\n'{sign}x(bita,'{sign}x(bitile\n'{sign}x(kasa,\n"
    assert filled(table).decode().splitlines()[2].startswith(f"'{sign}x(kasa,'{sign}x(kasile")
    cell = loaded(filled(table, "out.xlsx")).active["B3"]
    assert (cell.value, cell.data_type, cell.quotePrefix) == (f"{sign}x(kasile", "s", True)


def test_tables_convert_by_the_name_of_the_output(filled):
    table = "lemma,PST\nbita,bitile\nkasa,\n"
    expected = "lemma\tPST\nbita\tbitile\nkasa\tkasile [guess]\n"
    assert unscored(gzip.decompress(filled(table, "out.tsv.gz")).decode()) == expected
    with pytest.warns(pp.LexiconWarning, match="cannot keep its styles"):
        assert unscored(filled(filled(table, "out.xlsx"), "out.tsv").decode()) == expected


def test_a_paralex_package_is_copied_with_its_forms_filled(tmp_path):
    files = {
        "forms.csv": "lexeme,cell,orth_form\na,pl,bitas\nb,pl,#MISSING#\nc,pl,#DEF#\n",
        "lexemes.csv": "lexeme_id,label\na,bita\nb,kasa\nc,lupa\n",
    }
    resources = [{"name": name.removesuffix(".csv"), "path": name} for name in files]
    files["x.package.json"] = json.dumps({"resources": resources})
    (given := tmp_path / "given").mkdir()
    for name, text in files.items():
        (given / name).write_text(text)
    pp.Sheet.open(given).save(tmp_path / "out")
    assert {file.name: file.read_text() for file in given.iterdir()} == files
    files["forms.csv"] = files["forms.csv"].replace("#MISSING#", "kasas [guess]")
    assert {file.name: unscored(file.read_text()) for file in (tmp_path / "out").iterdir()} == files
    assert list(pp.Morphology.from_file(tmp_path / "out").entries()) == [("bita", "bitas", "pl")]


@pytest.fixture(scope="module")
def rich():
    def decorate(book):
        sheet = book["Verbs"]
        sheet.column_dimensions["B"].width = 33
        sheet["B11"].font = Font(bold=True)
        sheet["B2"].fill = PatternFill("solid", fgColor="FF00FF00")
        sheet["B2"].comment = Comment("heard twice", "MK")
        sheet["C11"].comment = Comment("ask on Monday", "MK")
        chart = BarChart()
        chart.add_data(Reference(sheet, 4, 2, 4, 10))
        book["About"].add_chart(chart)

    return with_result(workbook(decorate, Verbs=ROWS, About=[("by MK",)]), "D10", "4", "n")


pytestmark = pytest.mark.filterwarnings("ignore:.*left out")


def test_a_workbook_keeps_all_but_its_gaps(filled, rich):
    data = filled(rich)
    before, after = parts(rich), parts(data)
    changed = {name for name in before if before[name] != after[name]}
    assert all(re.search("sheet1.xml$|styles|comment|workbook.xml$", name) for name in changed)
    assert any("chart" in name for name in after)
    for content in after.values():
        ElementTree.fromstring(content)
    sheet = loaded(data)["Verbs"]
    assert list(sheet.values)[:-1] == list(loaded(rich)["Verbs"].values)[:-1]
    assert loaded(data, data_only=True)["Verbs"]["D10"].value == 4
    assert (sheet.column_dimensions["B"].width, sheet["B11"].font.bold) == (33, True)
    assert (sheet["B2"].fill.fgColor.rgb, sheet["B2"].comment.text) == ("FF00FF00", "heard twice")


def test_guesses_and_suspects_are_shaded_and_explained(filled, rich):
    sheet = loaded(filled(rich))["Verbs"]
    guess, suspect = sheet["C11"], sheet["C10"]
    assert (guess.value, suspect.value) == ("amolile", "apiklie")
    assert len({sheet[at].fill.fgColor.rgb for at in ("C11", "C10", "C9")}) == 3
    expected = (
        r"ask on Monday\n\nproportio guess: amolile\nProbability: 0\.\d\d\nRivals: .*: amolile"
    )
    assert re.match(expected, guess.comment.text, re.S)
    assert "suggest apikile" in suspect.comment.text


def test_a_guess_is_a_fact_once_it_is_edited_or_its_comment_is_deleted(filled, sheet_of, rich):
    book = loaded(filled(rich))
    book.save(untouched := io.BytesIO())
    book["Verbs"]["B11"].comment = None
    book["Verbs"]["C11"] = "amolune"
    book.save(accepted := io.BytesIO())
    for data, state in (untouched, "guess"), (accepted, "known"):
        assert {cell.state for cell in sheet_of(data.getvalue()).cells(["B11", "C11"])} == {state}
    sheet = loaded(filled(accepted.getvalue()))["Verbs"]
    assert (sheet["B11"].fill.fill_type, sheet["B11"].font.bold) == (None, True)
    assert sheet["C11"].comment.text.partition("\n\nproportio remark")[0] == "ask on Monday"


def test_a_formula_that_gives_a_blank_is_kept(filled):
    data = with_result(workbook(a=[*ROWS[:3], ("mola", '=IF(1,"","x")')]), "B4", "")
    with pytest.warns(pp.LexiconWarning, match="kept the formulas in B4"):
        cell = loaded(filled(data)).active["B4"]
    assert cell.value == '=IF(1,"","x")'
    assert "amola" in cell.comment.text


def test_edits_go_to_the_right_sheet_and_to_the_whole_of_a_merged_cell(sheet_of, filled):
    one = [("lemma", "1SG", "2SG"), ("bita", "nibita", "ubita"), ("kasa", "kasa")]
    two = [("lemma", "1SG", "2SG"), ("bita", "nibitile", "ubitile"), ("kasa",)]
    sheet = sheet_of(workbook(lambda book: book["Now"].merge_cells("B3:C3"), Now=one, Then=two))
    sheet.correct("Now!C3", "kaso")
    assert sheet["Now!B3"].form == "kaso"
    sheet.add("lupa")
    book = loaded(filled(sheet))
    assert list(book["Now"].values)[2] == ("kasa", "kaso", None)
    assert list(book["Then"].values)[3] == ("lupa", "nilupile", "ulupile")


def test_the_prefixes_that_excel_needs_are_kept(filled):
    declared = b'xmlns:mc="urn:mc" xmlns:x14ac="urn:x14ac" mc:Ignorable="x14ac"'
    data = edited(
        workbook(a=ROWS[:3] + ROWS[-1:]), b"<worksheet ", b"<worksheet " + declared + b" "
    )
    assert declared in parts(filled(data))["xl/worksheets/sheet1.xml"]
