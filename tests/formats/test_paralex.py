import json

import pytest

import proportio as pp
from proportio.errors import LexiconError, LexiconWarning
from proportio.formats.lexicon import read_lexicon
from proportio.formats.reading import Options

FORMS = """\
form_id,lexeme,cell,orth_form,phon_form
1,rosa_1,nom.sg,rosa,r o s a
2,rosa_1,voc.du,#DEF#,#DEF#
3,via,nom.pl,viae,w i a j
"""


def describe(write, **tables):
    resources = [{"name": name, "path": path} for name, path in tables.items()]
    return write(json.dumps({"resources": resources}, indent=2), "latin.package.json")


def test_a_table_of_forms_alone(read):
    assert read(FORMS) == [("rosa_1", "rosa", "nom;sg"), ("via", "viae", "nom;pl")]


def test_a_table_of_forms_also_gives_pronunciations(read):
    assert read(FORMS, kind="pronunciation") == [("rosa", "r o s a"), ("viae", "w i a j")]


def test_a_package_names_its_lexemes(write):
    write(FORMS, "forms.csv")
    write("lexeme_id,label,POS\nrosa_1,rosa,noun\n", "lexemes.csv")
    path = describe(write, forms="forms.csv", lexemes="lexemes.csv")
    for source in (path, path.parent):
        assert list(read_lexicon([source], Options()).entries) == [
            ("rosa", "rosa", "noun;nom;sg"),
            ("via", "viae", "nom;pl"),
        ]


@pytest.mark.parametrize(
    ("tables", "message"),
    [
        ({"forms": "../forms.csv"}, "not inside the package"),
        ({"forms": "gone.csv"}, r"cannot read .*gone\.csv"),
        ({"forms": 3}, "not the description of a Paralex package"),
        ({"sounds": "sounds.csv"}, "no table of forms"),
    ],
)
def test_a_bad_package_is_explained(write, tables, message):
    with pytest.raises(LexiconError, match=message):
        read_lexicon([describe(write, **tables)], Options())


@pytest.fixture
def package(write):
    """The entries of a package with the given tables."""

    def package(kind=None, **tables):
        path = describe(write, **{name: write(text, name).name for name, text in tables.items()})
        return read_lexicon([path], Options(kind=kind)).entries

    return package


def test_a_missing_transcription_is_a_gap(package):
    forms = FORMS + "4,via,nom.sg,via,#MISSING#\n5,os,nom.sg,#MISSING#,o s\n"
    assert [form for _, form, _ in package(forms=forms)] == ["rosa", "via", "viae"]
    assert [word for word, _ in package("pronunciation", forms=forms)] == ["rosa", "viae"]


def test_the_table_of_cells_gives_tags(package):
    cells = "cell_id,POS,unimorph\nnom.sg,noun,N;NOM;SG\nnom.pl,noun,\n"
    assert [tags for *_, tags in package(forms=FORMS, cells=cells)] == ["N;NOM;SG", "noun;nom;pl"]


def test_a_package_may_have_one_part_of_speech(write):
    write(FORMS, "forms.csv")
    path = write('{"POS": ["noun"], "resources": [{"name": "forms", "path": "forms.csv"}]}')
    [analysis] = pp.Morphology.from_file(path).analyze("viae", pos="NOUN")
    assert analysis.tags == "noun;nom;pl"


def test_cells_with_the_same_values_stay_apart(write, package):
    forms = "lexeme,cell,orth_form\nwug,1.sg.3.pl,wugamu\nwug,1.pl.3.sg,wugimo\nwug,1.sg,wugo\n"
    model = pp.Morphology.from_file(write(forms))
    assert set(model.cells) == {"1.sg.3.pl", "1.pl.3.sg", "1;sg"}
    assert [form.form for form in model.inflect("wug", "1.pl.3.sg")] == ["wugimo"]
    cells = "cell_id,unimorph\n1.sg.3.pl,V;TR\n1.pl.3.sg,V;TR\n"
    assert ("wug", "wugimo", "V;TR;1.pl.3.sg") in package(forms=forms, cells=cells)


def sounds(label):
    stems = ["b l i k", "w u g", "d a k s", "f e p", "z o r p"]
    return "lexeme,cell,phon_form\n" + "".join(
        f"{label(stem)},nom.sg,{stem}\n{label(stem)},nom.pl,{stem} i\n" for stem in stems
    )


def test_the_spaces_between_sounds_are_no_letters(write):
    model = pp.Morphology.from_file(write(sounds(lambda stem: stem.replace(" ", ""))))
    assert model.analyze("g l o r p i")[0].lemma == "g l o r p"
    assert model.inflect("g l o r p", "nom;pl")[0].form == "g l o r p i"


def test_a_lexeme_with_a_mere_identifier_goes_by_its_first_cell(read):
    with pytest.warns(LexiconWarning, match=r"goes by its sounds in 'nom\.sg'"):
        assert ("w u g", "w u g i", "nom;pl") in read(sounds(lambda stem: stem[0].upper()))


@pytest.mark.parametrize(
    ("tables", "counts"),
    [
        ({"frequencies": "freq_id,form,value\n1,1,5\n2,1,2\n3,3,\n"}, [7, 0]),
        ({"frequencies": "freq_id,lexeme,cell,frequency\n1,via,nom.pl,4\n2,via,,9\n"}, [0, 4]),
        ({"lexemes": "lexeme_id,frequency\nrosa_1,3\nvia,8\n"}, [3, 8]),
    ],
)
def test_frequencies_are_counts(package, tables, counts):
    assert [entry.frequency for entry in package(forms=FORMS, **tables).counted()] == counts
