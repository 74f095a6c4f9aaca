import io

import pytest
from hypothesis import given, strategies as st

from proportio.errors import InputError, LexiconError, LexiconWarning
from proportio.formats.fields import UNDECODED
from proportio.formats.streams.text import Text

TSV = "café\tcafés\tN;PL\nдом\tдома\tN;PL\n"
ROWS = [("café", "cafés", "N;PL"), ("дом", "дома", "N;PL")]


def lexicon(words):
    return "".join(f"{word}\t{word}\tN;SG\n" for word in words.split())


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]
)
def test_unicode_in_any_form(read, encoding, end):
    assert read(TSV.replace("\n", end).encode(encoding)) == ROWS


@pytest.mark.parametrize(
    ("encoding", "words"),
    [
        ("cp1252", "café"),
        ("cp1252", "année frère cœur français voilà"),
        ("cp1252", "Bäume Füße schön Öl"),
        ("cp1252", "año canción país"),
        ("cp1250", "żółć gęś książka łódź"),
        ("cp1250", "příliš žluťoučký kůň"),
        ("iso8859-2", "żółć gęś książka łódź"),
        ("cp1254", "ağaç ışık güneş"),
        ("mac-roman", "année frère français voilà"),
        ("cp1251", "собака молоко человек время работа страна"),
        ("koi8-r", "собака молоко человек время работа страна"),
        ("cp1253", "άνθρωπος θάλασσα σπίτι νερό ημέρα πατέρας"),
    ],
)
def test_a_clear_code_page_is_read_and_reported(read, encoding, words):
    with pytest.warns(LexiconWarning, match="read as"):
        assert read(lexicon(words).encode(encoding)) == read(lexicon(words))


@pytest.mark.parametrize(("encoding", "words"), [("cp1250", "čas"), ("cp1251", "дом")])
def test_a_doubtful_code_page_is_asked_for(read, encoding, words):
    data = lexicon(words).encode(encoding)
    with pytest.raises(LexiconError, match=r"line 1: .*--encoding"):
        read(data)
    assert read(data, encoding=encoding) == read(lexicon(words))


def test_a_stray_byte_spoils_only_its_row(read):
    data = TSV.encode() + b"th\xe9\tth\xe9s\tN;PL\n"
    with pytest.raises(LexiconError, match="line 3: bytes in the lemma do not decode"):
        read(data)
    with pytest.warns(LexiconWarning, match="skipped 1 bad row"):
        assert read(data, skip_bad_rows=True) == ROWS


def test_a_byte_order_mark_overrules_the_option(read):
    assert read(TSV.encode("utf-16"), encoding="cp1252") == ROWS


@pytest.mark.parametrize("encoding", ["klingon", "base64", "idna"])
def test_an_unknown_encoding_is_refused(read, encoding):
    with pytest.raises(InputError, match="unknown encoding"):
        read(TSV, encoding=encoding)


@given(st.text("aé😀\r\n\u2028\x0c"), st.sampled_from(["utf-8-sig", "utf-16"]), st.integers(1, 9))
def test_lines_do_not_depend_on_how_the_bytes_arrive(content, encoding, block):
    text = Text(io.BytesIO(f"x{content}".encode(encoding)), None, block)
    expected = [line.decode() for line in f"x{content}".encode().splitlines()]
    assert [line for chunk in text.chunks() for line in chunk] == expected


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_running_text_comes_whole_however_long_its_lines(encoding):
    text = "Les cafés fermés.\r\n" + "un été " * 30_000 + "x" * 300_000
    pieces = list(Text(io.BytesIO(text.encode(encoding)), None, block=1 << 14).pieces())
    assert "".join(pieces) == text
    assert max(map(len, pieces)) < 150_000


def test_one_stream_is_never_read_in_two_code_pages():
    first = "crème café\n".encode("cp1252")
    later = "řeka město kůň čtyři příliš žluťoučký úpěl ďábelské řeč těžký\n".encode("cp1250")
    text = Text(io.BytesIO(first + later), None, block=len(first))
    french, czech = (line for chunk in text.chunks() for line in chunk)
    assert french == "crème café"
    assert UNDECODED.search(czech)
