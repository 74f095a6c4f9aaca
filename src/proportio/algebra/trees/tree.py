"""Labelled trees, substitution and factorization (Stroppa & Yvon 2007, §5.1)."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import islice
from typing import Any, NoReturn, Self

from proportio import limits
from proportio.algebra.trees.brackets import escape, place, read
from proportio.errors import InputError, LimitError, TermError
from proportio.extras import require

Position = tuple[int, ...]
"""The way down from the root: which child at each level, from 0."""


class Tree:
    """An immutable node with its label. A leaf is a tree with no children; a `str` makes one."""

    __slots__ = ("_hash", "children", "depth", "label", "size")
    label: str
    children: tuple["Tree", ...]
    depth: int
    size: int
    _hash: int

    def __init__(self, label: str, children: Iterable["Tree | str"] = ()) -> None:
        if not isinstance(label, str) or isinstance(children, str):
            raise TermError(f"a tree takes a text label and a list of children, not {label!r:.40}")
        below = tuple([c if isinstance(c, Tree) else Tree(c) for c in children])
        depth = size = 1
        for child in below:
            depth, size = max(depth, child.depth + 1), size + child.size
        if depth > limits.TREE_DEPTH:
            raise LimitError(f"a tree has more than {limits.TREE_DEPTH} levels")
        assign = object.__setattr__
        assign(self, "label", label)
        assign(self, "children", below)
        assign(self, "depth", depth)
        assign(self, "size", size)
        assign(self, "_hash", hash((label, below)))

    @classmethod
    def parse(cls, text: str) -> Self:
        """One tree in brackets, with its leaves bare or in brackets of their own."""
        if not isinstance(text, str):
            raise TermError(f"brackets are text, not {text!r:.40}")
        found = list(islice(read(text, cls), 2))
        if not found:
            raise InputError("expected a tree in brackets, but the text is empty")
        if found[1:]:
            raise InputError(f"{place(text, found[1][0])}: a second tree begins")
        return found[0][1]

    @classmethod
    def parse_all(cls, text: str) -> Iterator[Self]:
        """Each tree of a treebank file."""
        return (tree for _, tree in read(text, cls))

    @classmethod
    def from_nltk(cls, tree: Any) -> Self:
        if isinstance(tree, str):
            return cls(tree)
        return cls(str(tree.label()), [cls.from_nltk(child) for child in tree])

    def to_nltk(self) -> Any:
        children = [child.to_nltk() if child.children else child.label for child in self.children]
        return require("nltk", extra="nltk").Tree(self.label, children)

    def brackets(self, *, compact: bool = False) -> str:
        """Penn notation, or with `compact` the papers': no spaces, and each leaf in brackets."""
        parts = [escape(self.label)]
        for child in self.children:
            bare = self.label and child.label and not child.children and not compact
            parts.append(escape(child.label) if bare else child.brackets(compact=compact))
        return "(" + ("" if compact else " ").join(parts) + ")"

    def nodes(self) -> Iterator[tuple[Position, "Tree"]]:
        """Each subtree with its position, parents first."""
        stack: list[tuple[Position, Tree]] = [((), self)]
        while stack:
            position, node = stack.pop()
            yield position, node
            stack += reversed([((*position, n), child) for n, child in enumerate(node.children)])

    def leaves(self) -> list[str]:
        return [node.label for _, node in self.nodes() if not node.children]

    def at(self, position: Position) -> "Tree":
        node = self
        for n in position:
            if not 0 <= n < len(node.children):
                raise InputError(f"the tree has no position {position}")
            node = node.children[n]
        return node

    def replace(self, subtrees: Mapping[Position, "Tree"]) -> "Tree":
        """The tree with other subtrees at some positions."""
        tree = self
        for position, subtree in subtrees.items():
            tree.at(position)
            for end in reversed(range(len(position))):
                parent, n = tree.at(position[:end]), position[end]
                subtree = Tree(
                    parent.label, (*parent.children[:n], subtree, *parent.children[n + 1 :])
                )
            tree = subtree
        return tree

    def substitute(self, variable: str, subtree: "Tree") -> "Tree":
        """Definition 11: `subtree` in place of each leaf labelled `variable`."""
        found = (p for p, node in self.nodes() if node.label == variable and not node.children)
        return self.replace(dict.fromkeys(found, subtree))

    def factorize(self, positions: Iterable[Position]) -> list["Tree"]:
        """Definition 12: the factors that cutting at `positions` leaves, from the top.

        Substituting factor n for the variable `$n`, in turn, gives the tree back.
        """
        factors, rest = [], self
        for number, position in reversed(list(enumerate(sorted(set(positions)), 1))):
            factors.append(rest.at(position))
            rest = rest.replace({position: Tree(f"${number}")})
        return [rest, *reversed(factors)]

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Tree) or self._hash != other._hash:
            return False
        return self.label == other.label and self.children == other.children

    def __hash__(self) -> int:
        return self._hash

    def __setattr__(self, name: str, value: object = None) -> NoReturn:
        raise AttributeError("a Tree cannot be changed")

    __delattr__ = __setattr__

    def __reduce__(self) -> tuple[Any, ...]:
        return Tree.parse, (self.brackets(),)

    def __str__(self) -> str:
        return self.brackets()

    def __repr__(self) -> str:
        return f"Tree.parse({self.brackets()!r})"

    def _repr_svg_(self) -> str:
        from proportio.display.trees import tree_svg

        return tree_svg(self)
