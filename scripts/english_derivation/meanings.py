"""Tells from WordNet whether a word has to do with another: teacher with teach, not corner with
corn.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from scripts.english.sources import WORDNET

CATEGORIES = {"noun": "N", "verb": "V", "adj": "A", "adv": "B"}

_FILES = {"n": "noun", "v": "verb", "a": "adj", "s": "adj", "r": "adv"}
_RELATIONS = {"+", "\\", "<", "!", "@"}
"""Derivationally related, pertains to, is the participle of, is the opposite of, is a kind of."""

Synset = tuple[str, str]
"""Its file and its offset there."""


class Sense(NamedTuple):
    words: list[str]
    related: list[Synset]
    definition: str


class Meanings:
    def __init__(self, lemmas: Mapping[str, set[str]]) -> None:
        """`lemmas` are those of each inflected form."""
        self._lemmas = lemmas
        self._senses = {synset: sense for name in CATEGORIES for synset, sense in _senses(name)}
        self.synsets: dict[str, dict[str, list[Synset]]] = defaultdict(dict)
        """Of each word in lower case, by category, the commonest first."""
        for name, category in CATEGORIES.items():
            for word, _, count, *rest in map(str.split, _lines(f"index.{name}")):
                synsets = [(name, offset) for offset in rest[-int(count) :]]
                if own := [each for each in synsets if word in self._senses[each].words]:
                    self.synsets[word][category] = own

    def words_around(self, word: str, category: str, senses: int) -> set[str]:
        """Those that define its first `senses`, and that name them or their relatives."""
        found: set[str] = set()
        for synset in self.synsets.get(word, {}).get(category, [])[:senses]:
            sense = self._senses[synset]
            relatives = [other for each in sense.related for other in self._senses[each].words]
            # A synonym that begins the word is clipped from it, as sis is from sister.
            synonyms = [other for other in sense.words if not word.startswith(other)]
            found.update(re.findall("[a-z]+", " ".join([sense.definition, *synonyms, *relatives])))
        found.discard(word)
        return found.union(*(self._lemmas.get(form, ()) for form in found))


def _senses(name: str) -> Iterator[tuple[Synset, Sense]]:
    for line in _lines(f"data.{name}"):
        head, _, gloss = line.partition("|")
        offset, _, _, count, *rest = head.split()
        end = 2 * int(count, 16)
        words = [word.partition("(")[0] for word in rest[:end:2]]
        pointers = [rest[end + 1 + 4 * n :][:3] for n in range(int(rest[end]))]
        related = [(_FILES[kind], to) for symbol, to, kind in pointers if symbol in _RELATIONS]
        yield (name, offset), Sense(words, related, definition=gloss.partition('"')[0])


def _lines(name: str) -> list[str]:
    lines = (WORDNET / name).read_text(encoding="utf-8").splitlines()
    return [line for line in lines if not line.startswith(" ")]  # the licence is indented
