"""Words that are spelled out, by the names that the lexicon gives its letters."""

import math
import re
from collections import Counter
from functools import cached_property
from itertools import product
from unicodedata import normalize

from proportio.learning.policy import pronunciation as policy
from proportio.learning.pronunciation.direction import Direction, Ranked
from proportio.learning.pronunciation.parts import APOSTROPHES, joined, mixed

_STRESS = re.compile("(?<=[A-Z])[012]$|[ˈˌ]")
_LONGEST_KNOWN = 4
_LONGEST_EXAMPLE = 3
"""Letters in the known initialisms that show which pronunciation of a letter is its name."""


class Initialisms:
    def __init__(self, reader: Direction, *, capitals_count: bool) -> None:
        """Capitals say nothing where the lexicon writes every word in them."""
        self._reader, self._rows = reader, reader.rows
        self._capitals_count = capitals_count
        letters = {c for c in reader.rows.letters.lower() if c.islower()}
        self._vowels = frozenset(reader.transducer.vowels())
        self._size = max(len(letters), policy.SMALLEST_ALPHABET)
        self._rivals = {c: rows for c in letters if (rows := self._possible_names(c))}
        self._named = frozenset(self._rivals)

    def name(self, letter: str) -> int | None:
        """The row that has the name of a letter."""
        rivals = self._rivals.get(letter.lower(), [])
        if len(rivals) < 2:
            return rivals[0] if rivals else None
        # Failing examples, the name is the least like the letter's usual sound: A, not a.
        return max(reversed(rivals), key=lambda row: (self._uses[row], len(self._rows.codes[row])))

    def in_order(self, word: str, rows: list[int]) -> list[int]:
        """Of the known pronunciations, that of the letters is the first for US, and last for us."""
        if not self._capitals_count or len(word) > _LONGEST_KNOWN or self._rows.count(rows[0]):
            return rows
        names = list(map(self.name, word))
        spelled = [phone for row in names if row is not None for phone in self._sound(row)]
        return sorted(rows, key=lambda row: (self._sound(row) == spelled) != word.isupper())

    def beside(self, word: str, as_word: Ranked) -> Ranked:
        """Adds the word spelled out to its guesses, by Bayes' rule.

        Any letters may make an initialism, but only some make a word. So VPN is spelled out even in
        small letters, and GLORP is not even in capitals.
        """
        letters, ending = (word, "") if word.islower() else _stem_and_ending(word)
        share = policy.INITIALISM_LENGTHS.get(len(letters))
        if not share or not self._named.issuperset(letters.lower()):
            return as_word
        weight = self._odds(letters) * share / self._size ** len(letters + ending[-1:])
        belief = weight / (weight + math.exp(min(as_word.plausibility, 0)))
        if belief < policy.INITIALISM_LEAST:
            return as_word
        names = [self._reader.listed([row]) for row in map(self.name, letters) if row is not None]
        if ending:
            names[-1:] = self._with_ending(letters[-1], ending[-1], names[-1], as_word)
        return mixed(joined(names, policy.JOINED, top=1), as_word, belief)

    def _odds(self, letters: str) -> float:
        if letters.isupper() and self._vowels.isdisjoint(normalize("NFD", letters).lower()):
            return policy.INITIALISM_ODDS_WITHOUT_VOWELS
        if letters.isupper() and self._capitals_count:
            return policy.INITIALISM_ODDS_IN_CAPITALS
        return policy.INITIALISM_ODDS_OTHERWISE

    def _with_ending(self, letter: str, ending: str, name: Ranked, whole: Ranked) -> list[Ranked]:
        """GPUs ends as u's does, if that is known, and else as it would if it were a word."""
        for apostrophe in APOSTROPHES:
            found = self._look_up(letter + apostrophe + ending)
            stem = next(iter(name.targets))
            if fitting := [row for row in found if self._rows.codes[row].startswith(stem)]:
                return [self._reader.listed(fitting)]
        best = next(iter(whole.targets), "")
        return [name, Ranked({best[-1:]: 1.0}, lambda _: [])]

    def _possible_names(self, letter: str) -> list[int]:
        """An entry `a.` or `A` is surely the letter; `a` may be a word."""
        plain, dotted = self._look_up(letter), self._look_up(letter + ".")
        capital = [row for row in plain if self._rows.words[row].isupper()]
        sounds = {self._rows.codes[row] for row in dotted}
        both = [row for row in plain if self._rows.codes[row] in sounds]
        return both or dotted or capital or plain

    @cached_property
    def _uses(self) -> Counter[int]:
        """For each possible name, how many known initialisms have it."""
        uses: Counter[int] = Counter()
        for row, word in enumerate(self._rows.words.all()):
            if 1 < len(word) <= _LONGEST_EXAMPLE:
                for names in product(*(self._rivals.get(c, [])[:4] for c in word.lower())):
                    if [p for name in names for p in self._sound(name)] == self._sound(row):
                        uses.update(names)
        return uses

    def _look_up(self, word: str) -> list[int]:
        return self._reader.look_up(normalize("NFD", word).lower())

    def _sound(self, row: int) -> list[str]:
        """Without stress, which a name loses or keeps by its place."""
        return [_STRESS.sub("", phone) for phone in self._rows[row][1]]


def _stem_and_ending(word: str) -> tuple[str, str]:
    """URLs and URL's are URL with an ending."""
    if word[-1:].islower() and (stem := word[:-1].rstrip(APOSTROPHES)).isupper():
        return stem, word[len(stem) :]
    return word, ""
