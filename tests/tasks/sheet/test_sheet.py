from copy import copy

import pandas
import pytest

import proportio as pp
from proportio.tasks.sheet import guessing

TABLE = """lemma,PRS,PST
bita,abita,abitile
kasa,akasa (rare),
lupa,(ask MK),-
tema,? (MK),atemile
"""


def guesses(sheet):
    return {str(cell.address): cell.form for cell in sheet.cells() if cell.state == "guess"}


def test_cells_have_a_state_an_address_and_reasons(sheet_of):
    sheet = sheet_of(TABLE)
    states = "known known known guess note defective guess known"
    assert [cell.state for cell in sheet.cells()] == states.split()
    assert guesses(sheet) == {"C3": "akasile", "B5": "atema"}
    assert (sheet["B3"].form, sheet["B3"].note, sheet["B3"].score) == ("akasa", "(rare)", None)
    cell = sheet["", 3, 3]
    assert 1 > cell.score > max((rival.score for rival in cell.rivals), default=0)
    assert all(reason.t == "akasile" for reason in cell.evidence)
    assert cell.evidence
    (page,) = sheet.pages()
    assert (page.header, page.lemma_column, page.form_columns) == ([1], 1, [2, 3])
    assert page.rows[3] == ["kasa", "akasa (rare)", ""]


def test_guesses_follow_edits_and_undo_takes_them_back(sheet_of):
    sheet = sheet_of(TABLE)
    before = sheet.cells(), sheet.pages()
    sheet.accept("B5")
    assert (sheet["B5"].state, sheet["B5"].text) == ("known", "atema (MK)")
    added = sheet.add("pasa")
    assert [sheet[address].form for address in added] == ["apasa", "apasile"]
    sheet.correct("C3", "akasune")
    assert sheet[added[1]].form == "apasune"
    sheet.mark_defective(added[0])
    assert sheet.pages()[0].rows[6] == ["pasa", "-", ""]
    while sheet.undo():
        pass
    assert (sheet.cells(), sheet.pages()) == before


@pytest.mark.parametrize(
    "edit",
    [
        lambda sheet: sheet.correct("A2", "x"),
        lambda sheet: sheet.correct("nowhere", "x"),
        lambda sheet: sheet.correct("B2", "a\x1b"),
        lambda sheet: sheet.accept("C4"),
        lambda sheet: sheet.add(" "),
        lambda sheet: sheet.add("soma", page="other"),
    ],
)
def test_a_bad_edit_changes_nothing(sheet_of, edit):
    sheet = sheet_of(TABLE)
    with pytest.raises(pp.InputError):
        edit(sheet)
    assert sheet.undo() == []


def test_a_lexeme_added_to_a_long_table_gets_a_row_for_each_cell(sheet_of, filled):
    sheet = sheet_of("tags\tlemma\tform\nV;PRS\tbita\tabita\nV;PST\tbita\tabitile")
    sheet.add("kasa")
    last = filled(sheet).decode().splitlines()[3:]
    assert [line.partition(" [")[0] for line in last] == [
        "V;PRS\tkasa\takasa",
        "V;PST\tkasa\takasile",
    ]


def test_a_suspect_is_flagged_until_it_is_accepted(sheet_of):
    stems = ["bit", "kas", "lup", "tem", "som", "wel", "ruk", "fum"]
    rows = "".join(f"{stem}a,a{stem}a,a{stem}ile\n" for stem in stems)
    sheet = sheet_of(f"lemma,PRS,PST\n{rows}pika,apika,apiklie\n")
    (suspect,) = sheet.suspects()
    assert (str(suspect.address), suspect.rivals[0].form) == ("C10", "apikile")
    assert sheet["C10"].state == "suspect"
    sheet.accept("C10")
    assert (sheet["C10"].state, sheet["C10"].form, sheet.suspects()) == ("known", "apiklie", [])


@pytest.mark.parametrize(
    ("table", "form"),
    [
        ("lemma,V;PST\nwalk,walked\ngo,\n", "went"),
        ("lemma,past\nwalk,walked\ngo,\n", "went"),
        ("lemma,V;PST\nsee,\ngo,\n", "went"),
        ("glorp\t\tV;PST\n", "glorped"),
        ("lemma,V;PST\nbita,bitile\nsofa,\n", "sofile"),
        ("lemma,V;PST\nbita,\nkasa,\n", ""),
    ],
)
def test_english_joins_only_a_table_that_is_evidently_english(sheet_of, table, form):
    cell = sheet_of(table).cells()[-1]
    assert cell.form == form


@pytest.mark.parametrize("joined", [0, 100])
def test_the_table_and_the_lexicon_both_teach(sheet_of, monkeypatch, joined):
    monkeypatch.setattr(guessing, "JOINED", joined)
    lexicon = pp.Morphology([("lupa", "alupune", "V;PST"), ("soma", "tasoma", "V;FUT")])
    table = "lemma,present,past,future\nbita,abita,abitile,\nlupa,,,\n"
    sheet = sheet_of(table, lexicon=lexicon)
    assert guesses(sheet) == {"D2": "tabita", "B3": "alupa", "C3": "alupune", "D3": "talupa"}
    assert sheet["C3"].score < 1


def test_an_empty_column_is_composed_and_is_no_name_for_another(sheet_of):
    rows = "".join(f"{s}a,ni{s}a,ni{s}ile,a{s}a,,\n" for s in ["bit", "kas", "lup"])
    sheet = sheet_of(f"lemma,PRS;1,PST;1,PRS;3,PST;3,FUT\n{rows}")
    assert sheet["E2"].form == "abitile"
    assert sheet["F2"].score < 0.1


@pytest.mark.parametrize(
    "table",
    [
        "lemma,N;PL,V;PST\nkiti,viti,\nkisu,visu,\nbita,,bitile\nkasa,,kasile\n",
        "lemma,pos,PL,PST\nkiti,N,viti,\nkisu,N,visu,\nbita,V,,bitile\n",
    ],
)
def test_a_noun_gets_no_past(sheet_of, table):
    assert guesses(sheet_of(table)) == {}


WIDE = pandas.DataFrame({"PRS": ["abita", None], "PST": ["abitile", None]}, index=["bita", "kasa"])
FRAMES = {
    "index": WIDE,
    "column": WIDE.rename_axis("Verb").reset_index().assign(English=["eat", "go"]),
    "levels": pandas.concat({"3SG": WIDE}, axis=1),
    "long": WIDE.reset_index(names="lemma").melt("lemma", var_name="tags", value_name="form"),
}


@pytest.mark.filterwarnings("ignore:.*left out the columns")
@pytest.mark.parametrize("name", FRAMES)
def test_a_frame_gives_a_frame_whose_guesses_are_not_facts(name):
    frame = FRAMES[name]
    done = pp.Sheet.open(frame).to_frame()
    assert frame.isna().sum().sum() == 2
    assert sorted(done.to_numpy()[frame.isna().to_numpy()]) == ["akasa", "akasile"]
    assert (done.index.equals(frame.index), done.columns.equals(frame.columns)) == (True, True)
    assert len(guesses(pp.Sheet.open(done[::-1]))) == 2
    assert len(list(pp.Morphology(done).entries())) == 2
    known = [(c.lemma, c.form, c.tags) for c in pp.Sheet.open(frame).cells() if c.state == "known"]
    assert pp.Morphology(known).complete(frame).equals(done)
    corrected = pp.Sheet.open(done.replace("akasile", "akasune"))
    assert list(guesses(corrected).values()) == ["akasa"]


@pytest.mark.parametrize("name", ["index", "column"])
def test_a_lexeme_can_be_added_to_a_frame(name):
    sheet = pp.Sheet.open(FRAMES[name])
    sheet.add("lupa")
    assert {"lupa", "alupa", "alupile"} <= set(sheet.to_frame().reset_index().iloc[-1])


def test_a_copy_is_edited_apart(sheet_of):
    twin = copy(sheet := sheet_of(TABLE))
    twin.correct("C3", "akasune")
    assert (sheet["C3"].form, sheet.undo(), twin["C3"].form) == ("akasile", [], "akasune")


def test_a_homonym_is_no_sure_guide(sheet_of):
    cell = sheet_of("lemma,PRS,PST\nbita,abita,abitile\nbita,ebita,\nkasa,akasa,akasile\n")["C3"]
    assert (cell.state, cell.score) == ("guess", 0.5)
