import bz2
import gzip
import io
import lzma
import os
import pickle
import sys
from functools import partial

import pytest

from proportio import limits
from proportio.errors import LexiconError, LimitError
from proportio.formats.compiled import container
from proportio.formats.lexicon import read_lexicon
from proportio.formats.reading import Options

TSV = b"go\twent\tV;PST\n"
ROWS = [("go", "went", "V;PST")]
PACKERS = [gzip.compress, lzma.compress, bz2.compress, partial(bz2.compress, compresslevel=6)]


@pytest.fixture
def piped(monkeypatch):
    def piped(data):
        out, into = os.pipe()
        os.write(into, data)
        os.close(into)
        with io.TextIOWrapper(os.fdopen(out, "rb")) as stdin:
            monkeypatch.setattr(sys, "stdin", stdin)
            return read_lexicon(["-"], Options())

    return piped


@pytest.mark.parametrize("pack", [bytes, *PACKERS])
def test_text_and_compiled_files_may_be_compressed_or_piped(read, piped, pack):
    image = b"".join(container.dump(piped(TSV)))
    for data in (pack(TSV), pack(image)):
        assert read(data) == list(piped(data).entries) == ROWS


@pytest.mark.parametrize("pack", PACKERS)
def test_a_cut_or_damaged_archive_is_refused(read, pack):
    data = pack(TSV * 100)
    for bad in (data[:-5], data[:20] + bytes(8) + data[28:]):
        with pytest.raises(LexiconError, match=r"cannot read .*truncated or damaged"):
            read(bad)


def test_the_size_is_checked_before_any_row(read, piped, monkeypatch):
    monkeypatch.setattr(limits, "DECOMPRESSED_SIZE", 1000)
    data = b"bad row\n" + TSV * 100
    with pytest.raises(LimitError, match="lexicon: the content passes"):
        read(gzip.compress(data))
    with pytest.raises(LimitError, match="standard input: the content passes"):
        piped(data)


def test_a_missing_file_or_a_folder_is_named(tmp_path):
    with pytest.raises(LexiconError, match=r"cannot read .*gone"):
        read_lexicon([tmp_path / "gone"], Options())
    with pytest.raises(LexiconError, match="is a folder"):
        read_lexicon([tmp_path], Options())


@pytest.mark.parametrize("data", [pickle.dumps(ROWS), bytes(100), b"\x89PNG\r\n\x1a\n" + bytes(20)])
def test_a_foreign_file_is_refused(read, data):
    with pytest.raises(LexiconError, match="neither text, nor xlsx, nor a compiled file"):
        read(data)
