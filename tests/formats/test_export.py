import io

import pytest
from hypothesis import given, settings, strategies as st

from proportio.formats.compiled.entries import Entries
from proportio.formats.export import tsv_lines
from proportio.formats.lexicon import read_lexicon
from proportio.formats.reading import Options
from proportio.formats.tables.rows import entries_of

pytestmark = pytest.mark.filterwarnings("ignore::proportio.errors.LexiconWarning")

words = st.text("aB1\"'=-+(),;# {", min_size=1, max_size=4).filter(str.strip)


def read_back(kind, rows):
    entries = Entries.pack(kind, entries_of(rows, kind))
    data = io.BytesIO("".join(tsv_lines(entries)).encode())
    assert list(read_lexicon([data], Options(kind=kind)).entries) == list(entries)


@settings(max_examples=300)
@given(st.lists(st.tuples(words, words, st.sampled_from(["N;PL", "past", '"'])), min_size=1))
def test_morphology_reads_back(rows):
    read_back("morphology", rows)


@settings(max_examples=300)
@given(st.lists(st.tuples(words, words), min_size=1))
def test_pronunciations_read_back(rows):
    read_back("pronunciation", rows)


@pytest.mark.parametrize("word", ["=1+1", "@SUM(A1)", "-2+3", "+cmd|x!A0", "'=1"])
def test_a_formula_is_guarded(word):
    entries = Entries.pack("morphology", [(word, "-ing", "N")])
    assert list(tsv_lines(entries)) == [f"'{word}\t-ing\tN\n"]
