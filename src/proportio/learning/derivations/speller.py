"""From a tree to its spelling: the rules with its template vote, the closest examples loudest."""

from collections import defaultdict
from itertools import islice, product

from proportio.algebra.tree import Tree
from proportio.learning.derivations.candidate import Candidate
from proportio.learning.derivations.formation import is_affix, is_morpheme
from proportio.learning.derivations.grammar import Example, Grammar, template_of
from proportio.learning.likeness import shared_ending


class Speller:
    def __init__(self, grammar: Grammar) -> None:
        self._grammar = grammar
        self._words: dict[str, list[str]] = defaultdict(list)
        for word, trees in grammar.entries.items():
            for tree in trees:
                self._words[tree].append(word)
        self._rules: dict[tuple[str, ...], list[int]] = defaultdict(list)
        for number, rule in enumerate(grammar.rules):
            self._rules[rule.template].append(number)

    def rank(self, tree: Tree) -> list[Candidate]:
        text = str(tree)
        if text in self._words:
            return [Candidate(word, text, known=True, score=1.0) for word in self._words[text]]
        if is_morpheme(tree):
            return [Candidate(" ".join(tree.leaves()), text, score=1.0)]
        best = [self.rank(child)[0] for child in tree.children]
        votes: dict[str, Candidate] = {}
        for chosen in islice(product([True, False], repeat=len(best)), 16):
            places = [n for n, is_base in enumerate(chosen) if is_base]
            template = template_of(tree, [tree.children[n] for n in places])
            for number in self._rules.get(template, ()) if places else ():
                self._vote(votes, number, tuple(best[n] for n in places), text)
        # An affix that no rule has is just written out.
        joined = "".join([best[0].word, *(part.word.lower() for part in best[1:])])
        bases = tuple(
            b for b, child in zip(best, tree.children, strict=True) if not is_affix(child)
        )
        votes.setdefault(joined, Candidate(joined, text, None, bases)).score += 0.5
        total = 0.5 + sum(candidate.score for candidate in votes.values())
        for candidate in votes.values():
            candidate.score *= min((base.score for base in candidate.bases), default=1) / total
        return sorted(votes.values(), key=lambda candidate: (-candidate.score, candidate.word))

    def _vote(
        self, votes: dict[str, Candidate], number: int, bases: tuple[Candidate, ...], text: str
    ) -> None:
        rule, examples = self._grammar.rules[number], self._grammar.examples[number]
        word = rule.word([base.word[:1].lower() + base.word[1:] for base in bases])
        if not word:
            return
        if _is_capitalized(bases[0].word, examples):
            word = word[0].upper() + word[1:]
        closeness = sum(6 ** min(shared_ending(bases[0].word, e[1][0]), 6) for e in examples)
        weight = closeness * self._grammar.counts[number] / len(examples)
        votes.setdefault(word, Candidate(word, text, number, bases)).score += weight


def _is_capitalized(base: str, examples: list[Example]) -> bool:
    """As the examples are whose first base has the same case, or failing those, as that base is."""
    alike = [e[0][0][0].isupper() for e in examples if e[1][0][0].isupper() == base[0].isupper()]
    return 2 * sum(alike) > len(alike) if alike else base[0].isupper()
