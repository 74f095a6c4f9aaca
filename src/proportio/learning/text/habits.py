"""What kind of lexicon this is: how much its words and names inflect, and if it is a corpus."""

import json
from collections.abc import Iterable
from typing import NamedTuple, Self

from proportio.errors import LexiconError
from proportio.learning.morphology.store import Store
from proportio.learning.policy.text import CORPUS_MET_ONCE, HABITS_SAMPLE


class Habits(NamedTuple):
    """All but the first are means over a sample of families."""

    families: float
    family_size: float
    inflected_names: float
    """How often a lemma with a capital is met in another form."""
    inflected_words: float
    """The same, for a lemma without a capital."""
    met_once: float
    """The share of lemmas whose count is one."""

    @property
    def is_corpus(self) -> bool:
        """Whether the entries are the tokens of a text, such as a treebank."""
        return self.met_once >= CORPUS_MET_ONCE

    @classmethod
    def learn(cls, store: Store) -> Self:
        sample = map(store.marks.join, store.lexicon.lemmas(HABITS_SAMPLE))
        families = {lemma: store.counted(lemma) for lemma in sample if lemma[:1].isalpha()}
        totals = {lemma: sum(n for _, _, n in family) for lemma, family in families.items()}

        def inflected(lemma: str) -> float:
            others = [n for form, _, n in families[lemma] if form.lower() != lemma.lower()]
            if totals[lemma]:
                return sum(others) / totals[lemma]
            return len(others) / max(len(families[lemma]), 1)

        return cls(
            families=store.lexicon.families,
            family_size=_mean(map(len, families.values())),
            inflected_names=_mean(inflected(lemma) for lemma in families if lemma[0].isupper()),
            inflected_words=_mean(inflected(lemma) for lemma in families if not lemma[0].isupper()),
            met_once=_mean(total == 1 for total in totals.values()),
        )

    def to_bytes(self) -> bytes:
        return json.dumps([round(value, 4) for value in self]).encode()

    @classmethod
    def from_bytes(cls, data: bytes | memoryview) -> Self:
        try:
            return cls(*map(float, json.loads(bytes(data))))
        except (ValueError, TypeError, OverflowError, RecursionError) as error:
            raise LexiconError("the compiled index is damaged: its habits do not parse") from error


def _mean(values: Iterable[float]) -> float:
    listed = list(values)
    return sum(listed) / max(len(listed), 1)
