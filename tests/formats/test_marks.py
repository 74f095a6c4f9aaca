import pytest

from proportio.formats.fields import DEFECTIVE
from proportio.formats.lexicon import read_lexicon, read_words
from proportio.formats.reading import Options

TABLES = [
    "must\t{}\tV;PST\ngo\t#MISSING#\tV;PST\ngo\tgoes\tV;PRS\n",
    "lexeme,cell,orth_form\nmust,V.PST,{}\ngo,V.PST,#MISSING#\ngo,V.PRS,goes\n",
]


@pytest.mark.parametrize("mark", ["-", " — ", "#DEF#"])
@pytest.mark.parametrize("table", TABLES)
def test_a_cell_with_no_form_differs_from_a_gap(write, table, mark):
    path = write(table.format(mark))
    entries = read_lexicon([path], Options()).entries
    assert list(entries) == [("go", "goes", "V;PRS")]
    assert list(entries.defective_cells()) == [("must", DEFECTIVE, "V;PST")]
    assert read_words([path], Options()) == ["goes"]


def test_a_dash_is_a_form_of_a_dash_and_in_a_treebank(read):
    assert read("-\t—\tX;Y\n") == [("-", "—", "X;Y")]
    assert read("1\t-\tto\tADP\t_\t_\t0\troot\t_\t_\n") == [("to", "-", "ADP")]
