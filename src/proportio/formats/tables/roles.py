"""Which column of a wide table holds the lemmas, and which ones hold their forms."""

import re
from collections.abc import Mapping, Sequence
from itertools import islice
from typing import NamedTuple

from proportio.errors import InputError
from proportio.formats.fields import DEFECTIVE, FIELDS
from proportio.formats.reading import Columns
from proportio.formats.tables import notation
from proportio.formats.tables.columns import Cells, filled, is_note, looks_like, named, plain
from proportio.formats.tables.headers import Header, text_of
from proportio.formats.tables.likeness import are_related, kept
from proportio.learning import tags

HOW_TO_CHOOSE = (
    "name the lemma's column and those to use or leave out, as in --columns lemma=Verb,-English"
)

_FEW = 3
"""Words that are too few to show that a column holds no forms."""

_LIKE_AN_ENTRY = 0.7
"""The share of letters that the cells of a header may have in common."""

_JUDGED = 50
_NEAR = 8
"""Columns on either side of the lemmas, among which one must hold their forms."""

_COMPLETE = 0.9
"""The share of rows that must have a lemma."""


class Choice(NamedTuple):
    """What the user says of the columns, each by its name or its number."""

    lemma: str | None = None
    used: Sequence[str] = ()
    left_out: Sequence[str] = ()

    @classmethod
    def parse(cls, columns: Columns) -> "Choice | None":
        """`lemma=Verb,-English` or `lemma=1,Past,Future`; None if the fields are a long table's."""
        if isinstance(columns, Mapping):
            return cls(str(columns["lemma"])) if set(columns) == {"lemma"} else None
        items = [
            str(i).strip() for i in (columns.split(",") if isinstance(columns, str) else columns)
        ]
        fields = {field for kind in FIELDS.values() for field in kind} - {"lemma"}
        if any(item.partition("=")[0].strip().lower() in fields for item in items):
            return None
        lemma, used, left_out = None, [], []
        for number, item in enumerate(items, 1):
            field, _, place = (part.strip() for part in item.partition("="))
            if field.lower() == "lemma":
                lemma = place or str(number)
            elif item.startswith("-") and item != "-":
                left_out.append(item[1:])
            elif item not in ("", "-", "_"):
                used.append(item)
        return cls(lemma, used, left_out)


class Roles(NamedTuple):
    lemma: int
    pos: int | None
    cells: list[int]
    """The columns of forms."""
    related: list[int]
    """The columns, named or not, whose content shows that they hold forms."""


class Survey:
    """The columns of `rows` under `header`."""

    def __init__(self, header: Header, rows: Sequence[Cells]) -> None:
        self._header, self._names = header, header.names
        self._words = [
            [_word(cells, column) for cells in rows] for column in range(len(self._names))
        ]

    def roles(self, choice: Choice, *, forced: bool) -> Roles:
        """Raises `InputError` if `choice` names a column that is not there."""
        left_out = {column for name in choice.left_out for column in self._find(name)}
        lemma = self._find(choice.lemma)[0] if choice.lemma else self._lemma(left_out)
        pos = self._header.having("pos")
        pos = None if pos in left_out else pos
        free = [c for c in range(len(self._names)) if c not in (lemma, pos) and c not in left_out]
        free = [column for column in free if not is_note(self._names[column])]
        related = self._related(lemma, free)
        cells = sorted({column for name in choice.used for column in self._find(name)} - left_out)
        if not cells:
            named_columns = [column for column in free if self._names[column]]
            cells = self._cells(named_columns, related)
            if not cells and (forced or self._header.having("lemma") is not None):
                cells = named_columns
            # Under a name such as `V;NFIN`, the lemma fills a cell too.
            if cells and ";" in self._names[lemma] and self._is_tagged(lemma):
                cells = sorted([lemma, *cells])
        return Roles(lemma, pos, cells, related)

    def shows_a_table(self, roles: Roles) -> bool:
        """Whether the header names cells, and is not that of a long table."""
        corner = self._names[roles.lemma]
        cells = [column for column in roles.cells if column != roles.lemma]
        rest = [column for column in range(len(self._names)) if column != roles.lemma]
        fields = ["form", "tags"] + ["tree", "phones"] * (len(roles.related) < 2)
        if not cells or any(named(f, [self._names[c] for c in rest]) is not None for f in fields):
            return False
        lemmas = list(filter(None, self._words[roles.lemma]))
        # A form may be in capitals, but the lemma beside it then is too.
        if not looks_like("tags", lemmas) and any(map(self._holds_tags, cells)):
            return False
        distinct = 2 * len(set(lemmas)) > len(lemmas)
        tagged = 2 * sum(map(self._is_tagged, cells)) > len(cells)
        if plain(corner) in ("lemma", "lexeme"):
            # Or else this is the entry of that very word, with its brackets or its phones.
            return not self._names[cells[0]].lower().startswith(("(", "l ")) and (
                distinct or tagged
            )
        # What comes again in its column is no name for it, though a lemma may mean "word".
        judged = [*(cells if tagged else rest), *[roles.lemma] * (len(roles.related) < 2)]
        if any(label in self._words[c] for c in judged for label in self._header.labels[c]):
            return False
        if len(roles.related) < 2 and any(map(self._holds_tags, rest)):
            return False
        if tagged:
            return bool(lemmas) and (len(roles.cells) > 1 or cells[0] in roles.related)
        return len({*cells} & {*roles.related}) > 1 and distinct

    def _find(self, wanted: str) -> list[int]:
        """The columns of that name, or under that label, or else the one of that number."""
        found = [
            column
            for column, labels in enumerate(self._header.labels)
            if labels and plain(wanted) in map(plain, [*labels, ";".join(labels)])
        ]
        if not found and wanted.isdecimal() and 1 <= int(wanted[:9]) <= len(self._names):
            return [int(wanted) - 1]
        if not found:
            raise InputError(f"no header has the column {wanted!r}")
        return found

    def _lemma(self, left_out: set[int]) -> int:
        """The column so named, or else the first full one whose words come back in another."""
        if (column := self._header.having("lemma")) is not None and column not in left_out:
            return column
        counts = [len({w for w in words if not _is_number(w)} - {""}) for words in self._words]
        full = [
            c for c, count in enumerate(counts) if count > max(counts) / 2 and c not in left_out
        ]
        # Glosses can stand for lexemes too, where no column has their citation forms.
        keys = full[:1] + [c for c in full[1:] if not _is_coded(self._names[c])]
        sizes = {key: sum(map(bool, self._words[key])) for key in keys}  # homonyms count twice
        for key in keys:
            near = (c for c in range(len(counts)) if 0 < abs(c - key) <= _NEAR)
            complete = sizes[key] >= _COMPLETE * max(sizes.values())
            usable = complete and not is_note(self._names[key])
            if usable and any(are_related(self._words[key], self._words[c]) for c in near):
                return key
        return next((key for key in keys if not is_note(self._names[key])), keys[0] if keys else 0)

    def _related(self, lemma: int, columns: list[int]) -> list[int]:
        """Those that are like the lemmas or, as a stem may change, like a neighbour that is."""
        words = self._words
        found = {column for column in columns if are_related(words[lemma], words[column])}
        for at, column in enumerate(columns):
            near = [c for c in columns[max(at - 2, 0) : at + 3] if c != column]
            anchors = [c for c in near if c in found or self._is_tagged(c)]
            if column not in found and any(are_related(words[c], words[column]) for c in anchors):
                found.add(column)
        between = (c for c in columns if found and min(found) < c < max(found) and c not in found)
        return sorted(
            [*found, *(c for c in between if are_related(words[lemma], words[c], expected=True))]
        )

    def _cells(self, columns: list[int], related: list[int]) -> list[int]:
        """The related columns, and those whose name or place makes up for their content."""
        sure = [column for column in columns if column in related]
        vocabulary = {part for column in sure for part in _parts(self._names[column])}

        def holds_forms(column: int) -> bool:
            name, words = self._names[column], list(filter(None, self._words[column]))
            if words and all(map(_is_number, words)):
                return False
            if column in sure:
                return True
            if self._is_tagged(column) and not (sure and words and _is_shouted(name)):
                return not (sure and self._holds_tags(column))
            among = bool(sure) and sure[0] < column < sure[-1]
            return len(words) < _FEW and (among or not vocabulary.isdisjoint(_parts(name)))

        return list(filter(holds_forms, columns))

    def _holds_tags(self, column: int) -> bool:
        words = list(islice(filter(None, self._words[column]), _JUDGED))
        return looks_like("tags", words) or 2 * sum(map(is_tags, words)) > len(words) >= _FEW

    def _is_tagged(self, column: int) -> bool:
        return any(map(is_tags, self._header.labels[column]))


def is_entry(cells: Cells) -> bool:
    """Whether a row holds a lemma and its forms, and so is neither a header nor a title."""
    first, *others = [text_of(cell) for cell in filled(cells[:_JUDGED])] or [""]
    if not others or looks_like("tags", others[:1]) or (is_tags(first) and is_tags(others[0])):
        return False
    words = [other for other in others if not is_tags(other)] or others
    alike = sum(max(kept(first, word), kept(word, first)) > _LIKE_AN_ENTRY for word in words)
    return 2 * alike > len(words) or (len(first) > 2 and others[0] == first)


def is_tags(name: str) -> bool:
    """Whether a header is written as tags are, or in grammatical words such as `past plural`."""
    if looks_like("tags", [name]):
        return True
    features = tags.meaning(tags.split(name[:200]))
    return tags.is_grammatical(name[:200]) and features != {tags.part_of_speech(features)}


def _is_coded(name: str) -> bool:
    """Whether `name` is surely that of a cell, as `PST` and `2sg` are. `Infinitive` need not be."""
    return looks_like("tags", [name]) or any(map(str.isdigit, name))


def _is_shouted(name: str) -> bool:
    """Whether `name` looks like a tag only as any word in capitals does: CLASS, ENGLISH."""
    return name.isalpha() and not tags.is_grammatical(name)


def _word(cells: Cells, column: int) -> str:
    """The first form in a cell, if it has one."""
    if column >= len(cells) or not isinstance(text := cells[column], str):
        return ""
    forms = notation.read(text[:200], "", variants=";" not in text).forms
    return forms[0] if forms and forms[0] != DEFECTIVE else ""


def _is_number(word: str) -> bool:
    return not any(map(str.isalpha, word))


def _parts(name: str) -> list[str]:
    return re.findall(r"[^\W\d_]+", name.casefold())
