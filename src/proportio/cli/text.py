"""lemmatize."""

import io
import os
import re
import sys
import warnings
from collections.abc import Callable, Iterator
from contextlib import nullcontext
from itertools import count
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, BinaryIO, cast

from typer import Argument, Option

from proportio.cli.options import Lexicons, MorphologyOpening, with_groups
from proportio.cli.output import cell, json_line, progress
from proportio.display.text import inert
from proportio.errors import InputError

if TYPE_CHECKING:
    from proportio.tasks.text.lemmatizer import Lemmatizer
    from proportio.tasks.text.running import Sentence

Writer = Callable[["Sentence"], str]

_BETWEEN_BREAKS = re.compile(r"[^\t\r\n]+")
_HEAD = 1 << 13
_BLOCK = 1 << 16


@with_groups
def lemmatize(
    files: Annotated[
        list[str] | None, Argument(help="Text or CoNLL-U. Without any, standard input is read.")
    ] = None,
    *,
    lexicon: Lexicons = None,
    json: Annotated[bool, Option("--json", help="One JSON object a token.")] = False,
    conllu: Annotated[bool, Option("--conllu", help="CoNLL-U, with forms and lemmas.")] = False,
    text: Annotated[bool, Option("--text", help="The text, with lemmas for its words.")] = False,
    opening: MorphologyOpening,
) -> None:
    """Give the lemma of each token of a text, or fill in those that CoNLL-U lacks.

    Example: echo "The geese weren't flying." | proportio lemmatize
    """
    from proportio.formats.streams.source import streamed

    paths = files or ["-"]
    if json + conllu + text > 1:
        raise InputError("choose one of --json, --conllu and --text")
    if "-" in paths and "-" in (lexicon or ()):
        raise InputError("standard input is the lexicon, so give the text as a file")
    for path in paths:
        if path != "-" and not os.path.lexists(path):
            raise InputError(
                f"there is no file {path!r:.200}; to lemmatize these words, pipe them in with echo"
            )
    lemmatizer = opening.model(lexicon, "morphology")._lemmatizer()
    write = _as_json if json else _numbered() if conllu else _as_text if text else _as_rows
    for path in paths:
        # A bar would be drawn over the output.
        shown = path != "-" and not sys.stdout.isatty()
        with streamed(path) as file, progress(path) if shown else nullcontext() as report:
            if not _is_conllu(file, path, opening.encoding):
                blocks = _from_text(file, path, lemmatizer, write, opening.encoding)
            elif json or text:
                raise InputError("CoNLL-U is written back as CoNLL-U; leave out --json and --text")
            else:
                from proportio.formats.standards.conllu import fill_lemmas

                blocks = fill_lemmas(
                    cast(BinaryIO, file),
                    lemmatizer.of_sentences,
                    encoding=opening.encoding,
                )
            for block in blocks:
                sys.stdout.buffer.write(block)
                sys.stdout.buffer.flush()
                if report:
                    report(_share_read(file))


def _is_conllu(file: io.BufferedIOBase, path: str, encoding: str | None) -> bool:
    from proportio.formats.standards.conllu import recognizes
    from proportio.formats.streams.source import head_of, name_of
    from proportio.formats.streams.text import Text, is_binary

    head = head_of(file, _HEAD)
    if is_binary(head) and not encoding:
        raise InputError(f"{name_of(path)} is not text; save it as plain text")
    lines = "".join(Text(io.BytesIO(head), encoding).pieces()).splitlines()
    return recognizes(lines) or ".conllu" in Path(path).suffixes


def _from_text(
    file: io.BufferedIOBase,
    path: str,
    lemmatizer: "Lemmatizer",
    write: Writer,
    encoding: str | None,
) -> Iterator[bytes]:
    from proportio.formats.fields import UNDECODED
    from proportio.formats.streams.source import name_of
    from proportio.formats.streams.text import Text
    from proportio.tasks.text.running import lemmatize_pieces

    text = Text(file, encoding, block=_BLOCK)
    damaged = False
    for batch in lemmatize_pieces(lemmatizer, text.pieces()):
        damaged = damaged or any(UNDECODED.search(sentence.text) for sentence in batch)
        written = "".join(map(write, batch))
        if sys.stdout.isatty():  # which would act on escape codes
            written = _BETWEEN_BREAKS.sub(lambda part: inert(part[0]), written)
        yield written.encode(errors="backslashreplace")
    if text.code_page:
        warnings.warn(
            f"{name_of(path)}: read as {text.code_page}; if it is not, give --encoding",
            stacklevel=1,
        )
    if damaged:
        warnings.warn(
            f"{name_of(path)}: bytes that do not decode are written as escapes; try --encoding",
            stacklevel=1,
        )


def _share_read(file: io.BufferedIOBase) -> float:
    """Of the file on disk, so also of a compressed one. It stays 0 for a named pipe."""
    size = os.fstat(file.fileno()).st_size
    return os.lseek(file.fileno(), 0, os.SEEK_CUR) / size if size else 0


def _as_rows(sentence: "Sentence") -> str:
    return "".join([f"{cell(token.form)}\t{cell(token.lemma)}\n" for token in sentence.tokens])


def _as_json(sentence: "Sentence") -> str:
    return "".join([json_line(token._asdict()) for token in sentence.tokens])


def _as_text(sentence: "Sentence") -> str:
    from proportio.tasks.text.writers import as_text

    return as_text(sentence)


def _numbered() -> Writer:
    from proportio.tasks.text.writers import as_conllu

    numbers = count(1)
    return lambda sentence: as_conllu(sentence, next(numbers)) if sentence.tokens else ""


COMMANDS = (lemmatize,)
