"""Finds the trees that a word may have, and ranks them."""

from collections import Counter
from collections.abc import Iterator
from itertools import islice, product
from math import exp, log

from proportio.learning.derivation.candidate import Candidate
from proportio.learning.derivation.grammar import (
    Grammar,
    category_of,
    context_keys,
    simple_tree,
)
from proportio.learning.derivation.proposals import Proposer, Undoing
from proportio.learning.derivation.signals import Describer
from proportio.learning.ranker import load_ranker

FEW_ENTRIES = 300

DEPTH = 3
"""How many steps of one derivation may be new."""

GUESSED_BASES = {3: 7, 2: 2, 1: 0}
"""By the steps left, how many rules may lead to a base that is not known."""


class Decomposer:
    def __init__(self, grammar: Grammar) -> None:
        self.grammar = grammar
        self.proposer = Proposer(grammar)
        self._describer = Describer(grammar)

    def rank(self, word: str) -> list[Candidate]:
        ranker = load_ranker("derivation")
        best: dict[str, Candidate] = {}
        candidates = self.candidates(word)
        for candidate in candidates:
            candidate.score = 1 / (1 + exp(min(-ranker(candidate.signals), 30)))
        grounded = [candidate for candidate in candidates if candidate.grounded]
        if grounded and len(self.grammar.entries) < FEW_ENTRIES:
            # Counts say little here, so a tree of known parts goes before one that invents a word.
            highest = max(candidate.score for candidate in candidates)
            max(grounded, key=lambda c: c.score).score = highest
        for candidate in sorted(candidates, key=lambda c: (-c.score, not c.grounded, c.tree)):
            best.setdefault(candidate.tree, candidate)
        return list(best.values())

    def candidates(self, word: str) -> list[Candidate]:
        derived = {c.tree: c for c in sorted(self._derived(word, DEPTH), key=lambda c: c.score)}
        found = sorted(derived.values(), key=lambda c: (-c.score, c.tree))[:24]
        found += [
            Candidate(word, simple_tree(category, word)) for category in self._categories(word)
        ]
        self._describer.describe(word, found)
        return found

    def _categories(self, word: str) -> list[str]:
        """The commonest among the words that end alike."""
        shares: Counter[str] = Counter()
        for weight, key in enumerate(("a>", "A>", *islice(context_keys(word), 2, 5))):
            counts = self.grammar.contexts.get(key, {})
            total = sum(counts.values())
            for template, count in counts.items() if weight > 1 or not shares else ():
                category = category_of(template) if "\t" in template else template
                shares[category] += 1000 * (weight + 1) * count // total
        return sorted(shares, key=lambda category: (-shares[category], category))[:4]

    def _derived(self, word: str, depth: int) -> Iterator[Candidate]:
        """With a rough score. Below the top, only derivations from known words are followed."""
        grammar = self.grammar
        undoings = list(self.proposer.affixations(word))
        undoings += self.proposer.compounds(word) if depth > 1 else ()
        open_ended = [u for u in undoings if not all(u.bases)]
        open_ended.sort(key=lambda u: -self._promise(word, u))
        chosen = [u for u in undoings if all(u.bases)] + open_ended[: GUESSED_BASES[depth]]
        for undoing in chosen:
            rule = grammar.rules[undoing.rule]
            options = [self._bases(word, undoing, place, depth) for place in range(len(rule.cut))]
            for bases in islice(product(*options), 12):
                candidate = Candidate(word, rule.tree([b.tree for b in bases]), undoing.rule, bases)
                candidate.score = grammar.reliability(undoing.rule) * min(b.score for b in bases)
                candidate.score += candidate.tree in grammar.uses
                if depth == DEPTH or candidate.grounded:
                    yield candidate

    def _promise(self, word: str, undoing: Undoing) -> float:
        guessed = sum(
            b - a for (a, b), known in zip(undoing.stems, undoing.bases, strict=True) if not known
        )
        count = self.grammar.counts[undoing.rule]
        return (
            log(count * self.grammar.reliability(undoing.rule))
            + 0.7 * (len(word) - guessed)
            - 5 * (guessed < 3)
        )

    def _bases(self, word: str, undoing: Undoing, place: int, depth: int) -> list[Candidate]:
        if undoing.bases[place]:
            return [Candidate(*base, known=True, score=1) for base in undoing.bases[place]]
        rule = self.grammar.rules[undoing.rule]
        start, end = undoing.stems[place]
        model = self.grammar.examples[undoing.rule][0][1 + place][0]
        base = word[start:end] + model[len(model) - len(rule.cut[place]) :]
        base = (base[0].upper() if model[:1].isupper() else base[0].lower()) + base[1:]
        category = rule.categories[place]
        deeper = [c for c in self._derived(base, depth - 1) if category_of(c.tree) == category]
        deeper.sort(key=lambda c: (-c.score, c.tree))
        return [*deeper[:2], Candidate(base, simple_tree(category, base), score=0.05)]
