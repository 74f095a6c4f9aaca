"""The four questions, on the structure that the terms' type suggests or on a given one."""

from collections.abc import Iterator
from typing import Any

from proportio._core.words import with_shortcut
from proportio.algebra.proportion import Proportion
from proportio.algebra.structure import Structure, check_degree
from proportio.algebra.words import Words
from proportio.errors import TermError

_WORDS = Words()


@with_shortcut  # three short strings, with no options, go straight to the native solver
def solve(
    x: Any,
    y: Any,
    z: Any,
    *,
    structure: Structure[Any] | None = None,
    max_degree: int | None = None,
) -> Any:
    """The best `t` such that `x : y :: z : t`, or None if there is none."""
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


def _chosen(structure: Structure[Any] | None, *terms: Any) -> Structure[Any]:
    if structure is None:
        if all(type(term) is str for term in terms):
            return _WORDS
        # Only now, so that solving words does not wait for every other structure to load.
        from proportio.algebra.records import structure_of

        return structure_of(*terms)
    if not isinstance(structure, Structure):
        raise TermError(f"structure must be a Structure such as Words(), not {structure!r}")
    return structure
