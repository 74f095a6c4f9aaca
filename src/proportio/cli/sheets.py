"""The commands on a table of paradigms."""

import io
import os
import sys
import warnings
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from itertools import groupby
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, TypeVar

from typer import Argument, Option

from proportio.cli.options import (
    Choosing,
    Learning,
    Lexicons,
    MorphologyOpening,
    Opening,
    Showing,
    with_groups,
)
from proportio.cli.output import Output, progress
from proportio.cli.queries import result_data
from proportio.display.cards import Card, Line
from proportio.display.text import inert
from proportio.errors import InputError, LexiconError
from proportio.formats.streams.atomic import write_atomically

if TYPE_CHECKING:
    from proportio.learning.engine import Method
    from proportio.tasks.morphology.answers import Inflection
    from proportio.tasks.sheet import Sheet
    from proportio.tasks.sheet.cells import SheetCell

T = TypeVar("T")
Table = Annotated[str, Argument(help="An xlsx, CSV, TSV or Paralex table; - is standard input.")]


@with_groups
def complete(
    table: Table = "-",
    *,
    output: Annotated[
        Path | None,
        Option("--output", "-o", metavar="FILE", help="Write the same table, filled."),
    ] = None,
    lexicon: Lexicons = None,
    choosing: Choosing,
    showing: Showing,
    learning: Learning,
    opening: MorphologyOpening,
) -> None:
    """Fill the gaps of a table from its other cells, and from a lexicon if one is given.

    Example: proportio complete verbs.xlsx --output filled.xlsx
    """
    protect([table, *(lexicon or ()), output], showing.html)
    protect([path for path in lexicon or () if path != table], output)
    with progress("Filling") as advance:
        sheet = open_sheet(table, lexicon, opening, learning.chosen())
        how: Any = {"min_score": choosing.min_score, "threads": choosing.threads}
        if output:
            cells = sheet.save(output, progress=advance, **how)
        else:
            if showing.html:
                sheet.suspects(threads=choosing.threads)
            cells = sheet.cells(top=choosing.top, progress=advance, **how)
    summary = _summary(sheet, cells)
    if output or showing.json or not lexicon or sheet._is_wide():
        say(f"{sheet.describe()}\n{summary}")
    _warn_of(sheet, cells)
    if showing.html:
        write_atomically(showing.html, [sheet._html(summary, cells, showing.explain).encode()])
    if not output or showing.json:
        with Output("", replace(showing, html=None)) as printer:
            for lemma, group in groupby(cells, key=lambda cell: cell.lemma):
                _print_lexeme(printer, lemma, list(group), showing.explain)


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


def _summary(sheet: "Sheet", cells: list["SheetCell"]) -> str:
    from proportio.tasks.sheet.remarks import counted, listed

    states = Counter(cell.state for cell in cells)
    if not states["guess"] + states["gap"]:
        summary = "no gaps to fill"
    else:
        summary = f"{counted(states['guess'], 'guess')} from {sheet._learned_from()}"
    if states["gap"]:
        summary += f"; {counted(states['gap'], 'gap')} left empty"
    if suspects := [f"{c.address} ({c.form})" for c in cells if c.state == "suspect"]:
        summary += f"; {counted(len(suspects), 'suspect')}: {listed(suspects)}"
    return summary


def _warn_of(sheet: "Sheet", cells: list["SheetCell"]) -> None:
    from proportio.tasks.sheet.remarks import listed

    if sheet._learned_from() == "nothing":
        advice = "fill in a few of them, or give --lexicon or --language"
        warnings.warn(f"the table has no forms to learn from; {advice}", stacklevel=1)
    changed = [
        f"{cell.address} ({earlier} is now {cell.form or 'empty'})"
        for cell in cells
        if cell.state in ("guess", "gap")
        and (earlier := sheet._earlier(cell)) not in ("", cell.form)
    ]
    if changed:
        warnings.warn(f"earlier guesses have changed: {listed(changed, 20)}", stacklevel=1)


def _print_lexeme(printer: Output, lemma: str, cells: list["SheetCell"], explain: bool) -> None:
    rows = [(cell.tags, *row) for cell in cells for row in _answers(cell)]

    def line(tags: str, forms: Sequence["Inflection"]) -> Line:
        best = forms[0]._line(explain) if forms else Line(["?"])
        return replace(best, values=[tags, *best.values])

    printer.emit(
        lambda: Card(lemma, [line(tags, forms) for tags, _, forms in rows]),
        lambda: [(lemma, forms[0].form if forms else "", tags) for tags, _, forms in rows],
        lambda: [
            {
                "input": f"{lemma}\t{given}\t{tags}",
                "results": [result_data(f, explain) for f in forms],
            }
            for tags, given, forms in rows
        ],
    )


def _answers(cell: "SheetCell") -> list[tuple[str, Sequence["Inflection"]]]:
    """The rows of a cell: each with its form as given, and its answers."""
    from proportio.learning.evidence import Evidence, Witness
    from proportio.tasks.morphology.answers import Inflection

    if cell.state in ("guess", "gap"):
        return [("", [replace(a, score=1.0) if a.known else a for a in cell.candidates])]
    return [
        (f, [Inflection(f, 1.0, True, Evidence(tuple, [Witness((cell.lemma, f, cell.tags))]))])
        for f in cell.forms
    ]


COMMANDS = (complete,)
