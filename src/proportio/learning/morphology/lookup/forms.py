"""Inflection from end to end: look the word and the cell up, search for the rest, and select."""

import warnings
from collections.abc import Callable, Collection, Container, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from itertools import compress
from math import prod
from typing import Any, NamedTuple

from proportio.errors import LexiconWarning
from proportio.learning.evidence import Evidence, Reason, Witness, cite
from proportio.learning.index import Result
from proportio.learning.morphology.analysis import Analyzer
from proportio.learning.morphology.cells import Cell
from proportio.learning.morphology.inflection import Inflector, Request
from proportio.learning.morphology.lookup.heads import Head, Heads, Phrase, is_phrase
from proportio.learning.morphology.lookup.matching import Matcher, Target
from proportio.learning.morphology.lookup.variants import usual_first
from proportio.learning.morphology.store import Store
from proportio.learning.orthography import is_shouted, recase, respell
from proportio.learning.policy import lookup as policy
from proportio.learning.policy.inflection import BAR
from proportio.learning.policy.selection import DOUBT, Selection

Defective = Container[tuple[str, Cell]]
"""The lemmas and cells that have no form."""

Candidates = dict[str, tuple[float, Evidence]]


class NoForm(list[Any]):
    """The answer for a defective cell."""

    note = "defective: the lexicon says that there is no such form"


class Word(NamedTuple):
    """The lemma that a query stands for, and the way from its forms to the query's spelling.

    `write` gives None for a form that will not do.
    """

    lemma: str
    write: Callable[[str], str | None] = str
    cell: Cell | None = None
    """The query's own cell, if it was a form of the lemma."""


@dataclass(slots=True)
class _Plan:
    """What is known of a query, and the searches that are left, each with its weight."""

    word: Word
    known: Candidates = field(default_factory=dict)
    searches: list[tuple[Request, float]] = field(default_factory=list)
    guesses: Candidates = field(default_factory=dict)
    defective: bool = False


class Forms:
    def __init__(
        self, store: Store, matcher: Matcher, heads: Heads, analyzer: Callable[[], Analyzer]
    ) -> None:
        self._store, self._matcher, self._heads, self._analyzer = store, matcher, heads, analyzer
        self._inflector = Inflector(store)

    def inflect(
        self,
        requests: Sequence[Request],
        selection: Selection,
        *,
        defective: Defective = (),
        any_form: bool = False,
    ) -> list[list[Result]]:
        """With `any_form`, a word that is a known form and no lemma stands for its lemma."""
        plans = [self._plan(request, selection, defective, any_form) for request in requests]
        searches = [request for plan in plans for request, _ in plan.searches]
        rivals = bool(selection.top) or any(plan.word.write is not str for plan in plans)
        found = iter(self._inflector.guess(searches, rivals=rivals) if searches else ())
        for plan in plans:
            for request, weight in plan.searches:
                self._gather(plan, request, weight, next(found))
        return [self._select(*pair, selection) for pair in zip(requests, plans, strict=True)]

    def word(self, written: str, required: Cell | None) -> Word:
        """The lemma that a word stands for, if it is to have the `required` tags."""
        cells = self._store.cells
        classes = {c.pos for c in compress(cells, cells.having(required))} if required else None
        found = self._known_word(written, classes, any_form=True)
        return found or Word(self._store.orthography.plain(written))

    def _known_word(
        self, written: str, parts_of_speech: Collection[str | None] | None, any_form: bool
    ) -> Word | None:
        """The lemma that is meant, under the first of its spellings that the lexicon has."""

        def fits(cell: Cell) -> bool:
            return parts_of_speech is None or cell.pos in parts_of_speech

        orthography = self._store.orthography
        plain = orthography.plain(written)
        for cased in orthography.cases(plain):
            for spelling in (cased, *orthography.respellings(cased)):
                write = str if spelling == plain else partial(_as_written, spelling, cased, plain)
                if any(fits(cell) for _, cell in self._store.family(spelling)):
                    return Word(spelling, write)
                for lemma, cell, _ in self._analyzer().look_up([spelling])[0] if any_form else ():
                    if fits(cell):
                        return Word(lemma, write, cell)
        return None

    def _plan(
        self, request: Request, selection: Selection, defective: Defective, any_form: bool
    ) -> _Plan:
        written, asked, given = request
        target = self._matcher.target(asked)
        found = None if given else self._known_word(written, target.parts_of_speech, any_form)
        plan = _Plan(found or (Word(written) if given else self._new_word(written, target)))
        lemma = plan.word.lemma
        entries = self._store.counted(lemma) if found or given else []
        is_given = any(cell == asked for _, cell in given)
        if given:
            given = [(form, self._matcher.target(cell).cell) for form, cell in given]
            overruled = {cell for _, cell in given}
            entries = [entry for entry in entries if entry[1] not in overruled]
            entries += [(form, cell, 0) for form, cell in given]
        own_cells = {cell for _, cell, _ in entries}
        cells = {target.cell: 1.0} if is_given else self._matcher.cells(target, lemma, own_cells)
        for cell in cells if entries else ():
            counts = {form: count for form, own, count in entries if own == cell}
            for form in usual_first(self._store, lemma, cell, counts):
                witness = Evidence(tuple, [Witness((lemma, form, cell.text))])
                plan.known.setdefault(plan.word.write(form) or form, (1.0, witness))
        if not plan.known and defective:
            plan.defective = any((lemma, cell) in defective for cell in (asked, *cells))
        trust = 1.0
        if target.complaint and not plan.defective and not is_given:
            message = f"{target.complaint}, so the answer is only a guess"
            warnings.warn(message, LexiconWarning, stacklevel=1)
            trust, listed, plan.known = DOUBT, plan.known, {}
            plan.guesses = {form: (trust / len(listed), why) for form, (_, why) in listed.items()}
        if plan.defective or plan.guesses or not selection.needs_guesses(len(plan.known)):
            return plan
        for cell, weight in cells.items():
            rest = 1.0
            if not entries and is_phrase(lemma):
                rest -= self._by_heads(plan, cell, trust * weight)
            plan.searches.append((Request(lemma, cell, given), trust * weight * rest))
        return plan

    def _new_word(self, written: str, target: Target) -> Word:
        orthography = self._store.orthography
        plain = orthography.plain(written)
        if not is_shouted(plain):
            return Word(plain)
        lower = orthography.lower(plain)
        (cell, *_) = self._matcher.cells(target, plain, ())
        rhymes = [model for model, _ in self._store.nearest(plain, cell, policy.CELL_MODELS)]
        acronyms = [model for model in rhymes if is_shouted(model)]
        takes_acronyms = 2 * len(acronyms) > len(rhymes)
        if takes_acronyms and any(model[-1] == plain[-1] for model in acronyms):
            return Word(plain)
        if is_phrase(plain) or (len(plain) > policy.LONGEST_ACRONYM and not takes_acronyms):
            return Word(lower, partial(_as_written, lower, lower, plain))
        return Word(lower, partial(_around_acronym, lower, plain))

    def _by_heads(self, plan: _Plan, cell: Cell, weight: float) -> float:
        """Adds the forms of a phrase that its own words give. Returns the share that they take."""
        phrase, taken = Phrase.parse(plan.word.lemma), 0.0
        for head in self._heads.of(phrase, cell):
            requests = [Request(phrase.words[place], cell) for place in head.places]
            parts = [results[0] for results in self.inflect(requests, Selection())]
            if len(parts) > 1 and not all(known for _, _, known, _ in parts):
                continue  # a word that agrees with the head is of another class, with other cells
            form = phrase.replaced({p: r[0][1] for p, r in zip(head.places, parts, strict=True)})
            share = head.probability * prod(score for _, score, _, _ in parts)
            evidence = Evidence(_phrase_reasons, plan.word.lemma, form, cell, head, parts)
            _add(plan.guesses, plan.word.write(form), weight * share, evidence)
            taken += share
        return taken

    def _gather(
        self, plan: _Plan, request: Request, weight: float, found: dict[str, float]
    ) -> None:
        write, evidence = plan.word.write, self._inflector.evidence
        written = {form: write(form) for form in found}
        if not any(written.values()):
            written, weight = {form: form for form in found}, weight * DOUBT
        refused = sum(found[form] for form, spelt in written.items() if spelt is None)
        weight /= max(1 - refused, DOUBT)
        for form, score in found.items():
            _add(plan.guesses, written[form], weight * score, Evidence(evidence, request, form))

    def _select(self, request: Request, plan: _Plan, selection: Selection) -> list[Result]:
        if plan.defective:
            return NoForm()
        ranked = sorted(plan.guesses.items(), key=lambda item: -item[1][0])
        chosen = selection.select(list(plan.known), {f: found[0] for f, found in ranked}, BAR)
        return [
            (
                (request.lemma, form, request.cell),
                score,
                known,
                (plan.known if known else plan.guesses)[form][1],
            )
            for form, score, known in chosen
        ]


def _add(guesses: Candidates, form: str | None, score: float, evidence: Evidence) -> None:
    """Ways to the same form add up, and the likeliest gives the evidence."""
    if form is not None:
        before, reasons = guesses.get(form, (0.0, evidence))
        guesses[form] = before + score, evidence if score > before else reasons


def _as_written(spelling: str, cased: str, written: str, form: str) -> str:
    return recase(respell(form, spelling, cased), cased, written)


def _around_acronym(lower: str, acronym: str, form: str) -> str | None:
    """An acronym takes affixes, but no change inside."""
    return form.replace(lower, acronym, 1) if lower in form else None


def _phrase_reasons(
    lemma: str, form: str, cell: Cell, head: Head, parts: Iterable[Result]
) -> Iterator[Reason]:
    """goose : geese :: snow goose : snow geese, and a phrase with its head in the same place."""
    tags = None, cell.text, None, cell.text
    for (word, inflected, _), _, known, reasons in parts:
        guessed = () if known else (word, inflected)
        if citation := cite((word, inflected, lemma, form), tags, guessed):
            yield citation
        if not known or not citation:
            yield from reasons[:1]
    yield cite((*head.model, lemma, form), tags) or Witness((*head.model, cell.text))
