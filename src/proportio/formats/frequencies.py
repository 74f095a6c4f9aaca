"""Lists of words with their frequencies: a word and a count on each line, in either order."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice

from proportio import limits
from proportio.errors import InputError, LexiconError
from proportio.formats.counts import count_of, is_count
from proportio.formats.reading import SAMPLE, WORDS, Line, Options, Part, Record, checked, too_long
from proportio.formats.streams.source import Source, head_of, name_of, whole
from proportio.formats.streams.text import is_binary, numbered_lines
from proportio.formats.tables import delimited
from proportio.formats.tables.columns import Cells, named, plain

_SPACE = " "
_WIDEST = 20


def read_frequencies(source: Source, options: Options) -> dict[str, float]:
    """The count of each word; repeats add up. Only `encoding` and `skip_bad_rows` apply."""
    name = name_of(source)
    counts: dict[str, float] = defaultdict(float)
    with whole(source) as file:
        if is_binary(head_of(file)) and not options.encoding:
            raise LexiconError(f"{name}: frequencies must be text, a word and its count a line")
        records = _records(name, numbered_lines(file, name, options.encoding))
        part = Part(name, WORDS, records, counted=True)
        for entry in checked(part, Options(skip_bad_rows=options.skip_bad_rows)):
            counts[entry[0]] += entry.frequency  # type: ignore[attr-defined]
    if not counts:
        raise LexiconError(f"{name}: there are no words")
    return dict(counts)


def _records(name: str, lines: Iterator[Line]) -> Iterator[Record]:
    first = list(islice(lines, SAMPLE))
    declared = delimited.separator_of([line for _, line in first]) or "\t"
    splits = {mark: _sample(first, mark) for mark in ("\t", declared, ",", ";", _SPACE)}
    separator = max(splits, key=lambda mark: sum(map(_is_entry, splits[mark].values())))
    rows = splits[separator]
    if not rows:
        return
    start = next((line for line, cells in rows.items() if _is_entry(cells)), None)
    if start is None:
        found = next(line for _, line in first if line.strip())
        raise LexiconError(f"{name}: expected a word and its count a line, found {found!r:.60}")
    header = next((rows[line] for line in reversed(rows) if line < start), [])
    body = [cells for line, cells in rows.items() if line >= start]
    word_at, count_at = _columns(header, body)
    width = len(body[0])
    for line, cells in _split(chain(first, lines), separator):
        if line < start:
            continue
        if isinstance(cells, InputError):
            yield line, cells
        elif len(cells) <= max(word_at, count_at):
            yield line, InputError(f"expected a word and its count, found {cells[0]!r:.60}")
        elif len(cells) > width == 2 and separator != "\t":
            # The word holds the separator: `New York 12`.
            words = cells[1:] if count_at == 0 else cells[:-1]
            yield line, (separator.join(words), cells[0 if count_at == 0 else -1])
        else:
            yield line, (cells[word_at], cells[count_at])


def _split(lines: Iterable[Line], separator: str) -> Iterator[Record]:
    if separator != _SPACE:
        return delimited.records(lines, separator)
    return (
        (number, too_long() if len(line) > limits.LINE_LENGTH else line.split())
        for number, line in lines
        if line.strip() and not (line.startswith("# ") and not is_count(line[2:]))
    )


def _sample(lines: list[Line], separator: str) -> dict[int, Cells]:
    return {n: cells for n, cells in _split(lines, separator) if not isinstance(cells, InputError)}


def _is_entry(cells: Cells) -> bool:
    return len(cells) > 1 and any(map(is_count, cells[:_WIDEST]))


def _columns(header: Cells, rows: Sequence[Cells]) -> tuple[int, int]:
    """Where the word and the count are."""
    columns = [[row[at] for row in rows if at < len(row)] for at in range(_WIDEST)]
    numbers = [[count_of(cell) for cell in column if is_count(cell)] for column in columns]
    share = [len(found) / len(rows) for found in numbers]
    word_at = named("word", header)
    if word_at is None or word_at >= _WIDEST or share[word_at] > 0.5:
        texts = (at for at, column in enumerate(columns) if column and share[at] <= 0.5)
        word_at = next(texts, 0 if share[0] <= share[1] else 1)
    others = [at for at in range(_WIDEST) if at != word_at]

    def merit(at: int) -> tuple[bool, bool, bool, float]:
        title = plain(header[at]) if at < len(header) else ""
        is_rank = "rank" in title or numbers[at] == sorted(set(numbers[at]))
        return share[at] > 0.5, "freq" in title or "count" in title, not is_rank, share[at]

    return word_at, max(others, key=merit)
