"""Additive signatures: if x : y :: z : t, those of x and t add up to those of y and z.

A signature is a morphism into a commutative semigroup (Stroppa & Yvon 2007, Proposition 1), such as
the symbols of a word in any order. It rules triples out without solving anything.
"""

from collections import Counter
from collections.abc import Hashable, Iterable
from numbers import Integral
from typing import Any, NamedTuple

from proportio import limits
from proportio.algebra.groups import Group, Multisets
from proportio.algebra.records import Atoms, Records, structure_of
from proportio.algebra.semigroups import SplitWords
from proportio.algebra.sequences import Sequences
from proportio.algebra.structure import Structure
from proportio.algebra.terms import key_of
from proportio.algebra.trees.linearizations import LinearizedTrees
from proportio.algebra.trees.structure import Trees
from proportio.algebra.words import Words


class Signature(NamedTuple):
    symbols: list[Hashable]
    """A multiset."""
    amount: int = 0


def signature_of(structure: Structure[Any], term: Any) -> Signature | None:
    """Empty if nothing is known to add up in the structure. None for a term that has no exact
    signature where others have one, as a float among whole numbers.
    """
    kind = type(structure)  # and not its bases, since a subclass may hold for more
    if kind in (Words, SplitWords):
        return Signature(list(term))
    if kind is Atoms:
        return Signature([key_of(term)])
    if kind is Multisets:
        counts = Counter(term)
        return Signature(list(counts.elements())) if counts.total() < limits.TERM_LENGTH else None
    if isinstance(structure, Group) and kind is Group and structure.operation == "+":
        return Signature([], int(term)) if isinstance(term, Integral) else None
    if isinstance(structure, Sequences) and kind is Sequences and not structure.base:
        return total((None, signature_of(structure.of or Atoms(), symbol)) for symbol in term)
    if isinstance(structure, Records) and kind is Records:
        return total(
            (name, signature_of(structure.fields.get(name) or structure_of(value), value))
            for name, value in term.items()
            if value is not None
        )
    if kind in (Trees, LinearizedTrees):
        return Signature([letter for _, node in term.nodes() for letter in node.label])
    return Signature([])


def total(parts: Iterable[tuple[Hashable, Signature | None]]) -> Signature | None:
    """The signature of a whole, from those of its named parts."""
    symbols: list[Hashable] = []
    amount = 0
    for name, part in parts:
        if part is None:
            return None
        symbols += [(name, symbol) for symbol in part.symbols]
        amount += part.amount
    return Signature(symbols, amount)
