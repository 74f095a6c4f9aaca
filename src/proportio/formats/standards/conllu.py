"""CoNLL-U: its words as a lexicon, and its missing lemmas filled in."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence

from proportio import limits
from proportio.errors import InputError, LexiconError
from proportio.formats.fields import UNDECODED, undecoded
from proportio.formats.reading import Line, Record, place, too_long, warn
from proportio.formats.standards.ud import with_pos
from proportio.formats.streams.source import Source, name_of, streamed
from proportio.formats.streams.text import BOM, Text

Lemmatizer = Callable[[list[tuple[str, str]]], Iterable[str | None]]
"""From forms with their UPOS to their lemmas, with None where there is no answer."""

_ID, _FORM, _LEMMA, _UPOS, _FEATS = 0, 1, 2, 3, 5
_COLUMNS = 10
_TOKEN = re.compile(r"\d+([-.]\d+)?\t")


def recognizes(sample: Sequence[str]) -> bool:
    rows = [line for line in sample if line.strip() and not line.startswith("#")]
    tokens = sum(bool(_TOKEN.match(row)) and row.count("\t") >= _COLUMNS - 1 for row in rows)
    return 2 * tokens > len(rows)


def records(name: str, lines: Iterable[Line]) -> Iterator[Record]:
    """An entry for each word that has a lemma, tagged with its UPOS and its features."""
    bare = 0
    for number, line in lines:
        try:
            word = _word(line)
        except InputError as error:
            yield number, error
            continue
        if word and _lacks_lemma(word):
            bare += 1
        elif word:
            tags = with_pos(word[_UPOS], word[_FEATS])
            yield number, (word[_LEMMA], word[_FORM], tags, 1)
    if bare:
        warn(f"{name}: left out the words that have no lemma ({bare:,})")


def fill_lemmas(
    source: Source, lemmatize: Lemmatizer, *, encoding: str | None = None
) -> Iterator[bytes]:
    """The bytes of `source`, piece by piece, with nothing changed but the missing lemmas."""
    with streamed(source) as file:
        text = Text(file, encoding, block=1 << 16)
        done = 0
        for raw in text.raw_chunks():
            gaps = {}
            for index, line in enumerate(text.recoded(raw)):
                try:
                    word = _word(line.removeprefix(BOM).rstrip("\r\n"))
                    if word and _lacks_lemma(word):
                        gaps[index] = _decoded(word[_FORM]), word[_UPOS]
                    if text.codec.startswith(("utf-16", "utf-32")):
                        _decoded(line)
                except InputError as error:
                    where = place(name_of(source), done + index + 1)
                    raise LexiconError(f"{where}: {error}") from None
            for index, lemma in zip(gaps, lemmatize(list(gaps.values())), strict=True):
                if lemma:
                    raw[index] = _with_lemma(raw[index], lemma, text)
            done += len(raw)
            yield "".join(raw).encode(text.codec, "surrogateescape")


def _word(line: str) -> list[str] | None:
    """The columns of a word; None for a comment, a range such as `1-2`, or an empty node."""
    if len(line) > limits.LINE_LENGTH:
        raise too_long()
    if not line.strip() or line.lstrip().startswith("#"):
        return None
    columns = [column.strip() for column in line.split("\t")]
    if len(columns) < _COLUMNS or not _TOKEN.match(columns[_ID] + "\t"):
        raise InputError(f"expected the {_COLUMNS} columns of CoNLL-U, found {line!r:.60}")
    return columns if columns[_ID].isdecimal() else None


def _lacks_lemma(word: list[str]) -> bool:
    return word[_LEMMA] in ("", "_") and word[_FORM] != "_"


def _decoded(text: str) -> str:
    if UNDECODED.search(text):
        raise undecoded("line")
    return text


def _with_lemma(raw: str, lemma: str, text: Text) -> str:
    try:
        written = lemma.encode(text.code_page or text.codec)
    except UnicodeEncodeError:
        raise InputError(
            f"the lemma {lemma!r} cannot be written in the file's encoding; convert it to UTF-8"
        ) from None
    columns = raw.split("\t")
    columns[_LEMMA] = written.decode(text.codec, "surrogateescape")
    return "\t".join(columns)
