"""A table with no header: what its columns hold is told from their look, or else refused."""

import shlex
from collections.abc import Sequence

from proportio.errors import LexiconError
from proportio.formats.counts import count_of, is_count, look_like_counts
from proportio.formats.fields import FIELDS
from proportio.formats.reading import TITLE_ROWS, Options, place
from proportio.formats.standards import morphynet
from proportio.formats.standards.dictionary import Dialect
from proportio.formats.tables import pairs
from proportio.formats.tables.columns import (
    Cells,
    Places,
    filled,
    looks_like,
    named,
    plain,
    unclear,
)

_WIDEST = 20
_SHORTEST_WORDS = 2.5
"""The mean length below which the parts of a form of several words are taken for phones."""


def layout(name: str, sample: Sequence[tuple[int, Cells]], options: Options) -> tuple[str, Places]:
    """The kind of lexicon that starts with `sample`, and the column of each of its fields."""
    columns = [[row[i] if i < len(row) else "" for _, row in sample] for i in range(_WIDEST + 4)]
    if not options.format and morphynet.resembles(columns):
        raise LexiconError(
            f"{name}: this looks like MorphyNet, but lacks its six columns in their order (base, "
            "word, their categories, affix, side); if it is not, give --columns"
        )
    start = next((i for i in range(_WIDEST) if filled(columns[i])), 0)
    first, second, third = columns[start : start + 3]
    if _may_be_pairs(first, second, third, options):
        related = pairs.recognizes(first, second)
        if related and (lemma := pairs.lemma_column(name, first, second)) is not None:
            places = {"lemma": start + lemma, "form": start + 1 - lemma}
            return "morphology", _counted(places, columns)
        if related or (options.kind and not filled(third) and not look_like_counts(second)):
            advice = "add the header lemma,form or form,lemma, or give either as --columns"
            raise LexiconError(f"{name}: {pairs.UNTOLD}; {advice}")
    kind = _kind(first, second, third, options)
    if kind is None:
        raise unclear(name, "cannot tell what kind of lexicon this is", "morphology")
    order = list(range(start, start + len(FIELDS[kind])))
    if kind == "morphology" and _tags_come_second(second, third):
        order = [start, start + 2, start + 1]
    elif not options.format and (doubt := _doubt(kind, first, second, third)):
        raise unclear(name, doubt, kind)
    line, top = sample[0]
    if _is_header(kind, top, columns[order[-1]]):
        missing = " or ".join(field for field in FIELDS[kind] if named(field, top) is None)
        cause = f"this looks like a header, but it names no {missing} column"
        if kind != "morphology":
            raise unclear(place(name, line), cause, kind)
        corner = str(filled(top)[named("lemma", filled(top)) or 0]).strip()[:60]
        raise LexiconError(
            f"{place(name, line)}: {cause}; with a column for each cell, give --columns "
            f"{shlex.quote(f'lemma={corner}')}; with a row for each form, name the columns, as in "
            "--columns lemma=NAME,form=NAME,tags=NAME"
        )
    return kind, _counted(dict(zip(FIELDS[kind], order, strict=True)), columns)


def title_of(sample: Sequence[tuple[int, Cells]], separator: str) -> int:
    """How many of the first rows are a title: a lone cell, or a sentence that commas cut up."""
    rows = [filled(cells) for _, cells in sample]
    width = sorted(map(len, rows))[len(rows) // 2]
    for count, cells in enumerate(rows[:TITLE_ROWS]):
        prose = separator != "\t" and all(str(cell).startswith(" ") for cell in cells[1:])
        tokens = str(cells[0]).split() if cells else []
        entry = len(tokens) == width and ";" in tokens[-1]  # with spaces for its separators
        if not cells or len(cells) >= width or entry or not (len(cells) == 1 or prose):
            return count
    return 0


def _counted(places: Places, columns: Sequence[Cells]) -> Places:
    """`places` with the column that follows them, if it holds counts."""
    after = max(places.values()) + 1
    return {**places, "count": after} if look_like_counts(columns[after]) else places


def _may_be_pairs(first: Cells, second: Cells, third: Cells, options: Options) -> bool:
    """Whether there are two columns of words, and at most counts beside them."""
    if options.kind not in (None, "morphology") or options.blank_forms or not filled(second):
        return False
    tokens = " ".join(map(str, second)).split()
    phones = looks_like("phones", second) and sum(map(len, tokens)) < _SHORTEST_WORDS * len(tokens)
    if phones or looks_like("tags", second) or looks_like("tree", second):
        return False
    return (not filled(third) or _are_scattered(third)) and not _is_ipa(first, second)


def _are_scattered(cells: Cells) -> bool:
    """Whether these are counts. Numbers that name cells repeat, and leave few values unused."""
    values = {count_of(cell) for cell in cells if is_count(cell)}
    varied = 2 * len(values) > min(len(cells), _WIDEST)
    return look_like_counts(cells) and varied and max(values) > 3 * len(values)


def _kind(first: Cells, second: Cells, third: Cells, options: Options) -> str | None:
    """The kind that was asked for, unless the columns are plainly those of another."""
    tagged = looks_like("tags", third) or _tags_come_second(second, third)
    looks = {
        "derivation": looks_like("tree", second),
        "morphology": tagged or (looks_like("tags", first) and bool(filled(third))),
        "pronunciation": looks_like("phones", second) or _is_ipa(first, second),
    }
    seen = [kind for kind in looks if looks[kind]]
    # Forms of several words look like phones.
    fits = options.kind in seen or (options.kind == "morphology" and filled(third))
    if options.kind and (fits or options.format or not seen):
        return options.kind
    return seen[0] if seen else None


def _is_ipa(first: Cells, second: Cells) -> bool:
    words, texts = ([str(cell).strip()[:1000] for cell in column] for column in (first, second))
    return Dialect.of_transcriptions(words, texts).is_ipa


def _tags_come_second(second: Cells, third: Cells) -> bool:
    """As in the data of SIGMORPHON 2016 and 2023."""
    if not filled(third) or looks_like("tags", third):
        return False
    return looks_like("tags", second) and any(mark in str(c) for c in second for mark in ";=")


def _doubt(kind: str, first: Cells, second: Cells, third: Cells) -> str | None:
    if kind == "pronunciation" and looks_like("phones", first) and not looks_like("phones", second):
        return "the first column seems to hold phones, not words"
    if kind != "morphology" or looks_like("tags", third) or not filled(third):
        return None
    if looks_like("tags", first):
        return "the first column seems to hold tags, not lemmas"
    # Tags of an unknown look still repeat, or else the lemmas do.
    if len(set(third)) == len(set(first)) == len(first) > 2:
        return (
            "the third column does not look like tags; for a row per lexeme and a column per "
            "cell, give --format wide"
        )
    return None


def _is_header(kind: str, row: Cells, last: Cells) -> bool:
    """Whether the first row names columns in words that are not known, and so is no entry."""
    field = FIELDS[kind][-1]
    top, *rest = last
    known = sum(name in map(plain, row) for name in FIELDS[kind])
    unlike = str(top).strip().isalpha() and not looks_like(field, [top])
    if field == "phones":
        return unlike and len(str(top).strip()) > 4 and looks_like(field, rest)
    alone = bool(rest) and all(looks_like(field, [cell]) for cell in rest)
    return known > 1 or (unlike and (known > 0 or alone))
