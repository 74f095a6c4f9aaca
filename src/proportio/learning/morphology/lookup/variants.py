"""The order of the forms that a lexicon lists in one cell."""

from collections import Counter
from collections.abc import Mapping

from proportio.learning.likeness import shared_beginning
from proportio.learning.morphology.cells import Cell
from proportio.learning.morphology.store import Store
from proportio.learning.policy import lookup as policy


def usual_first(store: Store, lemma: str, cell: Cell, counts: Mapping[str, float]) -> list[str]:
    """By count. On a tie, an irregular form goes first, and then the more common change."""
    if len(set(counts.values())) == len(counts):
        return sorted(counts, key=lambda form: -counts[form])
    models = store.nearest(lemma, cell, policy.VARIANT_MODELS)
    changes = Counter(change(model, form) for model, form in models)
    listed = Counter(model for model, _ in models)
    alone = Counter(change(model, form) for model, form in models if listed[model] == 1)
    uses = {form: changes[change(lemma, form)] for form in counts}

    def is_irregular(form: str) -> bool:
        is_second = uses[form] >= policy.SERIES and not alone[change(lemma, form)]
        is_derived = len(form) > min(map(len, counts)) + policy.IRREGULAR_LENGTH
        return uses[form] < policy.IRREGULAR * max(uses.values()) and not (is_second or is_derived)

    return sorted(counts, key=lambda f: (-counts[f], not is_irregular(f), -uses[f], f))


def change(lemma: str, form: str) -> tuple[str, str]:
    """What goes from the end of the lemma, and what comes in its place."""
    kept = shared_beginning(lemma, form)
    return lemma[kept:], form[kept:]
