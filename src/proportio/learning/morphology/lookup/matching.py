"""Which cells of a lexicon the tags of a query stand for.

A query may use another notation than the lexicon, say less than a cell does (`N;PL` where nouns
have a gender), or say more (`V;PST;3;SG` where the past has one form). It may also name a cell
that the lexicon has not shown, which is then left for the inflector to compose.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cached_property, lru_cache
from itertools import chain
from typing import NamedTuple

from proportio.learning import tags
from proportio.learning.likeness import shared_ending
from proportio.learning.morphology.cells import Cell
from proportio.learning.morphology.store import Store
from proportio.learning.policy import lookup as policy
from proportio.learning.tags import Meaning, dimension, is_default

_HINTS = 8


class Tier(NamedTuple):
    """Cells that fit a query equally well. Any lemma may take the `open` ones."""

    cells: list[Cell]
    open: list[Cell]


@dataclass(frozen=True)
class Target:
    """The tags of a query, as they relate to the lexicon."""

    cell: Cell
    """In the lexicon's own tags."""
    tiers: list[Tier]
    """The best first."""
    complaint: str = ""
    """Names the tags that mean nothing to the lexicon. The tiers then fit the others."""

    @cached_property
    def parts_of_speech(self) -> frozenset[str | None]:
        fitting = frozenset(cell.pos for tier in self.tiers for cell in tier.cells)
        return fitting or frozenset({self.cell.pos})


class Matcher:
    def __init__(self, store: Store) -> None:
        self._store = store
        self.target = lru_cache(maxsize=1 << 14)(self._target)

    def cells(self, target: Target, lemma: str, own: Collection[Cell]) -> dict[Cell, float]:
        """The cells meant for a lemma that is known in the `own` ones, each with its weight."""
        classes = target.parts_of_speech & {cell.pos for cell in own} or target.parts_of_speech
        for tier in target.tiers:
            if own and (listed := [cell for cell in tier.cells if cell in own]):
                return dict.fromkeys(listed, 1 / len(listed))
            fitting = [cell for cell in tier.open if cell.pos in classes]
            if fitting:
                return self._weighed(fitting, lemma, own) if fitting[1:] else {fitting[0]: 1.0}
        return {target.cell: 1.0}

    @cached_property
    def citation_cells(self) -> frozenset[Cell]:
        """The cells whose form is as a rule the lemma itself."""
        models = {c: self._store.nearest("", c, policy.CELL_MODELS) for c in self._store.cells}
        same = {cell: sum(x == y for x, y in pairs) for cell, pairs in models.items()}
        return frozenset(cell for cell, pairs in models.items() if 2 * same[cell] > len(pairs))

    def _target(self, asked: Cell) -> Target:
        cells = self._store.cells
        if asked in cells.numbers:
            cell = cells.spell(asked)
            return Target(cell, self._tiers(cell.meaning, [cell], literal=True))
        if (parted := Cell([*chain.from_iterable(map(self._parted, asked.tags))])) != asked:
            return self.target(parted)
        literal = asked <= self._tags.keys()
        senses = [asked.meaning] if literal else map(self._adapted, tags.senses(asked.tags))
        targets = [self._target_of(asked, sense, literal) for sense in senses]
        return min(targets, key=lambda target: (bool(target.complaint), not target.tiers))

    def _target_of(self, asked: Cell, sense: Meaning, literal: bool) -> Target:
        exact = [] if literal else self._by_meaning.get(sense, [])
        strange = frozenset(f for f in sense - self._features if not self._goes_unsaid(f))
        strange = strange if sense & self._features else sense
        tiers = [] if strange or not sense else self._tiers(sense, exact, literal)
        if exact or literal:
            return Target(exact[0] if exact else asked, tiers)
        if not tiers and sense & self._features:
            strange = sense - self._features - self._idle(sense)
        if strange and (understood := sense & self._features):
            tiers = self._tiers(understood, self._by_meaning.get(understood, []), literal)
        meaningless = [t for t in asked.tags if any(s & strange for s in tags.senses([t]))]
        meaningless = meaningless or ([] if sense and not strange else list(asked.tags))
        own = [tag for tag, features in self._tags.items() if features and features <= sense]
        # A feature may stand only inside longer tags, such as `3SG.PRS`.
        own += sorted((sense & self._features).difference(*map(self._tags.__getitem__, own)))
        cell = self._store.cells.spell(Cell([*own, *meaningless] or asked.tags))
        return Target(cell, tiers, "; ".join(map(self._complaint, meaningless)))

    def _tiers(self, sense: Meaning, exact: list[Cell], literal: bool) -> list[Tier]:
        usual = [cell for cell in exact if cell not in self.exceptional]
        if usual:
            return [Tier(exact, []), Tier(self._with_gender(sense), usual)]
        # Where others have such a set of tags, it is a whole cell, and leaves nothing unsaid.
        whole = _shape(sense & self._features) in self._shapes
        may_be_new = literal and not self._has_shown_all
        if whole and may_be_new:
            return []
        by_cost = defaultdict(list)
        for cell in self._store.cells:
            if cost := self._cost(sense, cell, whole or may_be_new, listed=bool(exact)):
                by_cost[cost].append(cell)
        groups = [exact, *(by_cost[cost] for cost in sorted(by_cost)), [*self._bare(sense)]]
        sizes = {cell: self._store.families_with(cell) for group in groups for cell in group}
        # A new word is no pronoun, though pronouns alone may have the very tags that were asked.
        least = (
            0 if tags.part_of_speech(sense) else policy.RARE_CELL * max(sizes.values(), default=0)
        )
        open_to_all = {cell for cell, size in sizes.items() if size >= least} - self.exceptional
        return [Tier(group, [c for c in group if c in open_to_all]) for group in groups if group]

    def _cost(self, sense: Meaning, cell: Cell, whole: bool, listed: bool) -> tuple[int, ...]:
        """How far the cell is from what was asked; empty if it does not fit."""
        dropped, added = sense - cell.meaning, cell.meaning - sense
        dimensions = set(map(dimension, cell.meaning))
        if "mood" in dimensions and "tense" not in dimensions:
            dropped -= {"PRS"}  # a mood that has no tenses, such as the imperative
        if not all(self._goes_unsaid(f) or dimension(f) in policy.AGREEMENT for f in dropped):
            return ()
        if dimensions.intersection(map(dimension, dropped)):
            return ()
        marked = [f for f in added if not is_default(f) and dimension(f) not in policy.INHERENT]
        agreement = _agreement(dropped)
        if marked and (whole or agreement):
            return ()
        narrower = _agreement(added) - _inherent(added)
        if (listed and narrower) or (not listed and agreement and self._contrasts(agreement, cell)):
            return ()
        # Of cells that each say something more, the plainest is the one that is cited: V is V;NFIN.
        is_inflected = bool(marked) and cell not in self.citation_cells
        return len(marked) + len(agreement), len(agreement), len(narrower), is_inflected

    def _with_gender(self, sense: Meaning) -> list[Cell]:
        """A lexicon may give the gender of most nouns, and still have a cell for the others."""
        if "N" not in sense or not self._has_shown_all:
            return []
        fuller = (cell for cell in self._store.cells if sense < cell.meaning)
        return [c for c in fuller if c.meaning - sense <= _inherent(_agreement(c.meaning))]

    def _bare(self, sense: Meaning) -> Iterator[Cell]:
        """Where a part of speech marks a single person, as in *walks*, the others go unmarked."""
        pos = tags.part_of_speech(sense)
        personal = [
            meaning
            for meaning in self._usual
            if "person" in map(dimension, meaning) and (pos is None or pos in meaning)
            if pos or _marked(meaning) == _marked(sense)
        ]
        if self._has_shown_all and len(personal) == 1 and _marked(personal[0]) == _marked(sense):
            pos = tags.part_of_speech(personal[0])
            yield from (c for c in self._store.cells if c.pos == pos and c in self.citation_cells)

    def _weighed(self, cells: list[Cell], lemma: str, own: Collection[Cell]) -> dict[Cell, float]:
        known = frozenset[str]().union(*(_inherent(cell.meaning) for cell in own))
        most = max(len(known & cell.meaning) for cell in cells)
        votes: Counter[Cell] = Counter()
        for cell in cells:
            if len(known & cell.meaning) == most:
                for model, _ in self._store.nearest(lemma, cell, policy.CELL_MODELS):
                    votes[cell] += policy.RHYME_WEIGHT ** shared_ending(model, lemma)
        least = policy.LEAST_WEIGHT * max(votes.values())
        kept = {cell: vote for cell, vote in votes.most_common() if vote >= least}
        return {cell: vote / sum(kept.values()) for cell, vote in kept.items()}

    def _parted(self, tag: str) -> list[str]:
        """`pretérito yo` is two of the lexicon's own tags, which no table could tell."""
        words = tag.replace(",", " ").split()
        own = {written.casefold() for written in self._tags}
        if tag.casefold() in own or "(" in tag or own.isdisjoint(map(str.casefold, words)):
            return [tag]
        for size in range(len(words) - 1, 1, -1):  # an own tag may have several words
            for start in range(len(words) - size + 1):
                if (joined := " ".join(words[start : start + size])).casefold() in own:
                    rest = " ".join(words[:start] + words[start + size :])
                    return [joined, *self._parted(rest)]
        return words

    def _adapted(self, sense: Meaning) -> Meaning:
        return frozenset(f if f in self._features else tags.broader(f) or f for f in sense)

    def _goes_unsaid(self, feature: str) -> bool:
        untold = dimension(feature) == tags.PART_OF_SPEECH and self._lacks_a_part_of_speech
        return untold or is_default(feature)

    def _idle(self, sense: Meaning) -> Meaning:
        """The features that go unsaid, in a dimension of which the lexicon says nothing."""
        spoken = set(map(dimension, self._features))
        return frozenset(f for f in sense if self._goes_unsaid(f) and dimension(f) not in spoken)

    def _contrasts(self, features: Meaning, cell: Cell) -> bool:
        """Whether just these features part two cells of its class, or a participle has them."""
        nonfinite = {f for f in cell.meaning if f.startswith("V.")}
        having = [meaning for meaning in self._usual if features <= meaning]
        paired = (m for m in having if m - features in self._usual)
        return cell.pos in map(tags.part_of_speech, paired) or any(m & nonfinite for m in having)

    def _complaint(self, tag: str) -> str:
        spelt = {own.casefold(): own for own in self._tags}
        kinds = set(map(dimension, tags.meaning([tag]))) - {None}
        alike = [spelt[own] for own in get_close_matches(tag.casefold(), spelt)]
        akin = [own for own, features in self._tags.items() if kinds & {*map(dimension, features)}]
        hint = "the nearest are" if akin or alike else "its commonest are"
        largest = sorted(self._store.cells, key=self._store.families_with, reverse=True)
        listed = dict.fromkeys([*akin, *alike] or chain.from_iterable(c.tags for c in largest))
        return f"the lexicon has no tag {tag!r} ({hint} {', '.join([*listed][:_HINTS])})"

    @cached_property
    def _tags(self) -> dict[str, Meaning]:
        """What each tag of the lexicon means."""
        written = sorted({tag for cell in self._store.cells for tag in cell})
        return {tag: tags.meaning([tag]) for tag in written}

    @cached_property
    def _features(self) -> Meaning:
        return frozenset[str]().union(*self._by_meaning)

    @cached_property
    def _by_meaning(self) -> dict[Meaning, list[Cell]]:
        found = defaultdict(list)
        for cell in self._store.cells:
            found[cell.meaning].append(cell)
        return dict(found)

    @cached_property
    def _lacks_a_part_of_speech(self) -> bool:
        return any(cell.pos is None for cell in self._store.cells)

    @cached_property
    def _has_shown_all(self) -> bool:
        """Good and Turing's estimate: new cells are as likely as those seen just once."""
        sizes = list(map(self._store.families_with, self._store.cells))
        return sizes.count(1) <= policy.LONE_CELLS * sum(sizes)

    @cached_property
    def exceptional(self) -> frozenset[Cell]:
        """The cells that a few irregular words have, and that are no model for others."""
        if not self._has_shown_all:
            return frozenset()
        sizes = {cell: self._store.families_with(cell) for cell in self._store.cells}
        largest: dict[str | None, int] = defaultdict(int)
        for cell, size in sizes.items():
            largest[cell.pos] = max(largest[cell.pos], size)
        return frozenset(c for c in sizes if sizes[c] <= policy.EXCEPTIONAL * largest[c.pos])

    @cached_property
    def _usual(self) -> frozenset[Meaning]:
        return frozenset(c.meaning for c in self._store.cells if c not in self.exceptional)

    @cached_property
    def _shapes(self) -> frozenset[tuple[str, ...]]:
        return frozenset(map(_shape, self._usual))


def _shape(sense: Meaning) -> tuple[str, ...]:
    """The part of speech and the dimensions: `V;PST;1;SG` has the shape of `V;PRS;3;PL`.

    Participles and their like inflect in ways of their own.
    """
    kinds = (f if f.startswith("V.") else dimension(f) or "" for f in sense)
    return tags.part_of_speech(sense) or "", *sorted(kinds)


def _agreement(sense: Meaning) -> Meaning:
    return frozenset(f for f in sense if dimension(f) in policy.AGREEMENT)


def _inherent(sense: Meaning) -> Meaning:
    return frozenset(f for f in sense if dimension(f) in policy.INHERENT)


def _marked(sense: Meaning) -> Meaning:
    return frozenset(f for f in sense - _agreement(sense) - _inherent(sense) if not is_default(f))
