"""Atoms, which have only the two base proportions, and records, in proportion field by field."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from proportio.algebra.api import structure_of
from proportio.algebra.lazy import best_combinations
from proportio.algebra.proportion import Proportion
from proportio.algebra.structure import Structure, atomic, expect, up_to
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
                    for value in values:
                        structure.holds(value, value, value, value)
            except TermError as error:
                raise TermError(f"in the field {name!r}: {error}") from None
            found.append((name, structure, values))
        return found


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
