"""The queries of a morphology, checked and typed."""

from collections.abc import Iterable, Sequence
from typing import Any

from proportio.errors import InputError
from proportio.formats.fields import clean_tags, clean_word, is_missing
from proportio.learning.morphology.cells import Cell
from proportio.learning.morphology.inflection import Request

Tags = str | Iterable[str]
"""`"V;PST"` or `["V", "PST"]`, in any order."""


def cell_of(tags: Tags) -> Cell:
    return Cell.parse(clean_tags(tags))


def request_of(query: Any) -> Request:
    lemma, tags = fields_of(query, "lemma", "tags")
    return Request(clean_word(lemma), cell_of(tags))


def table_row(row: Any) -> tuple[str, Request]:
    """The form as written, or "" if it is blank, and its place in the table."""
    lemma, form, tags = fields_of(row, "lemma", "form", "tags")
    blank = not form.strip() if isinstance(form, str) else is_missing(form)
    if not blank:
        clean_word(form)
    return "" if blank else form, request_of((lemma, tags))


def fields_of(query: Any, *names: str) -> Sequence[Any]:
    if not isinstance(query, tuple | list) or len(query) != len(names):
        raise InputError(f"expected ({', '.join(names)}), not {query!r:.80}")
    return query
