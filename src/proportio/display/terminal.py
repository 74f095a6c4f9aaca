"""Cards for a terminal, through Rich, which honours NO_COLOR and the width of the window."""

from collections.abc import Iterable, Iterator, Sequence

from rich.console import Console, RenderableType
from rich.padding import Padding
from rich.table import Table
from rich.text import Text

from proportio.display.cards import SIGNS, Card, Factors, Line, Quoted, role
from proportio.display.text import inert, padded, standalone, width
from proportio.display.trees import tree_lines

_COLOURS = {"stem": "cyan", "affix": "yellow", "other": "magenta"}


def show(console: Console, card: Card) -> None:
    if card.title:
        console.print(Text(inert(card.title), "bold"), overflow="fold")
    indent = 2 if card.title else 0
    widths = _widths([line.values for line in card.lines])
    for line in card.lines:
        _print(console, _answer(line, widths), indent)
        for part in _below(line, console.width - indent - 2):
            _print(console, part, indent + 2)
    if card.note:
        _print(console, Text(inert(card.note), "red"), indent)


def table(headers: Sequence[str], rows: Iterable[Sequence[str]]) -> Table:
    drawn = Table(box=None, pad_edge=False)
    for header in headers:
        drawn.add_column(Text(header), overflow="fold")
    for row in rows:
        drawn.add_row(*(Text(inert(cell)) for cell in row))
    return drawn


def figure_tables(
    headers: Sequence[str], rows: Sequence[Sequence[str]], labels: int, columns: int
) -> Iterator[Table]:
    """No figure is broken: what does not fit goes to another table with the same `labels`."""
    stacked = [header.replace(" ", "\n") for header in headers]
    sizes = [size + 2 for size in _widths([[max(h.split(), key=len) for h in headers], *rows])]
    groups: list[list[int]] = [[*range(labels)]]
    for place in range(labels, len(headers)):
        if len(groups[-1]) > labels and sum(sizes[at] for at in [*groups[-1], place]) > columns:
            groups.append([*range(labels)])
        groups[-1].append(place)
    for group in groups:
        yield table([stacked[at] for at in group], ([row[at] for at in group] for row in rows))


def proportion_lines(factors: Factors, columns: int) -> Iterator[Text]:
    """Four aligned rows; in a narrow window, several blocks of them."""
    blocks: list[list[tuple[list[str], str]]] = [[]]
    used = 0
    for factor in factors:
        parts = [standalone(inert(part)) or "·" for part in factor]
        size = max(map(width, parts)) + 1
        if blocks[-1] and used + size > columns - 3:
            blocks, used = [*blocks, []], 0
        blocks[-1].append(([padded(part, size) for part in parts], _COLOURS[role(factor)]))
        used += size
    for number, block in enumerate(blocks):
        if number:
            yield Text()
        for term, sign in enumerate(SIGNS):
            line = Text.assemble((f"{sign:>2} ", "dim"), *((p[term], look) for p, look in block))
            line.rstrip()
            yield line


def _print(console: Console, part: RenderableType, indent: int) -> None:
    console.print(Padding(part, (0, 0, 0, indent), expand=False), overflow="fold")


def _widths(rows: Sequence[Sequence[str]]) -> list[int]:
    return [max(width(inert(cell)) for cell in column) for column in zip(*rows, strict=False)]


def _answer(line: Line, widths: list[int]) -> Text:
    look = "green" if line.known else "" if line.score is None else "italic yellow"
    cells = [padded(inert(value), size) for value, size in zip(line.values, widths, strict=False)]
    text = Text.assemble(("  ".join(cells), look), ("  " + line.status, "dim"))
    text.rstrip()
    return text


def _below(line: Line, columns: int) -> Iterator[Text]:
    if line.tree:
        yield from map(Text, tree_lines(line.tree))
    if line.proportion:
        yield from proportion_lines(line.proportion, columns)
    for reason in line.evidence:
        if isinstance(reason, str):
            yield Text(inert(reason), "dim")
        else:
            yield from _quoted(reason, columns)


def _quoted(quoted: Quoted, columns: int) -> Iterator[Text]:
    """In one line, with any phones under their letters; in a narrow window, a term a line."""
    terms = [_term(quoted, number) for number in range(len(SIGNS))]
    below = [Text(inert(phones), "dim") for phones in quoted.below]
    rows = [terms, below] if below else [terms]
    sizes = [max(width(term.plain) for term in column) for column in zip(*rows, strict=True)]
    signs = [f" {sign} " if sign else "" for sign in SIGNS]
    if sum(sizes) + len("".join(signs)) <= columns:
        lines = [Text().join(map(_cell, signs, row, sizes)) for row in rows]
    else:
        size = max(width(term.plain) for term in terms) + 2
        lines = [_cell(f"{sign:>2} ", term, size) for sign, term in zip(SIGNS, terms, strict=True)]
        for line, phones in zip(lines, below, strict=False):
            line.append(phones)
    for line in lines:
        line.rstrip()
        yield line


def _term(quoted: Quoted, number: int) -> Text:
    text = Text.assemble(*((inert(f[number]), _COLOURS[role(f)]) for f in quoted.factors))
    note = quoted.notes[number]
    return text.append(f" ({inert(note)})", "dim") if note else text


def _cell(sign: str, term: Text, size: int) -> Text:
    return Text.assemble((sign, "dim"), term, " " * (size - width(term.plain)))
