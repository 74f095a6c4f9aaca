"""Atoms, which have only the two base proportions, and records, in proportion field by field.

A field takes the structure that its type suggests, which may be a record again. So `structure_of`
is here too.
"""

from collections import Counter
from collections.abc import Iterator, Mapping, Set
from dataclasses import dataclass, field
from numbers import Number
from typing import Any

from proportio.algebra.groups import Group, Multisets
from proportio.algebra.lattices import Sets
from proportio.algebra.lazy import best_combinations
from proportio.algebra.proportion import Proportion
from proportio.algebra.structure import Structure, atomic, expect, up_to
from proportio.algebra.trees.structure import Trees
from proportio.algebra.trees.tree import Tree
from proportio.algebra.words import Words
from proportio.errors import TermError

Record = Mapping[Any, Any]

_ABSENT = object()


@dataclass(frozen=True)
class Atoms(Structure[Any]):
    """Values with no parts: only `a : a :: b : b` and `a : b :: a : b` hold."""

    def explain(self, x: Any, y: Any, z: Any, t: Any) -> Proportion[Any] | None:
        return atomic(x, y, z, t)

    def solutions(
        self, x: Any, y: Any, z: Any, *, max_degree: int | None = None
    ) -> Iterator[Proportion[Any]]:
        return filter(None, [atomic(x, y, z, z) or atomic(x, y, z, y)])


@dataclass(frozen=True)
class Records(Structure[Record]):
    """Dicts. `fields` names the structure of each field; any other follows its values' type.

    A field that is absent or None somewhere is an atom. There is one factor for each field, and
    the degree is that of the hardest field, or 2 if fields of degree 1 alternate in opposite ways.
    """

    fields: Mapping[Any, Structure[Any]] = field(default_factory=dict, hash=False)

    def explain(self, x: Any, y: Any, z: Any, t: Any) -> Proportion[Record] | None:
        found = {}
        for name, structure, values in self._fields(x, y, z, t):
            if (proportion := structure.explain(*values)) is None:
                return None
            found[name] = proportion
        return _combined(x, y, z, found)

    def solutions(
        self, x: Any, y: Any, z: Any, *, max_degree: int | None = None
    ) -> Iterator[Proportion[Record]]:
        sources = {
            name: structure.solutions(*values, max_degree=max_degree)
            for name, structure, values in self._fields(x, y, z)
        }
        combinations = best_combinations(list(sources.values()), _highest_degree)
        found = (_combined(x, y, z, dict(zip(sources, each, strict=True))) for each in combinations)
        return up_to(max_degree, found)

    def _fields(self, *records: Record) -> list[tuple[Any, Structure[Any], list[Any]]]:
        expect(Mapping, "a dict", *records)
        found = []
        for name in dict.fromkeys(name for record in records for name in record):
            values = [record.get(name, _ABSENT) for record in records]
            try:
                if any(value is None or value is _ABSENT for value in values):
                    structure: Structure[Any] = Atoms()
                else:
                    structure = self.fields.get(name) or structure_of(*values)
                    for value in values:  # raises if it does not fit, while the field is known
                        structure.holds(value, value, value, value)
            except TermError as error:
                raise TermError(f"in the field {name!r}: {error}") from None
            found.append((name, structure, values))
        return found


_BY_TYPE: dict[Any, type[Structure[Any]]] = {
    str: Words,
    list | tuple: Words,
    Set: Sets,
    Counter: Multisets,
    Mapping: Records,
    Tree: Trees,
    bool: Atoms,
    Number: Group,
}


def structure_of(*terms: Any) -> Structure[Any]:
    """The structure that all of `terms` suggest by their type."""
    first, *others = map(_type_of, terms)
    if any(other is not first for other in others):
        raise TermError(f"the terms have mixed types: {', '.join(type(t).__name__ for t in terms)}")
    return _BY_TYPE[first]()


def _type_of(term: Any) -> Any:
    if hasattr(term, "__array__"):
        return Number
    for kind in _BY_TYPE:
        if isinstance(term, kind):
            return kind
    raise TermError(f"no structure goes with {type(term).__name__} {term!r:.60}; name one")


def _highest_degree(proportions: list[Proportion[Any]]) -> int:
    return max((proportion.degree for proportion in proportions), default=1)


def _combined(
    x: Record, y: Record, z: Record, found: dict[Any, Proportion[Any]]
) -> Proportion[Record]:
    def alone(name: Any, value: Any) -> Record:
        return {} if value is _ABSENT else {name: value}

    t = {name: p.t for name, p in found.items() if p.t is not _ABSENT}
    factors: Any = [tuple(alone(n, v) for v in (p.x, p.y, p.z, p.t)) for n, p in found.items()]
    degree = max(_highest_degree(list(found.values())), 1 if atomic(x, y, z, t) else 2)
    return Proportion(x, y, z, t, factors, degree)
