"""The words that may get a tree, with their categories, counts, meanings and sounds."""

import csv
import lzma
import re
from collections import Counter, defaultdict
from pathlib import Path

import proportio as pp
from scripts.english_derivation.meanings import Meanings

DATA = Path(pp.__file__).parent / "data"

OPEN = {"N": "N", "V": "V", "ADJ": "A", "ADV": "B"}
CLOSED = {"ADP": "P", "PART": "P", "CONJ": "C", "COMP": "C", "DET": "D", "PRO": "O"}
CATEGORIES = OPEN | CLOSED | {"NUM": "Q", "INTJ": "I"}
"""UniMorph's parts of speech, as CELEX names them."""

EVERYDAY = 3000
"""Uses in a billion words. So common a word may have drifted from its parts: corner, hardly."""

_WORD = re.compile("[a-z]{2,}(-[a-z]{2,})?")


class Vocabulary:
    def __init__(self) -> None:
        self.counts: dict[str, Counter[str]] = defaultdict(Counter)
        """For each word and category, the uses of all its forms in a billion words."""
        self.lemmas: dict[str, set[str]] = defaultdict(set)
        """Of each inflected form."""
        self.comparatives: set[tuple[str, str]] = set()
        self._read_morphology()
        self.common = set(self.counts)
        self.inflecting = {lemma for lemmas in self.lemmas.values() for lemma in lemmas}
        self.meanings = Meanings(self.lemmas)
        for word, synsets in self.meanings.synsets.items():
            if word in self.common or (word.isalpha() and _WORD.fullmatch(word)):
                for category, senses in synsets.items():
                    self.counts[word].setdefault(category, len(senses))
        self.counts = dict(self.counts)
        self._phones: dict[str, list[str]] = defaultdict(list)
        for word, phones in pp.Pronunciation.english().entries():
            self._phones[word].append(phones)

    def _read_morphology(self) -> None:
        with lzma.open(DATA / "english-morphology.tsv.xz", "rt", encoding="utf-8") as lines:
            for row in csv.DictReader(lines, delimiter="\t", quoting=csv.QUOTE_NONE):
                lemma, form, tags = row["lemma"], row["form"], row["tags"].split(";")
                if _WORD.fullmatch(lemma) and tags[0] in CATEGORIES:
                    self.counts[lemma][CATEGORIES[tags[0]]] += int(row["count"])
                    if form != lemma:
                        self.lemmas[form].add(lemma)
                    if "CMPR" in tags:
                        self.comparatives.add((lemma, form))

    def uses(self, word: str) -> int:
        return self.counts[word].total() if word in self.counts else 0

    def share(self, word: str, category: str) -> float:
        return self.counts[word][category] / self.uses(word)

    def sounds(self, word: str) -> list[list[str]]:
        """Its pronunciations, without stress."""
        return [re.sub(r"\d", "", phones).split() for phones in self._phones.get(word, ())]

    def main_category(self, word: str) -> str:
        return self.counts[word].most_common(1)[0][0]

    def words_around(self, word: str) -> set[str]:
        """The rarer senses of a common word mislead: butter is also one who butts."""
        senses = 1 if self.uses(word) >= 5 * EVERYDAY else 3
        main = [category for category in self.counts[word] if self.share(word, category) > 0.2]
        known = main if set(main) & set(self.meanings.synsets.get(word, ())) else self.counts[word]
        return set().union(*(self.meanings.words_around(word, each, senses) for each in known))
