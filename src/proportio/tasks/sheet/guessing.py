"""What a table's gaps are guessed from: its own entries, and maybe a lexicon."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, partial
from itertools import chain, compress, islice, starmap
from typing import cast

from proportio.formats.compiled.container import Contents
from proportio.formats.compiled.entries import Entries
from proportio.formats.fields import Entry
from proportio.learning.batch import stream
from proportio.learning.engine import Method
from proportio.learning.evidence import Evidence
from proportio.learning.morphology.cells import Cell
from proportio.learning.morphology.index import MorphologyIndex
from proportio.learning.morphology.inflection import Inflector, Request
from proportio.learning.policy.inflection import BAR
from proportio.learning.policy.selection import DOUBT, Selection
from proportio.learning.policy.sheet import ENGLISH, JOINED
from proportio.tasks.morphology import Morphology
from proportio.tasks.morphology.answers import Inflection

Query = tuple[str, str]
"""A lemma and its tags."""

_TRIED = 60
"""Entries by which a table is judged to be English."""


Answers = Iterator[list[Inflection]]


@dataclass(frozen=True)
class Lexical:
    """A model that holds a lexicon, and so takes a table's tags by their meaning."""

    model: Morphology
    cells: Mapping[str, str] = field(default_factory=dict)
    """The model's tags for those of the table."""
    given: Sequence[Entry] = ()
    """Entries that the model has not learned. The cells that it lacks are left to their own."""

    def ask(self, queries: Sequence[Query], top: int | None, threads: int) -> Answers:
        fitting = [not self.given or bool(_cells_for(tags, self.model)) for _, tags in queries]
        lemmas = {lemma for lemma, _ in queries}
        rows = [(x, "", self.cells.get(tags, tags)) for x, tags in compress(queries, fitting)]
        rows += [(lemma, form, tags) for lemma, form, tags in self.given if lemma in lemmas]
        answers = self.model.complete(rows, top=top, threads=threads)
        return (next(answers) if fits else [] for fits in fitting)


@dataclass(frozen=True)
class Own:
    """The model of a table, in which an empty column is a new cell, and no name for another."""

    model: Morphology

    def ask(self, queries: Sequence[Query], top: int | None, threads: int) -> Answers:
        store = _index(self.model).store
        requests = [Request(lemma, Cell.parse(tags)) for lemma, tags in queries]
        shown = [r.cell in store.cells.numbers or not self.model._engine.indexed for r in requests]
        usual = Lexical(self.model).ask(list(compress(queries, shown)), top, threads)
        new = [request for request, is_shown in zip(requests, shown, strict=True) if not is_shown]
        composed = stream(partial(self._composed, Selection(top)), new, threads)
        return (next(usual if is_shown else composed) for is_shown in shown)

    def _composed(self, selection: Selection, requests: list[Request]) -> list[list[Inflection]]:
        """From the cells that share its tags. With a tag that none has, the guess is blind."""
        cells, found = _index(self.model).store.cells, []
        for request, forms in zip(requests, self._inflector.guess(requests), strict=True):
            trust = DOUBT if max(cells.encode(request.cell)) >= len(cells.tags) else 1
            chosen = selection.select([], {form: p * trust for form, p in forms.items()}, BAR)
            why = partial(Evidence, self._inflector.evidence, request)
            found.append([Inflection(form, p, False, why(form)) for form, p, _ in chosen])
        return found

    @cached_property
    def _inflector(self) -> Inflector:
        return Inflector(_index(self.model).store)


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
    def _informants(self) -> Sequence[Lexical | Own]:
        if self.lexicon is None:
            return [Own(self.model)] if self.entries else []
        if not self.entries:
            return [Lexical(self.lexicon)]
        fitting = {tags: _cells_for(tags, self.lexicon) for tags in {e[2] for e in self.entries}}
        uses = Counter(cell for cells in fitting.values() for cell in cells)
        cells = {
            t: own[0].text for t, own in fitting.items() if sum(map(uses.__getitem__, own)) == 1
        }
        entries = [(lemma, form, cells.get(tags, tags)) for lemma, form, tags in self.entries]
        aligned = all(tags in cells or not own for tags, own in fitting.items())
        # To index a large lexicon anew takes long, and a table would barely shift it.
        if aligned and next(islice(self.lexicon.entries(), JOINED, None), None) is None:
            return [Lexical(self._model(chain(self.lexicon._entries.whole(), entries)), cells)]
        return [Lexical(self.lexicon, cells, entries), Own(self.model)]

    def _model(self, entries: Iterable[Entry]) -> Morphology:
        return Morphology._of(Contents(Entries.pack("morphology", entries)), self.method)


def _cells_for(tags: str, lexicon: Morphology) -> list[Cell]:
    """Those of the lexicon that a table's tags may stand for."""
    target = _index(lexicon).matcher.target(Cell.parse(tags))
    return target.tiers[0].cells if target.tiers and not target.complaint else []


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
