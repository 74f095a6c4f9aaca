"""Ready lexicons by language code, alone or under a user's own entries."""

import hashlib
import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import TypeVar

from proportio import limits
from proportio.errors import InputError
from proportio.extras import require
from proportio.formats.compiled.cache import cached_as
from proportio.formats.compiled.container import Contents
from proportio.formats.compiled.entries import Entries
from proportio.formats.fields import Counted, Entry, clean_word
from proportio.learning.engine import Method
from proportio.learning.morphology.cells import UNTAGGED
from proportio.learning.policy.text import OUTWEIGH
from proportio.tasks.task import Task

T = TypeVar("T", bound=Task)

Progress = Callable[[float], None]

_FILED_UNDER = {"bs": "hbs", "hr": "hbs", "sh": "hbs", "sr": "hbs", "no": "nb"}
"""The codes of ISO 639-1 whose tables simplemma names otherwise."""

_REPORT_EVERY = 10_000
_READING = 0.5
"""The share of the time to compile that goes to reading the table."""


def ready_lexicon(
    task: type[T],
    code: str,
    own: Task | None = None,
    method: Method = "indexed",
    report: Progress | None = None,
) -> T:
    """`de` may also be written `DE` or `de-AT`. `report` is told how far compiling has got."""
    code = re.split(r"[-_]", str(code).strip().lower())[0]
    code = _FILED_UNDER.get(code, code)
    if own is not None and getattr(own, "_kind", None) != task._kind:
        raise InputError("the lexicon must be a Morphology, such as Morphology.from_file(path)")
    if code == "en":
        ready: T = task.english(method=method)  # type: ignore[attr-defined]
    else:
        ready = _of_simplemma(task, code, method, report)
    return ready if own is None else _overlaid(ready, own, code)


def _of_simplemma(task: type[T], code: str, method: Method, report: Progress | None) -> T:
    """Its table of forms and lemmas, compiled on first use."""
    version = require("simplemma", extra="languages").__version__
    from simplemma.strategies.dictionaries.dictionary_factory import SUPPORTED_LANGUAGES

    if code not in SUPPORTED_LANGUAGES:
        known = " ".join(sorted({*SUPPORTED_LANGUAGES, *_FILED_UNDER}))
        raise InputError(f"there is no ready lexicon for {code!r:.40}; the codes are: {known}")
    return _compiled(task, f"simplemma_{code}", version, method, lambda: _pairs(code, report))


def _overlaid(ready: T, own: Task, code: str) -> T:
    """Both lexicons as one, in which an entry of `own` comes before any rival in `ready`."""
    digest = hashlib.sha256()
    for entries in ready._entries, own._entries:
        for part in entries.packed, entries.counts, entries.defective:
            digest.update(hashlib.sha256(part).digest())
    name, stamp = f"combined_{code}", digest.hexdigest()[:24]
    return _compiled(
        type(ready), name, stamp, ready._method, lambda: _merged(ready._entries, own._entries)
    )


def _compiled(
    task: type[T], name: str, stamp: str, method: Method, entries: Callable[[], Iterator[Entry]]
) -> T:
    def build() -> Contents:
        return task._of(Contents(Entries.pack(task._kind, entries())), "indexed")._compile()

    return task._of(cached_as(name, stamp, task._index_type.version, build), method)


def _pairs(code: str, report: Progress | None) -> Iterator[Entry]:
    from simplemma.strategies import DefaultDictionaryFactory

    table = DefaultDictionaryFactory().get_dictionary(code)
    for number, (form, lemma) in enumerate(table.items()):
        if report and number % _REPORT_EVERY == 0:
            report(_READING * number / len(table))
        with suppress(InputError):  # not a word
            yield clean_word(lemma), clean_word(form), UNTAGGED


def _merged(ready: Entries, own: Entries) -> Iterator[Entry]:
    """The entries of `own` get counts that outweigh all rivals, in the proportions that they had.

    Rivals stay, since they may be right too, except in a cell that `own` calls defective.
    """
    mine = list(own.counted())
    forms, cells = {entry[1] for entry in mine}, {(entry[0], entry[2]) for entry in mine}
    empty = {(lemma, tags) for lemma, _, tags in own.defective_cells()}
    commonest = 1.0
    for entry in ready.counted():
        lemma, form, tags = entry
        if form in forms or (lemma, tags) in cells:
            commonest = max(commonest, entry.frequency)
        if (lemma, tags) not in empty:
            yield entry
    least = min((entry.frequency for entry in mine if entry.frequency), default=1)
    for entry in mine:
        count = OUTWEIGH * commonest * (entry.frequency or least) / least
        yield Counted(entry, min(count, limits.COUNT))
    yield from own.defective_cells()
