"""A table, its cells and its classes, as the JSON that the page draws."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Any

from proportio.display.shades import GUESSES
from proportio.formats.sheets.document import Place, Table
from proportio.learning.policy.sheet import RIVAL
from proportio.tasks.sheet import Sheet
from proportio.tasks.sheet.cells import Address, Page, SheetCell
from proportio.tasks.sheet.classes import InflectionClass, Piece
from proportio.workbench.answers import Json, evidence, scored


def table(sheet: Sheet) -> Json:
    """All that is written in it. Nothing is guessed: the page asks for the cells that it shows."""
    places, unfit = dict(sheet._places()), sheet._unfit()
    states: dict[tuple[str, int], dict[int, str]] = defaultdict(dict)
    lemmas = {}
    for at, place in places.items():
        states[at.page, at.row][at.column] = "defective" if at in unfit else _state(place)
        lemmas[at.page, at.row] = place.lemma

    def rows(page: Page) -> Iterable[Json]:
        for number, texts in sorted(page.rows.items()):
            own = states[page.title, number]
            columns = range(1, len(texts) + 1)
            read = [places.get(Address(page.title, number, column)) for column in columns]
            yield {
                "number": number,
                "lemma": lemmas.get((page.title, number)),
                "texts": [p.text if p else text for p, text in zip(read, texts, strict=True)],
                "states": [own.get(column, "") for column in columns],
            }

    return {
        "pages": [
            {
                "title": page.title,
                "header": page.header,
                "headings": page.headings,
                "lemmaColumn": page.lemma_column,
                "formColumns": page.form_columns,
                "rows": list(rows(page)),
            }
            for page in sheet.pages()
        ],
        "reading": sheet.describe(),
        "dash": sheet._document.dash,
        "hasPos": any(map(_has_pos, sheet._tables.values())),
        "shades": [shade.name for shade in GUESSES],
    }


def cell(found: SheetCell) -> Json:
    shown = {
        "address": found.address,
        "name": str(found.address),
        "lemma": found.lemma,
        "tags": found.tags,
        "state": found.state,
        "text": found.text,
        "forms": found.forms,
        "note": found.note,
    }
    if found.score is None:
        return shown
    return shown | scored(found.score)


def explained(found: SheetCell, sheet: Sheet) -> Json:
    """With its candidates, and the evidence for each."""
    rivals = [rival for rival in found.candidates[1:] if rival.score >= RIVAL]
    candidates = [
        {"form": each.form, **scored(each.score), "evidence": evidence(each.evidence)}
        for each in [*found.candidates[:1], *rivals]
    ]
    link(candidates, sheet, found)
    return cell(found) | {"candidates": candidates}


def link(answers: Sequence[Json], sheet: Sheet, asked: SheetCell | None = None) -> None:
    """Give each word in the evidence of `answers` its address, if the table has it."""
    reasons = [reason["terms"] for answer in answers for reason in answer["evidence"]]
    words = {term["word"] for terms in reasons for term in terms}
    columns = {page: table.outline({})[2] for page, table in sheet._tables.items()}
    homes: dict[str, list[tuple[Address, str, str]]] = defaultdict(list)
    # The evidence may go through a guess for another cell of the same lexeme.
    guessed = {term["tags"]: term["word"] for terms in reasons for term in terms if term["guessed"]}
    for at, place in sheet._places() if words else ():
        if asked and place.lemma == asked.lemma and place.tags in guessed:
            homes[guessed[place.tags]].append((at, place.lemma, place.tags))
        if place.lemma in words:
            homes[place.lemma].append((at._replace(column=columns[at.page]), place.lemma, "lemma"))
        for form in words.intersection(place.forms):
            homes[form].append((at, place.lemma, place.tags))
    if asked:
        for candidate in asked.candidates:
            homes[candidate.form].insert(0, (asked.address, asked.lemma, asked.tags))
    for terms in reasons:
        lexemes = [{lemma for _, lemma, _ in homes[term["word"]]} for term in terms]
        for term in terms:
            # Of homographs, the one in the cited cell, and in a row with the other terms.
            fits = {
                (at, tags): (tags == term["tags"], sum(lemma in each for each in lexemes))
                for at, lemma, tags in homes[term["word"]]
            }
            if fits:
                term["address"], tags = max(fits, key=fits.__getitem__)
                term["note"] = term["note"] or tags


def inflection_class(found: InflectionClass) -> Json:
    def pieces(form: Sequence[Piece]) -> list[Any]:
        return [[piece.text, "stem" if piece.is_stem else "affix"] for piece in form]

    return {
        "exemplar": found.exemplar,
        "members": found.members,
        "undecided": found.undecided,
        "principalParts": found.principal_parts,
        "nearest": found.nearest,
        "cells": [
            {
                "tags": tags,
                "own": pieces(form),
                "nearest": pieces(found.differences[tags][1]) if tags in found.differences else [],
            }
            for tags, form in found.table.items()
        ],
    }


def _state(place: Place) -> str:
    if place.content.gap:
        return "gap"
    return "known" if place.forms else "defective" if place.content.forms else "note"


def _has_pos(page: Table) -> bool:
    """Whether a new lexeme's cells depend on its part of speech."""
    return page.layout is None or page.layout.roles.pos is not None
