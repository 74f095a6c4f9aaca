"""elicit."""

from typing import TYPE_CHECKING, Annotated

from typer import Option

from proportio.cli.options import (
    Lexicons,
    MorphologyOpening,
    Showing,
    Threads,
    with_groups,
)
from proportio.cli.output import Output, progress, reason_data
from proportio.cli.queries import result_data
from proportio.cli.sheets.shared import TableFile, open_sheet, protect, say
from proportio.display.cards import Card, Line

if TYPE_CHECKING:
    from proportio.tasks.sheet.cells import SheetCell


@with_groups
def elicit(
    table: TableFile = "-",
    *,
    top: Annotated[int, Option(min=1, metavar="N", help="How many questions.")] = 20,
    lexicon: Lexicons = None,
    threads: Threads = 1,
    showing: Showing,
    opening: MorphologyOpening,
) -> None:
    """List the empty cells most worth asking a speaker about, each with the present guess.

    Example: proportio elicit verbs.xlsx --top 20
    """
    protect([table, *(lexicon or ())], showing.html)
    with progress("Weighing the gaps") as advance:
        sheet = open_sheet(table, lexicon, opening)
        questions = sheet.elicit(top, threads=threads, progress=advance)
    say(sheet.describe() + ("" if questions else "\nthere are no empty cells to ask about"))
    with Output("Questions for a speaker", showing) as printer:
        for cell in questions:
            _print_question(printer, cell, showing.explain)


def _print_question(printer: Output, cell: "SheetCell", explain: bool) -> None:
    from proportio.learning.policy.sheet import RIVAL

    score = cell.score or 0.0
    rivals = [rival for rival in cell.rivals if rival.score >= RIVAL]
    lines = (found._line(explain) for found in [*cell.candidates[:1], *rivals])
    evidence = cell.evidence if explain else ()
    printer.emit(
        lambda: Card(f"{cell.address}  {cell.lemma}  {cell.tags}", list(lines) or [Line(["?"])]),
        lambda: [
            [cell.lemma, cell.tags, cell.form, str(score), str(cell.address)]
            + ["; ".join(map(str, evidence))] * explain
        ],
        lambda: (
            {"lemma": cell.lemma, "tags": cell.tags, "form": cell.form, "score": score}
            | {"address": str(cell.address), "rivals": [result_data(r, False) for r in rivals]}
            | ({"evidence": list(map(reason_data, evidence))} if explain else {})
        ),
    )
