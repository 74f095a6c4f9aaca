"""CoNLL-U and CoNLL-U Plus: the words as a lexicon, and their missing lemmas filled in."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from proportio import limits
from proportio.errors import InputError, LexiconError
from proportio.formats.fields import UNDECODED, undecoded
from proportio.formats.reading import Line, Record, place, too_long, warn
from proportio.formats.streams.source import Source, name_of, streamed
from proportio.formats.streams.text import BOM, Text
from proportio.learning.morphology.cells import UNTAGGED

Sentence = list[tuple[str, str, str]]
"""The form, the UPOS and the FEATS of each word in turn, with `_` where the file has none."""

Lemmatizer = Callable[[list[Sentence]], Iterable[str | None]]
"""From sentences to one lemma for each of their words, or None where there is no answer."""

COLUMNS = ("ID", "FORM", "LEMMA", "UPOS", "XPOS", "FEATS", "HEAD", "DEPREL", "DEPS", "MISC")

_NOTHING = "_"
_ID = re.compile(r"\d+([-.]\d+)?")
_DECLARATION = re.compile(r"#\s*global\.columns\s*=(.*)")
_CORRECT_FORM = re.compile(r"(?:^|\|)CorrectForm=([^|]+)")
_LONGEST_SENTENCE = 10_000
"""Lines after which a sentence is cut, so that a file without blank lines still streams."""


class _Word(NamedTuple):
    line: int
    lemma_column: int
    form: str
    lemma: str
    upos: str
    feats: str
    deprel: str
    misc: str

    @property
    def is_tail(self) -> bool:
        """Whether a stray space has parted this from the word before it."""
        return self.deprel == "goeswith"

    @property
    def is_blanked(self) -> bool:
        """Whether the form is withheld, as where the text has another licence."""
        symbol = self.lemma == _NOTHING and self.upos in ("PUNCT", "SYM")
        return self.form == _NOTHING and not symbol


class _Parser:
    """Gathers lines into sentences."""

    def __init__(self, name: str) -> None:
        self.words: list[_Word] = []
        self._name = name
        self._blank = self._spelled = False
        self._declare(COLUMNS)

    def take(self, number: int, line: str) -> list[_Word]:
        """Read a line, and give the sentence that it ends, if any."""
        if len(line) > limits.LINE_LENGTH:
            raise too_long()
        if not line.strip():
            return self.end_sentence()
        if declared := _DECLARATION.match(line):
            ended = self.end_sentence()
            self._declare(declared[1].upper().split())
            return ended
        # In CoNLL-U Plus a line may start with its form, and that may be `#`.
        if line.lstrip().startswith("#") and (self._columns[0] == "ID" or "\t" not in line):
            return []
        cells = [cell.strip() or _NOTHING for cell in line.split("\t")] + [_NOTHING]
        numbered = len(cells) > len(self._columns) and (
            self._id is None or _ID.fullmatch(cells[self._id])
        )
        if not numbered:
            width = len(self._columns)
            raise InputError(f"expected the {width} columns of CoNLL-U, found {line!r:.60}")
        if self._id is None or cells[self._id].isdecimal():  # not a range, nor an empty node
            word = _Word(number, self._lemma, *[cells[at] for at in self._places])
            self.words.append(word)
            self._blank |= word.is_blanked
            self._spelled |= word.form != _NOTHING
        return self.end_sentence() if len(self.words) >= _LONGEST_SENTENCE else []

    def end_sentence(self) -> list[_Word]:
        words, self.words = self.words, []
        return words

    def end_file(self) -> list[_Word]:
        if self._blank and not self._spelled:
            raise LexiconError(
                f"{self._name}: the treebank has no words, only `_` in their place; "
                "merge its text into it first, as its README describes"
            )
        return self.end_sentence()

    def _declare(self, columns: Sequence[str]) -> None:
        if missing := [name for name in ("FORM", "LEMMA") if name not in columns]:
            raise LexiconError(f"{self._name}: global.columns names no {missing[0]} column")
        self._columns = columns
        self._lemma = columns.index("LEMMA")
        self._id = columns.index("ID") if "ID" in columns else None
        fields = map(str.upper, _Word._fields[2:])
        self._places = [columns.index(name) if name in columns else -1 for name in fields]


def recognizes(sample: Sequence[str]) -> bool:
    if any(_DECLARATION.match(line) for line in sample if "\t" not in line):
        return True
    rows = [line.split("\t") for line in sample if line.strip() and not line.startswith("#")]
    tokens = sum(len(row) >= len(COLUMNS) and bool(_ID.fullmatch(row[0])) for row in rows)
    return 2 * tokens > len(rows)


def records(name: str, lines: Iterable[Line]) -> Iterator[Record]:
    """An entry for each well-spelled word that has a lemma, tagged with its UPOS and FEATS."""
    parser = _Parser(name)
    bare = 0

    def entries(sentence: list[_Word]) -> Iterator[Record]:
        nonlocal bare
        for word, meant in _as_meant(sentence):
            if _lacks_lemma(word):
                bare += 1
            elif meant == word.form and "Typo=Yes" not in word.feats:
                tags = (
                    ";".join(tag for tag in (word.upos, word.feats) if tag != _NOTHING) or UNTAGGED
                )
                yield word.line, (word.lemma, word.form, tags, 1)

    for number, line in lines:
        try:
            yield from entries(parser.take(number, line))
        except LexiconError:
            raise
        except InputError as error:
            yield number, error
    yield from entries(parser.end_file())
    if bare:
        warn(f"{name}: left out the words that have no lemma ({bare:,})")


def fill_lemmas(
    source: Source, lemmatize: Lemmatizer, *, encoding: str | None = None
) -> Iterator[bytes]:
    """The bytes of `source`, piece by piece, with nothing changed but the missing lemmas."""
    parser = _Parser(name_of(source))
    waiting: dict[int, str] = {}  # raw lines by their numbers, until their sentence is whole
    with streamed(source) as file:
        text = Text(file, encoding, block=1 << 16)

        def filled(ended: list[list[_Word]]) -> bytes:
            for word, lemma in _answers(ended, lemmatize):
                waiting[word.line] = _with_lemma(waiting[word.line], word.lemma_column, lemma, text)
            done = [n for n in waiting if not parser.words or n < parser.words[0].line]
            return "".join(map(waiting.pop, done)).encode(text.codec, "surrogateescape")

        number = 0
        for raw in text.raw_chunks():
            ended = []
            for original, line in zip(raw, text.recoded(raw), strict=True):
                number += 1
                waiting[number] = original
                try:
                    ended.append(parser.take(number, line.removeprefix(BOM).rstrip("\r\n")))
                    if UNDECODED.search(line) and _must_decode(parser.words, number, text):
                        raise undecoded("line")
                except LexiconError:
                    raise
                except InputError as error:
                    raise LexiconError(f"{place(name_of(source), number)}: {error}") from None
            yield filled(ended)
        yield filled([parser.end_file()])


def _as_meant(sentence: list[_Word]) -> list[tuple[_Word, str]]:
    """The words, each with its intended form: corrected, or joined with its tails."""
    groups: list[list[_Word]] = []
    for word in sentence:
        if not word.is_tail:
            groups.append([word])
        elif groups:
            groups[-1].append(word)
    meant = []
    for group in groups:
        correct = _CORRECT_FORM.search(group[0].misc)
        form = correct[1] if correct else "".join(word.form for word in group)
        if not group[0].is_blanked:
            meant.append((group[0], form))
    return meant


def _answers(sentences: list[list[_Word]], lemmatize: Lemmatizer) -> Iterator[tuple[_Word, str]]:
    """The words that lack a lemma and get one. Their neighbours are passed too, as context."""
    asked = [_as_meant(sentence) for sentence in sentences if any(map(_lacks_lemma, sentence))]
    lemmas = lemmatize([[(form, w.upos, w.feats) for w, form in sentence] for sentence in asked])
    words = [word for sentence in asked for word, _ in sentence]
    for word, lemma in zip(words, lemmas, strict=True):
        if lemma and _lacks_lemma(word):
            yield word, lemma


def _lacks_lemma(word: _Word) -> bool:
    return word.lemma == _NOTHING and word.form != _NOTHING


def _must_decode(words: list[_Word], line: int, text: Text) -> bool:
    """Stray bytes are passed through, unless they spoil a query or cannot be written back."""
    if text.codec.startswith(("utf-16", "utf-32")):
        return True
    return any(w.line == line and _lacks_lemma(w) and UNDECODED.search(w.form) for w in words[-1:])


def _with_lemma(raw: str, column: int, lemma: str, text: Text) -> str:
    try:
        written = lemma.encode(text.encoding())
    except UnicodeEncodeError:
        raise InputError(
            f"the lemma {lemma!r} cannot be written in the file's encoding; convert it to UTF-8"
        ) from None
    line = raw.rstrip("\r\n")
    cells = line.split("\t")
    cells[column] = written.decode(text.codec, "surrogateescape")
    return "\t".join(cells) + raw[len(line) :]
