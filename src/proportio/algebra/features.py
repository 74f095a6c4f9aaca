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
from proportio.algebra.lattices import explain_in_lattice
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
        budget, seen = Budget(self.budget), set()
        for facts in _candidates(_facts(x), _facts(y), _facts(z), budget):
            if (t := _build(facts)) is not None and (closed := _facts(t)) not in seen:
                seen.add(closed)
                if found := self.explain(x, y, z, t):
                    budget.renew()
                    yield found


def _candidates(x: Facts, y: Facts, z: Facts, budget: Budget) -> Iterator[Facts]:
    """The best solution of sets, and then each choice among the facts of y and z that neither
    clashes nor leaves out too much.
    """
    needed = _unshared(y - x, y) | _unshared(z - x, z)
    if _join(x & y, x & z) != x or (start := _join(needed, frozenset())) is None:
        return
    new = (y | z) - x
    best = new | (y & z)
    yield best

    def is_enough(left_out: Facts) -> bool:
        return all(_join(x & mean, mean - left_out) == mean for mean in (y, z))

    # Only a choice among the new facts can fail, and above all among those that y and z contest.
    contested = {f for f in new - start if _join(frozenset([f]), z if f in y else y) is None}
    order = sorted((y | z) - start, key=lambda f: (f not in contested, f not in new, order_of(f)))
    stack: list[tuple[int, Facts, Facts]] = [(0, start, frozenset())]
    while stack:
        budget.spend()
        decided, taken, left_out = stack.pop()
        while decided < len(order) and order[decided] in taken:
            decided += 1
        if decided == len(order):
            yield taken
            continue
        fact = order[decided]
        choices = []
        if fact not in new or is_enough(left_out | {fact}):
            choices.append((decided + 1, taken, left_out | {fact}))
        if (more := _join(taken, frozenset([fact]))) is not None and more.isdisjoint(left_out):
            choices.append((decided + 1, more, left_out))
        stack += choices if fact in best else reversed(choices)


def _unshared(facts: Facts, whole: Facts) -> Facts:
    """Those that lie under no reentrancy of `whole`, so that no other path can supply them."""
    shared = {path for kind, path, _ in whole if kind == "same"}
    return frozenset(
        (kind, path, other)
        for kind, path, other in facts
        if shared.isdisjoint(path[:end] for end in range(len(path) + 1))
    )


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
