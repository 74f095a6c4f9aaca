import random
import unicodedata

import pytest

import proportio as pp
from proportio.learning.morphology.marks import Marks
from tests.languages import stems

GRAVE, ACUTE, CIRCUMFLEX, DOT_BELOW = "\u0300", "\u0301", "\u0302", "\u0323"


def nfc(text):
    return unicodedata.normalize("NFC", text)


def past(lemma):
    return nfc(lemma[:2] + GRAVE + lemma[2:-1] + "ile")


@pytest.fixture(scope="module")
def tonal():
    verbs = ["bata", "kama", "lɔpa", "sɛna", "dɔka", "tɛla", "pika"]
    return pp.Morphology([(verb, past(verb), "V;PST") for verb in verbs])


def test_a_tone_is_learned_across_vowels_and_comes_out_composed(tonal):
    best = tonal.inflect("tuma", "V;PST")[0]
    assert best.form == "t\u00f9mile"
    assert best.evidence
    assert all(str(reason) == nfc(str(reason)) for reason in best.evidence)
    assert tonal.analyze("t\u00f9mile")[0].lemma == "tuma"


def test_known_words_keep_their_spelling(tonal):
    (best,) = tonal.inflect("bata", "V;PST")
    assert (best.form, best.known) == ("b\u00e0tile", True)


def test_only_marks_that_come_and_go_on_several_letters_are_split():
    harmonic = [(stem, stem + "ssä") for stem in stems(30, vowels="äö")]
    assert not Marks.learn(harmonic)
    assert not Marks.learn([*harmonic, ("mener", "mène"), ("lever", "lève")])
    assert Marks.learn([*harmonic, ("bata", "bàtile"), ("pika", "pìkile")]).symbols == GRAVE


def test_joining_undoes_splitting():
    rng, marks = random.Random(0), [GRAVE, ACUTE, CIRCUMFLEX, DOT_BELOW, "\u0345", "\u11ab"]
    for _ in range(2000):
        loose = Marks("".join(rng.sample(marks, 2)))
        word = nfc("".join(rng.choices([*"aeɔαω가t", *marks], k=6)))
        split = loose.split(word)
        assert loose.join(split) == word
        assert all(
            split.count(m) == unicodedata.normalize("NFD", word).count(m) for m in loose.symbols
        )
