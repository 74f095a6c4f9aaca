"""The layout of a table: where its header is, and which columns hold the fields.

Text files, sheets and DataFrames all come here as rows of cells.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from operator import itemgetter
from typing import Any

from proportio.errors import InputError
from proportio.formats.counts import are_counts
from proportio.formats.fields import FIELDS
from proportio.formats.pos import with_pos
from proportio.formats.reading import (
    SAMPLE,
    TITLE_ROWS,
    Options,
    Part,
    Record,
    place,
    warn,
)
from proportio.formats.standards import dictionary, morphynet, paralex, unimorph
from proportio.formats.tables import headless, pairs, wide
from proportio.formats.tables.columns import (
    Cells,
    Places,
    chosen,
    filled,
    has_usual_names,
    how_to_choose,
    is_note,
    looks_like,
    named,
    plain,
    unclear,
)
from proportio.learning.tags import split


class TableReader:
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
        if part := self.read_by_header(options):
            return part
        if not self._sample:
            return Part(self.name, options.kind or "morphology", self._below(0))
        sample, rows = self._under_title()
        kind, places = headless.layout(self.name, sample, options)
        part = self._part(kind, places, rows, max(places.values()) + 1)
        last = places.get("tags")
        if last is not None and unimorph.are_segmented(self._column(last), self._column(last + 1)):
            return part._replace(records=map(unimorph.unsegmented, part.records))
        return part

    def read_by_header(self, options: Options) -> Part | None:
        """The table, if it says itself, or `options` say, what its columns hold."""
        if wide.is_chosen(options):
            return self._read_wide(options)
        if options.columns is not None:
            return self._read_chosen(*chosen(options.columns, options.kind))
        if part := self._read_derivations(options):
            return part
        top = self._sample[:TITLE_ROWS]
        kinds = sorted(FIELDS, key=lambda kind: kind != options.kind)
        for line, header in top if options.format != "wide" else ():
            if paralex.recognizes(header):
                forms = paralex.Resource(
                    self.name, header, self._under_header(line, header, len(header))
                )
                return paralex.parts([forms], options.kind, paralex.Context())[0]
            for kind in kinds:
                if part := self._read_named(kind, line, header):
                    # A wide table may have columns named Word and IPA.
                    mistaken = options.kind == "morphology" and kind != options.kind
                    return (mistaken and self._read_wide(options)) or part
        return self._read_wide(options) if options.kind in (None, "morphology") else None

    def _read_wide(self, options: Options) -> Part | None:
        return wide.read(self.name, self._sample, self._below(0), options)

    def _read_derivations(self, options: Options) -> Part | None:
        body = [(line, cells) for line, cells in self._sample if len(filled(cells)) > 1]
        if options.format == "morphynet" or morphynet.recognizes(body):
            format, rows = "morphynet", self._under_title()[1]
        elif options.format == "unimorph-derivations" or unimorph.are_derivations(body):
            format, rows = (
                "unimorph-derivations",
                map(unimorph.as_morphynet, self._under_title()[1]),
            )
        else:
            return None
        return Part(self.name, "derivation", morphynet.records(rows), format=format)

    def _read_named(self, kind: str, line: int, header: Cells) -> Part | None:
        roles = [*FIELDS[kind], "count", *["pos"] * (kind == "morphology")]
        places = {role: at for role in roles if (at := named(role, header)) is not None}
        if "pos" in places and "tags" not in places:
            places["tags"] = places.pop("pos")
        # Without tags, any other column may be the one that holds them, or a cell of a wide table.
        others = [name for at, name in enumerate(header) if at not in places.values()]
        optional = {"tags"} if all(map(is_note, filled(others))) else set()
        if not set(FIELDS[kind]) - optional <= places.keys():
            return None
        for column in places.values():
            if sum(plain(name) == plain(header[column]) for name in header) > 1:
                cause = f"two columns are named {header[column]!r}"
                raise unclear(place(self.name, line), cause, kind)
        if "count" in places and not are_counts(self._column(places["count"], line)):
            title = header[places.pop("count")]
            warn(f"{place(self.name, line)}: left out the column {title!r}, which holds no counts")
        rows = self._under_header(line, header, len(places.keys() & FIELDS[kind]))
        return self._part(kind, places, rows, len(header), (line, header))

    def _read_chosen(self, kind: str, wanted: dict[str, str | int]) -> Part:
        names = {plain(name) for name in wanted.values() if isinstance(name, str)}
        for line, header in self._sample[:TITLE_ROWS]:
            plains = list(map(plain, header))
            if names <= set(plains) if names else has_usual_names(header):
                places = {
                    role: plains.index(plain(at)) if isinstance(at, str) else at
                    for role, at in wanted.items()
                }
                rows = self._under_header(line, header, len(places))
                return self._part(kind, places, rows, len(header), (line, header))
        if names:
            cause = f"no header has the columns {', '.join(map(str, wanted.values()))}"
            raise unclear(self.name, cause, kind)
        return self._part(kind, {role: int(at) for role, at in wanted.items()}, self._below(0))

    def _column(self, at: int, header_line: int = 0) -> Cells:
        return [cells[at] for line, cells in self._sample if line > header_line and at < len(cells)]

    def _below(self, line: int) -> Iterator[Record]:
        return chain((record for record in self._first if record[0] > line), self._rest)

    def _under_title(self) -> tuple[list[tuple[int, Cells]], Iterator[Record]]:
        """The first rows and all the rows of a table with no header, without its title."""
        size = headless.title_of(self._sample, self._separator) if self._sample else 0
        title = dict(self._sample[:size])
        for line, cells in title.items():
            warn(f"{place(self.name, line)}: left out {filled(cells)[0]!r:.60}, as a title")
        rows = (record for record in self._first if record[0] not in title)
        return self._sample[size:], chain(rows, self._rest)

    def _under_header(self, line: int, header: Cells, width: int) -> Iterator[Record]:
        """The rows under a header. Those above it are a title, unless they could be entries."""
        misplaced = InputError(f"a full row stands above the header, which is line {line}")
        for number, cells in self._first:
            if number < line and (isinstance(cells, InputError) or len(filled(cells)) >= width):
                yield number, misplaced
        # Files that were joined repeat their header.
        yield from (record for record in self._below(line) if record[1] != header)

    def _part(
        self,
        kind: str,
        places: Places,
        rows: Iterable[Record],
        width: int | None = None,
        top: tuple[int, Cells] = (0, ()),
    ) -> Part:
        """The entries at `places`, in a table that is `width` columns wide. `top` is its header."""
        line, header = top
        places = {role: places[role] for role in (*FIELDS[kind], "pos", "count") if role in places}
        records = self._picked(rows, kind, places, width)
        if "pos" in places:
            records = map(_with_pos, records)
        elif kind == "morphology" and "tags" not in places:
            records = map(pairs.untagged, records)
        elif kind == "pronunciation" and not self._is_export(header):
            words, texts = (
                [str(c).strip()[:1000] for c in self._column(places[field], line)]
                for field in FIELDS[kind]
            )
            if (dialect := dictionary.Dialect.of_transcriptions(words, texts)).is_ipa:
                records = dictionary.transcribed(dialect, records)
        counted = "count" in places
        return Part(self.name, kind, records, counted=counted, header=header, columns=places)

    def _is_export(self, header: Cells) -> bool:
        """Whether this is the header under which `export` writes phones as they are."""
        return self._separator == "\t" and tuple(header[:2]) == FIELDS["pronunciation"]

    def _picked(
        self, records: Iterable[Record], kind: str, places: Places, width: int | None
    ) -> Iterator[Record]:
        pick, widest = itemgetter(*places.values()), max(places.values()) + 1
        fields = [role for role in places if role != "count"]
        needed = max(places[role] for role in fields) + 1
        for line, cells in records:
            if isinstance(cells, InputError):
                yield line, cells
            elif len(cells) == widest and (width is None or widest <= width):  # nearly every row
                yield line, pick(cells)
            elif len(cells) < needed:
                expected = f"expected {needed} columns ({', '.join(fields)})"
                row = self._separator.join(map(str, cells))
                yield line, InputError(f"{expected}, found {len(cells)}: {row!r:.60}")
            elif len(cells) < widest:  # the count may be left off
                yield line, pick(defaultdict(str, enumerate(cells)))
            elif width is not None and len(cells) > width and filled(cells[width:]):
                fitted = self._fitted(cells, kind, places, width)
                yield line, fitted if isinstance(fitted, InputError) else pick(fitted)
            else:
                yield line, pick(cells)

    def _fitted(self, cells: Cells, kind: str, places: Places, width: int) -> Cells | InputError:
        """A row that is too wide. TSV may have extra columns; in CSV they mean missing quotes."""
        last = width - 1
        ends_in_tags = places.get("tags") == last
        if self._separator == "\t":
            if ends_in_tags and ";" in str(cells[width]) and _is_shifted(cells[last], cells[width]):
                return InputError(f"the tags are in column {width + 1}, not {width}; a stray tab?")
            return cells
        if self._separator == ";" and ends_in_tags and ";" not in cells[last]:
            return [*cells[:last], ";".join(cells[last:])]
        joined = ",".join(map(str, cells[last:]))
        if ends_in_tags and len(split(joined, ",")) == 1:  # as in `V;NOM(1,SG)`
            return [*cells[:last], joined]
        advice = f"quote cells that hold {self._separator!r}, or {how_to_choose(kind)}"
        return InputError(f"more than {width} columns; {advice}")


def cell_text(value: Any) -> Any:
    """A typed cell as the text that was typed. A date or a truth value has lost it, and stays."""
    if value is None:
        return ""
    if type(value) is int or (type(value) is float and value.is_integer() and abs(value) < 1e15):
        return str(int(value))
    return value


def _is_shifted(tags: Any, following: Any) -> bool:
    return looks_like("tags", [following]) and not looks_like("tags", [tags])


def _with_pos(record: Record) -> Record:
    line, cells = record
    if isinstance(cells, InputError):
        return record
    lemma, form, tags, pos, *count = cells
    return line, (lemma, form, with_pos(pos, tags), *count)
