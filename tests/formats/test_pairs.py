import pandas as pd
import pytest

from proportio.errors import LexiconError, LexiconWarning
from proportio.formats.tables.rows import entries_of

PAIRS = [("manger", "mange"), ("manger", "mangé"), ("parler", "parle"), ("parler", "parlé")]
ENTRIES = [(*pair, "_") for pair in PAIRS]


@pytest.mark.parametrize("kind", [None, "morphology"])
@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("", "{0}\t{1}"),
        ("", "{1}\t{0}"),
        ("", "{1},{0}"),
        ("", "{1}  {0}"),
        ("form,lemma\n", "{1},{0}"),
        ("Lemma\tWord\tcount\n", "{0}\t{1}\t3"),
    ],
)
def test_the_lemmas_are_named_or_else_repeat(read, header, row, kind):
    assert read(header + "".join(row.format(*p) + "\n" for p in PAIRS), kind=kind) == ENTRIES


@pytest.mark.parametrize(
    "rows",
    [
        PAIRS,
        {form: lemma for lemma, form in PAIRS},
        [{"form": form, "lemma": lemma} for lemma, form in PAIRS],
        pd.DataFrame(PAIRS, columns=["lemma", "form"]),
    ],
)
def test_pairs_from_python(rows):
    assert list(entries_of(rows, "morphology")) == ENTRIES


def test_lemmas_that_are_only_shorter_are_reported(read):
    with pytest.warns(LexiconWarning, match="second column .* --columns lemma,form"):
        assert read("cats\tcat\ndogs\tdog\nwalked\twalk\n")[0] == ("cat", "cats", "_")


def test_an_order_that_cannot_be_told_is_asked_for(read):
    text = "sang\tsing\nrang\tring\nmen\tman\n"
    with pytest.raises(LexiconError, match=r"which are the lemmas.*--columns"):
        read(text)
    assert read(text, columns="form,lemma")[0] == ("man", "men", "_")


def test_unrelated_words_are_not_taken_for_pairs(read):
    with pytest.raises(LexiconError, match=r"which are the lemmas.*--columns"):
        read("went\tgo\nwas\tbe\nwere\tbe\n", kind="morphology")


@pytest.mark.parametrize(("numbers", "tags"), [("1 2 3 4", "1 2 3 4"), ("90 4 17 3", "_ _ _ _")])
def test_a_third_column_of_numbers_names_cells_or_else_counts(read, numbers, tags):
    text = "".join(f"{a}\t{b}\t{n}\n" for (a, b), n in zip(PAIRS, numbers.split(), strict=True))
    assert [entry[2] for entry in read(text, kind="morphology")] == tags.split()


def test_forms_of_several_words_are_no_phones(read):
    text = "walk\thas walked\nwalk\twill walk\ntalk\thas talked\ntalk\twill talk\n"
    assert read(text)[0] == ("talk", "has talked", "_")
