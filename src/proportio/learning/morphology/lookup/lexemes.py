"""Which lexeme a written word stands for, and what is known of it."""

from collections.abc import Callable, Collection, Sequence
from functools import partial
from itertools import compress
from typing import NamedTuple

from proportio.learning.morphology.analysis import Analyzer
from proportio.learning.morphology.cells import Cell
from proportio.learning.morphology.lookup.heads import is_phrase
from proportio.learning.morphology.lookup.matching import Matcher, Target
from proportio.learning.morphology.store import Store
from proportio.learning.orthography import is_shouted, recase, respell
from proportio.learning.policy import lookup as policy

Given = Sequence[tuple[str, Cell]]


class Lexeme(NamedTuple):
    lemma: str
    forms: dict[Cell, dict[str, float]]
    """The known ones, with their counts."""
    write: Callable[[str], str | None] | None = None
    """Gives a form the spelling of the query, if that is another; None if the form will not do."""
    given: Given = ()
    """The forms that came with the query, in the lexicon's own cells."""
    asked_as: Cell | None = None
    """The query's own cell, if it was not the lemma."""


class Lexemes:
    def __init__(self, store: Store, matcher: Matcher, analyzer: Callable[[], Analyzer]) -> None:
        self._store, self._matcher, self._analyzer = store, matcher, analyzer

    def find(self, written: str, target: Target, given: Given, any_form: bool) -> Lexeme:
        """With `any_form`, a word that is a known form and no lemma stands for its lemma."""
        if given:
            return self._with_given(written, given)
        plain = self._store.orthography.plain(written)
        known = self._known(plain, target.parts_of_speech, any_form)
        if known and not (known.write and self._is_homograph(plain, known, target)):
            return known
        return self._new(plain, target)

    def named(self, written: str, required: Cell | None) -> Lexeme:
        """The same for a whole table, whose cells are to have the `required` tags."""
        cells, plain = self._store.cells, self._store.orthography.plain(written)
        classes = {c.pos for c in compress(cells, cells.having(required))} if required else None
        return self._known(plain, classes, any_form=True) or Lexeme(plain, {})

    def _known(
        self, plain: str, classes: Collection[str | None] | None, any_form: bool
    ) -> Lexeme | None:
        """Under the first of its spellings that the lexicon has in one of those parts of speech."""
        orthography = self._store.orthography
        for cased in orthography.cases(plain):
            for spelling in (cased, *orthography.respellings(cased)):
                write = None if spelling == plain else partial(_as_written, spelling, cased, plain)
                forms = self._forms(spelling)
                if forms and (classes is None or any(cell.pos in classes for cell in forms)):
                    return Lexeme(spelling, forms, write)
                for lemma, cell, _ in self._analyzer().look_up([spelling])[0] if any_form else ():
                    if classes is None or cell.pos in classes:
                        return Lexeme(lemma, self._forms(lemma), write, asked_as=cell)
        return None

    def _new(self, plain: str, target: Target) -> Lexeme:
        """A word all in capitals is an acronym, or else shouted."""
        if not is_shouted(plain):
            return Lexeme(plain, {})
        acronyms = self._acronyms(plain, target)
        if any(model[-1] == plain[-1] for model in acronyms):
            return Lexeme(plain, {})
        lower = self._store.orthography.lower(plain)
        if is_phrase(plain) or (len(plain) > policy.LONGEST_ACRONYM and not acronyms):
            return Lexeme(lower, {}, partial(_as_written, lower, lower, plain))
        return Lexeme(lower, {}, partial(_around_acronym, lower, plain))

    def _is_homograph(self, plain: str, known: Lexeme, target: Target) -> bool:
        """Whether an acronym only happens to spell a word, as *ID* does: one that is very short,
        or that the lexicon does not inflect in this way.
        """
        if not is_shouted(plain) or len(plain) > policy.LONGEST_ACRONYM:
            return False
        inflects = not known.forms.keys().isdisjoint(
            self._matcher.cells(target, plain, known.forms)
        )
        is_word = inflects and len(plain) >= policy.SHORTEST_PART
        return not is_word and bool(self._acronyms(plain, target))

    def _acronyms(self, plain: str, target: Target) -> list[str]:
        """The closest ones, if the cell has more than a stray few."""
        (cell, *_) = self._matcher.cells(target, plain, ())
        rhymes = [model for model, _ in self._store.nearest(plain, cell, policy.CELL_MODELS)]
        acronyms = [model for model in rhymes if is_shouted(model)]
        return acronyms if 2 * len(acronyms) > len(rhymes) else []

    def _with_given(self, lemma: str, given: Given) -> Lexeme:
        """What the user gives for a cell overrules the lexicon."""
        given = [(form, self._matcher.target(cell).cell) for form, cell in given]
        forms: dict[Cell, dict[str, float]] = {}
        for form, cell in given:
            forms.setdefault(cell, {})[form] = 0
        return Lexeme(lemma, self._forms(lemma) | forms, given=given)

    def _forms(self, lemma: str) -> dict[Cell, dict[str, float]]:
        forms: dict[Cell, dict[str, float]] = {}
        for form, cell, count in self._store.counted(lemma):
            forms.setdefault(cell, {})[form] = count
        return forms


def _as_written(spelling: str, cased: str, written: str, form: str) -> str:
    return recase(respell(form, spelling, cased), cased, written)


def _around_acronym(lower: str, acronym: str, form: str) -> str | None:
    """An acronym takes affixes, but no change inside."""
    return form.replace(lower, acronym, 1) if lower in form else None
