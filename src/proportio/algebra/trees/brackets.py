"""Reads bracket notation: Penn's `(N (V read) (N|V. er))`, or the papers' `(N(V(read))(N|V.(er)))`.

A backslash before a bracket, a space or another backslash makes that part of a label.
"""

import re
from collections.abc import Callable, Iterator
from typing import TypeVar

from proportio import limits
from proportio.errors import InputError, LimitError

Node = TypeVar("Node")

_TOKEN = re.compile(r"[()]|(?:\\[()\\\s]|[^()\s])+")
_ESCAPED = re.compile(r"\\([()\\\s])")
_SPECIAL = re.compile(r"[()\s]|\\(?=[()\\\s]|$)")


def escape(label: str) -> str:
    return _SPECIAL.sub(r"\\\g<0>", label)


def read(text: str, make: Callable[[str, list[Node]], Node]) -> Iterator[tuple[int, Node]]:
    """Each tree of `text`, built by `make(label, children)`, with the offset at which it starts."""
    stack: list[tuple[int, list[str], list[Node]]] = []
    for match in _TOKEN.finditer(text):
        token = match[0]
        if token == "(":
            if len(stack) >= limits.TREE_DEPTH:
                where = place(text, match.start())
                raise LimitError(f"{where}: a tree has more than {limits.TREE_DEPTH} levels")
            stack.append((match.start(), [], []))
        elif not stack:
            problem = "this bracket closes nothing" if token == ")" else "text outside the brackets"
            raise InputError(f"{place(text, match.start())}: {problem}")
        elif token == ")":
            start, label, children = stack.pop()
            node = make("".join(label), children)
            if stack:
                stack[-1][2].append(node)
            else:
                yield start, node
        else:
            _, label, children = stack[-1]
            word = _ESCAPED.sub(r"\1", token) if "\\" in token else token
            if label or children:
                children.append(make(word, []))
            else:
                label.append(word)
    if stack:
        raise InputError(f"{place(text, stack[-1][0])}: this bracket is never closed")


def place(text: str, offset: int) -> str:
    column = f"column {offset - text.rfind(chr(10), 0, offset)}"
    return f"line {text.count(chr(10), 0, offset) + 1}, {column}"
