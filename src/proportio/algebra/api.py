"""The four questions, on the structure that the terms' type suggests or on a given one."""

from collections import Counter
from collections.abc import Iterator, Mapping, Set
from numbers import Number
from typing import Any

from proportio._core.words import UNBOUNDED, solve as solve_text
from proportio.algebra.proportion import Proportion
from proportio.algebra.structure import Structure, check_degree
from proportio.algebra.words import Words
from proportio.errors import TermError

_WORDS = Words()


def solve(
    x: Any,
    y: Any,
    z: Any,
    *,
    structure: Structure[Any] | None = None,
    max_degree: int | None = None,
) -> Any:
    """The best `t` such that `x : y :: z : t`, or None if there is none."""
    if structure is None and max_degree is None and type(x) is type(y) is type(z) is str:
        return solve_text(x, y, z, UNBOUNDED)
    check_degree(max_degree)
    return _chosen(structure, x, y, z).solve(x, y, z, max_degree=max_degree)


def solutions(
    x: Any,
    y: Any,
    z: Any,
    *,
    structure: Structure[Any] | None = None,
    max_degree: int | None = None,
) -> Iterator[Proportion[Any]]:
    """Every solution of `x : y :: z : ?` as a `Proportion`: lazily, best first, once each."""
    check_degree(max_degree)
    return iter(_chosen(structure, x, y, z).solutions(x, y, z, max_degree=max_degree))


def holds(x: Any, y: Any, z: Any, t: Any, *, structure: Structure[Any] | None = None) -> bool:
    """Whether x is to y as z is to t."""
    return _chosen(structure, x, y, z, t).holds(x, y, z, t)


def explain(
    x: Any, y: Any, z: Any, t: Any, *, structure: Structure[Any] | None = None
) -> Proportion[Any] | None:
    """The proportion with its factors, or None if it does not hold."""
    return _chosen(structure, x, y, z, t).explain(x, y, z, t)


def structure_of(*terms: Any) -> Structure[Any]:
    """The structure that all of `terms` suggest by their type."""
    from proportio.algebra import groups, lattices, records
    from proportio.algebra.trees.structure import Trees
    from proportio.algebra.trees.tree import Tree

    kinds: list[tuple[Any, type[Structure[Any]]]] = [
        (str, Words),
        (list | tuple, Words),
        (Set, lattices.Sets),
        (Counter, groups.Multisets),
        (Mapping, records.Records),
        (Tree, Trees),
        (bool, records.Atoms),
        (Number, groups.Group),
    ]

    def kind_of(term: Any) -> tuple[Any, type[Structure[Any]]]:
        if hasattr(term, "__array__"):
            return kinds[-1]
        for kind in kinds:
            if isinstance(term, kind[0]):
                return kind
        raise TermError(f"no structure goes with {type(term).__name__} {term!r:.60}; name one")

    first, *others = map(kind_of, terms)
    if any(other is not first for other in others):
        raise TermError(f"the terms have mixed types: {', '.join(type(t).__name__ for t in terms)}")
    return first[1]()


def _chosen(structure: Structure[Any] | None, *terms: Any) -> Structure[Any]:
    if structure is None:
        if all(type(term) is str for term in terms):
            return _WORDS
        return structure_of(*terms)
    if not isinstance(structure, Structure):
        raise TermError(f"structure must be a Structure such as Words(), not {structure!r}")
    return structure
