"""A cell of a paradigm is a set of tags: `PL;N` and `N;PL` are the same one."""

import json
from collections.abc import Iterable, Iterator, Set
from functools import cached_property, lru_cache
from typing import Any, Self

from proportio.errors import InputError, LexiconError
from proportio.learning.tags import (
    Meaning,
    atoms,
    broader,
    canonical,
    meaning,
    part_of_speech,
    senses,
    split,
)

UNTAGGED = "_"
"""The tags of an entry that has none."""


class Cell(frozenset[str]):
    """A set of tags that remembers how it was written."""

    tags: tuple[str, ...]
    text: str

    def __new__(cls, tags: Iterable[str]) -> Self:
        written = tuple(sorted(tags) if isinstance(tags, Set) else tags)
        cell = super().__new__(cls, map(canonical, written))
        cell.tags, cell.text = written, ";".join(written)
        return cell

    @classmethod
    @lru_cache(maxsize=1 << 16)
    def parse(cls, text: str) -> Self:
        return cls(split(text))

    @classmethod
    def is_plain(cls, tags: Iterable[str]) -> bool:
        """Whether the tags read back the same from their text."""
        return bool(tags) and cls.parse(";".join(tags)) == cls(tags)

    @cached_property
    def meaning(self) -> Meaning:
        return meaning(self.tags)

    @cached_property
    def pos(self) -> str | None:
        """The part of speech, by its UniMorph name, wherever it stands."""
        return part_of_speech(self.meaning)

    @cached_property
    def head(self) -> str:
        """The part of speech as the cell writes it, or "" if it has none. V.PTCP counts as V."""
        own = (tag for tag in self.tags if self.pos and meaning([tag]) == {self.pos})
        return next(own, self.pos or "")

    def has(self, tags: frozenset[str]) -> bool:
        return tags <= self | {self.head}

    def __str__(self) -> str:
        return self.text

    def __repr__(self) -> str:
        return "{" + ", ".join(map(repr, self.tags)) + "}"

    def __reduce__(self) -> tuple[Any, ...]:
        return Cell, (self.tags,)


class Cells:
    """The cells of a lexicon, with the numbers by which the core knows them and their tags."""

    def __init__(self, cells: Iterable[Cell]) -> None:
        self._cells = sorted(cells, key=sorted)
        self.numbers: dict[frozenset[str], int] = {cell: n for n, cell in enumerate(self._cells)}
        self.tags = {
            tag: n for n, tag in enumerate(sorted(set[str]().union(*map(_atoms, self._cells))))
        }

    def __getitem__(self, number: int) -> Cell:
        try:
            return self._cells[number]
        except IndexError:
            raise LexiconError("the compiled index is damaged: it names a missing cell") from None

    def __iter__(self) -> Iterator[Cell]:
        return iter(self._cells)

    def __len__(self) -> int:
        return len(self._cells)

    def encode(self, tags: Iterable[str]) -> list[int]:
        """Tags that the lexicon lacks get numbers past all others."""
        return sorted(
            self.tags.get(tag, len(self.tags) + n) for n, tag in enumerate(sorted(_atoms(tags)))
        )

    def spell(self, tags: frozenset[str]) -> Cell:
        """The lexicon's own cell; for a new one, the tags in the order in which it writes them."""
        if (number := self.numbers.get(tags)) is not None:
            return self._cells[number]

        def place(tag: str) -> tuple[float, str]:
            places = [c.tags.index(tag) / len(c) for c in self._cells if tag in c.tags]
            return sum(places) / len(places) if places else 1, tag

        return Cell(sorted(tags, key=place))

    def require_tags(self) -> None:
        if self._cells == [Cell.parse(UNTAGGED)]:
            raise LexiconError(
                "this needs tags, and the lexicon has only forms and lemmas. Give --lexicon a file "
                "with tags: UniMorph has one for over 150 languages, at github.com/unimorph"
            )

    def having(self, tags: Cell) -> list[bool]:
        """Whether each cell has all of `tags`, such as a part of speech, in any notation."""
        flags = [cell.has(tags) for cell in self._cells]
        if any(flags):
            return flags
        self.require_tags()
        asked = senses(tags.tags)
        for sense in [*asked, *({broader(f) or f for f in sense} for sense in asked)]:
            if sense and any(flags := [sense <= cell.meaning for cell in self._cells]):
                return flags
        listed = ", ".join(sorted({cell.head or cell.tags[0] for cell in self._cells})[:20])
        raise InputError(f"no entry is tagged {tags.text!r}; the lexicon has {listed}")

    def closest(self, tags: frozenset[str], limit: int) -> list[Cell]:
        return sorted(self._cells, key=lambda cell: len(cell ^ tags))[:limit]

    def to_bytes(self) -> bytes:
        return json.dumps([cell.tags for cell in self._cells]).encode()

    @classmethod
    def from_bytes(cls, data: bytes | memoryview) -> Self:
        try:
            return cls([Cell(tags) for tags in json.loads(bytes(data)) if Cell.is_plain(tags)])
        except (ValueError, TypeError, RecursionError) as error:
            raise LexiconError("the compiled index is damaged: its cells do not parse") from error


def _atoms(tags: Iterable[str]) -> set[str]:
    return {atom for tag in tags for atom in atoms(tag)}
