from dataclasses import astuple

import pytest

from proportio.evaluation.metrics import Outcome, calibration, measure, precision_by_coverage

OUTCOMES = [
    Outcome("all right", frozenset("a"), "a", [0.9]),
    Outcome("a third found, half wrong", frozenset("abc"), "xa", [0.88, 0.5]),
    Outcome("silent", frozenset("ab"), "", []),
]


def test_precision_is_over_the_answered_and_macro_weights_by_expected_answers():
    assert astuple(measure(OUTCOMES)) == pytest.approx(
        (2 / 3, 1 / 3, (1 + 1 / 3) / 3, (1 + 1 / 2) / 2, 2 / 6, (1 + 3 / 2) / 4)
    )


def test_precision_of_silence_is_undefined():
    assert measure(OUTCOMES[2:]).micro_precision is None


def test_precision_by_coverage():
    assert precision_by_coverage(OUTCOMES) == [(0.9, 1 / 3, 1), (0.88, 2 / 3, 0.5)]


def test_calibration():
    assert calibration(OUTCOMES) == [(0.5, 1, 1), (pytest.approx(0.89), 2, 0.5)]
