"""From a form to its lemmas and cells. native/morphology/analysis/ holds the search."""

import threading
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property

from proportio._core import analysis
from proportio.learning.evidence import Reason, Witness, cite
from proportio.learning.index import Sections
from proportio.learning.morphology.cells import Cell
from proportio.learning.morphology.store import Store
from proportio.learning.policy.analysis import POLICY, SHOWN, needs_steps
from proportio.learning.policy.selection import Selection
from proportio.learning.ranker import load_ranker

Found = tuple[str, str, Cell, float, bool]
"""An analysis: lemma, the spelling of the form that was analysed, cell, score, whether known."""

RANKERS = "analysis-lemmas", "analysis-cells"


class Analyzer:
    """Its two sections are built when they are first needed: the index by the first look-up, and
    the models of steps by the first search.
    """

    def __init__(self, store: Store, sections: Sections) -> None:
        self._store = store
        self._sections = {
            name: sections[name] for name in ("analysis", "steps") if name in sections
        }
        self._lock = threading.Lock()

    def sections(self) -> Sections:
        self.steps()
        return self._sections

    @cached_property
    def index(self) -> "analysis.Index[Cell]":
        lexicon = self._store.lexicon
        section = self._section("analysis", lambda: analysis.build(lexicon))
        return analysis.Index(section, lexicon, POLICY, tuple(self._store.cells))

    def steps(self) -> bytes | memoryview:
        wanted = needs_steps(self.index.forms, self.index.novelty)
        return self._section("steps", self.index.fit_steps if wanted else bytes)

    def look_up(self, forms: Iterable[str]) -> list[list[tuple[str, Cell, float]]]:
        """The (lemma, cell, count) entries of each form as it is spelt, the usual one first."""
        if not (marks := self._store.marks).symbols:
            return self.index.look_up(forms)
        found = self.index.look_up(map(marks.split, forms))
        return [[(marks.join(lemma), cell, n) for lemma, cell, n in each] for each in found]

    def sole_lemmas(
        self, forms: Iterable[str], share: float, *, capitals: bool = True
    ) -> list[str | None]:
        """For each form as it is spelt, its only lemma, or the one with that `share` of its counts.

        It is "" for a form with no such lemma, and None for a form that the lexicon lacks.
        Without `capitals`, a form that has any counts as lacking.
        """
        if not (marks := self._store.marks).symbols:
            return self.index.sole_lemmas(forms, share, capitals)
        found = self.index.sole_lemmas(map(marks.split, forms), share, capitals)
        return [lemma and marks.join(lemma) for lemma in found]

    def lemmas(
        self, forms: Iterable[str], allowed: Sequence[bool] | None = None
    ) -> list[list[tuple[str, float]]]:
        """The likely lemmas of new forms as they are spelt, best first, with their probabilities.

        `allowed` has a flag for each cell.
        """
        if not (marks := self._store.marks).symbols:
            return self._core.lemmas(forms, allowed or [])
        found = self._core.lemmas(map(marks.split, forms), allowed or [])
        return [[(marks.join(lemma), p) for lemma, p in each] for each in found]

    def search(
        self, forms: Sequence[str], selection: Selection, required: Cell | None = None
    ) -> list[list[Found]]:
        """With `required` tags, such as a part of speech, only the analyses that have them."""
        allowed, orthography = self._allowed(required), self._store.orthography
        words, doubtful = list(forms), orthography.doubtful(forms)
        for place in doubtful:
            words[place] = orthography.plain(words[place])
        found = self._in_any_case(words, selection, allowed)
        for place in doubtful:
            others = orthography.respellings(words[place])
            if (
                others
                and not is_known(found[place])
                and not self._stands(words[place], found[place])
            ):
                listed = [other for other in others if any(self.look_up(orthography.cases(other)))]
                respelt = filter(is_known, self._in_any_case(listed, selection, allowed))
                found[place] = next(respelt, found[place])
        return found

    def _stands(self, word: str, guesses: list[Found]) -> bool:
        """Whether a guess is likely, for a spelling that its writer chose: Bußen is not Bussen."""
        is_likely = any(score >= POLICY.likely for _, _, _, score, _ in guesses)
        return is_likely and self._store.orthography.is_deliberate(word)

    def reasons(self, found: Found, required: Cell | None = None) -> Iterator[Reason]:
        """The entry of a known analysis, or the entries that voted most for a guess."""
        lemma, form, cell, _, known = found
        if known:
            yield Witness((lemma, form, cell.text))
            return
        split, join = self._store.marks.split, self._store.marks.join
        relatives, models, pieces = self._core.evidence(
            split(lemma),
            split(form),
            self._store.cells.numbers[cell],
            self._allowed(required),
            SHOWN,
        )

        def witness(model: str, model_form: str, own: Cell, stretch: str = "") -> Witness:
            piece = ("", join(stretch), "") if stretch else None
            return Witness((join(model), join(model_form), own.text), piece)

        relatives = relatives[: SHOWN - bool(models)]
        for (_, x, other), model, (_, z, _) in relatives:
            tags = other.text, cell.text, other.text, cell.text
            yield cite((join(x), join(model[1]), join(z), form), tags) or witness(*model)
        for model in models[: SHOWN - len(relatives)]:
            # A vote need not be a strict proportion: a doubled syllable or a tone is not one.
            words = join(model[1]), join(model[0]), form, lemma
            yield cite(words, (cell.text, None, cell.text, None)) or witness(*model)
        yield from dict.fromkeys(witness(*model, stretch) for model, stretch in pieces)

    @cached_property
    def _core(self) -> "analysis.Search[Cell]":
        lemmas, cells = map(load_ranker, RANKERS, map(tuple, self.index.signal_names()))
        return analysis.Search(self.index, self.steps(), lemmas, cells)

    def _section(self, name: str, build: Callable[[], bytes]) -> bytes | memoryview:
        with self._lock:
            if name not in self._sections:
                self._sections[name] = build()
            return self._sections[name]

    def _allowed(self, required: Cell | None) -> list[bool]:
        return self._store.cells.having(required) if required else []

    def _in_any_case(
        self, words: list[str], selection: Selection, allowed: list[bool]
    ) -> list[list[Found]]:
        if not words:
            return []
        spellings = list(map(self._store.orthography.cases, words))
        top = min(selection.top or 0, 1 << 31)
        if not (marks := self._store.marks).symbols:
            return self._core.analyze(spellings, allowed, top, selection.min_score)
        spellings = [tuple(map(marks.split, each)) for each in spellings]
        return [
            [
                (marks.join(lemma), marks.join(form), cell, p, known)
                for lemma, form, cell, p, known in each
            ]
            for each in self._core.analyze(spellings, allowed, top, selection.min_score)
        ]


def is_known(analyses: list[Found]) -> bool:
    return bool(analyses) and analyses[0][4]
