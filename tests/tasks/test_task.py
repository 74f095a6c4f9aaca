import pickle
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

from proportio.errors import InputError, LexiconError, LimitError, TermError
from tests.tasks.lookup import Lookup, LookupIndex

ROWS = [("café", "cafés", "N;PL"), ("go", "went", "V;PST"), ("walk", "walked", "V;PST")]


@pytest.fixture
def saved(tmp_path):
    Lookup(ROWS).save(tmp_path / "model")
    return tmp_path / "model"


def test_order_repeats_and_accents_do_not_change_the_saved_bytes(saved, tmp_path):
    Lookup([*ROWS[::-1], ("cafe\u0301 ", "cafe\u0301s", ["N", "PL"])]).save(tmp_path / "other")
    assert (tmp_path / "other").read_bytes() == saved.read_bytes()


def test_a_compiled_file_answers_without_indexing(saved):
    builds = LookupIndex.builds
    model = Lookup.from_file(saved)
    assert model.lemmas(" cafe\u0301s") == ["café"]
    assert list(model.entries()) == ROWS
    assert LookupIndex.builds == builds


def test_an_index_of_another_version_is_rebuilt(saved, monkeypatch):
    monkeypatch.setattr(LookupIndex, "version", 2)
    builds = LookupIndex.builds
    assert Lookup.from_file(saved).lemmas("went") == ["go"]
    assert LookupIndex.builds == builds + 1


def test_a_model_can_be_saved_over_the_file_that_it_maps(saved):
    old, new = Lookup.from_file(saved), Lookup.from_file(saved)
    new.add([("see", "saw", "V;PST")])
    new.save(saved)
    assert list(old.entries()) == ROWS
    assert Lookup.from_file(saved).lemmas("saw") == ["see"]


def test_a_pickle_needs_neither_the_file_nor_indexing(saved):
    data = pickle.dumps(Lookup.from_file(saved))
    saved.unlink()
    builds = LookupIndex.builds
    assert pickle.loads(data).lemmas("went") == ["go"]
    assert LookupIndex.builds == builds


def test_a_pickle_keeps_the_method():
    model = pickle.loads(pickle.dumps(Lookup(ROWS, method="classic")))
    assert not model._engine.indexed
    assert model.lemmas("went") == ["go"]


def test_a_bad_row_adds_nothing():
    model = Lookup(ROWS)
    with pytest.raises(LexiconError, match="row 2: the form is empty"):
        model.add([("see", "saw", "V;PST"), ("be", "", "V;PST")])
    assert list(model.entries()) == ROWS


def test_threads_add_and_ask_at_once():
    model = Lookup(ROWS)
    start = threading.Barrier(8)

    def work(thread):
        start.wait()
        for n in range(20):
            word = f"w{thread}-{n}"
            model.add([(word, word + "s", "N;PL")])
            assert model.lemmas(word + "s") == [word]

    with ThreadPoolExecutor(8) as pool:
        list(pool.map(work, range(8)))
    assert len(list(model.entries())) == len(ROWS) + 160


@pytest.mark.parametrize(
    ("query", "error"),
    [(" ", InputError), ("a\0", InputError), (None, TermError), ("a" * 251, LimitError)],
)
def test_bad_queries_are_refused(query, error):
    with pytest.raises(error):
        Lookup(ROWS).lemmas(query)


def test_export_reads_back(tmp_path):
    Lookup(ROWS).export(tmp_path / "out.tsv")
    assert list(Lookup.from_file(tmp_path / "out.tsv").entries()) == ROWS
