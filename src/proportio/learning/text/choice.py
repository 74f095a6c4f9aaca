"""Chooses the lemma of a word. Most words are settled by the lexicon alone, and leave early."""

import re
from collections.abc import Sequence
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING, cast
from unicodedata import normalize

from proportio import limits
from proportio.learning.engine import Engine
from proportio.learning.morphology.cells import UNTAGGED, Cell
from proportio.learning.morphology.index import MorphologyIndex
from proportio.learning.policy import text as policy
from proportio.learning.tags import Meaning
from proportio.learning.text.rules import Rules
from proportio.learning.text.tagging import Tagging, fitting, usual
from proportio.learning.text.word import Found, Known, Word

if TYPE_CHECKING:
    from proportio.learning.text.ranking import Ranking

_LETTER = re.compile(r"[^\W\d_]")
_PLAINLY_CAPITALIZED = re.compile(r"[A-Z][a-z]*")
_NOT_A_WORD = re.compile(r"[@#/\\_=\x00-\x1f\ud800-\udfff]|\w\.\w")
"""Marks addresses, paths, names in code and damaged text."""


class Chooser:
    def __init__(self, engine: Engine) -> None:
        self._engine = engine
        self._index = cast(MorphologyIndex, engine.index)
        self._look_up = self._index.analyzer.look_up
        self._orthography = self._index.store.orthography
        self._tagging = Tagging(self._index.store.cells)
        self._telling_class = lru_cache(policy.REMEMBERED)(self._class_that_tells)
        self._after = lru_cache(policy.REMEMBERED)(self._lemma_after)

    def anywhere(self, forms: Sequence[str]) -> list[str | None]:
        """The lemma of each untagged form whose place does not matter.

        It is "" for a form that the lexicon gives several, and None if capitals leave it open.
        """
        lemmas = self._index.analyzer.sole_lemmas(forms, policy.SETTLED_SHARE, capitals=False)
        return [
            self._unlisted(form) if lemma is None and form == form.lower() else lemma
            for form, lemma in zip(forms, lemmas, strict=True)
        ]

    def of_capitalized(self, forms: Sequence[str], opens: bool) -> list[str | None]:
        """A short cut for many untagged forms: inside a sentence, or at its start and before no
        other capital. None for those that need the long way.
        """
        if not isinstance(self._judge, Rules):
            return [None] * len(forms)
        plain = list(filter(_PLAINLY_CAPITALIZED.fullmatch, forms))
        lemmas = dict(zip(plain, self._judge.of_capitalized(plain, opens), strict=True))
        return list(map(lemmas.get, forms))

    def entries(self, form: str) -> Known:
        """Those of `form`, however it is capitalized or typeset."""
        found = self._find(Word(form))
        return found.exact or found.lowered

    def among_known(self, form: str, previous: str) -> str:
        """One of the lemmas that the lexicon gives `form`, by the word before it."""
        previous = previous[: limits.WORD_LENGTH].lower()
        if not form.isalpha():  # the lexicon may list the two together: "it's" is "it be"
            for lemma, _, _ in self._look_up([previous + form])[0]:
                if " " in lemma:
                    return lemma.rpartition(" ")[2]
        return self._after(form, self._telling_class(previous))

    def _class_that_tells(self, form: str) -> Meaning | None:
        """Those of its usual features that say something about the next word."""
        (entries,) = self._look_up([form])
        usual_features = entries[0][1].meaning if entries else frozenset()
        return next(filter(usual_features.issuperset, policy.AFTER), None)

    def _lemma_after(self, form: str, features: Meaning | None) -> str:
        (entries,) = self._look_up([form])
        if features:
            odds = policy.AFTER[features]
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
