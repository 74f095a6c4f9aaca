"""Inflection classes, and their principal parts.

Lexemes are in one class if each cell that both fill has the same pattern; Beniamine's Qumin calls
that a microclass. A gap agrees with any pattern, so it splits nothing. The principal parts of a
class are the fewest cells in which, taken together, it differs from every other.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from unicodedata import combining, normalize

from proportio.learning.likeness import shared_ending
from proportio.learning.morphology.patterns import Pattern, applies, patterns_of, shared_letters
from proportio.learning.policy.sheet import ESTABLISHED

Forms = Mapping[str, Sequence[str]]
"""The forms of a lexeme, by their tags."""

Signature = dict[str, tuple[Pattern, ...]]
"""The pattern of each form, by its tags."""

_STEPS = 2_000
"""Of the search for the fewest principal parts. Past them, the best so far stands."""

_RHYMES = 50
"""Members of a class with which a lemma is compared, when several classes would do."""


@dataclass
class Group:
    signature: Signature = field(default_factory=dict)
    members: list[str] = field(default_factory=list)

    def differences(self, other: "Group") -> list[str]:
        own = self.signature.items()
        return [tags for tags, patterns in own if other.signature.get(tags, patterns) != patterns]

    def is_minor_to(self, other: "Group") -> bool:
        """Whether this class is too small to be worth comparing `other` with."""
        return len(self.members) < min(math.sqrt(len(other.members)), ESTABLISHED)

    def excuses(self, other: "Group") -> bool:
        """Whether `other` is a lone slip or exception, and no reason to learn one more cell."""
        lone = len(self.members) >= ESTABLISHED and len(other.members) == 1
        return lone and len(self.differences(other)) == 1


class Classifier:
    """The classes of lexemes with one part of speech. `cells` gives the order of their tags."""

    def __init__(self, tables: Mapping[str, Forms], cells: Sequence[str]) -> None:
        self._tables, self._cells = tables, cells
        self._signatures = _signatures(tables)
        self.groups = self._dissolved(self._gathered())
        self._index = _Index(self.groups)
        order = {lemma: at for at, lemma in enumerate(tables)}
        for group in self.groups:
            group.members.sort(key=order.__getitem__)
        self.groups.sort(key=lambda group: (-len(group.members), order[group.members[0]]))

    def rivals(self, group: Group) -> list[tuple[Group, list[str]]]:
        """The other classes, nearest first and minor ones last, with the cells that differ."""
        others = (other for other in self.groups if other is not group)
        found = [(other, group.differences(other)) for other in others if not group.excuses(other)]

        def distance(rival: tuple[Group, list[str]]) -> tuple[bool, float]:
            other, cells = rival
            shared = len(group.signature.keys() & other.signature.keys())
            return other.is_minor_to(group), len(cells) / shared

        return sorted((rival for rival in found if rival[1]), key=distance)

    def undecided(self, group: Group) -> list[str]:
        """The members whose known forms would fit another class too."""
        partial = (x for x in group.members if len(self._signatures[x]) < len(self._cells))
        others = {x: (g for g in self._suited(x, self._index) if g is not group) for x in partial}
        return [lemma for lemma in others if not all(map(group.excuses, others[lemma]))]

    def principal_parts(self, group: Group, rivals: Iterable[Sequence[str]]) -> list[str]:
        """At least one cell, and one from each list of `rivals`."""
        cells = [tags for tags in self._cells if tags in group.signature]
        bits = {tags: 1 << at for at, tags in enumerate(cells)}
        chosen = fewest({sum(map(bits.__getitem__, rival)) for rival in rivals}) or 1
        return [tags for tags in cells if bits[tags] & chosen]

    def exemplar(self, group: Group) -> str:
        """The fullest member, and of those one that is short but no stub."""
        return min(group.members, key=lambda x: (-len(self._tables[x]), max(len(x), 6)))

    def pieces(self, lemma: str) -> dict[str, list[tuple[str, bool]]]:
        """The first form of each cell, cut into pieces that are, or are not, of the stem."""
        letters = normalize("NFD", lemma)
        forms = {tags: normalize("NFD", forms[0]) for tags, forms in self._tables[lemma].items()}
        places = {
            tags: shared_letters(self._signatures[lemma][tags], letters, form)
            for tags, form in forms.items()
        }
        stem = set(range(len(letters))).intersection(*places.values())
        return {tags: _cut(form, {places[tags][at] for at in stem}) for tags, form in forms.items()}

    def _gathered(self) -> list[Group]:
        """Each lexeme joins a class that it fits, or founds one. The fullest go first."""
        index = _Index()
        for lemma in sorted(self._signatures, key=lambda lemma: -len(self._signatures[lemma])):
            signature = self._signatures[lemma]
            index.add(self._best(lemma, self._suited(lemma, index)), lemma, signature)
        return index.groups

    def _dissolved(self, groups: list[Group]) -> list[Group]:
        """Without the classes that gaps alone have made: those whose members all fit others."""
        index = _Index(groups)
        for group in sorted(groups, key=lambda group: len(group.members)):
            homes = []
            for lemma in group.members:
                others = [g for g in self._suited(lemma, index) if g is not group and g.members]
                home = self._best(lemma, others)
                if home is None or not self._signatures[lemma].keys() <= home.signature.keys():
                    break
                homes.append(home)
            else:
                for lemma, home in zip(group.members, homes, strict=True):
                    home.members.append(lemma)
                group.members = []
        return [group for group in groups if group.members]

    def _suited(self, lemma: str, index: "_Index") -> list[Group]:
        """The classes that agree with the forms of `lemma`, and could fill its gaps."""
        own, letters = self._signatures[lemma], normalize("NFD", lemma)
        return [
            group
            for group in index.fitting(own)
            if all(applies(group.signature[c][0], letters) for c in group.signature.keys() - own)
        ]

    def _best(self, lemma: str, suited: Sequence[Group]) -> Group | None:
        own = self._signatures[lemma]

        def likeness(group: Group) -> tuple[int, int, int]:
            rhyme = max(shared_ending(lemma, member) for member in group.members[:_RHYMES])
            return len(own.keys() & group.signature.keys()), rhyme // 3, len(group.members)

        return max(suited, key=likeness) if len(suited) > 1 else next(iter(suited), None)


class _Index:
    """Finds the classes that agree with a signature. Sets of classes are the bits of a number."""

    def __init__(self, groups: Iterable[Group] = ()) -> None:
        self.groups: list[Group] = []
        self._bits: dict[int, int] = {}
        self._filling: dict[str, int] = defaultdict(int)
        self._having: dict[tuple[str, tuple[Pattern, ...]], int] = defaultdict(int)
        for group in groups:
            self._learn(self._enrolled(group), group.signature)

    def fitting(self, signature: Signature) -> Iterator[Group]:
        bits = (1 << len(self.groups)) - 1
        for item in signature.items():
            bits &= self._having.get(item, 0) | ~self._filling[item[0]]
        return (self.groups[bit.bit_length() - 1] for bit in _each(bits))

    def add(self, group: Group | None, lemma: str, signature: Signature) -> None:
        group = group or self._enrolled(Group())
        group.members.append(lemma)
        self._learn(group, {c: p for c, p in signature.items() if c not in group.signature})

    def _enrolled(self, group: Group) -> Group:
        self._bits[id(group)] = 1 << len(self.groups)
        self.groups.append(group)
        return group

    def _learn(self, group: Group, signature: Signature) -> None:
        group.signature.update(signature)
        for item in signature.items():
            self._filling[item[0]] |= self._bits[id(group)]
            self._having[item] |= self._bits[id(group)]


def fewest(sets: Iterable[int]) -> int:
    """A smallest set that meets each of `sets`, all as the bits of a number."""
    best, steps = 0, 0

    def search(chosen: int, unmet: list[int]) -> None:
        nonlocal best, steps
        steps += 1
        if not unmet:
            best = chosen
            return
        # Elements that meet the same sets are alike, so the first stands for them.
        choices = {tuple(s for s in unmet if not s & bit): bit for bit in [*_each(unmet[0])][::-1]}
        for rest, bit in sorted(choices.items(), key=lambda choice: (len(choice[0]), choice[1])):
            least = chosen.bit_count() + 1 + bool(rest)
            if best and (least >= best.bit_count() or steps > _STEPS):
                break
            search(chosen | bit, list(rest))

    search(0, sorted(sets, key=lambda bits: (bits.bit_count(), bits)))
    return best


def _each(bits: int) -> Iterator[int]:
    while bits:
        yield (lowest := bits & -bits)
        bits ^= lowest


def _signatures(tables: Mapping[str, Forms]) -> dict[str, Signature]:
    columns: dict[str, list[tuple[str, tuple[str, str]]]] = defaultdict(list)
    for lemma, table in tables.items():
        letters = normalize("NFD", lemma)
        for tags, forms in table.items():
            for form in forms:
                columns[tags].append((lemma, (letters, normalize("NFD", form))))
    signatures: dict[str, Signature] = {lemma: {} for lemma in tables}
    for tags, column in columns.items():
        patterns = patterns_of([pair for _, pair in column])
        for (lemma, _), pattern in zip(column, patterns, strict=True):
            others = signatures[lemma].get(tags)
            signatures[lemma][tags] = tuple(sorted({*others, pattern})) if others else (pattern,)
    return signatures


def _cut(form: str, stem: set[int]) -> list[tuple[str, bool]]:
    """A mark stays with its letter."""
    pieces: list[tuple[str, bool]] = []
    for at, letter in enumerate(form):
        if pieces and (combining(letter) or pieces[-1][1] == (at in stem)):
            pieces[-1] = pieces[-1][0] + letter, pieces[-1][1]
        else:
            pieces.append((letter, at in stem))
    return [(normalize("NFC", text), is_stem) for text, is_stem in pieces]
