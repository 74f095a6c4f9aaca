import random
from contextlib import suppress

import pytest
from hypothesis import assume, given, strategies as st

from proportio._core.pronunciation import Transducer, build
from proportio.errors import LexiconError
from proportio.learning.ranker import load_ranker
from tests.reference import pronunciation as reference

words = st.text("ab", min_size=1, max_size=4)
lexicons = st.lists(
    st.tuples(words, st.text("xy", min_size=1, max_size=4)), min_size=1, max_size=9, unique=True
)


def learn(rows):
    return build(*zip(*rows, strict=True))


def guesses(transducer, word, top):
    return transducer.guess([word], load_ranker("pronunciation"), top)[0]


@given(lexicons, words)
def test_look_up_finds_exactly_the_listed_rows(rows, word):
    found = Transducer(learn(rows)).look_up(word)
    assert sorted(found) == [i for i, row in enumerate(rows) if row[0] == word]


@given(lexicons, words)
def test_analogies_are_those_of_the_definition(rows, word):
    assume(word not in dict(rows))
    found = Transducer(learn(rows)).analogies(word, len(rows))
    assert set(found) == reference.analogies(rows, word)


@given(lexicons, words)
def test_pieces_come_from_known_words_and_span_the_answer(rows, word):
    transducer = Transducer(learn(rows))
    assume(transducer.knows(word))
    for target, _, reading in guesses(transducer, word, 3):
        pieces = transducer.cover(reading)
        for row, letters, phones in pieces:
            assert letters in rows[row][0]
            assert letters in word
            assert phones in rows[row][1]
            assert phones in target
        assert word.startswith(pieces[0][1])
        assert word.endswith(pieces[-1][1])
        assert sum(len(letters) for _, letters, _ in pieces) >= len(word)


@given(lexicons, words)
def test_guesses_are_a_distribution_whose_head_does_not_depend_on_top(rows, word):
    transducer = Transducer(learn(rows))
    many = guesses(transducer, word, 50)
    scores = [score for _, score, _ in many]
    assert scores == sorted(scores, reverse=True)
    assert sum(scores) <= 1 + 1e-9
    assert len({target for target, _, _ in many}) == len(many)
    assert guesses(transducer, word, 1) == many[:1]


def test_damaged_bytes_raise_or_answer_but_never_crash():
    data = learn([("ab", "xy"), ("abb", "xyy"), ("ba", "yz"), ("a", "z")])
    with pytest.raises(LexiconError):
        Transducer(data[:-8])
    chance = random.Random(0)
    for _ in range(3000):
        damaged = bytearray(data)
        damaged[chance.randrange(chance.choice([1500, len(data)]))] = chance.randrange(256)
        with suppress(LexiconError):
            transducer = Transducer(bytes(damaged))
            transducer.look_up("ab")
            transducer.analogies("bab", 5)
            for _, _, reading in guesses(transducer, "bab", 20):
                transducer.cover(reading)
