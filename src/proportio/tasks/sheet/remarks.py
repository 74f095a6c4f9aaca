"""What a sheet says in words: how it read a table, and why it shaded a cell."""

from collections.abc import Iterable

from proportio.display.shades import probability
from proportio.formats.sheets.document import Table
from proportio.formats.tables.grid import column_letters
from proportio.learning.policy.sheet import RIVAL
from proportio.tasks.sheet.cells import SheetCell

_LISTED = 6
_REASONS = 3


def reading_of(table: Table) -> str:
    lexemes = counted(len({place.lemma for place in table.places.values()}), "lexeme")
    cells = list(dict.fromkeys(place.tags for place in table.places.values()))
    size = f"{table.name}: {lexemes} by {counted(len(cells), 'cell')}"
    if not (layout := table.layout):
        lemmas, forms = (column_letters(column + 1) for column in table.columns[:2])
        return f"{size}, a row for each form; lemmas in column {lemmas}, forms in {forms}"
    name = layout.header.names[layout.roles.lemma]
    parts = [
        f"{size} ({listed(cells)})",
        f"lemmas under {name!r}" if name else "lemmas in the column with no name",
    ]
    if layout.others:
        parts.append(f"no forms under {listed(map(repr, layout.others))}")
    if layout.headings:
        parts.append(f"headings {listed(repr(text) for _, text in layout.headings)}")
    return "; ".join(parts)


def remark_on(cell: SheetCell, *, explain: bool = True) -> str:
    """The comment on a guess or on a suspect."""
    best = cell.candidates[0]
    if cell.state == "suspect":
        score = probability(best.score)
        lines = [f"suspect ({score}). The other entries suggest {best.form}."]
    else:
        rivals = [f"{r.form} ({probability(r.score)})" for r in cell.rivals if r.score >= RIVAL]
        lines = [
            f"Probability: {probability(best.score)}",
            f"Rivals: {', '.join(rivals) or 'none'}",
        ]
    if not explain:
        return "\n".join(lines)
    reasons = [f"  {reason}{_guessed(reason)}" for reason in best.evidence[:_REASONS]]
    return "\n".join([*lines, "Evidence:" if reasons else "Evidence: no close example", *reasons])


def _guessed(reason: object) -> str:
    words = getattr(reason, "guessed", ())
    return f" (guessed: {', '.join(words)})" if words else ""


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}" + ("" if number == 1 else "es" if noun.endswith("s") else "s")


def listed(items: Iterable[str], most: int = _LISTED) -> str:
    all_items = list(items)
    return ", ".join(all_items[:most] + ["..."] * (len(all_items) > most))
