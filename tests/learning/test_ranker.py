import numpy as np
import pytest

from proportio._core.ranker import Ranker
from scripts.fitting import network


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
