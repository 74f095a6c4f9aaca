import pytest

from proportio.formats.fields import clean_tags
from proportio.learning import tags
from proportio.learning.morphology.cells import Cell


@pytest.mark.parametrize(
    ("written", "features"),
    [
        ("n;pl", "N PL"),
        ("NNS", "N PL"),
        ("NOUN;Number=Plur", "N PL"),
        ("plural noun", "N PL"),
        ("3SG.PRS", "3 SG PRS"),
        ("third-person singular present", "3 SG PRS"),
        ("VERB;Tense=Past;VerbForm=Part", "V PST V.PTCP"),
        ("past participle", "V PST V.PTCP"),
        ("ADJ;NOM.SG.N", "ADJ NOM SG NEUT"),
        ("Case=Acc,Nom", "ACC NOM"),
        ("V;DU/PL", "V DU PL"),
        ("V;ACC(3sg)", "V ACC ACC(3) ACC(SG)"),
        ("V;Stem_II", "V stem_ii"),
    ],
)
def test_meanings(written, features):
    assert Cell.parse(written).meaning == set(features.split())


def test_nested_tags_keep_their_structure_but_not_their_order():
    cell = Cell.parse("V;NOM(1;SG;MASC);ACC(3;PL;FEM)")
    assert cell == Cell.parse("ACC(FEM,PL,3);V;NOM(SG;1;MASC)")
    assert cell != Cell.parse("V;NOM(1;PL;MASC);ACC(3;SG;FEM)")
    assert cell.text == "V;NOM(1;SG;MASC);ACC(3;PL;FEM)"


def test_brackets_that_do_not_close_part_nothing():
    assert tags.split("V;NOM(1;SG") == ["V", "NOM(1", "SG"]


@pytest.mark.parametrize(
    ("written", "head"), [("PL;N", "N"), ("V.PTCP;PST", "V"), ("sg;noun", "noun"), ("PST;3", "")]
)
def test_the_part_of_speech_is_found_wherever_it_stands(written, head):
    assert Cell.parse(written).head == head


def test_a_stray_byte_order_mark_is_no_tag():
    assert clean_tags("V;PRS;\ufeff") == "V;PRS"
