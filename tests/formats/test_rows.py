import io
from collections import namedtuple

import pandas as pd
import pytest

from proportio.errors import LexiconError
from proportio.formats.tables.rows import entries_of

ROWS = [("go", "went", "V;PST"), ("null", "nulls", "N;PL")]
FRAME = pd.DataFrame(ROWS, columns=["lemma", "form", "tags"])
Backward = namedtuple("Backward", "tags form lemma")
WIDE = {"lemma": ["go", "null"], "V;PST": ["went", None], "N;PL": [None, "nulls"]}


@pytest.mark.parametrize(
    "rows",
    [
        [list(row) for row in ROWS],
        [(lemma, form, tags.split(";")) for lemma, form, tags in ROWS],
        [Backward(*row[::-1]) for row in ROWS],
        FRAME.to_dict("records"),
        FRAME.rename(columns={"tags": "Features"}).to_dict("records"),
        FRAME.to_numpy(),
        FRAME,
        FRAME[["tags", "form", "lemma"]].rename(columns=str.upper).assign(note=None),
        FRAME.set_index("lemma"),
        FRAME.astype("category"),
        FRAME.assign(tags=FRAME["tags"].str.split(";")),
        pd.DataFrame(ROWS),
        pd.DataFrame(WIDE),
        pd.DataFrame(WIDE).set_index("lemma").rename_axis(None),
        pd.DataFrame({("V", "PST"): {"go": "went"}, ("N", "PL"): {"null": "nulls"}}),
        pd.DataFrame(
            [["go", "went", None], ["null", None, "nulls"]],
            columns=pd.MultiIndex.from_tuples([("lemma", "Unnamed: 0"), ("V", "PST"), ("N", "PL")]),
        ),
        FRAME.assign(pos=["V", "N"], tags=[["PST"], ["PL"]]),
        FRAME.assign(pos=["V", "N"], tags=[["PST"], ["PL"]]).to_dict("records"),
    ],
)
def test_any_shape_gives_the_same_entries(rows):
    assert list(entries_of(rows, "morphology")) == ROWS


def test_a_set_of_tags_is_written_in_one_order():
    assert list(entries_of([("a", "b", {"V", "PST"})], "morphology")) == [("a", "b", "PST;V")]


def test_phones_may_be_a_list_and_a_lexicon_a_dict():
    assert list(entries_of({"chat": ["t͡ʃ", "a"]}, "pronunciation")) == [("chat", "t͡ʃ a")]


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("lexicon.tsv", "from_file reads a file"),
        (None, "expected rows"),
        (ROWS[0], r"row 1: expected \(lemma, form, tags\)"),
        ([*ROWS, ("go", "went")], "row 3: expected"),
        ([{"lemma": "go"}], "row 1: expected"),
        ([("go", None, "V")], "row 1: the form must be text"),
        ([("go", "went", b"V")], "row 1: the tags must be text"),
        ([("go", "we\tnt", "V")], "row 1: control character"),
        (FRAME[["lemma", "tags"]], "needs the columns lemma, form, tags"),
        (pd.read_csv(io.StringIO(FRAME.to_csv())), "row 2: the lemma is empty.*keep_default_na"),
    ],
)
def test_bad_rows_are_named(rows, message):
    with pytest.raises(LexiconError, match=message):
        list(entries_of(rows, "morphology"))
