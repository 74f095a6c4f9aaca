"""Analysis and inflection from a lexicon of (lemma, form, tags) entries."""

import sys
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from functools import partial
from typing import TYPE_CHECKING, Any, Self, cast

from proportio.algebra.lattices import Sets
from proportio.algebra.words import Words
from proportio.errors import InputError
from proportio.formats.compiled.container import Contents
from proportio.formats.fields import clean_tags
from proportio.formats.streams.atomic import FilePath
from proportio.learning.batch import stream
from proportio.learning.engine import Engine, Method
from proportio.learning.evidence import Evidence, Witness
from proportio.learning.index import Row
from proportio.learning.morphology.analysis import Found
from proportio.learning.morphology.cells import UNTAGGED, Cell
from proportio.learning.morphology.index import MorphologyIndex
from proportio.learning.morphology.inflection import Request
from proportio.learning.morphology.lookup.forms import NoForm
from proportio.learning.morphology.lookup.lexemes import Lexeme
from proportio.learning.morphology.lookup.tables import table_cells
from proportio.learning.policy.selection import Selection
from proportio.tasks.morphology.answers import Analysis, Inflection, Paradigm, Suspect
from proportio.tasks.task import Entry, Task
from proportio.tasks.text.lemmatizer import Lemmatizer

if TYPE_CHECKING:
    from proportio.tasks.text.running import Token

Tags = str | Iterable[str]
"""`"V;PST"` or `["V", "PST"]`, in any order."""


class Morphology(Task):
    """A lexicon of (lemma, form, tags) entries, which also answers for the words it lacks.

    Queries return the answers that the model stands behind, best first. With `top`, they return
    that many of the best instead; `min_score` drops the weak ones. A batch yields one list for
    each query, lazily and in order; a bad query yields an empty list with an `error`.
    """

    _kind = "morphology"
    _structures = (Words(), Words(), Sets())
    _index_type = MorphologyIndex
    _for_text: Lemmatizer | None = None

    @classmethod
    def english(cls, *, method: Method = "indexed") -> Self:
        """The built-in lexicon, with the counts of its words."""
        return cls._built_in("english-morphology.tsv.xz", method=method)

    @classmethod
    def language(
        cls, code: str, *, lexicon: "Morphology | None" = None, method: Method = "indexed"
    ) -> Self:
        """A ready lexicon by its ISO 639-1 code, under the entries of `lexicon`, which win.

        All but English come from the `languages` extra. They have lemmas, but no tags.
        """
        from proportio.tasks.text.languages import ready_lexicon

        return ready_lexicon(cls, code, lexicon, method)

    @classmethod
    def from_file(
        cls,
        *paths: FilePath,
        method: Method = "indexed",
        format: str | None = None,
        encoding: str | None = None,
        columns: str | Mapping[str, str | int] | None = None,
        skip_bad_rows: bool = False,
        frequencies: FilePath | Mapping[str, float] | None = None,
    ) -> Self:
        """Read lexicons or compiled files as one, with the options of `Task.from_file`.

        `frequencies` is a file of words with their counts, or a mapping. It tells which of the
        known answers is the usual one.
        """
        model = super().from_file(
            *paths,
            method=method,
            format=format,
            encoding=encoding,
            columns=columns,
            skip_bad_rows=skip_bad_rows,
        )
        if frequencies is not None:
            model._count(frequencies, encoding, skip_bad_rows)
        return model

    @property
    def cells(self) -> list[str]:
        """The distinct sets of tags, as the lexicon writes them; those of a table in its order."""
        cells = self._in_order(_index(self._engine).store.cells, key=sorted)
        return [cell.text for cell in cells]

    def analyze(
        self, form: str, *, pos: Tags | None = None, top: int | None = None, min_score: float = 0.0
    ) -> list[Analysis]:
        """The lemmas and tags of `form`; with `pos`, only those that have that tag."""
        return self._analyze([form], pos, Selection(top, min_score))[0]

    def analyze_batch(
        self,
        forms: Iterable[str | tuple[str, Tags | None]],
        *,
        pos: Tags | None = None,
        top: int | None = None,
        min_score: float = 0.0,
        threads: int = 1,
    ) -> Iterator[list[Analysis]]:
        """Analyse forms, or (form, part of speech) pairs."""
        selection, pos = Selection(top, min_score), self._required(pos)
        return stream(partial(self._analyze_mixed, pos=pos, selection=selection), forms, threads)

    def lemmatize(self, form: str, *, pos: Tags | None = None) -> str:
        """The likeliest lemma, or the form itself if there is no analysis."""
        best = self.analyze(form, pos=pos, top=1)
        return best[0].lemma if best else self._query(form)

    def lemmatize_batch(self, tokens: Iterable[Any]) -> Iterator[str]:
        """A lemma for each token of a text, lazily: a form, (form, pos) or (form, pos, features).

        Blanks and missing values pass through.
        """
        return self._lemmatizer().lemmas(tokens)

    def lemmatize_text(self, text: str) -> list["Token"]:
        """The tokens of `text`, each with its `form`, `lemma`, `start` and `end`."""
        from proportio.tasks.text.running import lemmatize_text

        return lemmatize_text(self._lemmatizer(), text)

    def inflect(
        self, lemma: str, tags: Tags, *, top: int | None = None, min_score: float = 0.0
    ) -> list[Inflection]:
        """The forms that have `tags`, of a lemma or of any known form. A defective cell has none.

        The tags may be in UniMorph, UD, Penn, Leipzig glosses or plain words.
        """
        request = self._request((lemma, tags))
        return self._inflect([request], Selection(top, min_score), any_form=True)[0]

    def inflect_batch(
        self,
        queries: Iterable[tuple[str, Tags]],
        *,
        top: int | None = None,
        min_score: float = 0.0,
        threads: int = 1,
    ) -> Iterator[list[Inflection]]:
        """Inflect (lemma, tags) pairs."""
        selection = Selection(top, min_score)
        return stream(
            lambda chunk: self._inflect(list(map(self._request, chunk)), selection, any_form=True),
            queries,
            threads,
        )

    def paradigm(
        self, lemma: str, pos: Tags | None = None, *, known: Mapping[str, str] | None = None
    ) -> Paradigm:
        """The table of `lemma`, filled from the lexicon and from the forms `known` by tags."""
        lemma = self._query(lemma)
        given = [(self._query(form), _cell(tags)) for tags, form in (known or {}).items()]
        required = None if pos is None else _cell(pos)
        index = _index(self._engine)
        index.store.cells.require_tags()
        lexeme = Lexeme(lemma, {}) if given else index.lexemes.named(lemma, required)
        if cell := lexeme.asked_as:
            lemma = (lexeme.write and lexeme.write(lexeme.lemma)) or lexeme.lemma
            required = required or (Cell([cell.head]) if cell.head else None)
        own = [index.matcher.target(cell).cell for _, cell in given]
        whole = bool(self._entries.cell_order)
        cells = table_cells(index, lexeme.lemma, required, own, whole)
        cells = self._in_order(cells, key=lambda cell: cell.tags)
        requests = [Request(lemma, cell, given) for cell in cells]
        found = self._inflect(requests, Selection())
        return Paradigm._of(
            lemma, {c: forms for c, forms in zip(cells, found, strict=True) if forms}
        )

    def complete(
        self,
        rows: Iterable[tuple[str, str | None, Tags]],
        *,
        top: int | None = None,
        min_score: float = 0.0,
        threads: int = 1,
    ) -> Iterator[list[Inflection]]:
        """For each (lemma, form, tags) row, its form: as given, or else from the lemma's others.

        A DataFrame comes back as a DataFrame, with its gaps filled.
        """
        selection = Selection(top, min_score)
        if hasattr(rows, "itertuples"):
            from proportio.formats.sheets.frames import completed

            fill_rows = partial(self.complete, min_score=min_score, threads=threads)
            return completed(rows, fill_rows)  # type: ignore[no-any-return]
        table = list(rows)
        given: dict[str, list[tuple[str, Cell]]] = defaultdict(list)

        def parse(chunk: list[Any]) -> list[list[tuple[str, Request]]]:
            return [[self._table_row(row)] for row in chunk]

        for parsed in stream(parse, table):
            for form, (lemma, cell, _) in parsed:
                if form:
                    given[lemma].append((self._query(form), cell))

        def fill(chunk: list[Any]) -> list[list[Inflection]]:
            parsed = list(map(self._table_row, chunk))
            empty = [
                Request(x, cell, given.get(x, ())) for form, (x, cell, _) in parsed if not form
            ]
            filled = iter(self._inflect(empty, selection))
            return [
                [_as_given(form, request)] if form else next(filled) for form, request in parsed
            ]

        return stream(fill, table, threads)

    def audit(self, *, top: int | None = None, threads: int = 1) -> list[Suspect]:
        """The entries that the rest of the lexicon predicts differently, most suspect first."""
        from proportio.learning.morphology.audit import audit

        limit, engine = Selection(top).top, self._engine
        _index(engine).store.cells.require_tags()
        return [
            Suspect((lemma, form, cell.text), suggestion, score, evidence)
            for (lemma, form, cell), suggestion, score, evidence in audit(
                _index(engine).store, engine.rows, threads
            )[:limit]
        ]

    @classmethod
    def _rows(cls, entries: Iterable[Entry]) -> Iterator[Row]:
        seen: list[Cell] = []  # for the current lemma and form, lest `PL;N` vote beside `N;PL`
        last_lemma = last_form = ""
        for lemma, form, tags in entries:
            if form != last_form or lemma != last_lemma:
                seen, last_lemma, last_form = [], lemma, form
            if (cell := Cell.parse(tags)) not in seen:
                seen.append(cell)
                yield lemma, form, cell

    @staticmethod
    def _family(row: Row) -> Hashable:
        return cast(str, row[0])

    def _lemmatizer(self) -> Lemmatizer:
        """It remembers words, so it is kept for as long as the lexicon stays the same."""
        if self._for_text is None or self._for_text.engine is not self._engine:
            self._for_text = Lemmatizer(self._engine)
        return self._for_text

    def _search_batch(
        self,
        forms: Iterable[str],
        *,
        pos: Tags | None,
        top: int | None,
        min_score: float,
        threads: int,
    ) -> Iterator[list[Found]]:
        """`analyze_batch` as plain tuples, for output with no evidence. It needs the index."""
        selection, required = Selection(top, min_score), self._required(pos)
        search = _index(self._engine).lemmas.search
        return stream(
            lambda chunk: search(list(map(self._query, chunk)), selection, required), forms, threads
        )

    def _required(self, pos: Tags | None) -> Cell | None:
        """Checked here, so that a batch fails once and not for each word."""
        if pos is None:
            return None
        _index(self._engine).store.cells.having(required := _cell(pos))
        return required

    def _analyze_mixed(
        self, queries: list[Any], pos: Tags | None, selection: Selection
    ) -> list[list[Analysis]]:
        if all(type(query) is str for query in queries):
            return self._analyze(queries, pos, selection)
        groups: dict[Tags | None, dict[int, str]] = defaultdict(dict)
        for i, query in enumerate(queries):
            form, own = (
                _fields(query, "form", "pos") if isinstance(query, tuple | list) else (query, None)
            )
            groups[pos if own is None else _cell(own)][i] = form
        found: dict[int, list[Analysis]] = {}
        for tags, forms in groups.items():
            found |= zip(forms, self._analyze(forms.values(), tags, selection), strict=True)
        return [found[i] for i in range(len(queries))]

    def _analyze(
        self, forms: Iterable[str], pos: Tags | None, selection: Selection
    ) -> list[list[Analysis]]:
        words, engine = list(map(self._query, forms)), self._engine
        required = None if pos is None else _cell(pos)
        if engine.indexed:
            lemmas = _index(engine).lemmas

            def analysis(found: Found) -> Analysis:
                lemma, _, cell, score, known = found
                evidence = Evidence(lemmas.reasons, found, required)
                return Analysis(lemma, cell.text, score, known, evidence)

            return [list(map(analysis, each)) for each in lemmas.search(words, selection, required)]
        spell = _index(engine).store.cells.spell
        # The part of speech is filtered afterwards, so it needs every hypothesis.
        every = Selection(sys.maxsize, selection.min_score) if required else selection
        return [
            [
                Analysis(lemma, cell.text, score, known, evidence)
                for (lemma, _, tags), score, known, evidence in each
                if lemma and (cell := spell(frozenset(tags))).has(required or frozenset())
            ][: selection.top]
            for each in engine.answer([(None, word, None) for word in words], every)
        ]

    def _inflect(
        self, requests: Sequence[Request], selection: Selection, any_form: bool = False
    ) -> list[list[Inflection]]:
        engine = self._engine
        if engine.indexed:
            if any(request.cell.text != UNTAGGED for request in requests[:1]):
                _index(engine).store.cells.require_tags()
            found = _index(engine).forms.inflect(
                requests, selection, defective=self._defective, any_form=any_form
            )
        else:
            found = [
                [
                    ((x, form, cell), 1.0, True, _as_given(form, Request(x, cell)).evidence)
                    for form, own in given
                    if own == cell
                ]
                or engine.answer([(x, None, cell)], selection)[0]
                for x, cell, given in requests
            ]
        return [
            NoForm() if type(each) is NoForm else [Inflection(r[1], p, k, e) for r, p, k, e in each]
            for each in found
        ]

    def _adopt(self, lexicon: Contents) -> None:
        lacking = lexicon.entries.defective_cells()
        self._defective = frozenset((lemma, Cell.parse(tags)) for lemma, _, tags in lacking)
        super()._adopt(lexicon)

    def _count(
        self, frequencies: FilePath | Mapping[str, float], encoding: str | None, skip_bad_rows: bool
    ) -> None:
        from proportio.tasks.morphology.counting import counted

        with self._lock:
            self._adopt(Contents(counted(self._entries, frequencies, encoding, skip_bad_rows)))

    def _in_order(self, cells: Iterable[Cell], key: Callable[[Cell], Any]) -> list[Cell]:
        order = {Cell.parse(tags): place for place, tags in enumerate(self._entries.cell_order)}
        return sorted(cells, key=lambda cell: (order.get(cell, len(order)), key(cell)))

    def _request(self, query: Any) -> Request:
        lemma, tags = _fields(query, "lemma", "tags")
        return Request(self._query(lemma), _cell(tags))

    def _table_row(self, row: Any) -> tuple[str, Request]:
        """The form as written, or "" if it is blank, and its place in the table."""
        lemma, form, tags = _fields(row, "lemma", "form", "tags")
        blank = not form.strip() if isinstance(form, str) else _is_missing(form)
        if not blank:
            self._query(form)
        return "" if blank else form, self._request((lemma, tags))


def _index(engine: Engine) -> MorphologyIndex:
    return cast(MorphologyIndex, engine.index)


def _is_missing(value: object) -> bool:
    """None, or what NumPy and pandas put in its place."""
    return value is None or str(value) in ("nan", "<NA>")


def _as_given(form: str, request: Request) -> Inflection:
    witness = Witness((request.lemma, form, request.cell.text))
    return Inflection(form, 1.0, True, Evidence(tuple, [witness]))


def _fields(query: Any, *names: str) -> Sequence[Any]:
    if not isinstance(query, tuple | list) or len(query) != len(names):
        raise InputError(f"expected ({', '.join(names)}), not {query!r:.80}")
    return query


def _cell(tags: Tags) -> Cell:
    return Cell.parse(clean_tags(tags))
