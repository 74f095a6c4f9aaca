"""The lexicons that ship in the package. Our own scripts wrote them, so they need no checking."""

from collections.abc import Iterator
from pathlib import Path

from proportio.formats.fields import FIELDS, Counted, Entry


def built_in_entries(source: Path, kind: str) -> Iterator[Entry]:
    """The rows of compressed TSV. A header says that each ends with its count."""
    import lzma

    lines = lzma.decompress(source.read_bytes()).decode().rstrip("\n").split("\n")
    rows = (tuple(line.split("\t")) for line in lines)
    if lines[0] != "\t".join([*FIELDS[kind], "count"]):
        return rows
    next(rows)
    return (Counted(row[:-1], float(row[-1] or 0)) for row in rows)
