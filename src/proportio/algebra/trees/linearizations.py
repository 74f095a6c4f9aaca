"""Trees as sequences (Stroppa & Yvon 2007, §5.3.3): quick, approximate, and blind to movement."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any, Literal

from proportio.algebra.codings import Coded
from proportio.algebra.proportion import Proportion
from proportio.algebra.structure import Structure, expect
from proportio.algebra.trees.structure import Trees
from proportio.algebra.trees.tree import Tree
from proportio.errors import InputError

Tokens = tuple[Hashable, ...]


@lru_cache(maxsize=4096)
def _parentheses(tree: Tree) -> Tokens:
    """Definition 14. Labels are in tuples, lest one be a bracket."""
    return ("(", (tree.label,), *(token for c in tree.children for token in _parentheses(c)), ")")


def _from_parentheses(tokens: Any) -> Tree:
    stack: list[list[Any]] = [[]]
    for token in tokens:
        if token == "(":
            stack.append([])
        elif token != ")":
            stack[-1].append(token)
        elif len(stack) > 1 and stack[-1] and isinstance(stack[-1][0], tuple):
            (label,), *children = stack.pop()
            stack[-1].append(Tree(label, [c for c in children if isinstance(c, Tree)]))
    return _only(stack[0])


@lru_cache(maxsize=4096)
def _arities(tree: Tree) -> Tokens:
    """Definition 15."""
    return tuple((node.label, len(node.children)) for _, node in tree.nodes())


def _from_arities(tokens: Any) -> Tree:
    stack: list[Tree] = []
    for label, arity in reversed(tokens):
        stack.append(Tree(label, [stack.pop() for _ in range(min(arity, len(stack)))]))
    return _only(stack)


def _only(built: list[Any]) -> Tree:
    """`Coded` encodes the tree again, and so drops any that was read from ill-formed tokens."""
    if len(built) != 1 or not isinstance(built[0], Tree):
        raise ValueError("not a tree")
    return built[0]


_CODINGS: dict[str, tuple[Callable[[Tree], Tokens], Callable[[Any], Tree]]] = {
    "parentheses": (_parentheses, _from_parentheses),
    "arities": (_arities, _from_arities),
}


@dataclass(frozen=True)
class LinearizedTrees(Structure[Tree]):
    """Trees whose linearizations are in proportion as words.

    The first of `by` gives the solutions, degrees and factors, and any other filters them. With
    `confirm`, so does the exact check.
    """

    by: Literal["parentheses", "arities"] | Sequence[str] = "parentheses"
    confirm: bool = field(default=False, kw_only=True)

    def __post_init__(self) -> None:
        if not self._names() or not set(self._names()) <= set(_CODINGS):
            raise InputError(f"linearize by 'parentheses', 'arities' or both, not {self.by!r}")

    def explain(self, x: Tree, y: Tree, z: Tree, t: Tree) -> Proportion[Tree] | None:
        expect(Tree, "a Tree", x, y, z, t)
        found = self._stack()[0].explain(x, y, z, t)
        return found if found and self._passes(found) else None

    def solutions(
        self, x: Tree, y: Tree, z: Tree, *, max_degree: int | None = None
    ) -> Iterator[Proportion[Tree]]:
        expect(Tree, "a Tree", x, y, z)
        return filter(self._passes, self._stack()[0].solutions(x, y, z, max_degree=max_degree))

    def _names(self) -> Sequence[str]:
        return [self.by] if isinstance(self.by, str) else self.by

    def _stack(self) -> list[Structure[Any]]:
        coded = [Coded(*_CODINGS[name]) for name in self._names()]
        return [*coded, Trees()] if self.confirm else [*coded]

    def _passes(self, p: Proportion[Tree]) -> bool:
        return all(structure.holds(p.x, p.y, p.z, p.t) for structure in self._stack()[1:])
