from hypothesis import given, strategies as st

from proportio.learning.orthography import Orthography

LETTERS = "aesßæ'’ﬂ\u0301"


@given(st.text(LETTERS), st.lists(st.text(LETTERS, min_size=1, max_size=3), max_size=3))
def test_a_word_that_is_not_doubtful_has_no_other_spelling(letters, words):
    orthography = Orthography(letters)
    doubtful = orthography.doubtful(words)
    for place, word in enumerate(words):
        assert place in doubtful or (orthography.plain(word), orthography.respellings(word)) == (
            word,
            [],
        )


def test_ordinary_words_are_not_doubtful():
    assert Orthography(LETTERS).doubtful(["sea", "ass", "sa", "es"]) == [1]
