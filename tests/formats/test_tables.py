import pytest

from proportio.errors import InputError, LexiconError, LexiconWarning
from proportio.formats.lexicon import read_lexicon
from proportio.formats.reading import Options

ROWS = [("café", "cafés", "N;PL"), ("log in", "logged in", "V;PST"), ("walk", "walked", "V;PST")]


def table(pattern, header=""):
    return header + "".join(pattern.format(*row) + "\n" for row in ROWS)


TSV = table("{}\t{}\t{}")

SAME = {
    "tsv": TSV,
    "blank lines": table("\n \n{}\t{}\t{}\n\t\t"),
    "comment": "# a small lexicon, from 2020\n" + TSV,
    "code fence": f"```tsv\n{TSV}```\n",
    "extra columns": table("{}\t{}\t{}\tx|y\t3"),
    "empty first column": table("\t{}\t{}\t{}"),
    "stray spaces": table(" {} \t{}\xa0\t {} ").replace(";", "; "),
    "tags before forms": table("{0}\t{2}\t{1}"),
    "quoted tsv": table('"{}"\t"{}"\t"{}"'),
    "quoted tags": table('{}\t{}\t"{}"'),
    "decomposed": TSV.replace("é", "e\u0301"),
    "repeated": TSV + TSV,
    "csv": table("{},{},{}"),
    "header": table("{},{},{}", "lemma,form,tags\n"),
    "joined files": 2 * table("{},{},{}", "\ufefflemma,form,tags\n"),
    "repeated with reordered tags": TSV + "walk\twalked\tPST;V\n",
    "other names and order": table("{2},1,{1},{0}", "Features, ID, Word Form ,LEMMA\n"),
    "title": table("{},{},{}", "Verbs, and a noun\n,,\nlemma,form,tags\n"),
    "padded quotes": table('"{}" , "{}" , "{}" ', "lemma , form , tags\n"),
    "semicolons": table('{};{};"{}"', "lemma;form;tags\n"),
    "semicolons with bare tags": table("{};{};{}", "lemma;form;tags\n"),
    "semicolons with no header": table("{};{};{}"),
    "declared separator": table("{}|{}|{}", "sep=|\nlemma|form|tags\n"),
    "note of two lines": table('{},{},{},"one,\ntwo"', "lemma,form,tags,note\n"),
    "redundant part of speech": table("{},{},{},word", "lemma,form,tags,pos\n"),
    "wide": "Lemma,N;PL,V;PST\ncafé,cafés,\nlog in,-,logged in\nwalk,,walked\n",
    "wide, any corner": "word\tN;PL\tV;PST\ncafé\tcafés\nlog in\t\tlogged in\nwalk\t\twalked\n",
    "wide, empty corner": "Title\n,N;PL,V;PST\ncafé,cafés,\nlog in,,logged in\nwalk,,walked\n",
    "wide with notes": "id,lemma,pos,PL,PST,gloss\n1,café,N,cafés,,x\n2,log in,V,,logged in,y\n"
    "3,walk,V,,walked,z\n",
}


@pytest.mark.parametrize("kind", [None, "morphology"])
@pytest.mark.parametrize("name", SAME)
def test_the_same_entries_as_from_a_clean_file(read, name, kind):
    assert read(SAME[name], kind=kind) == ROWS


@pytest.mark.parametrize(
    ("text", "columns"),
    [
        (table("{1}\tx\t{0}\t{2}"), "form,-,lemma,tags"),
        (table("{1}\tx\t{0}\t{2}"), "lemma=3,form=1,tags=4"),
        (table("{},{},{}", "lemma,form,tags\n"), "lemma,form,tags"),
        (table("{1},{0},{2}", "Titel\nWort,Stamm,Art\n"), {"lemma": "stamm", "form": 1, "tags": 3}),
    ],
)
def test_columns_can_be_chosen(read, text, columns):
    assert read(text, columns=columns) == ROWS


@pytest.mark.parametrize("columns", ["lemma,tags", "lemma=0,form=1,tags=2", "a,b,c"])
def test_unusable_columns_are_explained(read, columns):
    with pytest.raises(InputError, match="lemma=1,form=2,tags=3"):
        read(TSV, columns=columns)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (TSV + "go\twent\n", "line 4: expected 3 columns"),
        ("go went V;PST\n" + TSV, "line 1: expected 3 columns"),
        (TSV + "go\t\tV;PST\n", "line 4: the form is empty"),
        (TSV + "go\twent\t;\n", "line 4: the tags are empty"),
        (TSV + "go\t\x1b[31mwent\tV\n", r"line 4: control character U\+001B"),
        (table("{},{},{}") + "go,went,V,PST\n", "line 4: more than 3 columns"),
        ('go,"went,V\n' + table("{},{},{}"), "line 1: a quotation mark"),
        (table("{},{},{}", "go,went,V\nlemma,form,tags\n"), "line 1: a full row stands above"),
        (table("{}\t{}\t{}", "Wort\tFlexion\tArt\n"), "line 1: this looks like a header.*--col"),
        (table("{},{},{}", "lemma,form,Art\n"), "line 1: .* no tags column"),
        (table("{},{},{},x", "lemma,form,tags,Form\n"), "two columns are named 'form'"),
        (table("{2}\t{1}\t{0}"), "first column seems to hold tags"),
        ("base,past,done\ngo,went,gone\nsee,saw,seen\n", "--format wide"),
        ("lemma,NOM,NOM\nrosa,rosa,rosae\n", "two columns are named 'NOM'"),
        ("lemma,V;PST\ngo,went,gone\n", "line 2: a cell stands in a column that has no name"),
        ("lemma,form,tags\n", "no entries"),
        ("", "no entries"),
        (TSV + "log\tout\tlogged out\tV;PST\n", "line 4: .*stray tab"),
        (TSV + '"log\tout"\tlogged out\tV;PST\n', r"line 4: control character U\+0009"),
        ("lemma,Wort,Art\n" + "go,went,past\n" * 3, "line 1: this looks like a header"),
        ("cat\tk a t\n", "holds a pronunciation lexicon"),
    ],
)
def test_what_is_wrong_or_in_doubt_is_named(read, text, message):
    with pytest.raises(LexiconError, match=f"lexicon.*{message}"):
        read(text, kind="morphology")


def test_skipped_rows_are_counted(read):
    text = 'a,"b,V\n' + table("{},{},{}") + "bad\n" * 4
    with pytest.warns(LexiconWarning, match=r"skipped 5 bad rows\n.*line 1: .*\n.*line 5: "):
        assert read(text, skip_bad_rows=True) == ROWS


@pytest.mark.parametrize(
    "word", ["null", "NA", "true", '"', '"quoted"', "#tag", "'s", "lemma", "1"]
)
def test_any_word_is_a_word(read, word):
    entry = (word, word, "N;SG")
    assert read("\t".join(entry) + "\n" + TSV) == sorted([entry, *ROWS])


def test_wide_cells_may_hold_variants(read):
    assert read("lemma,past,plural\ndream,dreamed / dreamt,\nkm/h,,km/hs\n") == [
        ("dream", "dreamed", "past"),
        ("dream", "dreamt", "past"),
        ("km/h", "km/hs", "plural"),
    ]


def test_a_lemma_under_tags_fills_that_cell(read):
    entries = read("V;NFIN,V;PST\ngo,went\n")
    assert entries == [("go", "go", "V;NFIN"), ("go", "went", "V;PST")]


def test_the_word_lemma_is_no_header(read):
    assert len(read("lemma\tl ɛ m ə\nlemon\tl ɛ m ə n\n")) == 2


@pytest.mark.parametrize(
    ("text", "message"),
    [("k a t\tcat\n", "seems to hold phones"), ("Wort\tLautung\nHut\th u t\n", "like a header")],
)
def test_doubtful_pronunciations_are_refused(read, text, message):
    with pytest.raises(LexiconError, match=message):
        read(text, kind="pronunciation")


def test_wide_can_be_insisted_on(read):
    assert read("base,past\ngo,went\n", format="wide") == [("go", "went", "past")]


def test_a_wide_column_that_is_no_cell_is_reported(read):
    with pytest.warns(LexiconWarning, match="'class'"):
        assert len(read("lemma,class,V;PST,V;PRS\ngo,strong,went,goes\n")) == 2


@pytest.mark.parametrize(
    "text",
    [
        "cat\tk  a t\nice cream\taɪ s k ɹ iː m\n",
        "IPA,Word\nk a t,cat\naɪ s k ɹ iː m,ice cream\n",
        "cat;k a t\nice cream;aɪ s k ɹ iː m\n",
        "cat\tk a t\t12\nice cream\taɪ s k ɹ iː m\t3\n",
    ],
)
def test_pronunciations(read, text):
    assert read(text) == [("cat", "k a t"), ("ice cream", "aɪ s k ɹ iː m")]


def test_phones_and_tags_keep_their_spelling(read):
    assert read("e\u0301\te\u0303 a\n") == [("é", "e\u0303 a")]
    assert read("a\tb\tN;e\u0301\n") == [("a", "b", "N;e\u0301")]


def test_a_kind_that_cannot_be_told_is_asked_for(read):
    with pytest.raises(LexiconError, match="cannot tell what kind"):
        read("go\twent\n")


def test_several_files_make_one_lexicon(write):
    paths = [write(TSV, "a"), write("form,lemma,tags\nwent,go,V;PST\n", "b"), write("", "c")]
    assert list(read_lexicon(paths, Options()).entries) == sorted([*ROWS, ("go", "went", "V;PST")])


@pytest.mark.parametrize(
    "text", ["Verbs\n\n" + TSV, "Verbs\t\t\n" + TSV, table("{},{},{}", "Verbs, and a noun\n")]
)
def test_a_title_may_stand_above_a_table_with_no_header(read, text):
    with pytest.warns(LexiconWarning, match="line 1: left out 'Verbs', as a title"):
        assert read(text) == ROWS


@pytest.mark.filterwarnings("ignore::proportio.errors.LexiconWarning")
def test_the_advice_for_an_unknown_header_suits_a_wide_table(read):
    text = "verb;gloss;tone;gerund\nlọ;go;M;lílọ\njẹ;eat;M;jíjẹ\nrà;buy;L;rírà\n"
    with pytest.raises(LexiconError, match="for each cell, give --columns lemma=verb;"):
        read(text, kind="morphology")
    assert read(text, columns="lemma=verb")[0] == ("jẹ", "jíjẹ", "gerund")
