import sys

import pytest

from proportio.formats.compiled.cache import cached, cached_as
from proportio.formats.lexicon import read_lexicon
from proportio.formats.reading import Options


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("PROPORTIO_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"


@pytest.fixture
def builds(write, folder):
    """Whether opening a one-row lexicon through the cache has to build it."""

    def builds(form="went", index_version=1):
        source, calls = write(f"go\t{form}\tV;PST\n"), []

        def build():
            calls.append(source)
            return read_lexicon([source], Options())

        assert list(cached(source, index_version, build).entries) == [("go", form, "V;PST")]
        return bool(calls)

    return builds


def test_a_lexicon_is_built_once_for_each_content_and_version(builds):
    assert [builds(), builds()] == [True, False]
    assert [builds(form="goed"), builds(index_version=2), builds()] == [True, True, False]


@pytest.mark.parametrize("size", [0, 50, -9])
def test_a_damaged_cache_is_mended(builds, folder, size):
    builds()
    [file] = folder.iterdir()
    file.write_bytes(file.read_bytes()[:size])
    assert [builds(), builds()] == [True, False]


def test_an_unusable_cache_only_costs_time(builds, folder):
    folder.write_text("a file is in the way")
    assert [builds(), builds()] == [True, True]


def test_old_files_of_a_name_are_dropped(builds, folder):
    builds()
    contents = read_lexicon(list(folder.iterdir()), Options())
    for stamp in range(9):
        cached_as("lexicon-de", f"1-{stamp}", 1, lambda: contents)
    assert len(list(folder.glob("lexicon-de-*"))) == 4
    assert not builds()


@pytest.mark.skipif(sys.platform != "linux", reason="each system has its own place")
@pytest.mark.parametrize(("variable", "below"), [("HOME", ".cache"), ("XDG_CACHE_HOME", "")])
def test_the_usual_place(builds, monkeypatch, tmp_path, variable, below):
    monkeypatch.delenv("PROPORTIO_CACHE")
    monkeypatch.delenv("XDG_CACHE_HOME", raising=False)
    monkeypatch.setenv(variable, str(tmp_path))
    builds()
    assert len(list((tmp_path / below / "proportio").iterdir())) == 1
