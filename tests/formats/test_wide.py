"""Tables as linguists keep them."""

import pytest

import proportio as pp
from proportio.errors import LexiconError, LexiconWarning
from proportio.formats.fields import DEFECTIVE
from proportio.formats.tables import notation

pytestmark = pytest.mark.filterwarnings("ignore:.*left out the columns")

VERBS = ["bita", "kasa", "lupa", "tema"]


def rows(pattern):
    glosses = ["eat", "go", "see", "cut"]
    return "".join(
        pattern.format(x=x, s=x[:-1], gloss=gloss, n=n) + "\n"
        for n, (x, gloss) in enumerate(zip(VERBS, glosses, strict=True), 1)
    )


def entries(present, past):
    found = [(x, f"ni{x}", present) for x in VERBS] + [(x, f"ni{x[:-1]}ile", past) for x in VERBS]
    return sorted(found)


BODY = rows("{x},ni{x},ni{s}ile")

LAYOUTS = {
    "own names": ("Infinitive,English,sasa,zamani\n" + rows("{x},{gloss},ni{x},ni{s}ile"), "sasa"),
    "gloss first": ("Nr,Sinn,Wort,sasa,zamani\n" + rows("{n},{gloss},{x},ni{x},ni{s}ile"), "sasa"),
    "class and example": (
        "Wort,KLASSE,sasa,zamani,Beispiel\n" + rows("{x},II,ni{x},ni{s}ile,{gloss} ni{x} {n}x"),
        "sasa",
    ),
    "transcription": ("Word,IPA,sasa,zamani\n" + rows("{x},[{x}],ni{x},ni{s}ile"), "sasa"),
    "title": ("Verbs,2019\n\nWort,sasa,zamani\n" + BODY, "sasa"),
    "headings": (
        "lemma,sasa,zamani\nRegular,,\n" + BODY.replace("\nlupa", "\nClass 2,,\nlupa"),
        "sasa",
    ),
    "totals": ("lemma,sasa,zamani\n" + BODY + "total,4,4\n", "sasa"),
    "header again": (
        "lemma,sasa,zamani\n" + BODY.replace("\nlupa", "\nlemma,sasa,zamani\nlupa"),
        "sasa",
    ),
    "notes": ("lemma,sasa,zamani\n" + rows('{x} (tr.),ni{x}?,"ni{s}ile (MK, 2019)"'), "sasa"),
    "lemma above": ("Verb,1SG,\n,sasa,zamani\n" + BODY, "1SG;sasa"),
    "lemma below": (",1SG,\nVerb,sasa,zamani\n" + BODY, "1SG;sasa"),
    "labels repeated": ("lemma,1SG,1SG\nlemma,sasa,zamani\n" + BODY, "1SG;sasa"),
    "three rows": ("lemma,IND,\n,1SG,\n,sasa,zamani\n" + BODY, "IND;1SG;sasa"),
    "a section for each tense": (
        "lemma,1SG\nsasa:,\n" + rows("{x},ni{x}") + "zamani:,\n" + rows("{x},ni{s}ile"),
        "sasa;1SG",
    ),
}


@pytest.mark.parametrize("name", LAYOUTS)
def test_layouts(read, name):
    text, present = LAYOUTS[name]
    assert read(text, kind="morphology") == entries(present, present.replace("sasa", "zamani"))


@pytest.mark.parametrize(
    ("columns", "kept"),
    [
        ("lemma=Wort,-stem", ["sasa", "zamani"]),
        ("lemma=2,zamani", ["zamani"]),
        ("-,lemma,-3,-5", ["sasa"]),
        ({"lemma": "wort"}, ["stem", "sasa", "zamani"]),
    ],
)
def test_columns_can_be_chosen_and_left_out(write, columns, kept):
    text = "Alt,Wort,stem,sasa,zamani\n" + rows("{gloss},{x},{s},ni{x},ni{s}ile")
    model = pp.Morphology.from_file(write(text), columns=columns)
    assert model.cells == kept
    assert {lemma for lemma, _, _ in model.entries()} == set(VERBS)


def test_a_missing_column_is_named_without_advice_for_long_tables(read):
    with pytest.raises(LexiconError, match=r"no header has the column 'Verb'.*-English$"):
        read("Wort,sasa,zamani\n" + BODY, columns="lemma=Verb")


def test_columns_that_are_left_out_are_reported(read):
    with pytest.warns(LexiconWarning, match="left out the columns 'English'"):
        read(LAYOUTS["own names"][0])


def test_cells_keep_their_order_whatever_the_gaps(write):
    model = pp.Morphology.from_file(write("lemma,Z.1,B.2,A.3\nbita,,,abita\nkasa,zkasa,bkasa,\n"))
    assert model.cells == ["Z.1", "B.2", "A.3"]


def test_a_lexeme_with_no_forms_is_no_heading(write):
    sheet = pp.Sheet.open(write("lemma,PRS,PST\n" + BODY + "soma,,\nkaa chini,,\nJuma,,\n"))
    assert {cell.lemma for cell in sheet.cells()} == {*VERBS, "soma", "kaa chini", "Juma"}


@pytest.mark.parametrize(
    "text",
    [
        "bita\tbita\tv.inf\nbita\tnibita\tv.prs\nkasa\tnikasa\tv.prs\nlupa\tnilupa\tv.prs\n",
        "be\twas\tv.pst\nbe\tis\tv.prs\nwalk\twalked\tv.pst\ntalk\ttalked\tv.pst\n",
    ],
)
def test_entries_are_not_taken_for_a_header(read, text):
    assert read(text, kind="morphology") == sorted(tuple(r.split("\t")) for r in text.splitlines())


def test_a_table_that_runs_across_is_refused(read):
    with pytest.raises(LexiconError, match="transpose"):
        read(",bita,kasa\n1SG,nibita,nikasa\n3SG,abita,akasa\n")


@pytest.mark.parametrize(
    ("text", "forms", "note", "gap"),
    [
        ("", (), "", True),
        ("?", (), "", True),
        ("? (ask MK)", (), "(ask MK)", True),
        ("(ask MK)", (), "(ask MK)", False),
        ("n/a", (DEFECTIVE,), "", False),
        ("— (MK)", (DEFECTIVE,), "(MK)", False),
        ("na", ("na",), "", False),
        ("nibita?", ("nibita",), "?", False),
        ("nibita(rare)", ("nibita",), "(rare)", False),
        ("nibit(a)", ("nibit(a)",), "", False),
        ("dreamed (US) / dreamt [UK]", ("dreamed", "dreamt"), "(US) [UK]", False),
        ("nibita (MK) [guess 0.93]", (), "(MK)", True),
    ],
)
def test_what_a_cell_may_hold(text, forms, note, gap):
    assert notation.read(text, "bita")[:3] == (forms, note, gap)


@pytest.mark.parametrize(("lemma", "form"), [("(se) lever", "(me) lève"), ("ba?", "niba?")])
def test_a_sign_that_the_lemma_holds_is_no_note(lemma, form):
    assert notation.read(form, lemma).forms == (form,)


@pytest.mark.parametrize("header", ["lemma\tform\ttags\n", ""])
def test_a_long_table_is_never_learned_from_its_guesses(read, header):
    text = "bita\tnibita\tV;1\nkasa\tnikasa [guess 0.90]\tV;1\nlupa\t?\tV;1\n"
    assert read(header + text) == [("bita", "nibita", "V;1")]


def test_only_a_long_table_that_is_kept_by_hand_has_notes(read):
    row = "bita\tnibita (rare)\tV;1\n"
    assert read("lemma\tform\ttags\n" + row) == [("bita", "nibita", "V;1")]
    assert read(row) == [("bita", "nibita (rare)", "V;1")]


@pytest.mark.parametrize(
    "text",
    [
        "辞書形,意味,丁寧,過去\n書く,write,書きます,書いた\n読む,read,読みます,読んだ\n見る,see,見ます,見た\n",
        "기본형,뜻,현재,과거\n가다,go,가요,갔어요\n먹다,eat,먹어요,먹었어요\n보다,see,보아요,보았어요\n",
        "جذر,معنى,ماضي,مضارع\nكتب,write,كتبت,يكتبون\nدرس,study,درست,يدرسون\nقال,say,قلت,يقولون\n",
    ],
)
def test_short_lemmas_show_their_forms(write, text):
    assert pp.Morphology.from_file(write(text)).cells == text.partition("\n")[0].split(",")[2:]


@pytest.mark.parametrize("row", ["sana;word;sanan;sanat", "talo;farm;talossa;talot"])
def test_a_homonym_or_the_word_for_word_leaves_the_lemmas_where_they_are(write, row):
    text = "sana;merkitys;yks;mon\ntalo;house;talon;talot\nkylä;village;kylän;kylät\n"
    model = pp.Morphology.from_file(write(f"{text}pallo;ball;pallon;pallot\n{row}\n"))
    assert model.cells == ["yks", "mon"]
