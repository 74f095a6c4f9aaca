import json

import pytest

from proportio.errors import LexiconError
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
