import zlib

import pytest
from hypothesis import given, strategies as st

from proportio import limits
from proportio.errors import LexiconError, LimitError
from proportio.formats.compiled.entries import Entries

words = st.text("a é\uffff😀", min_size=1, max_size=3)


@given(st.lists(st.tuples(words, words)))
def test_entries_come_back_distinct_and_sorted(rows):
    assert list(Entries.pack("pronunciation", rows)) == sorted(set(rows))


def test_entries_span_many_blocks():
    rows = sorted((f"слово{n * n}", str(n)) for n in range(25_000))
    assert list(Entries.pack("pronunciation", rows)) == rows


def test_of_reordered_tags_the_commoner_order_stays():
    rows = [("a", "as", "N;PL"), ("a", "as", "PL;N"), ("b", "bs", "PL;N")]
    assert list(Entries.pack("morphology", rows)) == rows[1:]


@pytest.mark.parametrize("before", range(5))
def test_the_size_of_a_family_is_limited(before, monkeypatch):
    monkeypatch.setattr(limits, "FAMILY_SIZE", 4)
    rows = [(f"a{n}", "a", "N") for n in range(before)] + [("b", f"b{n}", "N") for n in range(4)]
    assert len(list(Entries.pack("morphology", rows))) == before + 4
    with pytest.raises(LimitError, match="'b' has 5 entries"):
        Entries.pack("morphology", [*rows, ("b", "more", "N")])


@pytest.mark.parametrize(
    "packed",
    [
        b"not zlib",
        zlib.compress(b"a\tb\n")[:-1],
        *map(zlib.compress, [b"a\n", b"a\t\n", b"a\t\xff\n", b"a\tb", b"a" * 10**7]),
    ],
    ids=range(7),
)
def test_malformed_entries_are_refused(packed):
    with pytest.raises(LexiconError, match="damaged"):
        list(Entries("pronunciation", packed))
