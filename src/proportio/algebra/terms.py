"""Terms of any structure as dictionary keys, in a fixed order, and as text."""

from collections.abc import Hashable, Mapping, Set
from typing import Any


def key_of(value: Any) -> Hashable:
    """A hashable stand-in for a term of any structure: equal terms get equal keys."""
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
    """Text by which keys of any type can be sorted, whatever the hash seed."""
    if isinstance(key, frozenset):
        return "{" + ",".join(sorted(map(order_of, key))) + "}"
    if type(key) is tuple:
        return "(" + ",".join(map(order_of, key)) + ")"
    return repr(key)


def text_of(term: Any) -> str:
    """A term as a reader would write it."""
    if isinstance(term, Set):
        return "{" + ", ".join(sorted(map(text_of, term))) + "}"
    if isinstance(term, Mapping):
        return "{" + ", ".join(f"{name}: {text_of(field)}" for name, field in term.items()) + "}"
    if type(term) in (list, tuple):
        return " ".join(map(text_of, term))
    return str(term)
