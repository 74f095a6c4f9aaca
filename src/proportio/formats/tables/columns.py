"""What a column holds, judged by its name, by its content, or as the user says."""

import re
from collections.abc import Mapping, Sequence
from typing import Any
from unicodedata import normalize

from proportio.errors import InputError, LexiconError
from proportio.formats.fields import FIELDS
from proportio.formats.reading import Columns

Cells = Sequence[Any]

# The usual names of each column, the likeliest first, as `plain` writes them.
_NAMES = {
    "lemma": "lemma lemmas lemmata lexeme headword baseform citationform base",
    "form": "form forms wordform inflectedform inflected inflection surfaceform surface word",
    "tags": "tags tag features feature feats msd cell morphosyntax morphology unimorph",
    "word": "word words spelling orthography orthform graphemes form headword lemma",
    "tree": "tree trees brackets bracketing derivation structure",
    "phones": "phones phonemes pronunciation pron transcription ipa arpabet phonform",
    "pos": "pos upos partofspeech wordclass",
    "note": "id no gloss meaning translation definition note notes comment comments source "
    "frequency freq count",
}

_TAGS = re.compile(r"[A-Z0-9][A-Z0-9.+/_:{}()$| -]*|\S+[;=]\S.*|[A-Z0-9]+ ?;.*")


def plain(name: Any) -> str:
    """A column's name without its case, spaces and punctuation."""
    return re.sub(r"[\s_.:#*-]", "", normalize("NFC", str(name)[:200]).casefold())


def named(role: str, header: Cells) -> int | None:
    """The column of `header` that has a usual name for `role`."""
    names = list(map(plain, header))
    return next((names.index(name) for name in _NAMES[role].split() if name in names), None)


def has_usual_names(header: Cells) -> bool:
    """Whether `header` names all the fields of some kind of lexicon."""
    return any(all(named(f, header) is not None for f in fields) for fields in FIELDS.values())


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


def chosen(columns: Columns, kind: str | None) -> tuple[str, list[str | int]]:
    """The kind that the `columns` option implies, and a name or an index for each of its fields."""
    given = dict(columns) if isinstance(columns, Mapping) else _parsed(columns)
    for candidate in [kind] if kind else FIELDS:
        if given.keys() == set(FIELDS[candidate]):
            places = [given[field] for field in FIELDS[candidate]]
            if all(isinstance(place, str) or place >= 1 for place in places):
                return candidate, [p if isinstance(p, str) else p - 1 for p in places]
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
