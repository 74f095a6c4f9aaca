"""Cards as HTML, for notebooks and for a page. Styles are inline, so a fragment stands alone."""

from collections.abc import Iterable, Sequence
from html import escape
from itertools import zip_longest

from proportio.display.cards import SIGNS, Card, Factors, Line, Quoted, role
from proportio.display.text import inert, is_right_to_left, standalone
from proportio.display.trees import tree_svg

_TINTS = {"stem": "#1f77c430", "affix": "#e8890c38", "other": "#9b59b638"}
_TABLE = "border-collapse:separate;border-spacing:3px;margin:4px 0"
_FAINT = "opacity:.65"
_NOTE = f"{_FAINT};font-size:.85em;text-align:start;padding:0 6px"
_PAGE = """<!DOCTYPE html>
<html><head><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<meta name="color-scheme" content="light dark"><title>{title}</title></head>
<body style="font:16px/1.45 system-ui,sans-serif;max-width:60em;margin:2em auto;padding:0 1em">
{body}
</body></html>
"""


def page(title: str, cards: Iterable[Card]) -> str:
    return _PAGE.format(title=escape(inert(title)), body="\n".join(map(card_html, cards)))


def proportion_html(factors: Factors, notes: Sequence[str] = ()) -> str:
    """Four aligned rows, with the factors that alternate in two colours."""
    rows = (
        f'<tr><td style="{_FAINT};text-align:end">{sign}</td>'
        + "".join(
            f'<td style="background:{_TINTS[role(factor)]};padding:1px 6px;border-radius:4px;'
            f'text-align:start;white-space:pre">{_text(standalone(factor[term]))}</td>'
            for factor in factors
        )
        + (f'<td style="{_NOTE}">{_text(notes[term])}</td>' if any(notes) else "")
        + "</tr>"
        for term, sign in enumerate(SIGNS)
    )
    direction = "rtl" if is_right_to_left("".join(part for f in factors for part in f)) else "ltr"
    return f'<table dir="{direction}" style="{_TABLE};width:auto">{"".join(rows)}</table>'


def card_html(card: Card) -> str:
    title = f'<h3 style="margin:1em 0 0">{_text(card.title)}</h3>' if card.title else ""
    note = f'<p style="{_FAINT};margin:4px 3px">{_text(card.note)}</p>' if card.note else ""
    table = f'<table style="{_TABLE}">{"".join(map(_line, card.lines))}</table>'
    return f'<div style="overflow-x:auto">{title}{table}{note}</div>'


def _line(line: Line) -> str:
    guessed = line.score is not None and not line.known
    look = f"font-style:italic;background:{_TINTS['affix']};border-radius:4px;" if guessed else ""
    cell = f'<td style="{look}padding:1px 8px;text-align:start">'
    cells = "".join(f"{cell}{_text(value)}</td>" for value in line.values)
    below = [tree_svg(line.tree)] if line.tree else []
    below += [proportion_html(line.proportion)] if line.proportion else []
    below += map(_reason, line.evidence)
    row = f'<tr>{cells}<td style="{_FAINT}">{line.status}</td><td style="width:50%"></td></tr>'
    if not below:
        return row
    layout = "display:flex;flex-wrap:wrap;gap:4px 28px;align-items:flex-start;margin:0 0 8px 1.5em"
    reasons = f'<div style="{layout}">{"".join(below)}</div>'
    return f'{row}<tr><td colspan="{len(line.values) + 2}">{reasons}</td></tr>'


def _reason(reason: Quoted | str) -> str:
    if isinstance(reason, str):
        return f'<span style="{_FAINT}">{_text(reason)}</span>'
    beside = zip_longest(reason.below, reason.notes, fillvalue="")
    return proportion_html(reason.factors, [", ".join(filter(None, pair)) for pair in beside])


def _text(text: str) -> str:
    return f"<bdi>{escape(inert(text))}</bdi>"
