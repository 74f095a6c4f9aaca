"""classes."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Option

from proportio.cli.options import Opening, Showing, Top, with_groups
from proportio.cli.output import Output, progress
from proportio.cli.sheets.shared import TableFile, collect_seldom, protect, say
from proportio.display.cards import Card, Line

if TYPE_CHECKING:
    from proportio.tasks.sheet.classes import InflectionClass, Piece

_ON_A_SCREEN = 12
_MEMBERS = 8
_DIFFERENCES = 4


@with_groups
def classes(
    table: TableFile = "-",
    *,
    top: Top = None,
    json: Annotated[bool, Option("--json", help="One JSON object a line.")] = False,
    html: Annotated[
        Path | None, Option(metavar="FILE", help="Also write a self-contained page.")
    ] = None,
    opening: Opening,
) -> None:
    """Show the inflection classes of a table, largest first, with their principal parts.

    Example: proportio classes verbs.xlsx
    """
    from proportio.tasks.sheet import Sheet
    from proportio.tasks.sheet.remarks import counted

    protect([table], html)
    collect_seldom()
    with progress("Classifying"):
        sheet = Sheet.open(table, **vars(opening))
        found = sheet.classes()
    with Output("Inflection classes", Showing(json=json, html=html)) as printer:
        shown = found[: top or (_ON_A_SCREEN if printer.terminal and not html else None)]
        for number, each in enumerate(shown, 1):
            _print_class(printer, number, each)
        if printer.terminal and len(shown) > 1:
            _print_overview(printer, shown)
    more = f"; --top {len(found)} shows them all" if len(shown) < len(found) else ""
    say(f"{sheet.describe()}\n{counted(len(found), 'class')}{more}")


def _print_class(printer: Output, number: int, found: "InflectionClass") -> None:
    differences = {
        tags: (_parted(own), _parted(other)) for tags, (own, other) in found.differences.items()
    }
    columns = [
        [str(number), str(len(found.members)), found.exemplar, ", ".join(found.principal_parts)],
        [found.nearest or "", ", ".join(f"{t} {a} / {b}" for t, (a, b) in differences.items())],
        [", ".join(f"{tags} {_parted(pieces)}" for tags, pieces in found.table.items())],
        [", ".join(found.members)],
    ]
    printer.emit(
        lambda: _card(number, found, differences),
        lambda: [[column for group in columns for column in group]],
        lambda: _data(found),
    )


def _card(number: int, found: "InflectionClass", differences: dict[str, tuple[str, str]]) -> Card:
    from proportio.tasks.sheet.remarks import counted, listed

    lines = [Line(["members", listed(found.members, _MEMBERS)])]
    if found.undecided:
        lines.append(Line(["may belong elsewhere", listed(found.undecided, _MEMBERS)]))
    lines.append(Line(["principal parts", ", ".join(found.principal_parts)]))
    if found.nearest:
        contrasts = (f"{own} / {other}" for own, other in differences.values())
        lines.append(
            Line([f"unlike {found.nearest}", listed(dict.fromkeys(contrasts), _DIFFERENCES)])
        )
    lines += [Line([tags, _parted(pieces)]) for tags, pieces in found.table.items()]
    return Card(f"Class {number}: {found.exemplar}, {counted(len(found.members), 'lexeme')}", lines)


def _print_overview(printer: Output, shown: Sequence["InflectionClass"]) -> None:
    """Last, where the eye is once the tables have scrolled by."""
    from proportio.display.terminal import table

    rows = []
    for number, each in enumerate(shown, 1):
        parts = ", ".join(_parted(each.table[tags]) for tags in each.principal_parts)
        rows.append([str(number), f"{len(each.members):,}", each.exemplar, parts])
    printer.console.print("", table(["class", "lexemes", "like", "principal parts"], rows))


def _data(found: "InflectionClass") -> dict[str, Any]:
    return {
        "members": found.members,
        "principal_parts": found.principal_parts,
        "undecided": found.undecided,
        "exemplar": found.exemplar,
        "table": {tags: _form_data(pieces) for tags, pieces in found.table.items()},
        "nearest": found.nearest,
        "differences": {
            tags: list(map(_form_data, pair)) for tags, pair in found.differences.items()
        },
    }


def _form_data(pieces: Sequence["Piece"]) -> dict[str, Any]:
    return {
        "form": "".join(piece.text for piece in pieces),
        "pieces": [{"stem" if is_stem else "affix": text} for text, is_stem in pieces],
    }


def _parted(pieces: Sequence["Piece"]) -> str:
    return "·".join(piece.text for piece in pieces)
