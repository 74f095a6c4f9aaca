"""The cells of a sheet, laid out to be shown."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise

from proportio.display.table import Box, Panel
from proportio.tasks.sheet.cells import Page, SheetCell
from proportio.tasks.sheet.remarks import remark_on


def panels(pages: Sequence[Page], cells: Sequence[SheetCell], explain: bool) -> Iterator[Panel]:
    """A wide page keeps its layout. One with a row for each form gets a row for each lexeme."""
    for page in pages:
        own = [cell for cell in cells if cell.address.page == page.title]
        laid_out = _as_written if page.is_wide else _by_lexeme
        yield Panel(page.title, list(laid_out(page, own, explain)))


def _as_written(page: Page, cells: list[SheetCell], explain: bool) -> Iterator[list[Box]]:
    boxes = {cell.address[1:]: _box(cell, explain) for cell in cells}
    headings = set(page.headings)
    for row, texts in page.rows.items():
        if row in page.header:
            yield [Box(text, "header") for text in _spread(texts, page.rows[page.header[-1]])]
        elif row in headings or row < page.header[0]:
            yield [Box(" ".join(texts), "heading")] * len(texts)
        else:
            yield [
                boxes.get((row, column))
                or Box(text, "lemma" if column == page.lemma_column else "plain")
                for column, text in enumerate(texts, 1)
            ]


def _spread(labels: list[str], lowest: list[str]) -> list[str]:
    """An upper label covers the blanks on its right, as far as the lowest row goes on."""
    spread = labels[:1]
    for label, (left, own) in zip(labels[1:], pairwise(lowest), strict=True):
        spread.append(spread[-1] if left and own and not label else label)
    return spread


def _by_lexeme(page: Page, cells: list[SheetCell], explain: bool) -> Iterator[list[Box]]:
    columns = list(dict.fromkeys(cell.tags for cell in cells))
    lexemes: dict[str, dict[str, list[Box]]] = defaultdict(lambda: defaultdict(list))
    for cell in cells:
        lexemes[cell.lemma][cell.tags].append(_box(cell, explain))
    yield [Box(text, "header") for text in ["lemma", *columns]]
    for lemma, boxes in lexemes.items():
        for variant in range(max(map(len, boxes.values()))):
            row = (boxes[tags][variant:] or [Box("")] for tags in columns)
            yield [Box(lemma, "lemma"), *(each[0] for each in row)]


def _box(cell: SheetCell, explain: bool) -> Box:
    if cell.state == "gap":
        return Box(f"? {cell.note}", "gap")
    text = f"{cell.form} {cell.note}" if cell.state == "guess" else cell.text
    remark = remark_on(cell, explain=explain) if cell.candidates else ""
    return Box(text, cell.state, cell.score or 0.0, remark)
