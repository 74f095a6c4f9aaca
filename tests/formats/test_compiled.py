import mmap

import pytest

from proportio.errors import LexiconError
from proportio.formats.compiled import container
from proportio.formats.compiled.entries import Entries
from proportio.formats.lexicon import read_lexicon
from proportio.formats.reading import Options

ROWS = [("go", "went", "V;PST")]
SECTIONS = {"odd": b"abc", "empty": b"", "even": b"12345678"}
IMAGE = b"".join(container.dump(container.Contents(Entries.pack("morphology", ROWS), 7, SECTIONS)))


def test_sections_are_mapped_and_aligned(write):
    lexicon = read_lexicon([write(IMAGE)], Options())
    assert (list(lexicon.entries), lexicon.index_version) == (ROWS, 7)
    assert lexicon.sections == SECTIONS
    assert isinstance(lexicon.sections["odd"].obj, mmap.mmap)
    assert IMAGE.index(b"abc") % 8 == IMAGE.index(b"12345678") % 8 == 0


def test_every_truncation_is_refused(read):
    for size in range(1, len(IMAGE)):
        with pytest.raises(LexiconError, match="truncated"):
            read(IMAGE[:size])


def test_every_changed_byte_is_refused(read):
    for at in range(len(IMAGE)):
        with pytest.raises(LexiconError, match="compiled file"):
            read(IMAGE[:at] + bytes([IMAGE[at] ^ 0x10]) + IMAGE[at + 1 :])


def test_extra_bytes_are_refused(read):
    with pytest.raises(LexiconError, match="damaged"):
        read(IMAGE + bytes(8))


def test_a_newer_file_asks_for_an_upgrade(read):
    with pytest.raises(LexiconError, match=r"format version 2, newer .* upgrade proportio"):
        read(IMAGE[:8] + b"\2" + IMAGE[9:])


def test_a_file_of_another_kind_is_refused(read):
    with pytest.raises(LexiconError, match="holds a morphology lexicon, but a derivation one"):
        read(IMAGE, kind="derivation")


def test_a_missing_section_is_damage():
    with pytest.raises(LexiconError, match="lacks the section 'other'"):
        container.parse(IMAGE, "image").sections["other"]


def test_compiled_files_join_with_others(write):
    lexicon = read_lexicon([write(IMAGE), write("be\twas\tV;PST\n", "more")], Options())
    assert list(lexicon.entries) == [("be", "was", "V;PST"), *ROWS]
    assert not lexicon.sections
