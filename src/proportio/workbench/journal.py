"""The edits that a table's file does not hold yet, kept in a small file beside it."""

import json
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from proportio.errors import InputError
from proportio.formats.streams.atomic import write_atomically
from proportio.tasks.sheet.cells import Address
from proportio.workbench.edits import Addition, Correction, Edit


class Journal:
    """A JSON object a line. It is replaced whole, so it is never found half written."""

    def __init__(self, table: Path) -> None:
        self.path = table.with_name(f"{table.name}.edits.jsonl")
        self._seen = b""

    def read(self) -> list[Edit]:
        data = self._on_disk()
        try:
            edits = [_edit(**json.loads(line)) for line in data.splitlines() if line.strip()]
        except (ValueError, TypeError, OverflowError, RecursionError) as error:
            raise InputError(
                f"{self.path} should hold unsaved edits, but it is damaged; mend it or remove it"
            ) from error
        self._seen = data
        return edits

    def write(self, edits: Sequence[Edit]) -> None:
        data = "".join(map(_line, edits)).encode()
        if self.has_changed():
            raise InputError(f"another program has written {self.path}")
        if data:
            write_atomically(self.path, [data])
        elif self._seen:
            try:
                self.path.unlink(missing_ok=True)
            except OSError as error:
                raise InputError(f"cannot remove {self.path}: {error.strerror}") from error
        self._seen = data

    def has_changed(self) -> bool:
        """Whether another session on the same table has written it."""
        return self._on_disk() != self._seen

    def _on_disk(self) -> bytes:
        try:
            return self.path.read_bytes()
        except FileNotFoundError:
            return b""
        except OSError as error:
            raise InputError(f"cannot read {self.path}: {error.strerror}") from error


def _line(edit: Edit) -> str:
    fields = {name: value for name, value in vars(edit).items() if name != "author"}
    return json.dumps(fields, ensure_ascii=False) + "\n"


def _edit(address: Any = None, **fields: Any) -> Edit:
    if not all(isinstance(value, str) for name, value in fields.items() if value or name != "pos"):
        raise TypeError("expected text")
    if address is None:
        return Addition(**fields)
    page, row, column = address
    return Correction(Address(str(page), int(row), int(column)), **fields)
