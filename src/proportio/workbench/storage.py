"""A table on disk: whether it has changed, copies of it, and its filled version."""

import shutil
import threading
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from hashlib import sha256
from itertools import count
from pathlib import Path
from tempfile import TemporaryDirectory

from proportio.errors import InputError, LexiconWarning
from proportio.formats.sheets.files import Listing, Package
from proportio.formats.streams.atomic import write_atomically
from proportio.tasks.sheet import Sheet

_COMPRESSED = ".gz", ".xz", ".bz2"
_LISTENING = threading.RLock()


def files_of(sheet: Sheet) -> list[Path]:
    """Those that hold its cells: one, unless it is a Paralex package."""
    document = sheet._document
    tables = document.tables if isinstance(document, Package) else [document]
    return [Path(table.name) for table in tables]


def targets(sheet: Sheet) -> list[Path]:
    """Where it is saved. A dictionary or a treebank cannot be written back, so it gets a TSV."""
    is_listing = isinstance(sheet._document, Listing)
    return [Path(f"{path}.tsv") if is_listing else path for path in files_of(sheet)]


def digests(paths: Iterable[Path]) -> dict[Path, bytes | None]:
    """None stands for a file that is gone, or cannot be read."""
    found: dict[Path, bytes | None] = {}
    for path in paths:
        found[path] = None
        with suppress(OSError):
            found[path] = digest(path.read_bytes())
    return found


def digest(data: bytes) -> bytes:
    return sha256(data).digest()


def filled(sheet: Sheet) -> dict[Path, bytes]:
    """What `Sheet.save` makes of each file.

    Filling may take a while, so it goes to a draft, and the files are looked at afterwards.
    """
    paths = targets(sheet)
    source = Path(sheet._document.name) if isinstance(sheet._document, Package) else paths[0]
    try:
        with TemporaryDirectory() as drafts:
            sheet.save(Path(drafts, source.name))
            return {p: Path(drafts, p.relative_to(source.parent)).read_bytes() for p in paths}
    except OSError as error:
        raise InputError(f"cannot write a draft of {source}: {error.strerror}") from error


def back_up(path: Path) -> Path:
    """Copy verbs.csv to verbs.original.csv."""
    try:
        copy = write_new(labelled(path, ".original"), path.read_bytes())
    except OSError as error:
        raise InputError(f"cannot copy {path}: {error.strerror}") from error
    with suppress(OSError):  # its file system may have no modes
        shutil.copymode(path, copy)
    return copy


def write_new(path: Path, data: bytes) -> Path:
    """Write to `path`, or to a numbered name if another file is there. Gives the one used."""
    names = (labelled(path, f"-{number}") if number > 1 else path for number in count(1))
    free = next(n for n in names if not n.exists() or digests([n])[n] == digest(data))
    if not free.exists():
        write_atomically(free, [data])
    return free


def labelled(path: Path, label: str) -> Path:
    suffix = "".join(path.suffixes[-2:]) if path.suffix in _COMPRESSED else path.suffix
    return path.with_name(path.name.removesuffix(suffix) + label + suffix)


@contextmanager
def noting_warnings() -> Iterator[list[str]]:
    """The list is filled when the block ends."""
    messages: list[str] = []
    with _LISTENING, warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", LexiconWarning)
        yield messages
    messages += (str(each.message) for each in caught if each.category is LexiconWarning)
