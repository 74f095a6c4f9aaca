"""A filled table as HTML, with a title and a legend. No state is shown by colour alone."""

from collections.abc import Iterable, Sequence
from html import escape
from itertools import groupby
from typing import NamedTuple

from proportio.display.shades import GUESSES, SUSPECT, probability, shade_of
from proportio.display.text import inert


class Box(NamedTuple):
    text: str
    kind: str = "plain"
    """"header", "heading", "lemma", "plain", or the state of a cell that is for a form."""
    score: float = 0.0
    remark: str = ""


class Panel(NamedTuple):
    title: str
    rows: Sequence[Sequence[Box]]


_STYLE = """<style>
.proportio table{border-collapse:collapse;margin:.8em 0}
.proportio caption{text-align:start;font-weight:600;padding:.3em 0}
.proportio td,.proportio th{border:1px solid #8885;padding:.25em .7em;text-align:start}
.proportio thead th,.proportio .heading{background:#8882}
.proportio .plain,.proportio .note,.proportio .gap,.proportio .defective{opacity:.7}
.proportio .guess,.proportio .suspect{color:#111;white-space:nowrap}
.proportio .guess bdi{font-style:italic}
.proportio .suspect bdi{text-decoration:underline wavy #b3123c}
.proportio small{opacity:.75;margin-inline-start:.5em}
.proportio .legend span{padding:.15em .5em;display:inline-block}
</style>"""
_PAGE = """<!DOCTYPE html>
<html><head><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<meta name="color-scheme" content="light dark"><title>{title}</title></head>
<body style="font:15px/1.45 system-ui,sans-serif;margin:2em">
{body}
</body></html>
"""


def table_page(title: str, summary: str, panels: Iterable[Panel]) -> str:
    heading = f"<h1>{_text(title)}</h1><p>{_text(summary)}</p>"
    return _PAGE.format(title=escape(inert(title)), body=heading + tables_html(panels))


def tables_html(panels: Iterable[Panel]) -> str:
    tables = "\n".join(map(_table, panels))
    return f'{_STYLE}<div class="proportio" style="overflow-x:auto">{_legend()}\n{tables}</div>'


def _legend() -> str:
    guesses = "".join(
        f'<span class="guess" style="background:#{shade.colour}"><bdi>{shade.name}</bdi></span>'
        for shade in GUESSES
    )
    suspect = (
        f'<span class="suspect" style="background:#{SUSPECT.colour}"><bdi>suspect</bdi></span>'
    )
    return (
        '<p class="legend"><b>Legend.</b> Known forms are upright. A guess is in italics, with the '
        f"probability that it is right: {guesses}. A {suspect} form is one that the other entries "
        "predict differently. A question mark is a gap with no guess.</p>"
    )


def _table(panel: Panel) -> str:
    rows = panel.rows
    depth = max((n + 1 for n, row in enumerate(rows) if row[0].kind == "header"), default=0)
    head, body = ("\n".join(map(_row, part)) for part in (rows[:depth], rows[depth:]))
    caption = f"<caption>{_text(panel.title)}</caption>" if panel.title else ""
    return f"<table>{caption}<thead>{head}</thead>\n<tbody>{body}</tbody></table>"


def _row(row: Sequence[Box]) -> str:
    if row[0].kind not in ("header", "heading"):
        return f"<tr>{''.join(map(_cell, row))}</tr>"
    spans = (
        f'<th class="{box.kind}" colspan="{len(list(same))}">{_text(box.text)}</th>'
        for box, same in groupby(row)
    )
    return f"<tr>{''.join(spans)}</tr>"


def _cell(box: Box) -> str:
    if box.kind == "lemma":
        return f'<th scope="row">{_text(box.text)}</th>'
    if box.kind not in ("guess", "suspect"):
        return f'<td class="{box.kind}">{_text(box.text)}</td>'
    guessed = box.kind == "guess"
    colour = shade_of(box.score).colour if guessed else SUSPECT.colour
    hint = escape("\n".join(map(inert, box.remark.split("\n"))))
    score = f" <small>{probability(box.score)}</small>" if guessed else ""
    look = f'class="{box.kind}" style="background:#{colour}" title="{hint}"'
    return f"<td {look}>{_text(box.text)}{score}</td>"


def _text(text: str) -> str:
    return f"<bdi>{escape(inert(' '.join(text.split())))}</bdi>"
