"""What the commands on a table share."""

import gc
import io
import os
import sys
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, TypeVar

from typer import Argument

from proportio.cli.options import (
    MorphologyOpening,
    Opening,
)
from proportio.display.text import inert
from proportio.errors import InputError, LexiconError

if TYPE_CHECKING:
    from proportio.learning.engine import Method
    from proportio.tasks.sheet import Sheet

T = TypeVar("T")
TableFile = Annotated[str, Argument(help="xlsx, CSV, TSV or Paralex; - is standard input.")]


def open_sheet(
    table: str, lexicon: list[str] | None, opening: MorphologyOpening, method: "Method" = "indexed"
) -> "Sheet":
    """The options of `opening` may be meant for the table or for the lexicon; each is tried."""
    from proportio.formats.tables import wide
    from proportio.tasks.sheet import Sheet

    def read(model: Any, how: Opening) -> Sheet:
        source: Any = table
        if piped is not None:
            source = io.BytesIO(piped)
            source.name = "standard input"
        options = {name: getattr(how, name) for name in vars(Opening())}
        return Sheet.open(source, lexicon=model, method=method, **options)

    collect_seldom()
    piped = None
    if table == "-":
        from proportio.formats.streams.source import whole

        with whole(table) as file:
            piped = file.read()
    if not lexicon and not getattr(opening, "language", None):
        return read(None, opening)
    plain = replace(opening, format=None, columns=None)
    for_wide = opening.format == "wide" or wide.is_chosen(opening.options())
    tries = [plain, opening] if for_wide else [opening, plain]
    model = _first_fit(lambda how: how.model(lexicon, "morphology", method), tries)
    return _first_fit(lambda how: read(model, how), [replace(opening, format=None), opening])


def collect_seldom() -> None:
    """A table is millions of small objects with no cycles, which the collector need not visit."""
    gc.set_threshold(1_000_000)


def say(message: str) -> None:
    for line in message.split("\n"):
        print(f"proportio: {inert(line)}", file=sys.stderr)


def protect(inputs: Iterable[str | Path | None], written: Path | None) -> None:
    """Refuse to write over a file that is needed."""
    paths = {os.path.realpath(path) for path in inputs if path}
    if written and os.path.realpath(written) in paths:
        raise InputError(f"{written} would be overwritten; give the new file another name")


def _first_fit(read: Callable[[Any], T], tries: Sequence[Opening]) -> T:
    errors = []
    for how in dict.fromkeys(tries):
        try:
            return read(how)
        except LexiconError as error:
            errors.append(error)
    raise errors[0]
