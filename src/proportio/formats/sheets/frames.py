"""A pandas DataFrame, long or wide. Its guesses are plain forms, and are listed in its `attrs`."""

import json
from collections.abc import Callable, Iterable
from typing import Any

from proportio.formats.reading import Options
from proportio.formats.sheets.document import Changes, Document, Table
from proportio.formats.tables import layout, notation
from proportio.formats.tables.grid import Change, Grid, Position

GUESSES = "proportio.guesses"
"""JSON, since pandas copies `attrs` at every step: a list of [lemma, form, tags, score]."""

_NAME = "the DataFrame"


class Frame(Document):
    def __init__(self, frame: Any, options: Options) -> None:
        self.name, self._frame = _NAME, frame
        keyed = frame.index.inferred_type == "string" or any(
            name is not None and name not in frame.columns for name in frame.index.names
        )
        self._left = frame.index.nlevels if keyed else 0
        header = self._header()
        self._top = len(header)
        cells = frame.astype(object).where(frame.notna(), None).itertuples(index=False, name=None)
        keys = frame.index.to_frame().itertuples(index=False, name=None)
        body = (
            list(map(layout.cell_text, key[: self._left] + row))
            for key, row in zip(keys, cells, strict=True)
        )
        rows = enumerate([*header, *body], 1)
        self._grid = Grid(_NAME, [(n, row) for n, row in rows if row != [""] * len(row)])
        self.tables = [
            Table("", layout.TableReader(_NAME, self._grid.records).read(options), options)
        ]
        places = self.tables[0].places
        guessed = {tuple(guess[:3]) for guess in json.loads(frame.attrs.get(GUESSES, "[]"))}
        for at, (lemma, tags, text, _) in places.items():
            if (lemma, text, tags) in guessed:
                places[at] = self.tables[0].place(lemma, tags, notation.marked(text))

    def grid(self, title: str) -> Grid:
        return self._grid

    def changed(self, changes: Changes) -> Any:
        """A copy with the `changes`, among which are all the guesses that it is to list."""
        import pandas

        height, width = self._frame.shape
        new = {
            (line - self._top - 1, column - self._left - 1): change.text
            for (line, column), change in changes[""].items()
            if change.text is not None
        }
        frame = self._frame.copy()
        for row in range(height, max((row + 1 for row, _ in new), default=0)):
            key = tuple(new.get((row, level - self._left)) for level in range(self._left))
            labels = [key if self._left > 1 else key[0] if key else row]
            index = pandas.Index(labels).set_names(frame.index.names)
            frame = pandas.concat([frame, frame.iloc[:0].reindex(index)])
        for column in {column for _, column in new} & set(range(width)):
            old = frame.iloc[:, column]
            values = [new.get((row, column), value) for row, value in enumerate(old)]
            kept = old.dtype if isinstance(old.dtype, pandas.StringDtype) else object
            frame.isetitem(column, pandas.Series(values, index=frame.index, dtype=kept))
        frame.attrs = self._frame.attrs | {GUESSES: self._listed(changes[""].items())}
        return frame

    def _listed(self, changes: Iterable[tuple[Position, Change]]) -> str:
        places = self.tables[0].places
        guesses = [
            (places[at].lemma, text, places[at].tags, score)
            for at, (text, score, _) in changes
            if score is not None
        ]
        return json.dumps(guesses, ensure_ascii=False)

    def _header(self) -> list[list[str]]:
        """A row for each level of the columns; none if they are only numbered."""
        columns = self._frame.columns
        if list(columns) == list(range(len(columns))):
            return []
        corner = [str(name or "") for name in self._frame.index.names][: self._left]
        return [corner + row for row in header_rows(columns)]


def without_guesses(frame: Any) -> Any:
    """`frame`, with a mark on each guess that it lists, so that no reader takes it for a fact."""
    if GUESSES not in frame.attrs:
        return frame
    document = Frame(frame, Options(kind="morphology", blank_forms=True))
    places = document.tables[0].places.items()
    return document.changed({"": {at: Change(p.text) for at, p in places if p.content.guess}})


def completed(frame: Any, complete: Callable[[list[tuple[str, str, str]]], Iterable[Any]]) -> Any:
    """`frame`, filled by a function that gives the answers for each (lemma, form, tags) row."""
    document = Frame(frame, Options(kind="morphology", blank_forms=True))
    places = document.tables[0].places
    gaps = {at: place for at, place in places.items() if place.content.gap}
    rows = [(place.lemma, "", place.tags) for place in gaps.values()]
    rows += [(p.lemma, form, p.tags) for p in places.values() for form in p.forms]
    changes = {
        at: Change(f"{found[0].form} {place.content.note}".strip(), found[0].score)
        if found
        else Change(notation.emptied(place.content))
        for (at, place), found in zip(gaps.items(), complete(rows), strict=False)
    }
    return document.changed({"": changes})


def header_rows(columns: Any) -> list[list[str]]:
    """A row for each level of a DataFrame's columns, without the names that pandas makes up."""
    levels = (map(str, columns.get_level_values(level)) for level in range(columns.nlevels))
    return [["" if name.startswith("Unnamed: ") else name for name in level] for level in levels]
