"""MorphyNet's derivational files (Batsuren, Bella & Giunchiglia 2021), chained into trees.

A row adds one affix: `reader` is the verb `read` and the suffix `er`. Its tree holds the tree of
its base, down to a root that no row derives: `(N (V read) (N|V. er))`.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from proportio import limits
from proportio.errors import InputError, LimitError
from proportio.formats.fields import clean_word
from proportio.formats.reading import Record

_CATEGORIES = {"J": "A", "ADJ": "A", "R": "B", "ADV": "B"}
"""Adjectives and adverbs, as CELEX names them."""

_SIDES = ("prefix", "suffix")

Lexeme = tuple[str, str]
"""A word and its category."""


class Step(NamedTuple):
    base: Lexeme
    derived: Lexeme
    affix: str
    side: str


def recognizes(sample: Sequence[tuple[int, Sequence[Any]]]) -> bool:
    rows = sum(len(cells) >= 6 and str(cells[5]).strip().lower() in _SIDES for _, cells in sample)
    return 2 * rows > len(sample)


def resembles(columns: Sequence[Sequence[Any]]) -> bool:
    """Whether these may be MorphyNet's columns, with some moved or missing."""
    values = [{str(cell).strip().lower() for cell in column} - {""} for column in columns]
    return sum(map(bool, values)) > 3 and any(own and own <= set(_SIDES) for own in values)


def records(rows: Iterable[Record]) -> Iterator[Record]:
    """A tree for each row, and one for each root."""
    lines: dict[Step, int] = {}
    for line, cells in rows:
        try:
            lines.setdefault(_step(cells), line)
        except InputError as error:
            yield line, error
    origins: dict[Lexeme, list[Step]] = defaultdict(list)
    for step in sorted(lines, key=_strain):
        origins[step.derived].append(step)
    for step, line in lines.items():
        steps = _chain(step, origins)
        if len(steps) >= limits.TREE_DEPTH - 1:
            yield line, LimitError(f"the tree passes the limit of {limits.TREE_DEPTH} levels")
            continue
        yield line, (step.derived[0], _tree(steps[-1].base, steps))
        if step.base not in origins:
            yield line, (step.base[0], _tree(step.base, []))


def _step(cells: Sequence[Any] | InputError) -> Step:
    if isinstance(cells, InputError):
        raise cells
    names = ("base", "word", "category of the base", "category of the word", "affix", "side")
    if len(cells) < len(names):
        raise InputError(f"expected the {len(names)} columns of MorphyNet, found {len(cells)}")
    base, word, old, new, affix, side = map(clean_word, cells, names)
    if (side := side.lower()) not in _SIDES:
        raise InputError(f"expected 'prefix' or 'suffix' in the sixth column, found {side!r}")
    return Step((base, _CATEGORIES.get(old, old)), (word, _CATEGORIES.get(new, new)), affix, side)


def _strain(step: Step) -> tuple[int, Step]:
    """Of several origins, a base takes the one whose parts come nearest to its own length."""
    return abs(len(step.base[0]) + len(step.affix) - len(step.derived[0])), step


def _chain(step: Step, origins: dict[Lexeme, list[Step]]) -> list[Step]:
    """The steps from a word down to its root. The data has cycles, which end a chain."""
    steps, seen = [step], {step.derived, step.base}
    while len(steps) < limits.TREE_DEPTH:
        below = next((s for s in origins.get(steps[-1].base, ()) if s.base not in seen), None)
        if below is None:
            break
        steps.append(below)
        seen.add(below.base)
    return steps


def _tree(root: Lexeme, steps: Sequence[Step]) -> Any:
    from proportio.algebra.trees.tree import Tree

    tree = Tree(root[1], [Tree(root[0])])
    for (_, old), (_, new), affix, side in reversed(steps):
        if side == "prefix":
            tree = Tree(new, [Tree(f"{new}|.{old}", [Tree(affix)]), tree])
        else:
            tree = Tree(new, [tree, Tree(f"{new}|{old}.", [Tree(affix)])])
    return tree
