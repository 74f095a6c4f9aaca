"""How common each entry is. The frequency of a form is shared among the entries that have it."""

from collections import defaultdict

from scripts.english import sources
from scripts.english.sources import CATEGORIES, Entry
from scripts.english.words import Tables

CELL_SHARES = {
    "N;SG": 0.72,
    "N;PL": 0.28,
    "V;NFIN": 0.34,
    "V;PST": 0.23,
    "V;V.PTCP;PST": 0.21,
    "V;V.PTCP;PRS": 0.14,
    "V;PRS;3;SG": 0.08,
    "ADJ": 0.94,
    "ADV": 0.94,
}
"""Roughly how a lemma's uses fall among its cells."""

RARE_CELL = 0.03

CLOSED_CLASS = 1e6
"""The weight of a word of a closed class, beside uses in WordNet's texts."""

LOOKS_INFLECTED = {"plural": 0.2, "noun": 1, "adj": 1.2, "name": 10}
"""Scales the weight of a lemma that is also a form of another: "funds", "based", "Adams"."""

LATER_VARIANT = 0.2
"""What is left of the weight of a form that is not the first of its cell."""

CLEARLY_COMMONER = 1.5
"""How many times as common a later variant must be to pass the first."""

LEAST_LEFT = 0.1
"""The share of a form's frequency that the entries with a listed count leave to the others."""

UNSEEN = 0.005
"""The frequency in a million words of a form that is too rare for the list."""


class Counts:
    def __init__(self, tables: Tables, listed: dict[Entry, float | None]) -> None:
        self._tables = tables
        self._listed = listed
        self._frequencies = sources.frequencies()
        self._uses = sources.wordnet_counts()
        self._inflected = {form for lemma, form, _ in tables.entries if form != lemma}
        self._rivals = defaultdict(list)
        for entry in tables.entries:
            if given := listed.get(entry):
                form = entry[1].lower()
                whole = self._frequencies.get(form, UNSEEN)
                self._frequencies[form] = max(whole - given, whole * LEAST_LEFT)
            else:
                self._rivals[entry[1].lower()].append(entry)

    def of(self, entry: Entry) -> float:
        """How often the entry is met in a million words."""
        if given := self._listed.get(entry):
            return given
        lemma, form, cell = entry
        own, first = self._share(entry), self._tables.variants(lemma, cell)[0]
        if form == first or self._is_closed(entry):
            return own
        # The frequency of "opera" says little about "opus", so the order of the source stands.
        usual = self.of((lemma, first, cell))
        unambiguous = all(rival[0] == lemma for rival in self._rivals[form.lower()])
        return own if unambiguous and own > CLEARLY_COMMONER * usual else min(own, usual / 2)

    def _share(self, entry: Entry) -> float:
        form = entry[1].lower()
        total = sum(map(self._weight, self._rivals[form]))
        return self._frequencies.get(form, UNSEEN) * self._weight(entry) / total

    def _weight(self, entry: Entry) -> float:
        if self._is_closed(entry):
            return CLOSED_CLASS
        lemma, form, cell = entry
        category = CATEGORIES.get(cell, "")
        size = 0.1
        if lemma.islower() or lemma.lower() not in self._tables.forms:
            size += self._uses[lemma.lower(), category]
        if lemma in self._inflected:
            kind = "name" if lemma.istitle() else "plural" if lemma.endswith("s") else category
            size *= LOOKS_INFLECTED.get(kind, 1)
        else:  # WordNet's texts are short, so a lemma is also judged by its own frequency
            size += 0.02 * self._frequencies.get(lemma.lower(), 0)
        later = self._tables.variants(lemma, cell)[0] != form
        return size * CELL_SHARES.get(cell, RARE_CELL) * (LATER_VARIANT if later else 1)

    def _is_closed(self, entry: Entry) -> bool:
        lemma, _, cell = entry
        is_auxiliary = (lemma, lemma, "V;PRS") in self._listed or lemma == "be"
        is_open = cell.startswith("N;") or (cell.startswith("V;") and not is_auxiliary)
        return entry in self._listed and (cell == "V;COND" or not is_open)
