"""What the page may ask. Each action takes the fields of a JSON object, and gives another."""

import threading
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path, PurePath
from typing import Any

from platformdirs import user_data_path

from proportio.errors import InputError
from proportio.tasks.morphology import Morphology
from proportio.tasks.sheet import Sheet
from proportio.tasks.sheet.cells import Address, SheetCell
from proportio.workbench import storage, views, words
from proportio.workbench.answers import Json
from proportio.workbench.edits import Correction
from proportio.workbench.session import Session

EXAMPLE = Path(__file__).parents[1] / "data" / "example.csv"
CELLS_IN_VIEW = 5_000


class TableActions:
    """Those on one table. An address is a list of page, row and column."""

    def __init__(self, session: Session, *, is_copy: bool = False) -> None:
        self.session, self._is_copy = session, is_copy
        self._suspects: dict[Address, SheetCell] = {}
        self._audited = 0
        # After an edit the table is indexed anew, which two requests need not both do.
        self._guessing, self._auditing = threading.Lock(), threading.Lock()

    def status(self) -> Json:
        session = self.session
        if session.journal_error:
            session.write_journal()  # there may be room again
        return {
            "revision": session.revision,
            "saved": session.is_saved(),
            "unsaved": len(session.unsaved()),
            "changedOnDisk": session.has_changed_on_disk(),
            "journalError": session.journal_error,
            "unplaced": [str(edit) for edit in session.unplaced],
        }

    def table(self) -> Json:
        status = self.status()  # first, so that an edit in between is fetched again
        sheet = self.session.sheet()
        return views.table(sheet) | {
            "status": status,
            "name": self.session.path.resolve().name,
            "path": str(self.session.path),
            "downloadName": storage.targets(sheet)[0].name,
            "isCopy": self._is_copy,
            "warnings": self.session.warnings,
        }

    def cells(self, addresses: list[Any]) -> Json:
        if len(addresses) > CELLS_IN_VIEW:
            raise InputError(f"ask for at most {CELLS_IN_VIEW:,} cells at a time")
        with self._guessing:
            revision = self.session.revision
            found = self.session.cells(map(_address, addresses))
        return {"revision": revision, "cells": [views.cell(cell) for cell in found]}

    def cell(self, address: list[Any]) -> Json:
        with self._guessing:
            sheet = self.session.sheet()
            found = sheet[_address(address)]
        suspect = self._suspects.get(found.address)
        if suspect and (suspect.lemma, suspect.text) == (found.lemma, found.text):
            found = replace(found, state="suspect", candidates=suspect.candidates)
        return views.explained(found, sheet)

    def suspects(self) -> Json:
        with self._auditing:
            if self._audited != (revision := self.session.revision):
                self._suspects = {cell.address: cell for cell in self.session.sheet().suspects()}
                self._audited = revision
            return {"revision": revision, "cells": list(map(views.cell, self._suspects.values()))}

    def classes(self) -> Json:
        return {"classes": list(map(views.inflection_class, self.session.sheet().classes()))}

    def questions(self, top: int) -> Json:
        return {"cells": list(map(views.cell, self.session.sheet().elicit(top)))}

    def analyze(self, word: str) -> Json:
        return {"answers": words.analyses_in_table(self.session.sheet(), word)}

    def paradigm(self, word: str) -> Json:
        return {"answers": words.paradigm_in_table(self.session.sheet(), word)}

    def correct(self, address: list[Any], lemma: str, before: str, text: str, tab: str) -> Json:
        at = _address(address)
        self.session.correct(at, text, author=tab, seen=(lemma, before))
        self._suspects = {other: cell for other, cell in self._suspects.items() if other != at}
        return {"status": self.status()}

    def add(self, lemma: str, pos: str, tab: str) -> Json:
        cells = self.session.add(lemma, pos=pos, author=tab)
        return {"status": self.status(), "address": cells[0]}

    def undo(self, tab: str) -> Json:
        edit = self.session.undo(author=tab)
        return {
            "status": self.status(),
            "undone": edit and str(edit),
            "address": edit.address if isinstance(edit, Correction) else None,
        }

    def save(self, anyway: bool) -> Json:
        written = self.session.save(anyway=anyway)
        backups = [path.name for path in self.session.backups]
        return {"status": self.status(), "written": _names(written), "backups": backups}

    def save_copy(self) -> Json:
        return {"written": _names(self.session.save_copy())}

    def reload(self) -> Json:
        self.session.reload()
        return {}

    def forget_unplaced(self) -> Json:
        self.session.forget_unplaced()
        return {"status": self.status()}

    def download(self) -> bytes:
        """The filled table, for when it cannot be saved where it is."""
        return next(iter(storage.filled(self.session.sheet()).values()))


class Workbench:
    """The open tables, and the actions that need none.

    A browser tells no path, so a table that is opened from the page is copied into `folder`.
    """

    def __init__(
        self,
        session: Session | None = None,
        lexicon: Morphology | None = None,
        folder: Path | None = None,
    ) -> None:
        self.tables = [TableActions(session)] if session else []
        self._has_table, self._lexicon, self._folder = session is not None, lexicon, folder
        self._opening = threading.Lock()

    def start(self) -> Json:
        return {"hasTable": self._has_table, "isEnglish": self._lexicon is None}

    def analyze(self, word: str) -> Json:
        return {"answers": words.analyses(self._lexicon or words.english(), word)}

    def paradigm(self, word: str) -> Json:
        return {"answers": words.paradigm(self._lexicon or words.english(), word)}

    def decompose(self, word: str) -> Json:
        return {"answers": words.decompositions(word)}

    def pronounce(self, word: str) -> Json:
        return {"answers": words.pronunciations(word)}

    def solve(self, x: str, y: str, z: str) -> Json:
        return {"solutions": words.solutions(x, y, z)}

    def example(self) -> Json:
        return self._open(EXAMPLE.name, EXAMPLE.read_bytes(), Sheet.open)

    def upload(self, name: str, data: bytes) -> Json:
        if name[:1] in ("", ".") or PurePath(name).name != name or "\0" in name:
            raise InputError(f"expected the name of a file, without a folder, not {name!r:.60}")
        return self._open(name, data, lambda path: Sheet.open(path, lexicon=self._lexicon))

    def _open(self, name: str, data: bytes, opener: Callable[[Path], Sheet]) -> Json:
        folder = self._folder or user_data_path("proportio", appauthor=False) / "tables"
        with self._opening:
            folder.mkdir(parents=True, exist_ok=True)
            earlier = set(folder.iterdir())
            path = storage.write_new(folder / name, data)
            paths = [table.session.path for table in self.tables]
            if path in paths:
                return {"table": paths.index(path)}
            try:
                self.tables.append(TableActions(Session(path, opener), is_copy=True))
            except InputError as error:
                if path not in earlier:
                    path.unlink()
                raise InputError(str(error).replace(str(path), name)) from error
            return {"table": len(paths)}


def _address(given: Any) -> Address:
    if not isinstance(given, list) or list(map(type, given)) != [str, int, int]:
        raise InputError(f"expected a page, a row and a column, not {given!r:.60}")
    if not (0 < given[1] < 2**31 and 0 < given[2] < 2**31):
        raise InputError("rows and columns count from 1")
    return Address(*given)


def _names(paths: list[Path]) -> list[str]:
    return [path.name for path in paths]
