"""The layout of a table: where its header is, and which columns hold the fields.

Text files, sheets and DataFrames all come here as rows of cells.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice
from operator import itemgetter
from typing import Any, NoReturn

from proportio.errors import InputError, LexiconError
from proportio.formats import morphynet, paralex, wide
from proportio.formats.columns import (
    chosen,
    has_usual_names,
    how_to_choose,
    looks_like,
    named,
    plain,
)
from proportio.formats.fields import FIELDS
from proportio.formats.reading import SAMPLE, TITLE_ROWS, Options, Part, Record, place
from proportio.formats.ud import with_pos

Cells = Sequence[Any]


class Table:
    """Rows of cells, which `separator` divided if they come from text."""

    def __init__(self, name: str, records: Iterable[Record], separator: str = "\t") -> None:
        self.name = name
        self._separator = separator
        self._rest = iter(records)
        self._first = list(islice(self._rest, SAMPLE))
        self._sample = [(n, cells) for n, cells in self._first if not isinstance(cells, InputError)]

    @property
    def empty(self) -> bool:
        return not self._first

    def read(self, options: Options) -> Part:
        return self.read_by_header(options) or self._read_by_position(options)

    def read_by_header(self, options: Options) -> Part | None:
        """The table, if it says itself, or `options` say, what its columns hold."""
        if options.columns is not None:
            return self._read_chosen(*chosen(options.columns, options.kind))
        if options.format == "morphynet" or morphynet.recognizes(self._sample):
            return Part(self.name, "derivation", morphynet.records(self._below(0)))
        top = self._sample[:TITLE_ROWS]
        kinds = sorted(FIELDS, key=lambda kind: kind != options.kind)
        for line, header in top if options.format != "wide" else ():
            if paralex.recognizes(header):
                kind = "pronunciation" if options.kind == "pronunciation" else "morphology"
                rows = self._under_header(line, header, len(header))
                return Part(self.name, kind, paralex.records(header, rows, kind))
            for kind in kinds:
                if part := self._read_named(kind, line, header):
                    return part
        for line, header in top:
            below = [cells for number, cells in self._sample if number > line]
            if wide.recognizes(header, below, forced=options.format == "wide"):
                rows = self._under_header(line, header, len(_filled(header)))
                name = place(self.name, line)
                return Part(self.name, "morphology", wide.records(name, header, rows, options))
        return None

    def _read_named(self, kind: str, line: int, header: Cells) -> Part | None:
        found = [named(field, header) for field in FIELDS[kind]]
        pos = named("pos", header) if kind == "morphology" else None
        if pos is not None and found[-1] is None:
            found[-1], pos = pos, None
        places = [column for column in found if column is not None]
        if len(places) < len(found):
            return None
        for column in places:
            if sum(plain(name) == plain(header[column]) for name in header) > 1:
                self._refuse(f"two columns are named {header[column]!r}", kind, line)
        rows = self._under_header(line, header, len(places))
        if pos is None:
            return Part(self.name, kind, self._picked(rows, kind, places, len(header)))
        picked = self._picked(rows, kind, [*places, pos], len(header))
        return Part(self.name, kind, map(_with_pos, picked))

    def _read_chosen(self, kind: str, wanted: list[str | int]) -> Part:
        names = {plain(name) for name in wanted if isinstance(name, str)}
        for line, header in self._sample[:TITLE_ROWS]:
            plains = list(map(plain, header))
            if names <= set(plains) if names else has_usual_names(header):
                places = [plains.index(plain(p)) if isinstance(p, str) else p for p in wanted]
                rows = self._under_header(line, header, len(places))
                return Part(self.name, kind, self._picked(rows, kind, places, len(header)))
        if names:
            self._refuse(f"no header has the columns {', '.join(map(str, wanted))}", kind)
        return Part(self.name, kind, self._picked(self._below(0), kind, list(map(int, wanted))))

    def _read_by_position(self, options: Options) -> Part:
        rows = [cells for _, cells in self._sample]
        if not rows:
            return Part(self.name, options.kind or "morphology", self._below(0))
        widest = min(max(map(len, rows)), 20)
        columns = [[row[i] if i < len(row) else "" for row in rows] for i in range(widest + 3)]
        start = next((i for i, column in enumerate(columns[:widest]) if _filled(column)), 0)
        first, second, third = columns[start : start + 3]
        seen = _kinds_seen(second, third)
        # Forms of several words look like phones.
        fits = options.kind in seen or (options.kind == "morphology" and _filled(third))
        trusted = options.kind and (fits or options.format or not seen)
        kind = options.kind if trusted else next(iter(seen), None)
        if kind is None:
            self._refuse("cannot tell what kind of lexicon this is", "morphology")
        places = list(range(start, start + len(FIELDS[kind])))
        if kind == "morphology":
            if looks_like("tags", second) and not looks_like("tags", third) and _filled(third):
                places = [start, start + 2, start + 1]  # as in the SIGMORPHON 2016 data
            elif not options.format and not looks_like("tags", third):
                self._check_tags(first, third)
        self._check_first_row(kind, columns[places[-1]])
        width = places[-1] + 1 if places == sorted(places) else None
        return Part(self.name, kind, self._picked(self._below(0), kind, places, width))

    def _check_tags(self, lemmas: Cells, tags: Cells) -> None:
        """Tags of an unknown look still repeat, or else the lemmas do."""
        if looks_like("tags", lemmas) and _filled(tags):
            self._refuse("the first column seems to hold tags, not lemmas", "morphology")
        if len(_filled(tags)) > 2 and len(set(tags)) == len(set(lemmas)) == len(lemmas):
            self._refuse(
                "the third column does not look like tags; for a row per lexeme and a column "
                "per cell give --format wide",
                "morphology",
            )

    def _check_first_row(self, kind: str, last: Cells) -> None:
        """A header in unknown words must not pass for an entry."""
        line, row = self._sample[0]
        field = FIELDS[kind][-1]
        known = [name for name in FIELDS[kind] if name in map(plain, row)]
        odd = field == "tags" and _filled(last[:1]) and not looks_like(field, last[:1])
        if len(known) > 1 or (odd and last[1:] and all(looks_like(field, [c]) for c in last[1:])):
            missing = " or ".join(name for name in FIELDS[kind] if named(name, row) is None)
            self._refuse(f"this looks like a header, but it names no {missing} column", kind, line)

    def _below(self, line: int) -> Iterator[Record]:
        return chain((record for record in self._first if record[0] > line), self._rest)

    def _under_header(self, line: int, header: Cells, width: int) -> Iterator[Record]:
        """The rows under a header. Those above it are a title, unless they could be entries."""
        for number, cells in self._first:
            if number < line and (isinstance(cells, InputError) or len(_filled(cells)) >= width):
                yield (
                    number,
                    InputError(f"a full row stands above the header, which is line {line}"),
                )
        # Files that were joined repeat their header.
        yield from (record for record in self._below(line) if record[1] != header)

    def _picked(
        self, records: Iterable[Record], kind: str, places: list[int], width: int | None = None
    ) -> Iterator[Record]:
        """The cells at `places`. In CSV, a cell past `width` means that quotes are missing."""
        pick, needed, fields = itemgetter(*places), max(places) + 1, FIELDS[kind]
        strict = width is not None and self._separator != "\t"
        open_tags = self._separator == ";" and kind == "morphology" and places[2] + 1 == width
        for line, cells in records:
            if isinstance(cells, InputError):
                yield line, cells
            elif len(cells) < needed:
                found = f"found {len(cells)}: {self._separator.join(map(str, cells))!r:.60}"
                yield line, InputError(f"expected {needed} columns ({', '.join(fields)}), {found}")
            elif not (strict and _filled(cells[width:])):
                yield line, pick(cells)
            elif open_tags and ";" not in cells[places[2]]:
                yield line, pick([*cells[: places[2]], ";".join(cells[places[2] :])])
            else:
                advice = f"quote cells that hold {self._separator!r}, or {how_to_choose(kind)}"
                yield line, InputError(f"more than {width} columns; {advice}")

    def _refuse(self, cause: str, kind: str, line: int | None = None) -> NoReturn:
        where = self.name if line is None else place(self.name, line)
        raise LexiconError(f"{where}: {cause}; {how_to_choose(kind)}")


def cell_text(value: Any) -> Any:
    """A typed cell as the text that was typed. A date or a truth value has lost it, and stays."""
    if value is None:
        return ""
    if type(value) is int or (type(value) is float and value.is_integer() and abs(value) < 1e15):
        return str(int(value))
    return value


def _kinds_seen(second: Cells, third: Cells) -> list[str]:
    """The kinds of lexicon that could have such columns, the likeliest first."""
    swapped = bool(_filled(third)) and ";" in str(second[-1])
    looks = {
        "derivation": looks_like("tree", second),
        "morphology": looks_like("tags", third) or swapped,
        "pronunciation": looks_like("phones", second),
    }
    return [kind for kind, seen in looks.items() if seen]


def _filled(cells: Cells) -> list[Any]:
    return [cell for cell in cells if str(cell).strip()]


def _with_pos(record: Record) -> Record:
    line, cells = record
    if isinstance(cells, InputError):
        return record
    lemma, form, tags, pos = cells
    return line, (lemma, form, with_pos(pos, tags))
