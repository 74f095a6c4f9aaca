"""Files written in each format version must open for good. Never write them again.

Their index has version 0, which no task uses, so each is indexed afresh from its entries.
"""

from pathlib import Path

import pytest

import proportio as pp
from proportio.formats.lexicon import read_lexicon
from proportio.formats.reading import Options
from tests.tasks.lookup import Lookup

VERSION_1 = Path(__file__).parent / "version1"

ENTRIES = {
    "morphology": [("café", "cafés", "N;PL"), ("go", "went", "V;PST"), ("walk", "walked", "V;PST")],
    "derivation": [("read", "(V read)"), ("reader", "(N (V read) (N|V. er))")],
    "pronunciation": [("cat", "k æ t"), ("chat", "t͡ʃ æ t")],
}


@pytest.mark.parametrize("kind", ENTRIES)
def test_the_entries_are_still_read(kind):
    entries = read_lexicon([VERSION_1 / f"{kind}.ppo"], Options()).entries
    assert (entries.kind, list(entries)) == (kind, ENTRIES[kind])


def test_a_task_still_answers():
    assert Lookup.from_file(VERSION_1 / "morphology.ppo").lemmas("went") == ["go"]


def test_files_with_the_first_indexes_still_answer():
    def opened(task, kind):
        model = task.from_file(VERSION_1 / f"{kind}-indexed.ppo")
        assert list(model.entries()) == ENTRIES[kind]
        return model

    assert opened(pp.Morphology, "morphology").lemmatize("talked") == "talk"
    assert opened(pp.Derivation, "derivation").spell("(N (V do) (N|V. er))")[0].word == "doer"
    assert opened(pp.Pronunciation, "pronunciation").pronounce("tat")[0].phones == "t æ t"
