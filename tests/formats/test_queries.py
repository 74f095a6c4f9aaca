import gzip
import io
import os

import pytest

from proportio import limits
from proportio.errors import InputError, LexiconError, LimitError
from proportio.formats.lexicon import read_words
from proportio.formats.queries import BadLine, query_chunks, split_query
from proportio.formats.reading import Options


def lines(data):
    return [line for chunk in query_chunks(io.BytesIO(data)) for line in chunk]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("pack", [bytes, gzip.compress])
def test_every_line_gets_through(encoding, pack):
    assert lines(pack("cafés\r\n\r\n \nlast".encode(encoding))) == ["cafés", "", " ", "last"]


def test_blank_lines_at_the_end_are_no_queries():
    assert lines(b"a\n\nb\n\n \n") == ["a", "", "b"]
    assert lines(b"a" + b"\n" * 100_000 + b"b\n") == ["a", *[""] * 99_999, "b"]


@pytest.mark.parametrize("size", [limits.LINE_LENGTH + 1, 30 * limits.LINE_LENGTH])
@pytest.mark.parametrize("end", [b"\n", b"\r\n", b"\r"])
def test_an_overlong_line_fails_alone(size, end):
    first, long, last = lines(end.join([b"a", b"x" * size, b"b"]))
    assert (first, last) == ("a", "b")
    assert isinstance(long.error, LimitError)
    assert len(long.text) < 100


@pytest.mark.parametrize("bad", [b"\xff\xfe\xfa", b"\x80\x81", b"bad\xff\xfeword"])
def test_an_undecodable_line_fails_alone(bad):
    first, line, last = lines(b"a\n" + bad + b"\nb\n")
    assert (first, last) == ("a", "b")
    assert isinstance(line, BadLine)
    assert "\ufffd" in line.text


def test_a_line_is_handed_over_before_the_next_is_written():
    out, into = os.pipe()
    with os.fdopen(out, "rb") as pipe, os.fdopen(into, "wb", buffering=0) as writer:
        chunks = query_chunks(pipe)
        for word in ["a", "walked"]:
            writer.write(f"{word}\n".encode())
            assert next(chunks) == [word]


@pytest.mark.parametrize(
    "line",
    ["go\tV;PST", " go \t\tV;PST\t", "go,V;PST", 'go;"V;PST"', "go;V;PST", '"go"\t"V;PST"'],
)
def test_a_lemma_and_its_tags(line):
    assert split_query(line) == ("go", "V;PST")


@pytest.mark.parametrize("line", ["", "go", "go\twent\tV;PST"])
def test_a_line_that_is_no_lemma_with_tags(line):
    with pytest.raises(InputError, match="expected a lemma"):
        split_query(line)


@pytest.mark.parametrize(
    "content",
    [
        "\ufeffwent \r\n\r\ncafe\u0301s\r\nwent",
        "went\t120\ncafés\t3\n",
        "go\twent\tV;PST\ncafé\tcafés\tN;PL\n",
        "lemma,form,tags\ngo,went,V;PST\ncafé,cafés,N;PL\n",
        "went\tw ɛ n t\ncafés\tk a f e\n",
    ],
)
def test_word_lists(write, content):
    assert read_words([write(content)], Options()) == ["cafés", "went"]


def test_a_bad_word_names_its_line(write):
    with pytest.raises(LexiconError, match="line 2: control character"):
        read_words([write("a\nb\x1b\n")], Options())
