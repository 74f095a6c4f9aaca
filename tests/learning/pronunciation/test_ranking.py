"""The shipped ranker, on a language that it has never seen."""

import json
import random
import re
from statistics import mean

import pytest

import proportio as pp
from proportio._core.ranker import Ranker
from proportio.learning.pronunciation import direction
from proportio.learning.ranker import FOLDER


def spoken(word):
    """C and g soften before e and i, s is voiced between vowels, a final e is silent and lengthens
    the vowel before it, and the first vowel is stressed.
    """
    word = re.sub("c(?=[ei])", "ʃ", word).replace("c", "k")
    word = re.sub("(?<=[aeiou])s(?=[aeiou])", "z", re.sub("g(?=[ei])", "ʒ", word))
    word = re.sub("([aeiou])([^aeiou])e$", lambda found: found[1].upper() + found[2], word)
    return re.sub("(?i)[aeiou]", r"\g<0>1", " ".join(word), count=1)


@pytest.fixture(scope="module")
def language():
    chance = random.Random(0)
    syllables = [c + v + end for c in "cgsptml" for v in "aeeiou" for end in ["", "", "", "n", "s"]]
    words = ["".join(chance.choices(syllables, k=chance.randint(2, 3))) for _ in range(500)]
    words = list(dict.fromkeys(words))
    return pp.Pronunciation([(word, spoken(word)) for word in words[:150]]), words[150:]


def is_good(language):
    """Whether the new words are nearly all right, and about as often as their scores say."""
    model, words = language
    best = [answers[0] for answers in model.pronounce_batch(words)]
    right = mean(answer.phones == spoken(word) for word, answer in zip(words, best, strict=True))
    return right > 0.93 and mean(answer.score for answer in best) == pytest.approx(right, abs=0.15)


def test_the_shipped_ranker_is_good(language):
    assert is_good(language)


@pytest.mark.parametrize("seed", range(3))
def test_a_scrambled_one_is_not(language, monkeypatch, seed):
    (*weights, biases), *rest = json.loads((FOLDER / "pronunciation.json").read_bytes())["layers"]
    random.Random(seed).shuffle(weights)
    monkeypatch.setattr(direction, "ranker", lambda: Ranker([[*weights, biases], *rest]))
    assert not is_good(language)
