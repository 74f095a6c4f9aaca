"""Analysis from end to end: the analyzer's answers, and those for words that it cannot look up."""

from collections.abc import Iterator, Sequence

from proportio.learning.evidence import Evidence, Reason, Witness, cite
from proportio.learning.index import Result
from proportio.learning.morphology.analysis import Analyzer
from proportio.learning.morphology.cells import UNTAGGED, Cell
from proportio.learning.morphology.lookup.heads import Head, Heads, Phrase, is_phrase
from proportio.learning.morphology.lookup.matching import Matcher
from proportio.learning.morphology.store import Store
from proportio.learning.policy import lookup as policy
from proportio.learning.policy.analysis import BAR
from proportio.learning.policy.selection import Selection


class Lemmas:
    def __init__(self, store: Store, matcher: Matcher, heads: Heads, analyzer: Analyzer) -> None:
        self._store, self._heads, self._analyzer = store, heads, analyzer
        # A table may name its rows by a form that is in none of its columns.
        self._has_headwords = not matcher.citation_cells

    def analyze(
        self, forms: Sequence[str], selection: Selection, required: Cell | None = None
    ) -> list[list[Result]]:
        """With `required` tags, such as a part of speech, only the analyses that have them."""
        found = self._analyzer.analyze(forms, selection, required)
        for place, form in enumerate(forms):
            if self._has_headwords or " " in form or "-" in form:
                found[place] = self._amended(form, found[place], selection, required)
        return found

    def _amended(
        self, form: str, results: list[Result], selection: Selection, required: Cell | None
    ) -> list[Result]:
        if any(known for _, _, known, _ in results):
            return results
        headword = self._headword(form, required) if self._has_headwords else None
        familiar = bool(results and self._store.family(results[0][0][0]))
        spelt = results[0][0][1] if results else form  # with the capitals that the analyzer kept
        by_head = [] if familiar or not is_phrase(form) else [*self._by_head(spelt, required)]
        if not headword and not by_head:
            return results
        rest = 1 - max((score for _, score, _, _ in by_head), default=0)
        scores = {row: rest * score for row, score, _, _ in results}
        for row, score, _, _ in by_head:
            scores[row] = scores.get(row, 0) + score
        known = [headword] if headword else []
        evidence = {row: reasons for row, _, _, reasons in [*results, *by_head, *known]}
        ranked = dict(sorted(scores.items(), key=lambda item: -item[1]))
        chosen = selection.select([row for row, *_ in known], ranked, BAR)
        return [(row, score, listed, evidence[row]) for row, score, listed in chosen]

    def _headword(self, form: str, required: Cell | None) -> Result | None:
        orthography, cells = self._store.orthography, self._store.cells
        for lemma in orthography.cases(orthography.plain(form)):
            for own, cell in self._store.family(lemma):
                bare = Cell([cell.head or UNTAGGED])
                named = not required or required.meaning <= bare.meaning
                if named and (not required or cells.having(required)[cells.numbers[cell]]):
                    witness = Witness((lemma, own, cell.text))
                    return (lemma, lemma, bare), 1.0, True, Evidence(tuple, [witness])
        return None

    def _by_head(self, form: str, required: Cell | None) -> Iterator[Result]:
        """*Runners-up* is a form of *runner-up*, if such phrases inflect their first word."""
        phrase = Phrase.parse(self._store.orthography.plain(form))
        analyses = self._analyzer.analyze(phrase.words, Selection(), required)
        for place, results in enumerate(analyses):
            for (word, inflected, cell), _, known, _ in results:
                if not known or word == inflected:
                    continue
                lemma = phrase.replaced({place: word})
                for head in self._heads.of(Phrase.parse(lemma), cell):
                    if head.places == (place,) and head.probability >= policy.LIKELY_HEAD:
                        row = lemma, phrase.replaced({place: inflected}), cell
                        evidence = Evidence(_reasons, row, word, inflected, head)
                        yield row, head.probability, False, evidence


def _reasons(row: tuple[str, str, Cell], word: str, inflected: str, head: Head) -> Iterator[Reason]:
    lemma, form, cell = row
    tags = cell.text, None, cell.text, None
    for model, model_form in (word, inflected), head.model:
        yield cite((model_form, model, form, lemma), tags) or Witness(
            (model, model_form, cell.text)
        )
