"""From a tree to its spelling: the rules with its affixes vote, the closest examples loudest."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import islice, product

from proportio.algebra.trees.tree import Tree
from proportio.learning.derivation.candidate import Candidate
from proportio.learning.derivation.formation import is_affix, is_morpheme
from proportio.learning.derivation.grammar import Example, Grammar, template_of
from proportio.learning.likeness import shared_ending

PER_LETTER = 5
"""The factor by which an example's vote grows with each letter that ends both bases."""

OTHER_CATEGORIES, MAIMED = 0.1, 0.01
"""The factors for a rule with other labels, and for one that would leave half an affix: bake takes
just an r, but down cannot."""


class Speller:
    def __init__(self, grammar: Grammar) -> None:
        self._grammar = grammar
        self._words: dict[str, list[str]] = defaultdict(list)
        for word, trees in grammar.entries.items():
            for tree in trees:
                self._words[tree].append(word)
        self._rules: dict[tuple[str, ...], list[int]] = defaultdict(list)
        for number, rule in enumerate(grammar.rules):
            self._rules[_affixes(rule.template)].append(number)

    def rank(self, tree: Tree) -> list[Candidate]:
        text = str(tree)
        if text in self._words:
            return [Candidate(word, text, known=True, score=1.0) for word in self._words[text]]
        if is_morpheme(tree):
            return [Candidate(" ".join(tree.leaves()), text, score=1.0)]
        best = [self.rank(child)[0] for child in tree.children]
        votes: dict[str, Candidate] = {}
        # With no label to say so, a part may be a base or an affix.
        roles = [[False] if is_affix(child) else [True, False] for child in tree.children]
        for chosen in islice(product(*roles), 16):
            places = [n for n, is_base in enumerate(chosen) if is_base]
            template = template_of(tree, [tree.children[n] for n in places])
            bases = tuple(best[n] for n in places)
            for word, weight, rule in self._votes(template, bases) if bases else ():
                votes.setdefault(word, Candidate(word, text, rule, bases)).score += weight
        # An affix that no rule has is just written out.
        joined = "".join([best[0].word, *(part.word.lower() for part in best[1:])])
        bases = tuple(
            b for b, child in zip(best, tree.children, strict=True) if not is_affix(child)
        )
        votes.setdefault(joined, Candidate(joined, text, None, bases)).score += 0.05
        total = 0.5 + sum(candidate.score for candidate in votes.values())
        for candidate in votes.values():
            candidate.score *= min((base.score for base in candidate.bases), default=1) / total
        return sorted(votes.values(), key=lambda candidate: (-candidate.score, candidate.word))

    def _votes(
        self, template: tuple[str, ...], bases: Sequence[Candidate]
    ) -> Iterator[tuple[str, float, int]]:
        """A word, its weight and its rule, for each example. Those of the template come first."""
        grammar, affixes, first = self._grammar, _affixes(template), bases[0].word
        numbers = sorted(
            self._rules.get(affixes, ()), key=lambda n: grammar.rules[n].template != template
        )
        capital = None
        for number in numbers:
            rule, examples = grammar.rules[number], grammar.examples[number]
            if capital is None or rule.template == template:
                capital = _is_capitalized(first, examples)
            word = rule.word([base.word[:1].lower() + base.word[1:] for base in bases])
            if not word:
                continue
            share = grammar.counts[number] / len(examples)
            share *= 1 if rule.template == template else OTHER_CATEGORIES
            for (derived, _), *below in examples:
                own = _accented(word, rule.word([base for base, _ in below]) or derived, derived)
                weight = share * PER_LETTER ** min(shared_ending(first, below[0][0]), 6)
                if derived.endswith(affixes[-1]) and not own.endswith(affixes[-1]):
                    weight *= MAIMED
                yield own[0].upper() + own[1:] if capital else own, weight, number


def _affixes(template: tuple[str, ...]) -> tuple[str, ...]:
    """The letters before, between and after the bases, without labels or brackets."""
    return tuple(re.sub(r"\(\S+|[ )]", "", part) for part in template)


def _accented(word: str, by_rule: str, actual: str) -> str:
    """Rules ignore accents, so pass on an example's: hauslich : häuslich :: baulich : bäulich."""
    letters = zip(by_rule.lower()[::-1], actual.lower()[::-1], strict=False)
    for back, (old, new) in enumerate(letters, 1):
        if old != new and (places := [at for at, letter in enumerate(word) if letter == old]):
            at = min((abs(len(word) - back - at), at) for at in places)[1]
            word = word[:at] + new + word[at + 1 :]
    return word


def _is_capitalized(base: str, examples: list[Example]) -> bool:
    """As the examples are whose first base has the same case, or failing those, as that base is."""
    alike = [e[0][0][0].isupper() for e in examples if e[1][0][0].isupper() == base[0].isupper()]
    return 2 * sum(alike) > len(alike) if alike else base[0].isupper()
