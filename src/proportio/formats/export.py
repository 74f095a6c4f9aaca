"""Entries as TSV that reads back the same, and that a spreadsheet shows as text."""

import re
from collections.abc import Iterable, Iterator

from proportio.formats.fields import Entry

QUOTED = re.compile(r'"(?:[^"]|"")*+"')

# `-ing` and a lone `=` compute nothing, so they are left as they are.
_FORMULA = re.compile(r"'*(?:=.|[-+@].*[+*/^&=(|!])")


def tsv_lines(entries: Iterable[Entry]) -> Iterator[str]:
    for entry in entries:
        yield "\t".join(map(_escaped, entry)) + "\n"


def unguarded(cell: str) -> str:
    """`cell` without the apostrophe that keeps a spreadsheet from running it."""
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell


def _escaped(text: str) -> str:
    if _FORMULA.match(text):
        return "'" + text
    return '"' + text.replace('"', '""') + '"' if QUOTED.fullmatch(text) else text
