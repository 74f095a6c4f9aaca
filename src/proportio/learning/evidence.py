"""The real words behind an answer."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, overload

from proportio.algebra.proportion import Proportion
from proportio.algebra.words import WordProportion, Words


@dataclass(frozen=True)
class Witness:
    """A lexicon entry, as text. With `piece`, only that stretch of each column was borrowed."""

    entry: tuple[str, ...]
    piece: tuple[str, ...] | None = None

    def __str__(self) -> str:
        entry = " | ".join(self.entry)
        return (
            entry
            if self.piece is None
            else f"{' → '.join(filter(None, self.piece))}, as in {entry}"
        )


class Citation(WordProportion):
    """A proportion between words, as evidence.

    `tags` are the cells of its four terms, with None for a lemma, if the task has cells.
    `guessed` lists those of its words that are neither in the lexicon, nor the query or the answer.
    """

    tags: tuple[str | None, ...] | None = None
    guessed: tuple[str, ...] = ()


def cite(
    words: Sequence[str], tags: Sequence[str | None] | None = None, guessed: Iterable[str] = ()
) -> Citation | None:
    """The proportion between four `words`; None if it does not hold, or only repeats itself."""
    x, y, z, t = words
    found = None if (x, y) == (z, t) else Words().explain(x, y, z, t)
    if found is None:
        return None
    citation = Citation(x, y, z, t, found.degree, found.size)
    citation.tags = None if tags is None else tuple(tags)
    citation.guessed = tuple(dict.fromkeys(guessed))
    return citation


Reason = Proportion[Any] | Witness


class Evidence(Sequence[Reason]):
    """The reasons for one answer, strongest first.

    They are `find(*args)`, called on first use, because most answers are never asked for them.
    """

    __slots__ = ("_args", "_find", "_reasons")

    def __init__(self, find: Callable[..., Iterable[Reason]], *args: Any) -> None:
        self._find = find
        self._args = args
        self._reasons: tuple[Reason, ...] | None = None

    def _found(self) -> tuple[Reason, ...]:
        if self._reasons is None:
            self._reasons = tuple(self._find(*self._args))
        return self._reasons

    @overload
    def __getitem__(self, index: int) -> Reason: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[Reason]: ...
    def __getitem__(self, index: int | slice) -> Reason | Sequence[Reason]:
        return self._found()[index]

    def __len__(self) -> int:
        return len(self._found())

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Sequence) and self._found() == tuple(other)

    def __hash__(self) -> int:
        return hash(self._found())

    def __repr__(self) -> str:
        return repr(list(self._found()))

    def __reduce__(self) -> tuple[Any, ...]:
        # An answer sent to another process takes its reasons along, and not the whole model.
        return Evidence, (tuple, self._found())
