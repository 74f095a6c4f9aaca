"""Feature structures, nested and with reentrancy (Stroppa & Yvon 2007, §3.3.3).

A structure is kept as the set of facts true of it: that a path exists, that it has a value, that
two paths meet. Generalization is then intersection, and unification is union, closed again.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Mapping
from dataclasses import dataclass, field
from itertools import permutations
from typing import Any

from proportio import limits
from proportio.algebra.lattices import explain_in_lattice, variations
from proportio.algebra.proportion import Proportion
from proportio.algebra.structure import Budget, Structure, expect, up_to
from proportio.algebra.terms import order_of
from proportio.errors import LimitError, TermError

Features = Mapping[Any, Any]
Path = tuple[Hashable, ...]
Facts = frozenset[tuple[str, Path, Any]]

PATHS = 10_000


@dataclass(frozen=True)
class FeatureStructures(Structure[Features]):
    """Nested dicts with hashable atoms. One dict under two paths is a reentrancy, and `{}` is a
    value about which nothing is known.
    """

    budget: int = field(default=20_000, kw_only=True)

    @staticmethod
    def unify(a: Features, b: Features) -> Features | None:
        """The most general structure that has the information of both; None if they clash."""
        expect(Mapping, "a dict", a, b)
        return _build(_facts(a) | _facts(b))

    @staticmethod
    def generalize(a: Features, b: Features) -> Features:
        """The information that both have."""
        expect(Mapping, "a dict", a, b)
        return _build(_facts(a) & _facts(b)) or {}

    def explain(self, x: Any, y: Any, z: Any, t: Any) -> Proportion[Features] | None:
        expect(Mapping, "a dict", x, y, z, t)
        found = explain_in_lattice(frozenset.intersection, _join, *map(_facts, (x, y, z, t)))
        if found is None:
            return None
        factors: Any = [tuple(map(_build, factor)) for factor in found.factors]
        return Proportion(x, y, z, t, factors)

    def solutions(
        self, x: Any, y: Any, z: Any, *, max_degree: int | None = None
    ) -> Iterator[Proportion[Features]]:
        expect(Mapping, "a dict", x, y, z)
        return up_to(max_degree, self._solutions(x, y, z))

    def _solutions(self, x: Features, y: Features, z: Features) -> Iterator[Proportion[Features]]:
        a, b, c = map(_facts, (x, y, z))
        # Only a reentrancy can give y or z a fact that neither x nor t states.
        needed = frozenset().union(*(f - a for f in (b, c) if all(k != "same" for k, _, _ in f)))
        if _join(a & b, a & c) != a or _build(needed) is None:
            return
        budget, seen = Budget(self.budget), set()
        for facts in variations((b - a) | (c - a) | (b & c), (b | c) - needed):
            budget.spend()
            if (t := _build(facts)) is not None and (closed := _facts(t)) not in seen:
                seen.add(closed)
                if found := self.explain(x, y, z, t):
                    budget.renew()
                    yield found


def _facts(features: Features) -> Facts:
    facts: list[tuple[str, Path, Any]] = []
    paths: dict[int, list[Path]] = defaultdict(list)
    stack: list[tuple[Path, Any]] = [((), features)]
    while stack:
        path, value = stack.pop()
        facts.append(("path", path, None))
        if len(path) > limits.TREE_DEPTH or len(facts) > PATHS:
            raise LimitError("a feature structure is cyclic, or too large")
        if isinstance(value, Mapping):
            paths[id(value)].append(path)
            stack += [((*path, name), inner) for name, inner in value.items()]
        elif isinstance(value, Hashable):
            facts.append(("value", path, value))
        else:
            raise TermError(f"the value at {path} must be a dict or hashable, not {value!r:.60}")
    facts += [("same", p, q) for same in paths.values() for p, q in permutations(same, 2)]
    return frozenset(facts)


def _join(a: Facts, b: Facts) -> Facts | None:
    joined = _build(a | b)
    return None if joined is None else _facts(joined)


@dataclass(eq=False)
class _Node:
    arcs: dict[Hashable, "_Node"] = field(default_factory=dict)
    values: set[Hashable] = field(default_factory=set)
    merged_into: "_Node | None" = None

    def find(self) -> "_Node":
        return self.merged_into.find() if self.merged_into else self

    def at(self, path: Path) -> "_Node":
        node = self.find()
        for name in path:
            node = node.arcs.setdefault(name, _Node()).find()
        return node

    def absorb(self, other: "_Node") -> None:
        if (other := other.find()) is not (node := self.find()):
            other.merged_into = node
            node.values |= other.values
            for name, child in other.arcs.items():
                node.find().arcs.setdefault(name, child).absorb(child)


class _Clash(Exception):
    pass


def _build(facts: Facts) -> Features | None:
    """The most general structure with these facts; None if they clash or make a cycle."""
    root = _Node()
    for kind, path, other in sorted(facts, key=order_of):
        node = root.at(path)
        if kind == "value":
            node.values.add(other)
        elif kind == "same":
            node.absorb(root.at(other))
    built: dict[_Node, Any] = {}

    def value_of(node: _Node, above: tuple[_Node, ...]) -> Any:
        if node in above or len(node.values) + bool(node.arcs) > 1:
            raise _Clash
        if node not in built:
            inner = {
                name: value_of(child.find(), (*above, node)) for name, child in node.arcs.items()
            }
            built[node] = next(iter(node.values), inner)
        return built[node]

    try:
        return value_of(root.find(), ())  # type: ignore[no-any-return]
    except _Clash:
        return None
