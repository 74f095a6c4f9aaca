"""Drawings of trees."""

from collections.abc import Iterator
from html import escape

from proportio.display.cards import Nested
from proportio.display.text import inert, width

_LETTER, _LEVEL, _GAP = 8.6, 46, 16


def tree_lines(tree: Nested) -> Iterator[str]:
    """From the top down, so that even a wide tree fits a narrow window."""
    if len(tree.children) == 1 and not tree.children[0].children:
        yield f"{inert(tree.label)} ─ {inert(tree.children[0].label)}"
        return
    yield inert(tree.label)
    for number, child in enumerate(tree.children, 1):
        branch, trunk = ("└─ ", "   ") if number == len(tree.children) else ("├─ ", "│  ")
        for row, line in enumerate(tree_lines(child)):
            yield (trunk if row else branch) + line


def tree_svg(tree: Nested) -> str:
    parts: list[str] = []
    spans: dict[int, float] = {}
    levels = 0

    def measure(node: Nested) -> float:
        own = width(inert(node.label)) * _LETTER + _GAP
        spans[id(node)] = max(own, sum(map(measure, node.children)))
        return spans[id(node)]

    def draw(node: Nested, left: float, level: int) -> float:
        nonlocal levels
        levels, y = max(levels, level), 20 + level * _LEVEL
        x = left + spans[id(node)] / 2
        left = x - sum(spans[id(child)] for child in node.children) / 2
        for child in node.children:
            end = draw(child, left, level + 1)
            parts.append(
                f'<path d="M{x:.0f} {y + 7}L{end:.0f} {y + _LEVEL - 16}" stroke="#8a8f98"/>'
            )
            left += spans[id(child)]
        look = "" if node.children else ' font-weight="bold" fill="#1f77c4"'
        parts.append(f'<text x="{x:.0f}" y="{y}"{look}>{escape(inert(node.label))}</text>')
        return x

    across = measure(tree)
    draw(tree, 0, 0)
    size = f"{across:.0f}", f"{levels * _LEVEL + 30}"
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{size[0]}" height="{size[1]}" '
        f'viewBox="0 0 {size[0]} {size[1]}" font-family="monospace" font-size="14" '
        f'text-anchor="middle" fill="currentColor">{"".join(parts)}</svg>'
    )
