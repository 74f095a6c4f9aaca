"""From the forms that a user gives to their `Analysis`es, by either method."""

import sys
from collections import defaultdict
from collections.abc import Iterable
from typing import Any, cast

from proportio.formats.fields import clean_words
from proportio.learning.engine import Engine
from proportio.learning.evidence import Evidence
from proportio.learning.morphology.analysis import Found
from proportio.learning.morphology.cells import Cell
from proportio.learning.morphology.index import MorphologyIndex
from proportio.learning.policy.selection import Selection
from proportio.tasks.morphology.answers import Analysis
from proportio.tasks.morphology.queries import cell_of, fields_of


def analyze(
    engine: Engine, forms: Iterable[str], required: Cell | None, selection: Selection
) -> list[list[Analysis]]:
    words = clean_words(forms)
    if not engine.indexed:
        return _by_families(engine, words, required, selection)
    lemmas = cast(MorphologyIndex, engine.index).lemmas

    def analysis(found: Found) -> Analysis:
        lemma, _, cell, score, known = found
        return Analysis(lemma, cell.text, score, known, Evidence(lemmas.reasons, found, required))

    return [list(map(analysis, each)) for each in lemmas.search(words, selection, required)]


def analyze_mixed(
    engine: Engine, queries: list[Any], required: Cell | None, selection: Selection
) -> list[list[Analysis]]:
    """A query may be a pair, with a part of speech of its own."""
    if all(type(query) is str for query in queries):
        return analyze(engine, queries, required, selection)
    groups: dict[Cell | None, dict[int, str]] = defaultdict(dict)
    for place, query in enumerate(queries):
        is_pair = isinstance(query, tuple | list)
        form, own = fields_of(query, "form", "pos") if is_pair else (query, None)
        groups[required if own is None else cell_of(own)][place] = form
    found: dict[int, list[Analysis]] = {}
    for tags, forms in groups.items():
        found |= zip(forms, analyze(engine, forms.values(), tags, selection), strict=True)
    return [found[place] for place in range(len(queries))]


def _by_families(
    engine: Engine, words: list[str], required: Cell | None, selection: Selection
) -> list[list[Analysis]]:
    spell = cast(MorphologyIndex, engine.index).store.cells.spell

    def fits(cell: Cell) -> bool:
        return required is None or cell.has(required) or required.meaning <= cell.meaning

    # The part of speech is filtered afterwards, so it needs every hypothesis.
    every = Selection(sys.maxsize, selection.min_score) if required else selection
    return [
        [
            Analysis(lemma, cell.text, score, known, evidence)
            for (lemma, _, tags), score, known, evidence in each
            if lemma and fits(cell := spell(frozenset(tags)))
        ][: selection.top]
        for each in engine.answer([(None, word, None) for word in words], every)
    ]
