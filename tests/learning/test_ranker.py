import json
import random
from statistics import fmean

import numpy as np
import pytest

from proportio._core.ranker import Ranker
from proportio.learning.morphology.cells import Cell
from proportio.learning.morphology.inflection import Inflector, Rankers, Request, shipped_rankers
from proportio.learning.morphology.store import Store
from proportio.learning.ranker import FOLDER
from scripts.fitting import network
from tests.languages import stems


@pytest.mark.parametrize("widths", [(1,), (5, 1), (70, 33, 1)])
def test_the_core_scores_as_the_fitted_network_does(widths):
    signals = np.random.default_rng(0).normal(size=(200, 7)).astype(np.float32)
    signals[::3, 2] = 0
    labels = (signals[:, 0] > 0).astype(np.float32)
    layers = network.fit(signals, np.full(100, 2), network.independent(labels), widths=widths)
    ranker = Ranker([layer.tolist() for layer in layers])
    expected = network.predict(layers, signals)[:, 0]
    assert [ranker(row) for row in signals.tolist()] == pytest.approx(expected, abs=1e-4)


def test_fitting_finds_the_right_one_among_exclusive_candidates():
    signals = np.random.default_rng(0).normal(size=(3000, 2)).astype(np.float32)
    right = np.abs(signals[:, 0]).reshape(-1, 3).argmax(1)
    labels = np.eye(3, dtype=np.float32)[right].ravel()
    layers = network.fit(signals, np.full(1000, 3), network.exclusive(labels), epochs=30)
    assert (network.predict(layers, signals).reshape(-1, 3).argmax(1) == right).mean() > 0.9


def declension(lemma):
    """Vowel harmony, a consonant that weakens before a vowel, and two kinds of plural."""
    vowel = "a" if lemma[3] in "aou" else "e"
    plurals = {"SG": "", "DU": "sV", "PL": "Vr" if lemma[-1] in "ptk" else "jV"}
    cases = {"NOM": "", "GEN": "Vn", "LOC": "dV", "ABL": "stV", "INS": "Vlh", "ESS": "nV"}
    for number, plural in plurals.items():
        for case, suffix in cases.items():
            ending, stem = plural + suffix, lemma
            if ending.startswith("V"):
                stem = lemma[:-1] + lemma[-1].translate(str.maketrans("ptk", "vdg"))
            yield lemma, stem + ending.replace("V", vowel), Cell(["N", number, case])


@pytest.fixture(scope="module")
def belief():
    """The mean score that some rankers give to the right forms of a small invented language."""
    rows = [row for lemma in stems(300) for row in declension(lemma)]
    random.Random(0).shuffle(rows)
    inflector, asked = Inflector(Store(Store.build(rows[:80]))), rows[80:280]
    requests = [Request(lemma, cell) for lemma, _, cell in asked]

    def measure(rankers):
        found = inflector.guess(requests, rankers=rankers)
        return fmean(f.get(form, 0) for f, (_, form, _) in zip(found, asked, strict=True))

    return measure


ENOUGH = 0.72


def test_the_rankers_of_inflection_learn_an_invented_language(belief):
    assert belief(shipped_rankers()) > ENOUGH


@pytest.mark.parametrize("name", Rankers._fields)
def test_they_do_not_once_the_signals_of_one_are_scrambled(belief, name):
    layers = json.loads((FOLDER / f"inflection-{name}.json").read_bytes())["layers"]
    *weights, biases = layers[0]
    random.Random(0).shuffle(weights)
    scrambled = Ranker([[*weights, biases], *layers[1:]])
    assert belief(shipped_rankers()._replace(**{name: scrambled})) < ENOUGH
