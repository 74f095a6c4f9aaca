import pytest
from hypothesis import given, strategies as st

from proportio import limits
from proportio.errors import LimitError
from proportio.formats.fields import FIELDS, are_clean, clean_tags, clean_word

texts = st.text("e\u0301é ;\xa0\ufeff\0\u1100\u1161", max_size=2) | st.sampled_from(["a", "b c"])


@given(st.lists(st.tuples(texts, texts, texts), min_size=1, max_size=2))
def test_the_quick_check_passes_only_what_cleaning_leaves_alone(rows):
    if are_clean(rows, FIELDS["morphology"]):
        assert rows == [(clean_word(a), clean_word(b), clean_tags(c)) for a, b, c in rows]


def test_the_quick_check_passes_ordinary_rows():
    assert are_clean([("log in", "logged in", "V;PST"), ("é", "és", "N;PL")], FIELDS["morphology"])


def test_length_is_counted_after_composing():
    assert clean_word("e\u0301" * limits.WORD_LENGTH) == "é" * limits.WORD_LENGTH
    with pytest.raises(LimitError, match="limit of 250 characters"):
        clean_word("é" * (limits.WORD_LENGTH + 1))


@pytest.mark.parametrize("word", ["می\u200cخواهم", "👩\u200d🔬", "a\xa0b", "\U000e0fff"])
def test_invisible_and_unassigned_characters_belong_to_the_word(word):
    assert clean_word(word) == word


def test_a_stray_mark_does_not_shield_a_word_from_cleaning():
    assert clean_word("\ufeff a") == "a"


@pytest.mark.parametrize(
    ("tags", "expected"),
    [("V; PST;", "V;PST"), ("NOUN|Case=Nom", "NOUN;Case=Nom"), ("A|B", "A|B"), (iter("VN"), "V;N")],
)
def test_tags(tags, expected):
    assert clean_tags(tags) == expected


def test_byte_order_marks_among_spaces_all_go():
    assert clean_word("\ufeff \ufeff a b \ufeff \ufeff") == "a b"
