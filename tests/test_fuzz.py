"""A few cases of each target, so that the harness keeps up with the code."""

import pytest

from fuzz.targets import TARGETS, run


@pytest.mark.parametrize("target", TARGETS)
def test_damaged_input_gets_an_answer_or_a_clear_error(target):
    for case in range(25):
        run(target, case)


@pytest.mark.parametrize("case", [57, 73, 461, 635, 1342])
def test_a_grammar_with_rules_of_the_wrong_shape_is_no_crash(case):
    run("derivation", case)
