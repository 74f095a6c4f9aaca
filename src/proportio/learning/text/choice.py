"""Chooses the lemma of a word. Most words are settled by the lexicon alone, and leave early."""

import re
from collections.abc import Sequence
from functools import cached_property
from typing import TYPE_CHECKING, cast
from unicodedata import normalize

from proportio import limits
from proportio.learning.engine import Engine
from proportio.learning.morphology.cells import UNTAGGED, Cell
from proportio.learning.morphology.index import MorphologyIndex
from proportio.learning.policy import text as policy
from proportio.learning.text.rules import Rules
from proportio.learning.text.tagging import Tagging, fitting, usual
from proportio.learning.text.word import Found, Known, Word

if TYPE_CHECKING:
    from proportio.learning.text.ranking import Ranking

_LETTER = re.compile(r"[^\W\d_]")
_NOT_A_WORD = re.compile(r"[@#/\\_=\x00-\x1f\ud800-\udfff]|\w\.\w")
"""Marks addresses, paths, names in code and damaged text."""


class Chooser:
    def __init__(self, engine: Engine) -> None:
        self._engine = engine
        self._index = cast(MorphologyIndex, engine.index)
        self._look_up = self._index.analyzer.look_up
        self._orthography = self._index.store.orthography
        self._tagging = Tagging(self._index.store.cells)

    def anywhere(self, forms: Sequence[str]) -> list[str | None]:
        """The lemma of each untagged form whose place does not matter.

        It is "" for a form that the lexicon gives several, and None if capitals leave it open.
        """
        known = self._index.analyzer.sole_lemmas(forms, policy.SETTLED_SHARE)
        return [
            None if form != form.lower() else self._unlisted(form) if lemma is None else lemma
            for form, lemma in zip(forms, known, strict=True)
        ]

    def of_capitalized(self, forms: Sequence[str], opens: bool) -> list[str | None]:
        """A short cut for many untagged forms: inside a sentence, or at its start and before no
        other capital. None for those that need the long way.
        """
        judge = self._judge
        return (
            judge.of_capitalized(forms, opens) if isinstance(judge, Rules) else [None] * len(forms)
        )

    def entries(self, form: str) -> Known:
        """Those of `form`, however it is capitalized or typeset."""
        found = self._find(Word(form))
        return found.exact or found.lowered

    def among_known(self, form: str, previous: str) -> str:
        """One of the lemmas that the lexicon gives `form`, by the word before it."""
        previous = previous[: limits.WORD_LENGTH].lower()
        entries, context = self._look_up([form, previous])
        if not form.isalpha():  # the lexicon may list the two together: "it's" is "it be"
            for lemma, _, _ in self._look_up([previous + form])[0]:
                if " " in lemma:
                    return lemma.rpartition(" ")[2]
        odds = policy.AFTER.get(context[0][1].pos or "") if context else None
        if odds:
            entries = [(x, cell, (n or 1) * odds.get(cell.pos or "", 1)) for x, cell, n in entries]
        return usual(entries)

    def lemma(self, word: Word) -> str:
        found = self._find(word)
        (form, tags, *_), lower, exact, _ = found
        if form == lower and exact and fitting(exact, tags):
            return usual(exact, tags)
        if len(form) > limits.WORD_LENGTH or not _LETTER.search(form) or _NOT_A_WORD.search(form):
            return usual(exact) if exact else word.form
        return self._judge.best(found)

    def _unlisted(self, form: str) -> str:
        """`lemma` for a form without capitals that the lexicon lacks, and no second look-up."""
        if not _LETTER.search(form):
            return form
        if form.isascii() and form.isalpha() and len(form) <= limits.WORD_LENGTH:
            return self._judge.best(Found(Word(form), form, [], []))
        return self.lemma(Word(form))

    def _find(self, word: Word) -> Found:
        form, orthography = word.form, self._orthography
        if len(form) > limits.WORD_LENGTH:
            return Found(word, form, [], [])
        found = self._as_spelt(word)
        if found.exact or found.lowered or form.isascii() or not _LETTER.search(form):
            return found
        plain = orthography.plain(normalize("NFC", form))
        others = [
            self._as_spelt(word._replace(form=f)) for f in [plain, *orthography.respellings(plain)]
        ]
        return next((other for other in others if other.exact or other.lowered), others[0])

    def _as_spelt(self, word: Word) -> Found:
        form, orthography = word.form, self._orthography
        if form.islower():
            return Found(word, form, self._look_up([form])[0], [])
        exact, *others = self._look_up(orthography.cases(form))
        return Found(word, orthography.lower(form), exact, next(filter(None, others), []))

    @cached_property
    def _judge(self) -> "Rules | Ranking":
        """What decides the words that the lexicon does not settle.

        The analyzer is fitted on whole paradigms, so its guesses from a corpus or from bare pairs
        are weighed again.
        """
        engine, index = self._engine, self._index
        untagged = index.store.families_with(Cell([UNTAGGED]))
        is_sparse = index.habits.is_corpus or 2 * untagged > index.habits.families
        if not (engine.indexed and is_sparse and index.habits.families >= policy.FEWEST_FAMILIES):
            return Rules(engine, index, self._tagging)
        from proportio.learning.text.ranking import Ranking

        return Ranking(index, engine.rows, self._tagging)
