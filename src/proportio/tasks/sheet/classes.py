"""The inflection classes of a table, as a linguist reads them."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from proportio.formats.fields import Entry
from proportio.learning.morphology.cells import Cell
from proportio.learning.morphology.classes import Classifier, Group

Tables = dict[str, dict[str, list[str]]]
"""For each lemma, its forms by their tags."""

_SHARED = 0.9
_COMPARED = 20
"""The classes, of those with the most like patterns, whose affixes are compared."""


class Piece(NamedTuple):
    text: str
    is_stem: bool


@dataclass(frozen=True)
class InflectionClass:
    """Lexemes that inflect alike."""

    members: Sequence[str]
    """In the table's order."""
    undecided: Sequence[str]
    """The members whose known forms would fit another class too."""
    exemplar: str
    table: Mapping[str, Sequence[Piece]]
    """The exemplar's forms by their tags. Where it has a gap, another member stands in."""
    principal_parts: Sequence[str]
    """The fewest cells that, with the lemma, tell a member from those of other classes."""
    nearest: str | None
    """The exemplar of the class that is most like this one."""
    differences: Mapping[str, tuple[Sequence[Piece], Sequence[Piece]]]
    """For each cell in which they differ, the form of this class and that of the nearest."""


def classes_of(entries: Iterable[Entry], cells: Sequence[str]) -> list[InflectionClass]:
    """Largest first. `cells` are the tags in the table's order."""
    spelled: dict[Cell, str] = {}
    kinds = {t: (Cell.parse(t).pos, spelled.setdefault(Cell.parse(t), t)) for t in cells}
    tables: dict[str | None, Tables] = defaultdict(lambda: defaultdict(dict))
    for lemma, form, written in entries:
        pos, tags = kinds[written]
        tables[pos][lemma].setdefault(tags, []).append(form)
    order = list(spelled.values())
    found = [each for kind in _joined(tables) for each in _described(kind, order)]
    return sorted(found, key=lambda each: -len(each.members))


def _joined(tables: dict[str | None, Tables]) -> list[Tables]:
    """A part of speech is classified apart, unless its lexemes are all another's too.

    So a column named Participle or Agent noun stays in a table of verbs.
    """
    kept: list[Tables] = []
    for own in sorted(tables.values(), key=lambda own: -sum(map(len, own.values()))):
        host = next(
            (other for other in kept if len(own.keys() & other) >= _SHARED * len(own)), None
        )
        if host is None:
            kept.append(own)
        else:
            for lemma, table in own.items():
                host[lemma] |= table
    return kept


def _described(tables: Tables, cells: Sequence[str]) -> Iterator[InflectionClass]:
    classifier = Classifier(tables, cells)
    pieces = cache(classifier.pieces)

    def table_of(group: Group) -> dict[str, list[Piece]]:
        lemmas = [classifier.exemplar(group), *group.members]
        holders = {
            tags: next(lemma for lemma in lemmas if tags in tables[lemma])
            for tags in cells
            if tags in group.signature
        }
        return {tags: list(map(Piece._make, pieces(x)[tags])) for tags, x in holders.items()}

    shown = {id(group): table_of(group) for group in classifier.groups}
    exemplars = {id(group): classifier.exemplar(group) for group in classifier.groups}
    for group in classifier.groups:
        rivals = classifier.rivals(group)
        parts = classifier.principal_parts(group, [differing for _, differing in rivals])
        own = shown[id(group)]
        # Patterns from the lemma hide that *vivir* and *comer* share most of their endings.
        close = [
            (rival, min(_other_affixes(own, shown[id(rival)]) or differing, differing, key=len))
            for rival, differing in rivals[:_COMPARED]
            if rival.is_minor_to(group) == rivals[0][0].is_minor_to(group)
        ]
        nearest, differing = min(close, key=lambda rival: len(rival[1]), default=(None, []))
        other = shown.get(id(nearest), {})
        differences = {tags: (own[tags], other[tags]) for tags in own if tags in differing}
        yield InflectionClass(
            group.members,
            classifier.undecided(group),
            exemplars[id(group)],
            own,
            parts,
            exemplars.get(id(nearest)),
            differences,
        )


def _other_affixes(own: Mapping[str, list[Piece]], other: Mapping[str, list[Piece]]) -> list[str]:
    def affixes(pieces: list[Piece]) -> list[str]:
        return ["" if piece.is_stem else piece.text for piece in pieces]

    return [tags for tags in own if tags in other and affixes(own[tags]) != affixes(other[tags])]
