"""Inflection from end to end: look the word and the cell up, search for the rest, and select."""

import warnings
from collections.abc import Container, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from math import prod
from typing import Any

from proportio.errors import LexiconWarning
from proportio.learning.evidence import Evidence, Reason, Witness, cite
from proportio.learning.index import Result
from proportio.learning.morphology.cells import Cell
from proportio.learning.morphology.inflection import Inflector, Request
from proportio.learning.morphology.lookup.compounds import Compound, Compounds
from proportio.learning.morphology.lookup.heads import Head, Heads, Phrase, is_phrase
from proportio.learning.morphology.lookup.lexemes import Lexeme, Lexemes
from proportio.learning.morphology.lookup.matching import Matcher, Target
from proportio.learning.morphology.lookup.variants import usual_first
from proportio.learning.morphology.store import Store
from proportio.learning.policy import lookup as policy
from proportio.learning.policy.inflection import BAR
from proportio.learning.policy.selection import DOUBT, Selection

Defective = Container[tuple[str, Cell]]
"""The lemmas and cells that have no form."""

Candidates = dict[str, tuple[float, Evidence]]


class NoForm(list[Any]):
    """The answer for a defective cell."""

    note = "defective: the lexicon says that there is no such form"


@dataclass(slots=True)
class _Plan:
    """What is known of a query, and the searches that are left, each with its weight."""

    lexeme: Lexeme
    known: Candidates = field(default_factory=dict)
    guesses: Candidates = field(default_factory=dict)
    searches: list[tuple[Request, float]] = field(default_factory=list)
    defective: bool = False

    def add(self, form: str, score: float, evidence: Evidence) -> None:
        """Ways to the same form add up, and the likeliest gives the evidence."""
        before, reasons = self.guesses.get(form, (0.0, evidence))
        self.guesses[form] = before + score, evidence if score > before else reasons

    def written(self, form: str) -> str | None:
        return self.lexeme.write(form) if self.lexeme.write else form


class Forms:
    def __init__(self, store: Store, matcher: Matcher, lexemes: Lexemes, heads: Heads) -> None:
        self._store, self._matcher, self._lexemes, self._heads = store, matcher, lexemes, heads
        self._inflector, self._compounds = Inflector(store), Compounds(store)

    def inflect(
        self,
        requests: Sequence[Request],
        selection: Selection,
        *,
        defective: Defective = (),
        any_form: bool = False,
    ) -> list[list[Result]]:
        """With `any_form`, a word that is a known form and no lemma stands for its lemma."""
        plans, last_asked = [], None
        for written, cell, given in requests:
            target = self._matcher.target(cell)
            if (asked := (written, target.parts_of_speech, given)) != last_asked:
                lexeme, last_asked = self._lexemes.find(written, target, given, any_form), asked
            plans.append(self._plan(lexeme, target, selection, defective))
        searches = [request for plan in plans for request, _ in plan.searches]
        rivals = bool(selection.top) or any(plan.lexeme.write for plan in plans)
        found = iter(self._inflector.guess(searches, rivals=rivals) if searches else ())
        for plan in plans:
            for request, weight in plan.searches:
                self._gather(plan, request, weight, next(found))
        return [_select(*pair, selection) for pair in zip(requests, plans, strict=True)]

    def _plan(
        self, lexeme: Lexeme, target: Target, selection: Selection, defective: Defective
    ) -> _Plan:
        plan, lemma = _Plan(lexeme), lexeme.lemma
        is_listed = target.cell in lexeme.forms
        cells = (
            {target.cell: 1.0} if is_listed else self._matcher.cells(target, lemma, lexeme.forms)
        )
        for cell in filter(lexeme.forms.__contains__, cells):
            for form in usual_first(self._store, lemma, cell, lexeme.forms[cell]):
                witness = Evidence(tuple, [Witness((lemma, form, cell.text))])
                plan.known.setdefault(plan.written(form) or form, (1.0, witness))
        if defective and not plan.known:
            plan.defective = any((lemma, cell) in defective for cell in (target.cell, *cells))
        trust = 1.0
        if target.complaint and not is_listed and not plan.defective:
            message = f"{target.complaint}, so the answer is only a guess"
            warnings.warn(message, LexiconWarning, stacklevel=1)
            trust, near, plan.known = DOUBT, plan.known, {}
            plan.guesses = {form: (trust / len(near), why) for form, (_, why) in near.items()}
        if plan.defective or plan.guesses or not selection.needs_guesses(len(plan.known)):
            return plan
        for cell, weight in cells.items():
            rest = 1.0
            if not lexeme.forms and is_phrase(lemma):
                rest -= self._by_heads(plan, cell, trust * weight)
            plan.searches.append((Request(lemma, cell, lexeme.given), trust * weight * rest))
        return plan

    def _by_heads(self, plan: _Plan, cell: Cell, weight: float) -> float:
        """Adds the forms of a phrase that its own words give. Returns the share that they take."""
        phrase, taken = Phrase.parse(plan.lexeme.lemma), 0.0
        for head in self._heads.of(phrase, cell):
            requests = [Request(phrase.words[place], cell) for place in head.places]
            parts = [results[0] for results in self.inflect(requests, Selection())]
            if len(parts) > 1 and not all(known for _, _, known, _ in parts):
                continue  # a word that agrees with the head is of another class, with other cells
            inflected = (row[1] for row, *_ in parts)
            form = phrase.replaced(dict(zip(head.places, inflected, strict=True)))
            share = head.probability * prod(score for _, score, _, _ in parts)
            evidence = Evidence(_phrase_reasons, plan.lexeme.lemma, form, cell, head, parts)
            plan.add(plan.written(form) or form, weight * share, evidence)
            taken += share
        return taken

    def _by_last_part(
        self, plan: _Plan, request: Request, weight: float, found: dict[str, float]
    ) -> float:
        """The same for a new word that is written solid."""
        lemma, cell, _ = request
        best, score = next(iter(found.items()))
        if score >= policy.SETTLED or plan.lexeme.forms or is_phrase(lemma):
            return 0.0
        compound = self._compounds.of(lemma, cell, best)
        if compound is None or (written := plan.written(compound.form)) is None:
            return 0.0
        evidence = Evidence(_compound_reasons, lemma, cell, compound)
        plan.add(written, weight * compound.probability, evidence)
        return compound.probability

    def _gather(
        self, plan: _Plan, request: Request, weight: float, found: dict[str, float]
    ) -> None:
        weight *= 1 - self._by_last_part(plan, request, weight, found)
        spelt = {form: plan.written(form) for form in found}
        if not any(spelt.values()):
            spelt, weight = {form: form for form in found}, weight * DOUBT
        elif None in spelt.values():
            refused = sum(found[form] for form in found if spelt[form] is None)
            weight /= max(1 - refused, DOUBT)
        for form, written in spelt.items():
            if written is not None:
                evidence = Evidence(self._inflector.evidence, request, form)
                plan.add(written, weight * found[form], evidence)


def _select(request: Request, plan: _Plan, selection: Selection) -> list[Result]:
    if plan.defective:
        return NoForm()
    ranked = sorted(plan.guesses.items(), key=lambda item: -item[1][0])
    chosen = selection.select(list(plan.known), {form: p for form, (p, _) in ranked}, BAR)
    reasons = plan.guesses | plan.known
    return [
        ((request.lemma, form, request.cell), score, known, reasons[form][1])
        for form, score, known in chosen
    ]


def _compound_reasons(lemma: str, cell: Cell, compound: Compound) -> Iterator[Reason]:
    entry = compound.head, compound.head_form
    tags = None, cell.text, None, cell.text
    yield cite((*entry, lemma, compound.form), tags) or Witness((*entry, cell.text))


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
