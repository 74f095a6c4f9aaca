import pytest

from proportio.errors import LexiconError

READ = [("read", "R EH1 D"), ("read", "R IY1 D")]


@pytest.mark.parametrize(
    "text",
    [
        "read R EH1 D # past, participle\nread(2) R IY1 D\n",
        ";;; A notice; all rights, too\n" * 300 + "read  R EH1 D\nread(1)  R IY1 D\n",
        "read\tR EH1 D\nread(2)\tR IY1 D\n",
    ],
    ids=["current", "old", "tabs"],
)
def test_variants_and_comments(read, text):
    assert read(text) == READ


def test_punctuation_is_a_word(read):
    entries = read("#sharp SH AA1 R P\n;semi S EH1 M IY0\n")
    assert [word for word, _ in entries] == ["#sharp", ";semi"]


def test_any_phones_may_follow_a_space(read):
    assert read("chat ʃ a\n", kind="pronunciation") == [("chat", "ʃ a")]


def test_a_word_without_phones_is_named(read):
    with pytest.raises(LexiconError, match="line 3: the word 'b' has no phones"):
        read("a AH0\na(2) EY1\nb # none\n")
