from collections import namedtuple

import pandas as pd
import pytest

from proportio.errors import LexiconError, LexiconWarning
from proportio.formats.compiled.entries import Entries
from proportio.formats.frequencies import read_frequencies
from proportio.formats.lexicon import read_lexicon
from proportio.formats.reading import Options
from proportio.formats.tables.rows import entries_of

ROWS = [("go", "went", "V;PST", 1200), ("see", "saw", "V;PST", 0.5)]
FRAME = pd.DataFrame(ROWS, columns=["lemma", "form", "tags", "Frequency"])
Row = namedtuple("Row", "count tags form lemma")


def with_counts(entries):
    return [(*entry, entry.frequency) for entry in entries.counted()]


@pytest.fixture
def counted(write):
    return lambda text, **options: with_counts(
        read_lexicon([write(text)], Options(**options)).entries
    )


@pytest.mark.parametrize(
    ("text", "columns"),
    [
        ("go\twent\tV;PST\t1200\nsee\tsaw\tV;PST\t0.5\n", None),
        ("go\twent\tV;PST\t1,200\nsee\tsaw\tV;PST\t0,5\n", None),
        ("go,went,V;PST,1e3\ngo,went,V;PST,200\nsee,saw,V;PST,.5\n", None),
        ("Freq,lemma,form,pos,tags\n1200,go,went,V,PST\n0.5,see,saw,V,PST\n", None),
        ("lexeme,cell,orth_form,frequency\ngo,V.PST,went,1200\nsee,V.PST,saw,0.5\n", None),
        ("1200\twent\tgo\tV;PST\n0.5\tsaw\tsee\tV;PST\n", "count,form,lemma,tags"),
        ("a,b,c,d\ngo,went,V;PST,1200\nsee,saw,V;PST,0.5\n", "lemma=a,form=b,tags=c,frequency=d"),
    ],
)
def test_a_column_of_counts(counted, text, columns):
    assert counted(text, columns=columns) == ROWS


@pytest.mark.parametrize("entry", [("cat", "k a t"), ("cat", "(N cat)"), ("cat", "cats", "_")])
def test_each_kind_may_end_with_a_count(counted, entry):
    assert counted("\t".join(entry) + "\t7\n") == [(*entry, 7)]


@pytest.mark.parametrize(
    "rows",
    [ROWS, FRAME, FRAME.to_dict("records"), pd.DataFrame(ROWS), [Row(*r[::-1]) for r in ROWS]],
)
def test_counts_from_python(rows):
    assert with_counts(Entries.pack("morphology", entries_of(rows, "morphology"))) == ROWS


def test_a_count_may_be_left_off(counted):
    text = "lemma,form,tags,count\ngo,went,V\ngo,goes,V,NA\nsee,saw,V,2\n"
    assert [row[-1] for row in counted(text)] == [0, 0, 2]
    rows = entries_of([ROWS[0][:3], ROWS[1]], "morphology")
    assert [row[-1] for row in with_counts(Entries.pack("morphology", rows))] == [0, 0.5]


def test_the_numbers_of_the_rows_are_no_counts(counted):
    assert not any(row[-1] for row in counted("".join(f"a\ta{n}\tN\t{n}\n" for n in range(9))))


@pytest.mark.parametrize("cells", [("high", "low"), ("-1.5", "-3.25")])
def test_bands_and_logarithms_are_left_out(counted, cells):
    with pytest.warns(LexiconWarning, match="'freq', which holds no counts"):
        rows = counted("lemma,form,tags,freq\ngo,went,V,{}\nsee,saw,V,{}\n".format(*cells))
    assert [row[-1] for row in rows] == [0, 0]


@pytest.mark.parametrize("count", ["-3", "many", "inf"])
def test_a_bad_count_is_named(counted, count):
    with pytest.raises(LexiconError, match="line 3: the count must"):
        counted(f"lemma,form,tags,count\ngo,went,V,1\nsee,saw,V,{count}\n")


@pytest.mark.parametrize(
    "text",
    [
        "the\t1200\n1990\t30\ncafé\t7\nNew York\t2\n",
        "the 1200\n1990 30\ncafe\u0301 7\nNew York 2\n",
        "   1200 the\n     30 1990\n      7 café\n      2 New York\n",
        'word,count\nthe,"1,200"\n1990,30\ncafé,3\ncafé,4\nNew York,2\n',
        "Anzahl;Wort\n1200;the\n30;1990\n7;café\n2;New York\n",
        "# a corpus\n1\tthe\t1200\n2\t1990\t30\n3\tcafé\t7\n4\tNew York\t2\n",
        "rank,pos,word,zipf,freq\n1,D,the,7,1200\n2,N,1990,5,30\n3,N,café,4,7\n4,N,New York,3,2\n",
    ],
)
def test_lists_of_frequencies(write, text):
    expected = {"the": 1200, "1990": 30, "café": 7, "New York": 2}
    assert read_frequencies(write(text), Options(format="wide", columns="form,lemma")) == expected


@pytest.mark.parametrize("separator", ["\t", " ", ","])
def test_punctuation_has_frequencies_too(write, separator):
    expected = {"a": 9, ",": 8, "#": 7, ";": 6, "b": 5}
    text = "".join(f"{word}{separator}{count}\n" for word, count in expected.items())
    assert read_frequencies(write(text), Options()) == expected


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("the\nof\n", "expected a word and its count a line, found 'the'"),
        ("the 5\nof\n", "line 2: expected a word and its count"),
        ("the 5\nof -2\n", "line 2: the count must"),
        ("", "no words"),
    ],
)
def test_bad_frequencies_are_named(write, text, message):
    with pytest.raises(LexiconError, match=message):
        read_frequencies(write(text), Options())


def test_points_that_may_part_thousands_are_reported(write):
    with pytest.warns(LexiconWarning, match=r"read counts like 1\.200 as fractions"):
        assert read_frequencies(write("the 1.200\nof 7\n"), Options()) == {"the": 1.2, "of": 7}
