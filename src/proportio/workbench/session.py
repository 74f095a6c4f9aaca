"""A table that is being edited, and the care that no edit and no file is lost."""

import threading
from collections.abc import Callable, Iterable
from copy import copy
from pathlib import Path

from proportio.errors import InputError
from proportio.formats.fields import clean_word
from proportio.formats.streams.atomic import FilePath, write_atomically
from proportio.tasks.sheet import Sheet
from proportio.tasks.sheet.cells import Address, SheetCell
from proportio.workbench import storage
from proportio.workbench.edits import Addition, Correction, Edit, builds_on, replay
from proportio.workbench.journal import Journal

Where = Address | str


class ConflictError(InputError):
    """Someone else has changed the cell or the file, so nothing was done."""


class LossError(InputError):
    """Saving would lose something that the file holds, so nothing was written."""


class Session:
    """A `Sheet` on a file, for several threads and several authors, such as the tabs of a browser.

    Each edit goes to a journal at once, and the next session on that file takes it up.
    """

    def __init__(self, path: FilePath, opener: Callable[[Path], Sheet] = Sheet.open) -> None:
        self.path, self._opener = Path(path), opener
        self.revision = 0
        """Rises whenever the table changes."""
        self.journal_error = ""
        """Why the latest edits are only in memory, if they are."""
        self.unplaced: list[Edit] = []
        """Edits whose cells are gone, or hold someone else's form. They stay in the journal."""
        self.backups: list[Path] = []
        self._lock, self._saving = threading.RLock(), threading.Lock()
        self._load([])

    def sheet(self) -> Sheet:
        """A copy of the table as it stands. Slow work on it holds up no edit."""
        with self._lock:
            return copy(self._sheet)

    def cells(self, addresses: Iterable[Where]) -> list[SheetCell]:
        return self.sheet().cells(addresses)

    def correct(
        self, address: Where, text: str, *, author: str = "", seen: tuple[str, str] | None = None
    ) -> None:
        """Type `text` into a cell, provided that it still has the lemma and text once `seen`."""
        with self._lock:
            self._expect_own_journal()
            at, place = self._sheet._find(address)
            if seen and seen != (place.lemma, place.text):
                now = f"{place.text!r} for {place.lemma}"
                raise ConflictError(f"{at} has been changed elsewhere, and now holds {now}")
            self._sheet.correct(at, text)
            self._made(Correction(at, place.lemma, place.tags, place.text, text.strip(), author))

    def add(self, lemma: str, *, pos: str | None = None, author: str = "") -> list[Address]:
        """Add a lexeme, and give its cells."""
        edit = Addition(clean_word(lemma, "lemma"), pos or None, author)
        with self._lock:
            self._expect_own_journal()
            if edit.is_in(self._sheet):
                raise InputError(f"{edit.lemma} is in the table already")
            cells = self._sheet.add(edit.lemma, pos=edit.pos)
            if not cells:
                self._sheet.undo()
                raise InputError(f"the table has no cells for the part of speech {pos!r:.60}")
            self._made(edit)
            return cells

    def undo(self, *, author: str = "") -> Edit | None:
        """Take back the author's last edit, and leave those of others. Gives it, if there is one.

        What an earlier session left belongs to everyone.
        """
        with self._lock:
            self._expect_own_journal()
            own = [e for e in self._edits if e.author in (author, "") and e not in self._settled]
            if not own:
                return None
            edit = own[-1]
            position = self._edits.index(edit)
            later = self._edits[position + 1 :]
            if any(builds_on(other, edit) for other in later):
                self._settled.add(edit)
                raise ConflictError(f"this edit stays, as another tab has built on it: {edit}")
            for _ in [edit, *later]:
                self._sheet.undo()
            self._edits[position:] = made = replay(later, self._sheet)
            self.unplaced += _left_over(later, made)
            self._changed()
            return edit

    def unsaved(self) -> list[Edit]:
        """The edits that lead from the file to the table as it stands."""
        with self._lock:
            standing, saved = set(self._edits), set(self._saved)
            undone = [
                edit.reversed()
                for edit in reversed(self._saved)
                if edit not in standing and isinstance(edit, Correction) and not edit.confirms
            ]
            return [*undone, *(edit for edit in self._edits if edit not in saved)]

    def is_saved(self) -> bool:
        return set(self._edits) == set(self._saved)

    def has_changed_on_disk(self) -> bool:
        """Whether another program has written the file, or another session its journal."""
        with self._lock:
            return storage.digests(self._digests) != self._digests or self._journal.has_changed()

    def save(self, *, anyway: bool = False) -> list[Path]:
        """Fill the user's file as `Sheet.save` does, after copying the original. Gives its path.

        Raises `ConflictError` if it has changed on disk, and `LossError` if it holds something
        that cannot be kept, unless that is to be done `anyway`.
        """
        with self._saving:
            with self._lock:
                self._expect_own_file()
                sheet, edits = self.sheet(), list(self._edits)
            with storage.noting_warnings() as losses:
                files = storage.filled(sheet)
            if losses and not anyway:
                raise LossError("\n".join(losses))
            with self._lock:
                self._expect_own_file()
                if files.keys() != self._digests.keys():  # a format that cannot be written back
                    return [storage.write_new(path, data) for path, data in files.items()]
                self.backups = self.backups or [storage.back_up(path) for path in files]
                for path, data in files.items():
                    write_atomically(path, [data])
                    self._digests[path] = storage.digest(data)
                self._saved = edits
                self.write_journal()
                return list(files)

    def save_copy(self) -> list[Path]:
        """Write the filled table under a new name, and leave the user's file alone."""
        files = storage.filled(self.sheet())
        return [storage.write_new(storage.labelled(p, ".copy"), data) for p, data in files.items()]

    def reload(self) -> None:
        """Read the file anew, and make the unsaved edits on it. See `unplaced` for the rest."""
        with self._saving, self._lock:
            if not self._journal.has_changed():
                self._load(self._to_keep(), from_journal=False)
            else:  # the other session began from our journal, so it lacks only what never got there
                self._load(self._to_keep() if self.journal_error else [])

    def forget_unplaced(self) -> None:
        with self._lock:
            self.unplaced = []
            self.write_journal()

    def write_journal(self) -> None:
        """On a full disk the edits stay in memory, and `journal_error` says so."""
        with self._lock:
            try:
                self._journal.write(self._to_keep())
                self.journal_error = ""
            except InputError as error:
                self.journal_error = str(error)

    def _load(self, in_memory: list[Edit], *, from_journal: bool = True) -> None:
        before = storage.digests([self.path])  # first, lest a change during the reading be missed
        with storage.noting_warnings() as warnings:
            sheet = self._opener(self.path)
        files = storage.files_of(sheet)
        journal = Journal(files[0].resolve())
        written = journal.read()
        edits = written + in_memory if from_journal else in_memory
        self._sheet, self._journal, self.warnings = sheet, journal, warnings
        self._digests = {
            path: before.get(path, now) for path, now in storage.digests(files).items()
        }
        self._edits = replay(edits, sheet)
        self._saved = [edit for edit in self._edits if _confirms(edit)]
        self._settled = set(self._saved)
        self.unplaced = _left_over(edits, self._edits)
        self.backups = []
        self._changed()

    def _to_keep(self) -> list[Edit]:
        confirmed = [edit for edit in self._saved if _confirms(edit) and edit in self._edits]
        return [*self.unplaced, *confirmed, *self.unsaved()]

    def _made(self, edit: Edit) -> None:
        self._edits.append(edit)
        self._changed()

    def _changed(self) -> None:
        self.revision += 1
        self.write_journal()

    def _expect_own_journal(self) -> None:
        if self._journal.has_changed():
            raise ConflictError(f"another workbench is editing {self.path}; reload it first")

    def _expect_own_file(self) -> None:
        if self.has_changed_on_disk():
            raise ConflictError(f"{self.path} has changed on disk, and was not overwritten")


def _left_over(edits: list[Edit], made: list[Edit]) -> list[Edit]:
    placed = set(made)
    return [e for e in edits if e not in placed and isinstance(e, Correction) and not e.confirms]


def _confirms(edit: Edit) -> bool:
    return isinstance(edit, Correction) and edit.confirms
