"""What a table's gaps are guessed from: its own entries, and maybe a lexicon."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain, islice, starmap
from typing import cast

from proportio.formats.compiled.container import Contents
from proportio.formats.compiled.entries import Entries
from proportio.formats.fields import Entry
from proportio.learning.engine import Method
from proportio.learning.morphology.cells import Cell
from proportio.learning.morphology.index import MorphologyIndex
from proportio.learning.policy.sheet import ENGLISH, JOINED
from proportio.tasks.morphology import Morphology
from proportio.tasks.morphology.answers import Inflection

Query = tuple[str, str]
"""A lemma and its tags."""

_TRIED = 60
"""Entries by which a table is judged to be English."""


@dataclass(frozen=True)
class Informant:
    model: Morphology
    cells: Mapping[str, str] = field(default_factory=dict)
    """The model's tags for those of the table."""
    given: Sequence[Entry] = ()
    """Entries that the model has not learned."""

    def ask(
        self, queries: Sequence[Query], top: int | None, threads: int
    ) -> Iterator[list[Inflection]]:
        lemmas = {lemma for lemma, _ in queries}
        rows = [(lemma, "", self.cells.get(tags, tags)) for lemma, tags in queries]
        rows += [(lemma, form, tags) for lemma, form, tags in self.given if lemma in lemmas]
        return self.model.complete(rows, top=top, threads=threads)


@dataclass(frozen=True)
class Guesser:
    """What it knows never changes, so a query that is under way is not disturbed by an edit."""

    entries: Sequence[Entry]
    lexicon: Morphology | None = None
    method: Method = "indexed"
    _found: dict[int | None, dict[Query, list[Inflection]]] = field(default_factory=dict)

    def guess(
        self,
        queries: Sequence[Query],
        top: int | None,
        threads: int = 1,
        progress: Callable[[float], None] | None = None,
    ) -> list[list[Inflection]]:
        """For each query, the answers of whichever model is surest."""
        found = self._found.setdefault(top, {})
        new = [query for query in queries if query not in found]
        answers = [each.ask(new, top, threads) for each in self._informants] if new else []
        for done, (query, *each) in enumerate(zip(new, *answers, strict=False), 1):
            found[query] = max(each, key=lambda forms: forms[0].score if forms else -1, default=[])
            if progress:
                progress(done / len(new))
        return [found[query] for query in queries]

    def confirms(self, entry: Entry) -> bool:
        """Whether the lexicon lists `entry` too."""
        lemma, form, _ = entry
        analyses = self.lexicon.analyze(form) if self.lexicon else []
        return any(found.known and found.lemma == lemma for found in analyses)

    @cached_property
    def model(self) -> Morphology:
        """That of the table alone."""
        return self._model(self.entries)

    @cached_property
    def _informants(self) -> list[Informant]:
        if self.lexicon is None:
            return [Informant(self.model)] if self.entries else []
        cells = _cells_in(self.lexicon, {tags for _, _, tags in self.entries})
        entries = [(lemma, form, cells.get(tags, tags)) for lemma, form, tags in self.entries]
        if not entries:
            return [Informant(self.lexicon)]
        if next(islice(self.lexicon.entries(), JOINED, None), None) is None:
            return [Informant(self._model(chain(self.lexicon._entries.whole(), entries)), cells)]
        # To index a large lexicon anew takes long, and a table would barely shift it.
        return [Informant(self.lexicon, cells, entries), Informant(self.model)]

    def _model(self, entries: Iterable[Entry]) -> Morphology:
        return Morphology._of(Contents(Entries.pack("morphology", entries)), self.method)


def _cells_in(lexicon: Morphology, written: Iterable[str]) -> dict[str, str]:
    """The lexicon's own tags for those of a table, where both mean one cell and no other."""
    index = _index(lexicon)
    targets = {tags: index.matcher.target(Cell.parse(tags)) for tags in written}
    own = {
        tags: target.cell.text
        for tags, target in targets.items()
        if not target.complaint and target.cell in index.store.cells.numbers
    }
    uses = Counter(own.values())
    return {tags: cell for tags, cell in own.items() if uses[cell] == 1}


def is_english(entries: Sequence[Entry], gaps: Sequence[Query], *, bare_queries: bool) -> bool:
    """Whether the built-in lexicon accounts for the forms or, if there are none, the lemmas.

    With `bare_queries`, the rows of a long table that has no forms may be made-up words, as long
    as all their tags are that lexicon's own.
    """
    inflected = [entry for entry in entries if entry[0] != entry[1]]
    tried = inflected[:: 1 + len(inflected) // _TRIED]
    words = [form for _, form, _ in tried] or [*{lemma: None for lemma, _ in gaps}][:_TRIED]
    if not words or sum(map(str.isascii, words)) < ENGLISH * len(words):
        return False
    english = Morphology.english()
    store = _index(english).store
    if not tried:
        is_own = bare_queries and all(Cell.parse(tags) in store.cells.numbers for _, tags in gaps)
        known = sum(bool(store.family(lemma.lower())) for lemma in words)
        return is_own or known >= ENGLISH * len(words)

    def is_accounted_for(lemma: str, form: str, tags: str) -> bool:
        if form.lower() in dict(store.family(lemma.lower())):
            return True
        own = Cell.parse(tags) in store.cells.numbers
        return own and form in [found.form for found in english.inflect(lemma, tags)]

    return sum(starmap(is_accounted_for, tried)) >= ENGLISH * len(tried)


def _index(model: Morphology) -> MorphologyIndex:
    return cast(MorphologyIndex, model._engine.index)
