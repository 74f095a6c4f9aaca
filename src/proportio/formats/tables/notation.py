"""What a linguist writes in a cell: forms, notes, placeholders, and our own mark on a guess."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from proportio.display.shades import probability
from proportio.formats.fields import DEFECTIVE
from proportio.formats.reading import DASHES, MISSING, Part, Record

LITERAL = "literal form"
"""The header of a column of forms in which nothing is a note."""

_DASHES = DASHES | {DEFECTIVE}
_NO_FORM = _DASHES | {"n/a", "N/A", "N/a", "n.a.", "N.A.", "∅"}
_QUERIES = frozenset({"?", "??", "???", MISSING})
_UNKNOWN = _QUERIES | {"(?)", "…", "...", "_", "TODO", "TBD"}
_LEFT = DASHES | {""}
"""In a long table, `reading.checked` judges these."""

_BETWEEN_VARIANTS = "/,;~\n"

_GUESS = re.compile(r"\[guess(?: ([01](?:[.,]\d+)?))?\]$")
# Brackets that touch a word, as in geh(e), hold letters of it, unless they hold too many.
_NOTES = {
    "(": re.compile(r"(?<!\S)\([^()]*\)(?!\w)|\([^()]{4,}\)$"),
    "[": re.compile(r"(?<!\S)\[[^\[\]]*\](?!\w)|\[[^\[\]]{4,}\]$"),
}
_DOUBTS = "?*†"


class Content(NamedTuple):
    forms: tuple[str, ...] = ()
    """The variants, or `DEFECTIVE` alone."""
    note: str = ""
    gap: bool = False
    """Whether the cell waits for a form. It still does when it holds a guess."""
    guess: str = ""


def read(text: str, lemma: str, *, variants: bool = True, notes: bool = True) -> Content:
    """The content of a cell such as `dreamed / dreamt (UK)`. What `lemma` holds too is no sign."""
    text = text.strip()
    if text.isalpha() and text not in _UNKNOWN:
        return Content((text,))
    if mark := _GUESS.search(text):
        form, note = split_notes(text[: mark.start()], lemma)
        return Content((), note, gap=True, guess=form)
    bare, note = (text, "") if text in _UNKNOWN or not notes else split_notes(text, lemma)
    if bare and (bare == lemma or not any(map(str.isalnum, lemma or "a"))):
        return Content((bare,), note)  # in the entry of a punctuation mark, nothing is a sign
    if not text or bare in (_UNKNOWN if notes else _QUERIES):
        return Content((), note, gap=True)
    if bare in (_NO_FORM if notes else _DASHES):
        return Content((DEFECTIVE,), note)
    for sign in _BETWEEN_VARIANTS if variants else ():
        if sign not in lemma:
            bare = bare.replace(sign, "\n")
    written = [form.strip() for form in (bare.split("\n") if variants else [bare])]
    doubts = "".join(sign for sign in _DOUBTS if notes and sign not in lemma)
    forms = [form.rstrip(doubts) for form in written]
    marks = [whole[len(form) :] for whole, form in zip(written, forms, strict=True)]
    return Content(
        tuple(form.strip() for form in forms if form and form not in _DASHES),
        " ".join(filter(None, [*marks, note])),
    )


def split_notes(text: str, lemma: str = "") -> tuple[str, str]:
    """`text` without what it has in brackets, and that."""
    notes = []
    for bracket, pattern in _NOTES.items():
        if bracket in text and bracket not in lemma:
            notes += pattern.findall(text)
            text = re.sub(" {2,}", " ", pattern.sub("", text))
    return text.strip(), " ".join(notes)


def marked(text: str, score: float | None = None) -> str:
    """`text` as a guess, which `read` never takes for a form."""
    return f"{text} [guess]" if score is None else f"{text} [guess {probability(score)}]"


def emptied(content: Content) -> str | None:
    """What is to be left of a gap for which there is no longer a guess; None if it held none."""
    return (f"? {content.note}" if content.note else "") if content.guess else None


def has_notes(part: Part) -> bool:
    """Whether a long table is kept by hand. What programs write, such as an export, has none."""
    if part.format == "paralex" or LITERAL in part.header:
        return False
    return part.format == "csv" or bool(part.header)


def facts(part: Part) -> Part:
    """`part` without guesses, placeholders and notes, if it is a table with a row for each form."""
    if part.kind != "morphology" or "form" not in part.columns:
        return part
    return part._replace(records=_facts(part.records, notes=has_notes(part)))


def _facts(records: Iterable[Record], *, notes: bool) -> Iterator[Record]:
    for record in records:
        line, cells = record
        if (
            isinstance(cells, Exception)
            or not isinstance(form := cells[1], str)
            or (form.isalpha() and form not in _UNKNOWN)
            or form.strip() in _LEFT
        ):
            yield record
        else:
            for fact in read(form, str(cells[0]).strip(), variants=False, notes=notes).forms:
                yield line, (cells[0], fact, *cells[2:])
