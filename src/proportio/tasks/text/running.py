"""Running text as sentences of tokens with their lemmas, in flat memory."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from proportio.errors import InputError
from proportio.tasks.text.lemmatizer import Lemmatizer
from proportio.tasks.text.sentences import ends_sentence, is_punctuation
from proportio.tasks.text.tokenizer import Tokenizer

_PARTS = re.compile(r"(\S+)|([\n\v\f\x85\u2028\u2029]|\r(?!\n))|[^\S\n\r]+|\r")
_OPENING_QUOTE = re.compile(r'(?<=[,:]\s)"\w')
_PIECE = 1 << 16
_LONGEST_SENTENCE = 1000
"""Tokens. A text without punctuation is cut there, or at a piece's length in characters."""

_WRAPPED_LINE = 50
"""A line this long may have been wrapped, so its end alone does not end a sentence."""


class Token(NamedTuple):
    """`text[start:end]` is the form."""

    form: str
    lemma: str
    start: int
    end: int


@dataclass
class Sentence:
    """The texts of all sentences, each with the space around it, make up the whole text."""

    start: int
    text: str = ""
    forms: list[str] = field(default_factory=list)
    starts: list[int] = field(default_factory=list)
    tokens: list[Token] = field(default_factory=list)


def lemmatize_text(lemmatizer: Lemmatizer, text: str) -> list[Token]:
    if not isinstance(text, str):
        raise InputError(f"expected a text as one string, not {type(text).__name__}")
    batches = lemmatize_pieces(lemmatizer, [text])
    return [token for batch in batches for sentence in batch for token in sentence.tokens]


def lemmatize_pieces(lemmatizer: Lemmatizer, pieces: Iterable[str]) -> Iterator[list[Sentence]]:
    """After each piece of a text, the sentences that it completes. Pieces end between words."""
    for batch in _Splitter(lemmatizer.tokenizer).split(pieces):
        lemmas = lemmatizer.of_sentences(map(_with_quotations, batch))
        for sentence in batch:
            sentence.tokens = [
                Token(form, next(lemmas), start, start + len(form))
                for form, start in zip(sentence.forms, sentence.starts, strict=True)
            ]
        yield batch


def _with_quotations(sentence: Sentence) -> Iterator[str | None]:
    """The forms, with a fresh start after a straight quote that its spacing shows to open."""
    for form, start in zip(sentence.forms, sentence.starts, strict=True):
        yield form
        if form == '"' and _OPENING_QUOTE.match(sentence.text, start - sentence.start):
            yield None


class _Splitter:
    def __init__(self, tokenizer: Tokenizer) -> None:
        self._tokenizer = tokenizer
        self._done: list[Sentence] = []
        self._sentence = Sentence(0)
        self._text: list[str] = []
        self._offset = self._line_start = 0
        self._may_end = False

    def split(self, pieces: Iterable[str]) -> Iterator[list[Sentence]]:
        for piece in pieces:
            for part in _PARTS.finditer(piece):
                if part[1]:
                    self._add_run(part[1])
                    continue
                self._add_text(part[0])
                if part[2]:
                    self._end_line()
                elif self._offset - self._sentence.start > _PIECE:
                    self._end_sentence()
            done, self._done = self._done, []
            yield done
        self._end_sentence()
        yield self._done

    def _add_run(self, run: str) -> None:
        forms = self._tokenizer.cut(run)
        if self._may_end and not run[0].islower() and not _closes(run):
            self._end_sentence()
        for form in forms:
            if len(self._sentence.forms) >= _LONGEST_SENTENCE:
                self._end_sentence()
            self._sentence.forms.append(form)
            self._sentence.starts.append(self._offset)
            self._add_text(form)
            if form[0].isalnum():
                self._may_end = False
            else:
                self._may_end = ends_sentence(form) or (self._may_end and is_punctuation(form))
        if self._offset - self._sentence.start > _PIECE:
            self._end_sentence()

    def _add_text(self, text: str) -> None:
        self._text.append(text)
        self._offset += len(text)

    def _end_line(self) -> None:
        if self._may_end or self._offset - self._line_start < _WRAPPED_LINE:
            self._end_sentence()
        self._line_start = self._offset

    def _end_sentence(self) -> None:
        if self._text:
            self._sentence.text = "".join(self._text)
            self._done.append(self._sentence)
        self._sentence, self._text, self._may_end = Sentence(self._offset), [], False


def _closes(run: str) -> bool:
    """Closing quotes and brackets belong to the sentence before them."""
    return all(unicodedata.category(symbol) in ("Pe", "Pf") for symbol in run)
