"""audit."""

import warnings
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Option

from proportio.cli.lexicons import Files
from proportio.cli.options import Lexicons, MorphologyOpening, Showing, Threads, Top, with_groups
from proportio.cli.output import Output, progress, reason_data
from proportio.cli.sheets.shared import protect, say
from proportio.display.cards import Card, Line
from proportio.errors import InputError

if TYPE_CHECKING:
    from proportio.tasks.morphology.answers import Suspect


@with_groups
def audit(
    files: Files = None,
    *,
    lexicon: Lexicons = None,
    top: Top = None,
    min_score: Annotated[
        float, Option(min=0, max=1, metavar="P", help="Drop the less suspect.")
    ] = 0,
    addresses: Annotated[
        bool, Option("--addresses", help="In a pipe, end each row with the cell's address.")
    ] = False,
    threads: Threads = 1,
    showing: Showing,
    opening: MorphologyOpening,
) -> None:
    """List the likely mistakes in a table or a lexicon, most suspect first.

    Example: proportio audit verbs.xlsx --top 20 --explain
    """
    sources = [*(files or ()), *(lexicon or ())]
    protect(sources, showing.html)
    with progress("Auditing"):
        found = opening.model(sources, "morphology").audit(top=top, threads=threads)
        suspects = [suspect for suspect in found if suspect.score >= min_score]
        places = _addresses(suspects, sources, opening)
    with Output("Suspect entries", showing) as output:
        for suspect, address in zip(suspects, places, strict=True):
            _print_suspect(output, suspect, address, showing.explain, addresses)
    if not suspects:
        say("no suspect entries found")
    elif all(places) and not (output.terminal or showing.json or addresses):
        from proportio.tasks.sheet.remarks import listed

        say(f"lemma, listed form, tags, suggested form and score; found at {listed(places)}")


def _addresses(
    suspects: Sequence["Suspect"], sources: list[str], opening: MorphologyOpening
) -> list[str]:
    """Where each entry stands; "" if it comes from a pipe, or from a file that is no table."""
    from proportio.formats.sheets.files import open_document
    from proportio.learning.morphology.cells import Cell
    from proportio.tasks.sheet.cells import Address

    keys = [(*suspect.entry[:2], Cell.parse(suspect.entry[2])) for suspect in suspects]
    found = dict.fromkeys(keys, "")
    options = replace(opening.options("morphology"), blank_forms=True)
    for source in sources if suspects else ():
        if not Path(source).is_file() and not Path(source).is_dir():
            continue
        with suppress(InputError), warnings.catch_warnings(action="ignore"):  # said once already
            for table in open_document(source, options, listings=False).tables:
                for position, place in table.places.items():
                    for form in place.forms:
                        if found.get(key := (place.lemma, form, Cell.parse(place.tags))) == "":
                            file = f"{source}: " if len(sources) > 1 else ""
                            found[key] = f"{file}{Address(table.title, *position)}"
    return [found[key] for key in keys]


def _print_suspect(
    output: Output, suspect: "Suspect", address: str, explain: bool, addresses: bool
) -> None:
    lemma, form, tags = suspect.entry
    evidence = suspect.evidence if explain else ()
    suggested = replace(suspect._line(explain), values=["suggested", suspect.suggestion])
    extra = ["; ".join(map(str, evidence))] * explain + [address] * addresses
    output.emit(
        lambda: Card(f"{address}  {lemma}  {tags}".strip(), [Line(["listed", form]), suggested]),
        lambda: [[*suspect.entry, suspect.suggestion, str(suspect.score), *extra]],
        lambda: (
            {"entry": suspect.entry, "suggestion": suspect.suggestion, "score": suspect.score}
            | ({"address": address} if address else {})
            | ({"evidence": list(map(reason_data, evidence))} if explain else {})
        ),
    )


COMMANDS = (audit,)
