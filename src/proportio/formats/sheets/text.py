"""CSV and TSV. Only the cells that change are written anew; every other byte stays."""

import io
import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import cached_property

from proportio.errors import InputError
from proportio.formats.reading import SAMPLE, Options
from proportio.formats.streams.text import BOM, Text
from proportio.formats.tables import delimited, notation
from proportio.formats.tables.grid import Change, Grid, Position
from proportio.formats.tables.quoting import QUOTED, guarded

SEPARATORS = {".csv": ",", ".tsv": "\t"}


class TextFile:
    def __init__(self, name: str, data: bytes, options: Options) -> None:
        self._name, self._data, self._options = name, data, options

    @cached_property
    def grid(self) -> Grid:
        lines = enumerate(map(_bare, self._text[1]), 1)
        return Grid(self._name, list(delimited.records(lines, self.separator)))

    @cached_property
    def separator(self) -> str:
        sample = [_bare(line)[:1000] for line in self._text[1][:SAMPLE]]
        return (self._options.format != "tsv" and delimited.separator_of(sample)) or "\t"

    def dump(self, changes: Mapping[Position, Change]) -> bytes:
        raw, lines, text = self._text
        encoded = []
        with suppress(UnicodeEncodeError):
            encoded = [line.encode(text.codec, "surrogateescape") for line in raw]
        if b"".join(encoded) != self._data:
            cause = "a line is too long, or has bytes that do not decode"
            raise InputError(f"{self._name}: {cause}, so the file cannot be kept whole")
        newline = next(filter(None, map(_ending, lines)), "\n")
        rows = dict(self.grid.rows())
        width = max(map(len, rows.values()), default=0)
        for line, texts in sorted(by_row(changes).items()):
            if line <= len(lines):
                extent = 1 + "".join(rows[line]).count("\n")
                changed = _edited(
                    "".join(lines[line - 1 : line - 1 + extent]), texts, self.separator
                )
                encoded[line - 1 : line - 1 + extent] = [b""] * extent
            else:
                unended = len(encoded) == len(lines) and not _ending(lines[-1])
                changed = _edited(self.separator * (width - 1) + newline, texts, self.separator)
                changed = newline * unended + changed
                encoded += [b""] * (line - len(encoded))
            encoded[line - 1] = self._encoded(changed, text.code_page or text.codec)
        return b"".join(encoded)

    @cached_property
    def _text(self) -> tuple[list[str], list[str], Text]:
        """The lines with their ends, as they were first decoded and as they are to be read."""
        text = Text(io.BytesIO(self._data), self._options.encoding)
        raw: list[str] = []
        lines: list[str] = []
        for chunk in text.raw_chunks():
            raw += chunk
            lines += text.recoded(chunk)
        return raw, lines, text

    def _encoded(self, line: str, codec: str) -> bytes:
        try:
            return line.encode(codec, "surrogateescape")
        except UnicodeEncodeError as error:
            letter = error.object[error.start]
            cause = f"{letter!r} cannot be written in its encoding, {codec}"
            raise InputError(f"{self._name}: {cause}; save it as UTF-8, or fill an xlsx") from None


def by_row(changes: Mapping[Position, Change]) -> dict[int, dict[int, str]]:
    """The new text of cells, with a mark on each guess."""
    rows: dict[int, dict[int, str]] = defaultdict(dict)
    for (line, column), (text, score, _) in changes.items():
        if text is not None:
            rows[line][column] = text if score is None else notation.marked(text, score)
    return rows


def written(cells: Sequence[str], separator: str) -> str:
    return separator.join(_field(cell, separator, quoted=False) for cell in cells) + "\n"


def _edited(record: str, texts: Mapping[int, str], separator: str) -> str:
    body, mark = record.rstrip("\r\n"), re.escape(separator)
    enclosed = r'"[^"\t]+\t[^"\t]+"' if separator == "\t" else rf" *{QUOTED.pattern} *"
    fields = re.findall(rf"({enclosed}|[^{mark}]*){mark}", body.removeprefix(BOM) + separator)
    words = [field.strip() for field in fields if field.strip() and not field.isdecimal()]
    quoted = bool(words) and all(map(QUOTED.fullmatch, words))
    fields += [""] * (max(texts) - len(fields))
    for column, text in texts.items():
        fields[column - 1] = _field(text, separator, quoted=quoted)
    return BOM * body.startswith(BOM) + separator.join(fields) + _ending(record)


def _field(text: str, separator: str, *, quoted: bool) -> str:
    if separator == "\t":  # where a quotation mark is a letter, and a cell has one line
        text = " / ".join(text.replace("\t", " ").splitlines())
        quoted = quoted or text.startswith('"')
    else:
        quoted = quoted or any(sign in text for sign in f'{separator}"\r\n')
    safe = text if text.startswith('"') else guarded(text)
    return '"' + safe.replace('"', '""') + '"' if quoted else safe


def _bare(line: str) -> str:
    return line.rstrip("\r\n").removeprefix(BOM)


def _ending(line: str) -> str:
    return line[len(line.rstrip("\r\n")) :]
