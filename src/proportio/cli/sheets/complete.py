"""complete."""

import warnings
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Option

from proportio.cli.options import (
    Choosing,
    Learning,
    Lexicons,
    MorphologyOpening,
    Showing,
    with_groups,
)
from proportio.cli.output import Output, progress
from proportio.cli.queries import result_data
from proportio.cli.sheets.shared import TableFile, open_sheet, protect, say
from proportio.display.cards import Card, Line
from proportio.formats.streams.atomic import write_atomically

if TYPE_CHECKING:
    from proportio.tasks.morphology.answers import Inflection
    from proportio.tasks.sheet import Sheet
    from proportio.tasks.sheet.cells import SheetCell


@with_groups
def complete(
    table: TableFile = "-",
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
    if output or not lexicon or sheet._is_wide():
        say(f"{sheet.describe()}\n{summary}")
    _warn_of(sheet, cells)
    if showing.html:
        write_atomically(showing.html, [sheet._html(summary, cells, showing.explain).encode()])
    if not output or showing.json:
        with Output("", replace(showing, html=None)) as printer:
            for lemma, group in groupby(cells, key=lambda cell: cell.lemma):
                _print_lexeme(printer, lemma, list(group), showing.explain)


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
