import pytest

import proportio as pp
from proportio.errors import LexiconError

TOOLBOX = r"""\_sh v3.0  400  MDF 4.0
\_DateStampHasFourDigitYear

\lx bita
\va bida; beta (north)
\ps v
\ge eat
\de to take food,
or to wear away
\1s nibita
\pdl past
\pdv fv:bitile
\pde ate
\fut tabita
\ph bi.ta
\def to have a meal
\se kibita
\ps n
\pl vibita

\lx kas-
\lc kasa
\hm 1
\ps v
\1s nikasa
\ps n
\pl makasa

\lx -ile
\ps sfx

\lx gasa
\mn kasa1
"""


def entry(id, word, inside="", pos="Verb"):
    sense = f'<sense><grammatical-info value="{pos}"/></sense>' if pos else ""
    return f'<entry id="{id}"><lexical-unit>{form(word)}</lexical-unit>{inside}{sense}</entry>\n'


def form(text, lang="qaa"):
    return f'<form lang="{lang}"><text>{text}</text></form>'


def relation(ref, name, value):
    trait = f'<trait name="{name}" value="{value}"/><trait name="hide-minor-entry" value="1"/>'
    return f'<relation type="_component-lexeme" ref="{ref}">{trait}</relation>'


LIFT = "".join(
    [
        '<?xml version="1.0" encoding="UTF-8"?>\n<!-- exported -->\n<lift version="0.13">\n',
        entry(
            "a",
            "bi<span>t</span>a",
            f'<variant>{form("bida")}<trait name="dialects" value="north"/></variant>'
            f'<variant>{form("nibita")}<trait name="paradigm" value="1s"/></variant>'
            f'<variant>{form("bit")}<trait name="environment" value="/_V"/></variant>'
            f'<field type="Futur">{form("tabita")}</field>'
            f'<field type="literal-meaning">{form("bite", "en")}</field>',
        ),
        entry("b", "kas", f"<citation>{form('go', 'en')}{form('kasa')}</citation>"),
        entry("c", "zile", relation("b", "variant-type", "Past"), pos=None),
        entry("d", "gasa", relation("b", "variant-type", "Dialectal Variant"), pos=None),
        entry("e", "kibita", relation("a", "complex-form-type", "Derivative"), pos="Noun"),
        entry("f", "ile", '<trait name="morph-type" value="suffix"/>'),
        entry("g", "gone").replace(" id", ' dateDeleted="2020-01-01" id'),
        "</lift>",
    ]
)


@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_toolbox_gives_headwords_variants_and_paradigm_fields(read, newline):
    assert read(TOOLBOX.replace("\n", newline)) == [
        ("bita", "beta", "v"),
        ("bita", "bida", "v"),
        ("bita", "bita", "v"),
        ("bita", "bitile", "v;past"),
        ("bita", "nibita", "v;1;SG"),
        ("bita", "tabita", "v;fut"),
        ("kasa", "gasa", "v"),
        ("kasa", "kasa", "n"),
        ("kasa", "kasa", "v"),
        ("kasa", "makasa", "n;PL"),
        ("kasa", "nikasa", "v;1;SG"),
        ("kibita", "kibita", "n"),
        ("kibita", "vibita", "n;PL"),
    ]


@pytest.mark.parametrize("encoding", ["UTF-8", "UTF-16"])
def test_lift_gives_headwords_variants_and_inflected_forms(read, encoding):
    assert read(LIFT.replace("UTF-8", encoding).encode(encoding)) == [
        ("bita", "bida", "Verb"),
        ("bita", "bita", "Verb"),
        ("bita", "nibita", "Verb;1s"),
        ("bita", "tabita", "Verb;Futur"),
        ("kasa", "gasa", "Verb"),
        ("kasa", "kasa", "Verb"),
        ("kasa", "zile", "Verb;Past"),
        ("kibita", "kibita", "Noun"),
    ]


@pytest.mark.parametrize(
    "text", [LIFT[:-20], LIFT.replace("<lift ", '<!DOCTYPE lift [<!ENTITY a "b">]><lift ')]
)
def test_damaged_lift_is_refused(read, text):
    with pytest.raises(LexiconError, match="not a LIFT file, or a damaged one"):
        read(text)


def test_the_gaps_of_a_dictionary_are_the_cells_that_its_like_words_fill(write, tmp_path):
    sheet = pp.Sheet.open(path := write(TOOLBOX.partition("\\lx gasa")[0]))
    guesses = {(c.lemma, c.tags): c.form for c in sheet.cells() if c.state == "guess"}
    assert guesses == {("kasa", "v;past"): "kasile", ("kasa", "v;fut"): "takasa"}
    sheet.save(tmp_path / "filled.csv")
    assert "kasa,takasa [guess" in (tmp_path / "filled.csv").read_text()
    with pytest.raises(pp.InputError, match="cannot be filled in place"):
        sheet.save(path)
