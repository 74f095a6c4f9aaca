"""Opens a file as a document, and saves one in its own format or in another."""

import io
import json
import os
import sys
from collections.abc import Iterable
from contextlib import suppress
from importlib import import_module
from pathlib import Path

from proportio.errors import InputError, LexiconError
from proportio.formats.compiled.container import Contents
from proportio.formats.fields import DEFECTIVE, FIELDS, UNDECODED, undecoded
from proportio.formats.lexicon import pieces_of
from proportio.formats.reading import Options, Part, Record, checked, place, warn
from proportio.formats.sheets import text
from proportio.formats.sheets.document import Changes, Document, Table, expect_forms
from proportio.formats.standards import package
from proportio.formats.streams.atomic import FilePath, write_atomically
from proportio.formats.streams.source import Source, name_of, whole
from proportio.formats.tables import workbook
from proportio.formats.tables.grid import Grid
from proportio.formats.tables.wide import Layout
from proportio.formats.xlsx import writing

_WORKBOOKS = ".xlsx", ".xlsm"
_UNWRITTEN = ".xls", ".ods", ".lift", ".html", ".proportio"
_COMPRESSORS = {".gz": "gzip", ".xz": "lzma", ".bz2": "bz2"}


def open_document(source: Source, options: Options, *, listings: bool = True) -> Document:
    """Without `listings`, a file that is no table, such as a treebank, is refused."""
    with suppress(OSError):  # opening it will say what is wrong
        if isinstance(source, str | os.PathLike) and source != "-" and Path(source).is_dir():
            source = package.description_in(Path(source))
    name = name_of(source)
    with whole(source) as file:
        data = file.read()
    if data.startswith(b"PK\x03\x04") or options.format == "xlsx":
        return Spreadsheet(name, data, options)
    if options.format in (None, "paralex") and package.recognizes(data[:512]):
        return Package(Path(name), data, options)
    copy = io.BytesIO(data)
    copy.name = name
    for piece in pieces_of(copy, options):
        if isinstance(piece, Part) and (piece.places or isinstance(piece.records, Layout)):
            return Delimited(name, data, piece, options)
        if not listings:
            raise LexiconError(f"{name} is no table")
        if isinstance(piece, Contents):
            rows = enumerate(piece.entries.whole(), 1)
            return Listing(Part(name, piece.entries.kind, rows, verbatim=True), options)
        return Listing(piece, options)
    raise LexiconError(f"{name}: there are no entries")


def save(document: Document, changes: Changes, path: FilePath) -> None:
    """Write `document` with its `changes`, in its own format unless `path` names another."""
    suffixes = [suffix.lower() for suffix in Path(path).suffixes]
    compressor = _COMPRESSORS.get(suffixes.pop()) if {*suffixes[-1:]} & {*_COMPRESSORS} else None
    suffix = suffixes[-1] if suffixes else ""
    if suffix in _UNWRITTEN:
        raise InputError(f"cannot write {path}: end its name in .xlsx, .csv or .tsv")
    if isinstance(document, Package) and suffix not in (*_WORKBOOKS, *text.SEPARATORS):
        document.save(changes, Path(path))
        return
    data = document.dump(changes, suffix)
    if data is None:
        if os.path.realpath(path) == os.path.realpath(document.name):
            raise InputError(f"{path} cannot be filled in place; name an xlsx, CSV or TSV file")
        data = _converted(document, changes, suffix)
    if compressor:
        undated = {"mtime": 0} if compressor == "gzip" else {}
        data = import_module(compressor).compress(data, **undated)
    if os.fspath(path) == "-":
        sys.stdout.buffer.write(data)
    else:
        write_atomically(path, [data])


def has_comments(document: Document, path: FilePath) -> bool:
    """Whether `document` would be saved at `path` as a workbook."""
    suffix = Path(path).suffix.lower()
    return suffix in _WORKBOOKS or (
        isinstance(document, Spreadsheet) and suffix not in text.SEPARATORS
    )


class Spreadsheet(Document):
    def __init__(self, name: str, data: bytes, options: Options) -> None:
        self.name, self._data = name, data
        found = workbook.tables(workbook.grids(io.BytesIO(data), name), options)
        self._grids = {grid.title: grid for grid, _ in found}
        self.tables = [Table(grid.title, part, options) for grid, part in found]

    def grid(self, title: str) -> Grid:
        return self._grids[title]

    def dump(self, changes: Changes, suffix: str) -> bytes | None:
        if suffix in text.SEPARATORS and suffix != Path(self.name).suffix.lower():
            warn(f"{self.name}: a text file cannot keep its styles, formulas, comments or sheets")
            return None
        if {suffix, Path(self.name).suffix.lower()} == set(_WORKBOOKS):
            raise InputError(f"{self.name}: the filled workbook's name must end as its own does")
        return writing.edited(self._data, self.name, changes)


class Delimited(Document):
    def __init__(self, name: str, data: bytes, part: Part, options: Options) -> None:
        self.name, self._file = name, text.TextFile(name, data, options)
        self.tables = [Table("", part, options)]

    def grid(self, title: str) -> Grid:
        return self._file.grid

    def dump(self, changes: Changes, suffix: str) -> bytes | None:
        other = ".csv" if self._file.separator == "\t" else ".tsv"
        renamed = suffix in (*_WORKBOOKS, other) and suffix not in Path(self.name.lower()).suffixes
        return None if renamed else self._file.dump(changes[""])


class Package(Document):
    """A Paralex package, whose pages are its tables of forms."""

    dash = DEFECTIVE

    def __init__(self, description: Path, data: bytes, options: Options) -> None:
        self.name, self._description, self._data = str(description), description, data
        self.tables, self._files = [], {}
        for part in pieces_of(description, options):
            assert isinstance(part, Part)
            title = Path(part.name).relative_to(description.parent).as_posix()
            self.tables.append(Table(title, part, options))
            with whole(part.name) as file:
                self._files[title] = text.TextFile(part.name, file.read(), options)

    def grid(self, title: str) -> Grid:
        return self._files[title].grid

    def dump(self, changes: Changes, suffix: str) -> bytes | None:
        """Its table of forms alone."""
        (title, file), *others = self._files.items()
        return file.dump(changes[title]) if suffix == ".csv" and not others else None

    def save(self, changes: Changes, path: Path) -> None:
        """Write the whole package into a folder, or beside the description `path`."""
        home = self._description.parent
        description = path if path.suffix == ".json" else path / self._description.name
        folder = description.parent
        files = {title: file.dump(changes[title]) for title, file in self._files.items()}
        if folder.resolve() != home.resolve():
            files = {n: (home / n).read_bytes() for n in _resources(self._data, home)} | files
            files[description.name] = self._data
        elif description.name != self._description.name:
            raise InputError(f"{path} would share its tables with the input; name another folder")
        for name, data in files.items():
            try:
                (folder / name).parent.mkdir(parents=True, exist_ok=True)
            except OSError as error:
                raise InputError(f"cannot write {folder / name}: {error.strerror}") from error
            write_atomically(folder / name, [data])


class Listing(Document):
    """The entries of a file that is no table, such as a dictionary, as a table of three columns."""

    def __init__(self, part: Part, options: Options) -> None:
        expect_forms(part)
        rows: list[Record] = list(enumerate(checked(part, options), 2))
        columns = {field: column for column, field in enumerate(FIELDS["morphology"])}
        self.name = part.name
        self._grid = Grid(part.name, [(1, FIELDS["morphology"]), *rows])
        self.tables = [Table("", part._replace(records=rows, columns=columns), options)]

    def grid(self, title: str) -> Grid:
        return self._grid


def _converted(document: Document, changes: Changes, suffix: str) -> bytes:
    grids = {table.title: document.grid(table.title) for table in document.tables}
    for grid in grids.values():
        for line, cells in grid.records:
            if isinstance(cells, InputError) or UNDECODED.search("".join(map(str, cells))):
                cause = cells if isinstance(cells, InputError) else undecoded("row")
                raise LexiconError(f"{place(grid.name, line)} cannot be converted: {cause}")
    if suffix == ".xlsx":
        sheets = {
            f"Sheet{number}": writing.whole(grid, changes[title])
            for number, (title, grid) in enumerate(grids.items(), 1)
        }
        return writing.edited(writing.blank(sheets), document.name, sheets)
    if len(grids) > 1 or suffix not in text.SEPARATORS:
        choice = ".xlsx" if len(grids) > 1 else ".xlsx, .csv or .tsv"
        raise InputError(f"{document.name} cannot be written so; end the output's name in {choice}")
    [(title, grid)] = grids.items()
    rows = {line: dict(enumerate(map(str, cells), 1)) for line, cells in grid.rows()}
    for line, texts in text.by_row(changes[title]).items():
        rows.setdefault(line, {}).update(texts)
    columns = range(1, max(map(max, rows.values())) + 1)
    lines = ([rows[line].get(column, "") for column in columns] for line in sorted(rows))
    return "".join(text.written(cells, text.SEPARATORS[suffix]) for cells in lines).encode()


def _resources(description: bytes, home: Path) -> Iterable[str]:
    """The files of a package that are there: those that it lists, and its README."""
    listed = [resource.get("path", ()) for resource in json.loads(description)["resources"]]
    names = [name for path in listed for name in ([path] if isinstance(path, str) else path)]
    names += [file.name for file in home.glob("*") if file.stem.upper() in ("README", "LICENSE")]
    inside = (name for name in names if not Path(name).anchor and ".." not in Path(name).parts)
    return [name for name in inside if (home / name).is_file()]
