"""Analysis from end to end: the analyzer's answers, and those for words that it cannot look up."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from proportio.learning.evidence import Evidence, Reason, Witness, cite
from proportio.learning.index import Result
from proportio.learning.morphology.analysis import Analyzer, Found, is_known
from proportio.learning.morphology.cells import UNTAGGED, Cell
from proportio.learning.morphology.lookup.heads import Heads, Phrase, is_phrase
from proportio.learning.morphology.lookup.matching import Matcher
from proportio.learning.morphology.store import Store
from proportio.learning.policy import lookup as policy
from proportio.learning.policy.analysis import BAR
from proportio.learning.policy.selection import Selection

_Row = tuple[str, str, Cell]


class _Models(NamedTuple):
    """Why a phrase inflects one of its words: that word's own entry, and a phrase like it."""

    probability: float
    pairs: list[tuple[str, str]]


class Lemmas:
    def __init__(self, store: Store, matcher: Matcher, heads: Heads, analyzer: Analyzer) -> None:
        self._store, self._heads, self._analyzer = store, heads, analyzer
        # A table may name its rows by a form that is in none of its columns.
        self._has_headwords = not matcher.citation_cells

    def analyze(
        self, forms: Sequence[str], selection: Selection, required: Cell | None = None
    ) -> list[list[Result]]:
        """What `search` finds, each with its evidence."""
        reasons = self.reasons
        return [
            [(one[:3], one[3], one[4], Evidence(reasons, one, required)) for one in analyses]
            for analyses in self.search(forms, selection, required)
        ]

    def search(
        self, forms: Sequence[str], selection: Selection, required: Cell | None = None
    ) -> list[list[Found]]:
        """With `required` tags, such as a part of speech, only the analyses that have them."""
        found = self._analyzer.search(forms, selection, required)
        for place, form in enumerate(forms):
            if (self._has_headwords or " " in form or "-" in form) and not is_known(found[place]):
                found[place] = self._amended(form, found[place], selection, required)
        return found

    def reasons(self, found: Found, required: Cell | None) -> Iterable[Reason]:
        lemma, form, cell, _, known = found
        if known and (form, cell) not in (family := self._store.family(lemma)):
            # A headword is known from any entry of its class.
            entries = (row for row in family if (row[1].head or UNTAGGED) == cell.text)
            return [Witness((lemma, own, its.text)) for own, its in islice(entries, 1)]
        if not known and is_phrase(form):
            for row, models in self._by_head(form, required).items():
                if row == (lemma, form, cell):
                    return _head_reasons(row, models.pairs)
        return self._analyzer.reasons(found, required)

    def _amended(
        self, form: str, guesses: list[Found], selection: Selection, required: Cell | None
    ) -> list[Found]:
        headword = self._headword(form, required) if self._has_headwords else []
        familiar = bool(guesses and self._store.family(guesses[0][0]))
        spelt = guesses[0][1] if guesses else form  # with the capitals that the analyzer kept
        by_head = {} if familiar or not is_phrase(form) else self._by_head(spelt, required)
        if not headword and not by_head:
            return guesses
        rest = 1 - max((models.probability for models in by_head.values()), default=0)
        scores = {(lemma, own, cell): rest * score for lemma, own, cell, score, _ in guesses}
        for row, models in by_head.items():
            scores[row] = scores.get(row, 0) + models.probability
        ranked = dict(sorted(scores.items(), key=lambda item: -item[1]))
        return [(*row, p, known) for row, p, known in selection.select(headword, ranked, BAR)]

    def _headword(self, form: str, required: Cell | None) -> list[_Row]:
        orthography, cells = self._store.orthography, self._store.cells
        for lemma in orthography.cases(orthography.plain(form)):
            for _, cell in self._store.family(lemma):
                bare = Cell([cell.head or UNTAGGED])
                named = not required or required.meaning <= bare.meaning
                if named and (not required or cells.having(required)[cells.numbers[cell]]):
                    return [(lemma, lemma, bare)]
        return []

    def _by_head(self, form: str, required: Cell | None) -> dict[_Row, _Models]:
        """*Runners-up* is a form of *runner-up*, if such phrases inflect their first word."""
        orthography = self._store.orthography
        phrase, found = Phrase.parse(orthography.plain(form)), {}
        for place, written in enumerate(phrase.words):
            # Most words are new or lemmas, and a look-up tells so without a search.
            spellings = [*orthography.cases(written), *orthography.respellings(written)]
            listed = zip(spellings, self._analyzer.look_up(spellings), strict=True)
            if all(lemma == spelling for spelling, entries in listed for lemma, _, _ in entries):
                continue
            (analyses,) = self._analyzer.search([written], Selection(), required)
            for word, inflected, cell, _, known in analyses:
                if not known or word == inflected:
                    continue
                lemma = phrase.replaced({place: word})
                for head in self._heads.of(Phrase.parse(lemma), cell):
                    if head.places == (place,) and head.probability >= policy.LIKELY_HEAD:
                        row = lemma, phrase.replaced({place: inflected}), cell
                        found[row] = _Models(head.probability, [(word, inflected), head.model])
        return found


def _head_reasons(row: _Row, models: Iterable[tuple[str, str]]) -> Iterator[Reason]:
    lemma, form, cell = row
    tags = cell.text, None, cell.text, None
    for model, model_form in models:
        citation = cite((model_form, model, form, lemma), tags)
        yield citation or Witness((model, model_form, cell.text))
