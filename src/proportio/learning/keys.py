"""Values of any structure as dictionary keys, and in an order that no hash seed changes."""

from collections.abc import Hashable, Mapping, Set
from typing import Any


def key_of(value: Any) -> Hashable:
    """A hashable stand-in: equal values get equal keys."""
    if isinstance(value, str | frozenset):
        return value
    if isinstance(value, Mapping):
        return frozenset((name, key_of(field)) for name, field in value.items())
    if isinstance(value, Set):
        return frozenset(value)
    if hasattr(value, "tolist"):
        value = value.tolist()
    if type(value) in (list, tuple):
        return tuple(map(key_of, value))
    return value  # type: ignore[no-any-return]


def order_of(key: Hashable) -> str:
    """Text by which keys of any type can be sorted."""
    if isinstance(key, frozenset):
        return "{" + ",".join(sorted(map(order_of, key))) + "}"
    if type(key) is tuple:
        return "(" + ",".join(map(order_of, key)) + ")"
    return repr(key)
