"""Reads a lexicon in any format, which it tells from the content."""

import io
import os
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import replace
from itertools import chain, islice
from pathlib import Path

from proportio.errors import InputError, LexiconError, LimitError
from proportio.formats.compiled import container
from proportio.formats.compiled.container import Contents
from proportio.formats.compiled.entries import Entries
from proportio.formats.fields import DEFECTIVE, Entry
from proportio.formats.names import DICTIONARIES
from proportio.formats.plausibility import plausible
from proportio.formats.reading import SAMPLE, WORDS, Line, Options, Part, checked
from proportio.formats.standards import conllu, dictionary, lift, package, toolbox, wordlist
from proportio.formats.streams.source import Source, head_of, name_of, whole
from proportio.formats.streams.text import Text, is_binary
from proportio.formats.tables import delimited, notation, pairs
from proportio.formats.tables.layout import TableReader

_ZIP = b"PK\x03\x04"
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"


def read_lexicon(
    sources: Sequence[Source], options: Options, seen: list[Contents | Part] | None = None
) -> Contents:
    """All of `sources` as one lexicon. A compiled file on its own keeps its index.

    `seen` is given each file or sheet as it is read, for those who ask how it was understood.
    """
    if not sources:
        raise InputError("name at least one lexicon file")
    seen = [] if seen is None else seen

    def entries_of(piece: Contents | Part) -> Iterator[Entry]:
        seen.append(piece)
        return _entries(piece, options)

    with _within_memory(sources):
        pieces = _pieces(sources, options)
        first = next(pieces, Part("", "morphology", ()))
        if isinstance(first, Contents) and len(sources) == 1:
            seen.append(first)
            return first
        entries = chain.from_iterable(map(entries_of, chain([first], pieces)))
        cell_order = chain.from_iterable(map(_cells, seen))  # read once `seen` is full
        packed = Entries.pack(_kind(first), entries, cell_order)
    if next(iter(packed), None) is None:
        raise LexiconError(f"{_names(sources)}: there are no entries")
    return Contents(packed)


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
            yield from package.parts(file, name, options)
        elif options.format == "lift" or (
            not options.format and lift.recognizes(head_of(file, lift.HEAD))
        ):
            yield lift.part(file, name, options)
        elif head.startswith(_OLD_EXCEL):
            raise LexiconError(
                f"{name}: an xls or encrypted workbook; save it as plain xlsx or CSV"
            )
        elif is_binary(head) and not options.encoding:
            raise LexiconError(f"{name}: neither text, nor xlsx, nor a compiled file of proportio")
        else:
            text = Text(file, options.encoding)
            part = _from_text(name, text.numbered_lines(name), options)
            yield part._replace(encoding=text.encoding)


def _from_text(name: str, rest: Iterator[Line], options: Options) -> Part:
    first = list(islice(rest, SAMPLE))
    lines: Iterable[Line] = chain(first, rest)
    sample = [line[:1000] for _, line in first]
    if options.format == "conllu" or (not options.format and conllu.recognizes(sample)):
        records = conllu.records(name, lines)
        return Part(name, "morphology", records, counted=True, verbatim=True, format="conllu")
    if options.format == "toolbox" or (not options.format and toolbox.recognizes(sample)):
        return toolbox.part(name, lines, options)
    separator = "\t" if options.format == "tsv" else delimited.separator_of(sample)
    open_to_doubt = not options.format and not options.columns
    spaced = open_to_doubt and options.kind == "pronunciation" and not separator
    if options.format in DICTIONARIES or spaced:
        return dictionary.part(name, list(lines), options.format)
    if open_to_doubt and dictionary.resembles(sample, options.kind):
        lines = list(lines)
        if dictionary.recognizes([line for _, line in lines]):
            return dictionary.part(name, lines, None)
    if options.bare_words and not options.columns and wordlist.recognizes(sample):
        return Part(name, WORDS, wordlist.records(lines))
    if not separator and pairs.are_spaced(sample):
        lines = ((number, "\t".join(line.split())) for number, line in lines if line[:2] != "# ")
    separator = separator or "\t"
    part = TableReader(name, delimited.records(lines, separator), separator).read(options)
    return part._replace(format=part.format or ("tsv" if separator == "\t" else "csv"))


def _kind(piece: Contents | Part) -> str:
    return piece.entries.kind if isinstance(piece, Contents) else piece.kind


def _cells(piece: Contents | Part) -> Sequence[str]:
    return piece.entries.cell_order if isinstance(piece, Contents) else piece.cells


def _entries(piece: Contents | Part, options: Options) -> Iterator[Entry]:
    if isinstance(piece, Contents):
        return piece.entries.whole()
    return plausible(piece, checked(notation.facts(piece), options), options)


def _names(sources: Sequence[Source]) -> str:
    return ", ".join(map(name_of, sources))


@contextmanager
def _within_memory(sources: Sequence[Source]) -> Iterator[None]:
    try:
        yield
    except MemoryError as error:
        error.__traceback__ = None  # its frames hold all that was read
        raise LimitError(f"{_names(sources)}: too large for the memory available") from None
