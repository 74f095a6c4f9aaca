from itertools import count, islice

import pytest

import proportio as pp
from proportio.learning.batch import CHUNK, stream


def halves(numbers):
    if 7 in numbers:
        raise pp.InputError("seven")
    return [[n / 2] for n in numbers]


@pytest.mark.parametrize("threads", [1, 3])
def test_an_endless_input_is_answered_in_order_and_read_only_a_little_ahead(threads):
    source = count()
    results = list(islice(stream(halves, source, threads), 1000))
    assert results == [[] if n == 7 else [n / 2] for n in range(1000)]
    assert str(results[7].error) == "seven"
    assert next(source) <= 1000 + (2 * threads + 2) * CHUNK


def test_one_string_is_not_a_batch():
    with pytest.raises(pp.InputError, match="not one string"):
        stream(halves, "walked")
