"""Analysis and inflection from a lexicon of (lemma, form, tags) entries."""

from collections.abc import Hashable, Iterable, Iterator, Mapping
from functools import cache, partial
from typing import TYPE_CHECKING, Any, Self, cast

from proportio.algebra.lattices import Sets
from proportio.algebra.words import Words
from proportio.formats.compiled.container import Contents
from proportio.formats.fields import clean_words
from proportio.formats.streams.atomic import FilePath
from proportio.learning.batch import stream
from proportio.learning.engine import Engine, Method
from proportio.learning.index import Row
from proportio.learning.morphology.analysis import Found
from proportio.learning.morphology.cells import Cell
from proportio.learning.morphology.index import MorphologyIndex
from proportio.learning.policy.selection import Selection
from proportio.tasks.morphology.analysis import analyze, analyze_mixed
from proportio.tasks.morphology.answers import Analysis, Inflection, Paradigm, Suspect
from proportio.tasks.morphology.inflection import Paradigms
from proportio.tasks.morphology.queries import Tags, cell_of, request_of
from proportio.tasks.task import Entry, Task
from proportio.tasks.text.lemmatizer import Lemmatizer

if TYPE_CHECKING:
    from proportio.tasks.text.running import Token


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
        return [cell.text for cell in self._paradigms.cells()]

    def analyze(
        self, form: str, *, pos: Tags | None = None, top: int | None = None, min_score: float = 0.0
    ) -> list[Analysis]:
        """The lemmas and tags of `form`; with `pos`, only those that have that tag."""
        required = None if pos is None else cell_of(pos)
        return analyze(self._engine, [form], required, Selection(top, min_score))[0]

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
        selection, required = Selection(top, min_score), self._required(pos)
        return stream(
            lambda chunk: analyze_mixed(self._engine, chunk, required, selection), forms, threads
        )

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
        request = request_of((lemma, tags))
        return self._paradigms.inflect([request], Selection(top, min_score), any_form=True)[0]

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

        def inflect(chunk: list[Any]) -> list[list[Inflection]]:
            return self._paradigms.inflect(list(map(request_of, chunk)), selection, any_form=True)

        return stream(inflect, queries, threads)

    def paradigm(
        self, lemma: str, pos: Tags | None = None, *, known: Mapping[str, str] | None = None
    ) -> Paradigm:
        """The table of `lemma`, filled from the lexicon and from the forms `known` by tags."""
        lemma = self._query(lemma)
        given = [(self._query(form), cell_of(tags)) for tags, form in (known or {}).items()]
        required = None if pos is None else cell_of(pos)
        return self._paradigms.table(lemma, required, given)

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
        return self._paradigms.complete(list(rows), selection, threads)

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
        parse = cache(Cell.parse)  # quicker than its own cache, which has a bound to keep
        return ((lemma, form, parse(tags)) for lemma, form, tags in entries)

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
        return stream(lambda chunk: search(clean_words(chunk), selection, required), forms, threads)

    def _required(self, pos: Tags | None) -> Cell | None:
        """Checked here, so that a batch fails once and not for each word."""
        if pos is None:
            return None
        _index(self._engine).store.cells.having(required := cell_of(pos))
        return required

    def _adopt(self, contents: Contents) -> None:
        super()._adopt(contents)
        self._paradigms = Paradigms(self._engine, contents.entries)

    def _count(
        self, frequencies: FilePath | Mapping[str, float], encoding: str | None, skip_bad_rows: bool
    ) -> None:
        from proportio.tasks.morphology.counting import counted

        with self._lock:
            self._adopt(Contents(counted(self._entries, frequencies, encoding, skip_bad_rows)))


def _index(engine: Engine) -> MorphologyIndex:
    return cast(MorphologyIndex, engine.index)
