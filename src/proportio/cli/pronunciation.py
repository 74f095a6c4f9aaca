"""pronounce."""

import sys
from dataclasses import dataclass
from functools import partial
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Option

from proportio.cli.options import (
    Choosing,
    Learning,
    Lexicons,
    Opening,
    Queries,
    Showing,
    with_groups,
)
from proportio.cli.output import cell, progress
from proportio.cli.queries import run_queries
from proportio.errors import InputError
from proportio.formats.streams.atomic import write_atomically
from proportio.learning.policy.pronunciation import DOUBTFUL

if TYPE_CHECKING:
    from proportio.tasks.pronunciation import Pronunciation
    from proportio.tasks.pronunciation.extension import Extension

_FAILURES_SHOWN = 20


@dataclass(frozen=True)
class Writing:
    """Any of these asks for a dictionary, and not for a table of answers."""

    missing: Annotated[
        bool, Option("--missing", help="Write the words that the lexicon lacks, in its format.")
    ] = False
    extend: Annotated[
        bool, Option("--extend", help="Write the lexicon's own lines, then the missing words.")
    ] = False
    word_list: Annotated[
        str | None, Option("--words", metavar="FILE", help="Find missing words in this list.")
    ] = None
    text: Annotated[
        str | None, Option(metavar="FILE", help="Find missing words in this running text.")
    ] = None
    output: Annotated[
        Path | None, Option(metavar="FILE", help="Write the dictionary here, not to the screen.")
    ] = None
    failures: Annotated[
        Path | None, Option(metavar="FILE", help="List here the words that could not be written.")
    ] = None


@with_groups
def pronounce(
    words: Queries = None,
    *,
    lexicon: Lexicons = None,
    spell: Annotated[bool, Option("--spell", help="The other way: from phones to words.")] = False,
    ipa: Annotated[bool, Option("--ipa", help="The built-in English in IPA.")] = False,
    writing: Writing,
    choosing: Choosing,
    showing: Showing,
    learning: Learning,
    opening: Opening,
) -> None:
    """Give the phones of words, or extend a dictionary.

    Example: proportio pronounce glorping --top 3

    Example: proportio pronounce -l my.dict --words list.txt --extend --output new.dict
    """
    _check(writing, lexicon, spell=spell, ipa=ipa, showing=showing)
    with progress("Opening the lexicon"):  # the built-in one is compiled on its first use
        if ipa:
            from proportio.tasks.pronunciation import Pronunciation

            model = Pronunciation.english(method=learning.chosen(), ipa=True)
        else:
            model = opening.model(lexicon, "pronunciation", learning.chosen())
    if writing != Writing():
        _write(model, words, lexicon, writing, choosing, opening)
    else:
        ask, column = (model.spell_batch, "word") if spell else (model.pronounce_batch, "phones")
        run_queries(partial(ask, **vars(choosing)), (column,), words, lexicon, opening, showing)


def _check(
    writing: Writing, lexicon: list[str] | None, *, spell: bool, ipa: bool, showing: Showing
) -> None:
    if ipa and lexicon:
        raise InputError("--ipa is for the built-in English; a lexicon answers in its own phones")
    if writing.missing and writing.extend:
        raise InputError("choose --missing, for the new words alone, or --extend, for all")
    if writing != Writing() and (spell or showing != Showing()):
        raise InputError(
            "writing a dictionary does not go with --spell, --explain, --json or --html"
        )
    if (
        writing.output
        and writing.failures
        and writing.output.resolve() == writing.failures.resolve()
    ):
        raise InputError("--output and --failures name the same file")


def _write(
    model: "Pronunciation",
    words: list[str] | None,
    lexicon: list[str] | None,
    writing: Writing,
    choosing: Choosing,
    opening: Opening,
) -> None:
    from proportio.tasks.pronunciation.extension import Extension

    like = lexicon[0] if lexicon else None
    extension = Extension(model._entries, like, opening.options("pronunciation"))
    if writing.failures:
        extension.check_target(writing.failures)
    listed = list(words or ())
    if writing.word_list or not (words or writing.text):
        listed += _read(writing.word_list or "-", opening).splitlines()
    text = _read(writing.text, opening) if writing.text else ""
    with progress("Pronouncing"):
        extension.add(listed, text, partial(model.pronounce_batch, **vars(choosing)))
    if writing.output:
        extension.write(writing.output, whole=writing.extend)
    else:
        sys.stdout.buffer.writelines(extension.parts(whole=writing.extend))
        sys.stdout.buffer.flush()
    _report(extension, writing.failures)


def _read(source: str, opening: Opening) -> str:
    from proportio.formats.fields import UNDECODED, undecoded
    from proportio.formats.streams.source import name_of, whole
    from proportio.formats.streams.text import Text

    with whole(source) as file:
        text = "".join(Text(file, opening.encoding).pieces())
    if UNDECODED.search(text):
        raise undecoded(f"words of {name_of(source)}")
    return text


def _report(extension: "Extension", path: Path | None) -> None:
    """The count goes to standard error, and so do the failures, unless they have a file."""
    failures = [f"{cell(word)}\t{cell(reason)}\n" for word, reason in extension.failures.items()]
    print(f"words added: {len(extension.added):,}; not written: {len(failures):,}", file=sys.stderr)
    if extension.doubtful:
        advice = f"--min-score {DOUBTFUL} leaves them out"
        print(f"added, but probably wrong: {extension.doubtful:,}; {advice}", file=sys.stderr)
    if path:
        write_atomically(path, map(str.encode, failures))
        return
    sys.stderr.writelines(f"  {line}" for line in islice(failures, _FAILURES_SHOWN))
    if len(failures) > _FAILURES_SHOWN:
        print("  ... --failures FILE lists them all", file=sys.stderr)


COMMANDS = (pronounce,)
