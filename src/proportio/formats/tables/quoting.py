"""Text in a cell: how it is kept from being read as a formula or as quoted, and how it returns."""

import re

QUOTED = re.compile(r'"(?:[^"]|"")*+"')

# `-ing` and a lone `=` compute nothing, so they are left as they are.
_FORMULA = re.compile(r"'*(?:=.|[-+@].*[+*/^&=(|!\[])")


def guarded(text: str) -> str:
    """`text` as a cell of TSV that a spreadsheet shows and does not run."""
    if _FORMULA.match(text):
        return "'" + text
    return '"' + text.replace('"', '""') + '"' if text.startswith('"') and text[1:] else text


def unguarded(cell: str) -> str:
    """`cell` without the apostrophe that keeps a spreadsheet from running it."""
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell
