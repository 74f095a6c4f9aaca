"""Opens a lexicon as whichever task its content calls for."""

from collections.abc import Sequence
from importlib import import_module
from typing import TYPE_CHECKING

from proportio.learning.engine import Method
from proportio.tasks.task import Task

if TYPE_CHECKING:
    from proportio.formats.reading import Options
    from proportio.formats.streams.source import Source


def task_class(kind: str) -> type[Task]:
    """`Morphology`, `Derivation` or `Pronunciation`; only the one asked for is imported."""
    found: type[Task] = getattr(import_module(f"proportio.tasks.{kind}"), kind.title())
    return found


def open_task(sources: "Sequence[Source]", options: "Options", method: Method = "indexed") -> Task:
    """Read `sources` once, so that standard input serves too. `options.kind` may be None."""
    from proportio.formats.lexicon import read_lexicon  # a built-in lexicon needs no reader

    lexicon = read_lexicon(sources, options)
    return task_class(lexicon.entries.kind)._of(lexicon, method)
