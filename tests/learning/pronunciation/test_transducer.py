import math
import random
from contextlib import suppress

import pytest
from hypothesis import assume, given, settings, strategies as st

from proportio._core.pronunciation import (
    Transducer,
    align,
    count_pieces,
    signal_names,
    train_choosers,
)
from proportio.errors import LexiconError
from proportio.learning.policy.pronunciation import Effort, training, usual
from proportio.learning.pronunciation.direction import ranker
from tests.reference import pronunciation as reference

words = st.text("ab", min_size=1, max_size=4)
lexicons = st.lists(
    st.tuples(words, st.text("xy", min_size=1, max_size=4)), min_size=1, max_size=9, unique=True
)
quickly = settings(max_examples=60, derandomize=True, deadline=None)

USUAL = usual(entries=10)
EXHAUSTIVE = Effort(width=10**5, depth=1000, joint_weight=1, reach=10)


def learn(rows, passes=1, alignment=None):
    pieces = count_pieces(rows, alignment or align(rows))
    policy = training(0, 0)._replace(rightward=1, leftward=1, passes=passes)
    return [pieces, *(train_choosers(pieces, [], policy, leftward) for leftward in (False, True))]


def log_probabilities(transducer, word, judge):
    targets, signals = transducer.candidates(word, EXHAUSTIVE)
    names = signal_names()
    behind = signals[names.index(f"{judge}.behind_best") :: len(names)]
    return [(target, -gap) for target, gap in zip(targets, behind, strict=True)]


@quickly
@given(lexicons, words)
def test_look_up_finds_exactly_the_listed_rows(rows, word):
    found = Transducer(*learn(rows)).look_up(word)
    assert sorted(found) == [i for i, row in enumerate(rows) if row[0] == word]


@quickly
@given(lexicons, words)
def test_the_proportions_that_vote_are_those_of_the_definition(rows, word):
    assume(word not in dict(rows))
    support = Transducer(*learn(rows)).support(word, ranker(), EXHAUSTIVE)
    voted = {(*triple, target) for target, (triples, _) in support.items() for triple in triples}
    assert voted == {each for each in reference.analogies(rows, word) if each[-1] in support}


@quickly
@given(lexicons, words)
def test_recording_changes_no_guess_and_its_pieces_span_the_word(rows, word):
    transducer = Transducer(*learn(rows))
    ((guesses, _),) = transducer.guess([word], ranker(), USUAL, 100)
    support = transducer.support(word, ranker(), USUAL)
    assert list(support) == list(guesses)
    assert list(guesses.values()) == sorted(guesses.values(), reverse=True)
    assert sum(guesses.values()) <= 1
    for target, (_, pieces) in support.items():
        for row, letters, phones in pieces:
            assert letters
            assert letters in rows[row][0]
            assert letters in word
            assert phones in rows[row][1]
            assert phones in target
        assert word.startswith(pieces[0][1])
        assert word.endswith(pieces[-1][1])
        assert sum(len(letters) for _, letters, _ in pieces) >= len(word)


@pytest.mark.parametrize("judge", ["rightward", "leftward"])
def test_a_network_scores_as_its_definition_does(judge):
    # Each letter has one phone, so a target tells its graphones.
    rows = [("abba", "xpqy"), ("bab", "qyp"), ("aab", "xyq"), ("ba", "px"), ("a", "y")]
    pieces, *choosers = learn(rows, 5, reference.one_phone_each(rows))
    found = log_probabilities(Transducer(pieces, *choosers), "abaab", judge)
    chooser = reference.Chooser(choosers[judge == "leftward"], rows, vowels="a")
    step = -1 if judge == "leftward" else 1
    expected = [chooser.score("abaab"[::step], target[::step]) for target, _ in found]
    assert len(found) == 2**5
    assert sum(map(math.exp, expected)) == pytest.approx(1)
    gaps = [max(score - max(expected), -25) for score in expected]
    assert [score for _, score in found] == pytest.approx(gaps, abs=1e-2)


@pytest.mark.parametrize("judge", ["rightward", "leftward"])
def test_a_network_learns_what_lies_beyond_any_piece(judge):
    # The last letter sounds as it does because of the first, ten letters before.
    chance = random.Random(0)
    middles = ["".join(chance.choices("bcd", k=9)) for _ in range(320)]
    rows = [(f"{v}{m}e", f"{v}{m}{v.upper()}") for v, m in zip("ai" * 160, middles, strict=True)]
    transducer = Transducer(*learn(rows[:300], passes=20))
    for word, phones in rows[300:]:
        assert max(log_probabilities(transducer, word, judge), key=lambda x: x[1])[0] == phones


def test_damaged_bytes_raise_or_answer_but_never_crash():
    parts = learn([("ab", "xy"), ("abb", "xyy"), ("ba", "yz"), ("a", "z")])
    for i in range(len(parts)):
        with pytest.raises(LexiconError):
            Transducer(*parts[:i], parts[i][:-8], *parts[i + 1 :])
    chance = random.Random(0)
    for _ in range(3000):
        i = chance.choice([0, 0, 0, 1, 2])
        damaged = bytearray(parts[i])
        damaged[chance.randrange(len(damaged))] = chance.randrange(256)
        with suppress(LexiconError):
            transducer = Transducer(*parts[:i], bytes(damaged), *parts[i + 1 :])
            transducer.look_up("ab")
            transducer.support("bab", ranker(), USUAL)
