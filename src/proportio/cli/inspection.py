"""inspect."""

from collections.abc import Iterator
from functools import partial
from itertools import islice
from typing import Annotated, Any

from typer import Argument, Option

from proportio.cli.lexicons import Kind
from proportio.cli.options import Opening, Showing, with_groups
from proportio.cli.output import Output
from proportio.display.cards import Card, Line

_LISTED = {"cells": 12, "phones": 100}
"""How many of each are named, outside JSON."""


@with_groups
def inspect(
    files: Annotated[list[str], Argument(help="Lexicons or compiled files; - is standard input.")],
    *,
    json: Annotated[bool, Option("--json", help="One JSON object for each file.")] = False,
    kind: Kind = None,
    opening: Opening,
) -> None:
    """Show how a file is read: its format, encoding, columns, size and a few entries.

    Example: proportio inspect verbs.csv
    """
    from proportio.formats.inspection import describe

    with Output("proportio", Showing(json=json)) as output:
        for file in files:
            facts = describe(file, opening.options(kind))
            output.emit(partial(_card, facts), partial(_rows, facts), facts.copy)


def _card(facts: dict[str, Any]) -> Card:
    _, *rows = _rows(facts)
    return Card(facts["file"], [Line([name, "  ".join(values)]) for name, *values in rows])


def _rows(facts: dict[str, Any]) -> Iterator[list[str]]:
    for name in ("file", "kind", "format", "encoding"):
        if facts[name]:
            yield [name, facts[name]]
    for part in facts["parts"] or [facts]:
        if "name" in part:
            yield ["part", part["name"]]
        if part["columns"]:
            yield ["columns", ", ".join(_columns(part["columns"], part["header"]))]
    for name in ("entries", "lemmas", "forms", "words", "defective", "counted"):
        if facts.get(name):
            yield [name, str(facts[name])]
    for name, most in _LISTED.items():
        if uses := facts.get(name):
            yield [
                name,
                str(len(uses)),
                " ".join([*islice(uses, most), *["..."] * (len(uses) > most)]),
            ]
    for entry in facts["examples"]:
        yield ["example", *entry]


def _columns(columns: dict[str, int], header: list[str]) -> Iterator[str]:
    for role, number in columns.items():
        yield f"{role}={number}" + "".join(f" ({name})" for name in header[number - 1 : number])


COMMANDS = (inspect,)
