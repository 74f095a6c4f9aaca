"""What a column holds, judged by its name, by its content, or as the user says."""

import re
from collections.abc import Mapping, Sequence
from typing import Any
from unicodedata import normalize

from proportio.errors import InputError, LexiconError
from proportio.formats.fields import FIELDS
from proportio.formats.reading import Columns

Cells = Sequence[Any]

Places = dict[str, int]
"""The column of each field, and of the `pos` and the `count` if there are any."""

# The usual names of each column, the likeliest first, as `plain` writes them.
_NAMES = {
    "lemma": "lemma lemmas lemmata lexeme headword baseform citationform base",
    "form": "form forms wordform inflectedform inflected inflection surfaceform surface word "
    "literalform",
    "tags": "tags tag features feature feats msd cell morphosyntax morphology unimorph",
    "word": "word words spelling orthography orthform graphemes form headword lemma",
    "tree": "tree trees brackets bracketing derivation structure",
    "phones": "phones phonemes pronunciation pron transcription ipa arpabet phonform",
    "pos": "pos upos partofspeech wordclass",
    "count": "count counts frequency freq frequencies tokencount tokenfrequency occurrences",
    "note": "id no gloss meaning translation definition note notes comment comments source "
    "frequency freq count",
}

_TAGS = re.compile(
    r"_|[A-Z0-9][A-Z0-9.+/_:{}()$| -]*|[A-Z0-9]+\([A-Z0-9,()]+\)|\S+[;=]\S.*|[A-Z0-9]+ ?;.*"
)


def plain(name: Any) -> str:
    """A column's name without its case, spaces and punctuation."""
    return re.sub(r"[\s_.:#*-]", "", normalize("NFC", str(name)[:200]).casefold())


def named(role: str, header: Cells) -> int | None:
    """The column of `header` that has a usual name for `role`."""
    names = list(map(plain, header))
    return next((names.index(name) for name in _NAMES[role].split() if name in names), None)


def has_usual_names(header: Cells) -> bool:
    """Whether `header` names the fields that some kind of lexicon needs."""
    needed = (set(fields) - {"tags"} for fields in FIELDS.values())
    return any(all(named(field, header) is not None for field in fields) for fields in needed)


def is_note(name: Any) -> bool:
    return named("note", [name]) is not None


def filled(cells: Cells) -> list[Any]:
    return [cell for cell in cells if str(cell).strip()]


def looks_like(field: str, cells: Cells) -> bool:
    """Whether most of `cells` have the look of tags, trees or phones."""
    texts = [text for cell in cells if (text := str(cell).strip())]
    if field == "tags":
        hits = sum(bool(_TAGS.fullmatch(text[:200])) and not text.isdecimal() for text in texts)
    elif field == "tree":
        hits = sum(text.startswith("(") for text in texts)
    else:
        hits = sum(" " in text and not text.startswith("(") for text in texts)
    return 2 * hits > len(texts)


def chosen(columns: Columns, kind: str | None) -> tuple[str, dict[str, str | int]]:
    """The kind that the `columns` option implies, and a name or an index for each role."""
    given = dict(columns) if isinstance(columns, Mapping) else _parsed(columns)
    given = {"count" if named("count", [role]) == 0 else role: at for role, at in given.items()}
    usable = all(isinstance(at, str) or at >= 1 for at in given.values())
    for candidate in [kind] if kind else FIELDS:
        fields = set(FIELDS[candidate])
        if usable and fields - {"tags"} <= given.keys() <= fields | {"count"}:
            return candidate, {r: at if isinstance(at, str) else at - 1 for r, at in given.items()}
    raise InputError(f"cannot use the columns {columns!r}; {how_to_choose(kind or 'morphology')}")


def how_to_choose(kind: str) -> str:
    example = ",".join(f"{field}={number}" for number, field in enumerate(FIELDS[kind], 1))
    return f"give the name or number of each column, as in --columns {example}"


def unclear(where: str, cause: str, kind: str) -> LexiconError:
    return LexiconError(f"{where}: {cause}; {how_to_choose(kind)}")


def _parsed(columns: str | Sequence[str]) -> dict[str, str | int]:
    """`lemma=Wort,form=3,tags=4`, or `form,-,lemma,tags` for what each column holds in turn."""
    given: dict[str, str | int] = {}
    for number, item in enumerate(columns.split(",") if isinstance(columns, str) else columns, 1):
        field, _, place = (part.strip() for part in str(item).partition("="))
        if field not in ("", "-", "_"):
            given[field.lower()] = int(place[:9]) if place.isdecimal() else place or number
    return given
