"""The real words that justify a guessed (lemma, form, cell).

The search counts thousands of votes and keeps none. This finds the closest of them again, for
the few answers that are asked for their evidence, and has the exact solver confirm each one.
"""

from collections.abc import Iterable, Iterator, Sequence
from difflib import SequenceMatcher
from itertools import islice, permutations, product

from proportio.algebra.lattices import Sets
from proportio.algebra.proportion import Proportion
from proportio.algebra.words import Words
from proportio.learning.evidence import Reason, Witness
from proportio.learning.likeness import shared_beginning, shared_ending
from proportio.learning.morphology.cells import Cell
from proportio.learning.morphology.store import Store

Pair = tuple[str, str]

WORDS = Words()
SHOWN = 3
REACHES = (30, 500, 20_000)
"""How many rhyming families to look at; the next reach only if the last found nothing."""


class Reasons:
    """Iterates over the evidence. `backwards` writes the form first, as an analysis reads."""

    def __init__(
        self,
        store: Store,
        lemma: str,
        form: str,
        cell: Cell,
        *,
        given: Sequence[tuple[str, Cell]] = (),
        backwards: bool = False,
    ) -> None:
        self.store, self.lemma, self.form, self.cell = store, lemma, form, cell
        self.relatives = [*given, *store.family(lemma)]
        self.backwards = backwards

    def __iter__(self) -> Iterator[Reason]:
        for reach in REACHES:
            models = self._models(self.cell, reach)
            relatives = self._by_relatives(models[: REACHES[1]])
            if found := [*relatives, *self._direct(models)[: SHOWN - bool(relatives)]]:
                return iter(found)
        return iter(self._by_cells() or self._nearby() or self._by_cascade() or self._by_pieces())

    def _models(self, cell: Cell, reach: int) -> list[Pair]:
        return [
            pair for pair in self.store.nearest(self.lemma, cell, reach) if pair[0] != self.lemma
        ]

    def _nearby_rows(self) -> list[tuple[str, str, Cell]]:
        cells = self.store.cells.closest(self.cell, 30)
        return [(*pair, cell) for cell in cells for pair in self.store.nearest(self.lemma, cell, 6)]

    def _direct(self, models: Iterable[Pair]) -> list[Reason]:
        """walk : walked :: glorp : glorped"""
        if self.backwards:
            return [*_simplest(((y, x) for x, y in models), self.form, self.lemma)]
        return [*_simplest(models, self.lemma, self.form)]

    def _by_relatives(self, models: list[Pair]) -> list[Reason]:
        """walks : walked :: glorps : glorped"""
        relatives = {r: None for r in self.relatives if r[0] not in (self.lemma, self.form)}
        found: dict[str, Reason] = {}
        for relative, cell in sorted(relatives, key=lambda r: -_shared(r[0], self.form))[:12]:
            pairs = ((x, y) for lemma, y in models for x in self.store.forms(lemma, cell))
            for proportion in _simplest(pairs, relative, self.form)[:1]:
                found.setdefault(relative, proportion)
            if len(found) == SHOWN - 1:
                break
        return list(found.values())

    def _by_cells(self) -> list[Reason]:
        """1;SG : 1;PL :: 2;SG : 2;PL, the same on the lemma's forms, and where those come from."""
        cells = self.store.cells
        near = [cell for cell in cells.closest(self.cell, 30) if cell != self.cell]
        forms = {cell: self._own_forms(cell) for cell in near}
        for b, c in permutations(near, 2):
            tags = Sets().solve(self.cell, b, c)
            if tags is None or (a := cells.spell(frozenset(tags))) not in cells.numbers:
                continue
            if a not in forms:
                forms[a] = self._own_forms(a)
            for x, y, z in product(forms[a], forms[b], forms[c]):
                if WORDS.holds(x, y, z, self.form):
                    steps = [Sets().explain(a, b, c, self.cell), WORDS.explain(x, y, z, self.form)]
                    return [*filter(None, steps), forms[a][x], forms[b][y], forms[c][z]]
        return []

    def _own_forms(self, cell: Cell) -> dict[str, Reason]:
        known = [form for form, own in self.relatives if own == cell]
        if known:
            return {form: Witness((self.lemma, form, cell.text)) for form in known}
        return _solved(self._models(cell, 3), self.lemma)

    def _nearby(self) -> list[Reason]:
        return self._direct((x, y) for x, y, _ in self._nearby_rows() if x != self.lemma)

    def _by_cascade(self) -> list[Reason]:
        """One analogy from the lemma to a form in between, and a second from there."""
        pairs = list(dict.fromkeys((x, y) for x, y, _ in self._nearby_rows() if x != y))
        for between, first in _solved(pairs, self.lemma).items():
            for second in _simplest(pairs, between, self.form):
                return [first, second]
        return []

    def _by_pieces(self) -> list[Reason]:
        """For each stretch that the form adds to the lemma, an entry that adds it too."""
        rows = self._nearby_rows()
        found: list[Reason] = []
        for kind, _, _, start, end in SequenceMatcher(None, self.lemma, self.form).get_opcodes():
            added = "" if kind == "equal" else self.form[start:end]
            while added and rows:
                piece, (x, y, cell) = max(
                    ((_longest_prefix_in(added, row[1]), row) for row in rows),
                    key=lambda item: (len(item[0]), item[0] not in item[1][0]),
                )
                if piece:
                    found.append(Witness((x, y, cell.text), ("", piece, "")))
                added = added[len(piece) or 1 :]
        return found or [Witness((x, y, cell.text)) for x, y, cell in rows[:1]]


def _simplest(pairs: Iterable[Pair], z: str, t: str) -> Sequence[Proportion[str]]:
    """Among the first pairs in proportion with z : t, those of the lowest degree."""
    holding = (pair for pair in pairs if WORDS.holds(*pair, z, t))
    proportions = [p for pair in islice(holding, 4 * SHOWN) if (p := WORDS.explain(*pair, z, t))]
    return sorted(proportions, key=lambda proportion: proportion.degree)[:SHOWN]


def _solved(pairs: Iterable[Pair], z: str) -> dict[str, Reason]:
    found: dict[str, Reason] = {}
    for x, y in pairs:
        t = WORDS.solve(x, y, z)
        if t is not None and t not in found and (proportion := WORDS.explain(x, y, z, t)):
            found[t] = proportion
    return found


def _shared(a: str, b: str) -> int:
    """Symbols in common at the two ends, less those in which the words differ."""
    ends = shared_beginning(a, b) + shared_ending(a, b)
    return 2 * min(ends, len(a), len(b)) - len(a)


def _longest_prefix_in(text: str, word: str) -> str:
    return next(text[:end] for end in range(len(text), -1, -1) if text[:end] in word)
