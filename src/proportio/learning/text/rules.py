"""The lemma of a word from a lexicon of paradigms, where the analyzer's best guess is good.

What is left to decide is whether capitals belong to the word, or only to its place.
"""

from collections.abc import Sequence

from proportio.learning.engine import Engine
from proportio.learning.morphology.cells import Cell
from proportio.learning.morphology.index import MorphologyIndex
from proportio.learning.orthography import is_shouted
from proportio.learning.policy import text as policy
from proportio.learning.policy.selection import Selection
from proportio.learning.text.tagging import Tagging, fitting, usual
from proportio.learning.text.word import Found, Known


class Rules:
    def __init__(self, engine: Engine, index: MorphologyIndex, tagging: Tagging) -> None:
        self._engine, self._index, self._tagging = engine, index, tagging
        self._names_inflect = index.habits.inflected_names >= policy.NAMES_INFLECT

    def best(self, found: Found) -> str:
        form, tags, opens = found.word[:3]
        if form[0] == found.lower[0] and (found.exact or not found.lowered):
            return self._without_capital(found)
        if tags and tags.pos:
            return self._tagged(found, tags)
        return self._opening(found) if opens else self._inside_sentence(found)

    def of_capitalized(self, forms: Sequence[str], opens: bool) -> list[str | None]:
        """What `best` gives for many words like "Smith" at once, where two look-ups tell."""
        analyzer, lower = self._index.analyzer, self._index.store.orthography.lower
        exact = analyzer.sole_lemmas(forms, policy.SETTLED_SHARE)
        if opens:
            lowered = analyzer.sole_lemmas(map(lower, forms), policy.SETTLED_SHARE)
            return [
                own if other is None else other if own is None else None
                for own, other in zip(exact, lowered, strict=True)
            ]
        if self._names_inflect:
            return exact
        new = [place for place, own in enumerate(exact) if own is None]
        listed = analyzer.look_up([lower(forms[place]) for place in new])
        for place, entries in zip(new, listed, strict=True):
            exact[place] = usual(entries) if _is_closed(entries) else forms[place]
        return exact

    def _without_capital(self, found: Found) -> str:
        form, tags = found.word[:2]
        pos = tags.pos if tags else None
        if found.exact and (pos not in policy.OPEN_CLASSES or fitting(found.exact, tags)):
            return usual(found.exact, tags)
        is_number = form[0].isdigit()
        return form if is_number or pos == "PROPN" else self._guess(form, tags)[0]

    def _inside_sentence(self, found: Found) -> str:
        """A capital makes a name of any word, except of one like "The"."""
        if found.exact:
            return usual(found.exact)
        if _is_closed(found.lowered) and not is_shouted(found.word.form):
            return usual(found.lowered)
        return self._new_name(found)

    def _opening(self, found: Found) -> str:
        word, lower, exact, lowered = found
        is_bare_noun = lowered and lowered[0][1].pos == "N" and lowered[0][0] == lower
        if word.before_capital and is_bare_noun:  # Bill Gates
            return usual(exact) if exact else word.form
        if exact or lowered:
            return usual(lowered + exact)
        if not (word.before_capital or is_shouted(word.form) or _has_inner_capitals(found)):
            lemma, probability = self._guess(lower, None)
            if lemma != lower and probability >= policy.SURE:
                return lemma
        return self._new_name(found)

    def _tagged(self, found: Found, tags: Cell) -> str:
        word, lower = found.word, found.lower
        exact, lowered = fitting(found.exact, tags), fitting(found.lowered, tags)
        is_part_of_name = tags.pos == "ADJ" and word.before_capital and not word.opens  # New York
        if exact and (tags.pos == "PROPN" or not word.opens):
            return usual(exact, tags)
        if is_part_of_name or (tags.pos == "PROPN" and "PL" not in tags.meaning):
            return self._new_name(found)
        if tags.pos != "PROPN" and (exact or lowered):
            return usual(exact + lowered, tags)
        if is_shouted(word.form) and not word.opens:
            return word.form
        lemma = usual(lowered, tags) if lowered else self._guess(lower, tags)[0]
        is_nominal = tags.pos == "PROPN" or (tags.pos in ("N", "ADJ") and not word.opens)
        return found.with_capitals(lemma) if is_nominal or _has_inner_capitals(found) else lemma

    def _new_name(self, found: Found) -> str:
        """It comes through whole, unless it is an acronym with an ending or names inflect."""
        form, tags = found.word[:2]
        has_ending = form[:2].isupper() and form[-1].islower()
        if is_shouted(form) or not (has_ending or self._names_inflect):
            return form
        lemma, probability = self._guess(form, tags)
        is_acronym = has_ending and lemma.isupper()
        return lemma if is_acronym or (self._names_inflect and probability >= policy.SURE) else form

    def _guess(self, form: str, tags: Cell | None) -> tuple[str, float]:
        allowed = self._tagging.allowed(tags) if tags else ()
        if allowed is None or "'" in form:  # a class that the lexicon leaves out, or two words
            return form, 1.0
        if self._engine.indexed and (tags or not self._may_open_with_head(form)):
            (guesses,) = self._index.analyzer.lemmas([form], allowed)
        else:  # this way, a phrase follows its head
            (answers,) = self._engine.answer([(None, form, None)], Selection(top=1))
            guesses = [(row[0], score) for row, score, _, _ in answers if row[0]]
        return guesses[0] if guesses else (form, 0.0)

    def _may_open_with_head(self, form: str) -> bool:
        """Whether it is a phrase whose first word is inflected, as in "sisters-in-arms"."""
        first = form.replace(" ", "-").partition("-")[0]
        return first != form and any(
            x != first for x, _, _ in self._index.analyzer.look_up([first])[0]
        )


def _is_closed(entries: Known) -> bool:
    return bool(entries) and entries[0][1].pos in policy.CLOSED_CLASSES


def _has_inner_capitals(found: Found) -> bool:
    form = found.word.form
    return form[1:] != found.lower[1:] and not is_shouted(form)
