"""Reads a lexicon in any format, which it tells from the content."""

import io
import os
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import replace
from itertools import chain, islice
from pathlib import Path

from proportio.errors import InputError, LexiconError, LimitError
from proportio.formats.compiled import container
from proportio.formats.compiled.container import Contents
from proportio.formats.compiled.entries import Entries
from proportio.formats.fields import DEFECTIVE, Entry
from proportio.formats.reading import SAMPLE, WORDS, Options, Part, checked
from proportio.formats.standards import cmudict, conllu, package, wordlist
from proportio.formats.streams.source import Source, head_of, name_of, whole
from proportio.formats.streams.text import is_binary, numbered_lines
from proportio.formats.tables import delimited
from proportio.formats.tables.layout import Table

_ZIP = b"PK\x03\x04"
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"


def read_lexicon(sources: Sequence[Source], options: Options) -> Contents:
    """All of `sources` as one lexicon. A compiled file on its own keeps its index."""
    if not sources:
        raise InputError("name at least one lexicon file")
    with _within_memory(sources):
        pieces = _pieces(sources, options)
        first = next(pieces, Part("", "morphology", ()))
        if isinstance(first, Contents) and len(sources) == 1:
            return first
        entries = chain.from_iterable(_entries(p, options) for p in chain([first], pieces))
        entry = next(entries, None)
        if entry is None:
            raise LexiconError(f"{_names(sources)}: there are no entries")
        return Contents(Entries.pack(_kind(first), chain([entry], entries)))


def read_table(source: Source, options: Options) -> list[Entry]:
    """The `lemma, form, tags` rows of a table to complete, in order; a form may be empty."""
    options = replace(options, kind="morphology", blank_forms=True)
    with _within_memory([source]):
        return [entry for piece in _pieces([source], options) for entry in _entries(piece, options)]


def read_words(sources: Sequence[Source], options: Options) -> list[str]:
    """The distinct words of bare lists, sorted. A lexicon gives its forms, or else its words."""
    options = replace(options, bare_words=True)
    words: set[str] = set()
    with _within_memory(sources):
        for piece in chain.from_iterable(pieces_of(source, options) for source in sources):
            column = 1 if _kind(piece) == "morphology" else 0
            words.update(entry[column] for entry in _entries(piece, options))
    words.discard(DEFECTIVE)
    if not words:
        raise LexiconError(f"{_names(sources)}: there are no words")
    return sorted(words)


def _pieces(sources: Sequence[Source], options: Options) -> Iterator[Contents | Part]:
    """What the sources hold, all of one kind. Each file stays open until the next is asked for."""
    for source in sources:
        for piece in pieces_of(source, options):
            kind = _kind(piece)
            if options.kind not in (None, kind):
                raise LexiconError(
                    f"{name_of(source)} holds a {kind} lexicon, but a {options.kind} one is needed"
                    + ("" if isinstance(piece, Contents) else "; if it does not, give --columns")
                )
            options = replace(options, kind=kind)
            yield piece


def pieces_of(source: Source, options: Options) -> Iterator[Contents | Part]:
    """What one source holds: a compiled file, or the records of each file or sheet in it."""
    with suppress(OSError):  # opening it will say what is wrong
        if isinstance(source, str | os.PathLike) and source != "-" and Path(source).is_dir():
            source = package.description_in(Path(source))
    name = name_of(source)
    with whole(source) as file:
        head = head_of(file)
        if container.recognizes(head):
            plain = isinstance(file, io.BufferedReader)
            yield container.load(file, name) if plain else container.parse(file.read(), name)
        elif head.startswith(_ZIP) or options.format == "xlsx":
            from proportio.formats.tables import workbook

            yield from workbook.parts(file, name, options)
        elif options.format in (None, "paralex") and package.recognizes(head):
            yield from _from_package(package.read(file, name), options)
        elif head.startswith(_OLD_EXCEL):
            raise LexiconError(
                f"{name}: an xls or encrypted workbook; save it as plain xlsx or CSV"
            )
        elif is_binary(head) and not options.encoding:
            raise LexiconError(f"{name}: neither text, nor xlsx, nor a compiled file of proportio")
        else:
            yield _from_text(name, file, options)


def _from_text(name: str, file: io.BufferedIOBase, options: Options) -> Part:
    rest = numbered_lines(file, name, options.encoding)
    first = list(islice(rest, SAMPLE))
    lines = chain(first, rest)
    sample = [line[:1000] for _, line in first]
    if options.format == "conllu" or (not options.format and conllu.recognizes(sample)):
        return Part(name, "morphology", conllu.records(name, lines), counted=True, verbatim=True)
    separator = "\t" if options.format == "tsv" else delimited.separator_of(sample)
    spaced = cmudict.recognizes(sample) or (options.kind == "pronunciation" and not separator)
    if options.format == "cmudict" or (not options.format and spaced):
        return Part(name, "pronunciation", cmudict.records(lines))
    if options.bare_words and not options.columns and wordlist.recognizes(sample):
        return Part(name, WORDS, wordlist.records(lines))
    separator = separator or "\t"
    return Table(name, delimited.records(lines, separator), separator).read(options)


def _from_package(tables: package.Package, options: Options) -> Iterator[Part]:
    lexemes = package.read_lexemes(tables.lexemes, options)
    for path in tables.forms:
        with whole(path) as file:
            yield package.labelled(_from_text(str(path), file, options), lexemes)


def _kind(piece: Contents | Part) -> str:
    return piece.entries.kind if isinstance(piece, Contents) else piece.kind


def _entries(piece: Contents | Part, options: Options) -> Iterator[Entry]:
    return piece.entries.whole() if isinstance(piece, Contents) else checked(piece, options)


def _names(sources: Sequence[Source]) -> str:
    return ", ".join(map(name_of, sources))


@contextmanager
def _within_memory(sources: Sequence[Source]) -> Iterator[None]:
    try:
        yield
    except MemoryError as error:
        error.__traceback__ = None  # its frames hold all that was read
        raise LimitError(f"{_names(sources)}: too large for the memory available") from None
