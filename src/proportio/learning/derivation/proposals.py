"""Proposes trees for a word, by undoing each rule that fits it."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import permutations, product
from typing import NamedTuple

from proportio.learning.derivation.grammar import (
    Entry,
    Grammar,
    category_of,
    contest_key,
    trial_keys,
)
from proportio.learning.derivation.rules import plain

SHORTEST_STEM = 2


class Undoing(NamedTuple):
    rule: int
    stems: tuple[tuple[int, int], ...]
    """Where each base's stem lies in the word."""
    bases: tuple[tuple[Entry, ...], ...]
    """For each base, the known ones of the right category: perhaps none."""


class Proposer:
    def __init__(self, grammar: Grammar) -> None:
        self._grammar = grammar
        # By what is added at the end and then at the start; a compound's link comes after those.
        self._affixes: dict[str, dict[str, list[int]]] = defaultdict(lambda: defaultdict(list))
        self._compounds: dict[tuple[str, str, str], dict[str, dict[str, list[int]]]] = {}
        for number, rule in enumerate(grammar.rules):
            first, *links, last = map(plain, rule.added)
            if not links:
                self._affixes[last][first].append(number)
            elif grammar.counts[number] > 1 or len(grammar.entries) < 1000:
                by_link = self._compounds.setdefault((first, last, rule.cut[1]), {})
                by_link.setdefault(links[0], {}).setdefault(rule.cut[0], []).append(number)

    def affixations(self, word: str) -> Iterator[Undoing]:
        key = plain(word)
        for end in range(len(key), 0, -1):
            if by_prefix := self._affixes.get(key[end:]):
                for start in range(end - SHORTEST_STEM + 1):
                    for number in by_prefix.get(key[:start], ()):
                        rule = self._grammar.rules[number]
                        known = self._known(key[start:end] + rule.cut[0], rule.categories[0], word)
                        yield Undoing(number, ((start, end),), (known,))

    def compounds(self, word: str) -> Iterator[Undoing]:
        """Those with a known part."""
        key, bases = plain(word), self._grammar.bases
        for (first, last, cut), by_link in self._compounds.items():
            if not (key.startswith(first) and key.endswith(last)):
                continue
            start, end = len(first), len(key) - len(last)
            for middle in range(start + SHORTEST_STEM, end - SHORTEST_STEM + 1):
                right = key[middle:end] + cut
                if right not in bases and (cut or key[start:middle] not in bases):
                    continue
                for joint in range(max(middle - 4, start + SHORTEST_STEM), middle + 1):
                    for ending, numbers in by_link.get(key[joint:middle], {}).items():
                        left = key[start:joint] + ending
                        if left in bases or (right in bases and not ending):
                            yield from self._joined(
                                word, numbers, (left, right), ((start, joint), (middle, end))
                            )

    def put_on_trial(self) -> None:
        """Fills in how each rule fares on the entries that it fits with known bases."""
        grammar = self._grammar
        grammar.tried = [0] * len(grammar.rules)
        for word, trees in grammar.entries.items():
            verdicts: dict[str, bool] = {}
            right: dict[int, bool] = defaultdict(bool)
            for number, _, known in (*self.affixations(word), *self.compounds(word)):
                for bases in product(*known):
                    grammar.tried[number] += 1
                    fits = grammar.rules[number].tree([tree for _, tree in bases]) in trees
                    right[number] |= fits
                    for key in trial_keys(number, bases[-1]):
                        verdicts[key] = fits or verdicts.get(key, False)
            verdicts |= {contest_key(a, b): right[a] for a, b in permutations(right, 2)}
            for key, fits in verdicts.items():
                tally = grammar.trials.setdefault(key, [0, 0])
                tally[0], tally[1] = tally[0] + fits, tally[1] + 1

    def _joined(
        self,
        word: str,
        numbers: list[int],
        keys: tuple[str, str],
        stems: tuple[tuple[int, int], ...],
    ) -> Iterator[Undoing]:
        for number in numbers:
            left, right = self._grammar.rules[number].categories
            known = self._known(keys[0], left, word), self._known(keys[1], right, word)
            if any(known):
                yield Undoing(number, stems, known)

    def _known(self, key: str, category: str, word: str) -> tuple[Entry, ...]:
        found = self._grammar.bases.get(key)
        return (
            tuple([e for e in found if category_of(e[1]) == category and e[0] != word])
            if found
            else ()
        )
