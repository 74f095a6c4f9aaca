"""Where results go: a terminal gets cards, a pipe gets TSV, and --json gets objects."""

import json
import sys
import threading
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property
from typing import TYPE_CHECKING, Any, Self

from proportio.algebra.proportion import Proportion
from proportio.algebra.terms import text_of
from proportio.cli.options import Showing
from proportio.display.cards import Card
from proportio.display.text import inert
from proportio.formats.streams.atomic import write_atomically
from proportio.formats.tables.quoting import guarded

if TYPE_CHECKING:
    from rich.console import Console

    from proportio.learning.evidence import Reason

_RISKY = frozenset("=+-@'\"")


class Output:
    def __init__(self, title: str, showing: Showing) -> None:
        self._title, self._showing = title, showing
        self._cards: list[Card] = []
        self.terminal = sys.stdout.isatty() and not showing.json

    def __enter__(self) -> Self:
        return self

    def __exit__(self, kind: type[BaseException] | None, *_: object) -> None:
        if self._showing.html and kind is None:
            from proportio.display.html import page

            write_atomically(self._showing.html, [page(self._title, self._cards).encode()])

    @cached_property
    def console(self) -> "Console":
        from rich.console import Console

        return Console(highlight=False)

    def emit(
        self,
        card: Callable[[], Card],
        rows: Callable[[], Iterable[Iterable[str]]],
        data: Callable[[], Any],
    ) -> None:
        """One item, in three forms of which only the needed ones are made.

        `data` gives an object, or a list of them.
        """
        if self._showing.html:
            self._cards.append(card())
        if self._showing.json:
            made = data()
            sys.stdout.writelines(map(json_line, made if isinstance(made, list) else [made]))
        elif self.terminal:
            from proportio.display.terminal import show

            show(self.console, card())
        else:
            sys.stdout.write("".join(["\t".join(map(cell, row)) + "\n" for row in rows()]))


def cell(text: str) -> str:
    if not text.isprintable():
        text = inert(text)
    return guarded(text) if text[:1] in _RISKY else text


def cells(texts: Sequence[str]) -> Iterable[str]:
    """The same for a column, in which there is seldom anything to change."""
    is_safe = "".join(texts).isprintable() and _RISKY.isdisjoint([text[:1] for text in texts])
    return texts if is_safe else map(cell, texts)


def json_line(data: Any) -> str:
    line = json.dumps(data, ensure_ascii=False)
    return (line if line.isprintable() else json.dumps(data)) + "\n"


def reason_data(reason: "Reason") -> dict[str, Any]:
    if not isinstance(reason, Proportion):
        return {"entry": reason.entry} | ({"piece": reason.piece} if reason.piece else {})
    terms = reason.x, reason.y, reason.z, reason.t
    if isinstance(reason.x, str):
        tags = getattr(reason, "tags", None)
        data = {"proportion": terms, "degree": reason.degree} | ({"tags": tags} if tags else {})
        return data | {"guessed": getattr(reason, "guessed", ())}
    if isinstance(reason.x, frozenset):
        return {"cells": [getattr(t, "text", None) or ";".join(sorted(t)) for t in terms]}
    return {"phones" if isinstance(reason.x, tuple) else "trees": list(map(text_of, terms))}


@contextmanager
def progress(label: str) -> Iterator[Callable[[float], None]]:
    """A bar on standard error, if that is a terminal. It pulses until it is told a share."""
    if not sys.stderr.isatty():
        yield lambda share: None
        return
    # Quick work should not wait for Rich to be imported, nor flash a bar.
    done, share = threading.Event(), [0.0]

    def draw() -> None:
        if done.wait(0.5):
            return
        from rich.console import Console
        from rich.progress import Progress

        with Progress(console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:
            task = bar.add_task(label, total=None)
            while not done.wait(0.1):
                bar.update(task, total=1 if share[0] else None, completed=share[0])

    drawer = threading.Thread(target=draw)
    drawer.start()
    try:
        yield lambda new: share.__setitem__(0, new)
    finally:
        done.set()
        drawer.join()
