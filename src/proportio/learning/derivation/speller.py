"""From a tree to its spelling: the examples of its affixes vote, the closest ones loudest."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import islice, product
from typing import NamedTuple

from proportio._core.derivation import Model
from proportio.algebra.trees.tree import Tree
from proportio.learning.derivation.formation import is_affix, is_morpheme
from proportio.learning.derivation.rules import Parts, Rule
from proportio.learning.derivation.support import Example, Support
from proportio.learning.likeness import shared_ending
from proportio.learning.orthography import is_shouted
from proportio.learning.policy import derivation as policy

_MOST_READINGS = 16


class Spelt(NamedTuple):
    support: Support
    score: float


class Vote(NamedTuple):
    word: str
    weight: float
    bases: Sequence[Spelt]
    example: Example = ()


class Speller:
    def __init__(self, model: Model) -> None:
        self._model = model
        self._rules: dict[tuple[str, ...], dict[int, Rule]] = defaultdict(dict)
        for number, fields in enumerate(model.rules()):
            rule = Rule(*fields)
            self._rules[_affixes(rule.parts)][number] = rule

    def rank(self, tree: Tree) -> list[Spelt]:
        """The words that the lexicon lists for `tree`, or else guesses, the best first."""
        if entries := self._model.look_up_tree(str(tree)):
            words = sorted(map(self._model.word, entries))
            return [Spelt(Support(word, tree, listed=True), 1.0) for word in words]
        if is_morpheme(tree):
            return [Spelt(Support(" ".join(tree.leaves()), tree), 1.0)]

        ballots: dict[str, list[Vote]] = defaultdict(list)
        for vote in sorted(self._votes(tree), key=lambda vote: -vote.weight):
            ballots[vote.word].append(vote)
        weights = {word: sum(vote.weight for vote in votes) for word, votes in ballots.items()}
        total = sum(weights.values()) + policy.ABSTAINING
        found = []
        for word, votes in ballots.items():
            bases = votes[0].bases
            examples = [vote.example for vote in votes if vote.example and vote.bases == bases]
            support = Support(word, tree, False, examples, [base.support for base in bases])
            weakest = min((base.score for base in bases), default=1.0)
            found.append(Spelt(support, weakest * weights[word] / total))
        return sorted(found, key=lambda spelt: (-spelt.score, spelt.support.word))

    def _votes(self, tree: Tree) -> Iterator[Vote]:
        spelt = [self.rank(child)[0] for child in tree.children]
        first, *others = (part.support.word for part in spelt)
        words = [part for part in spelt if not is_affix(part.support.tree)]
        yield Vote(first + "".join(map(_uncapitalized, others)), policy.WRITTEN_OUT, words)

        # With no label to say so, a part may be a base or an affix.
        readings = product(
            *([child] if is_affix(child) else [None, child] for child in tree.children)
        )
        for parts in islice(readings, _MOST_READINGS):
            bases = [own for own, part in zip(spelt, parts, strict=True) if part is None]
            for number, rule in self._rules.get(_affixes(parts), {}).items():
                alike = (rule.label, rule.parts) == (tree.label, parts)
                yield from self._poll(number, rule, bases, 1 if alike else policy.OTHER_CATEGORIES)

    def _poll(self, number: int, rule: Rule, bases: list[Spelt], weight: float) -> Iterator[Vote]:
        """The closest examples of a rule vote, and share the votes of the others among them."""
        words = [base.support.word for base in bases]
        word = rule.word([_uncapitalized(base) for base in words])
        if not word:
            return
        suffix = _affixes(rule.parts)[-1]
        examples = self._model.examples(number, words)
        for example in examples:
            derived, *its_bases = map(self._model.word, example)
            own = _accented(word, rule.word(its_bases) or derived, derived)
            closeness = min(shared_ending(words[0], its_bases[0]), policy.LETTERS_COUNTED)
            votes = policy.PER_LETTER**closeness + max(rule.examples / len(examples) - 1, 0)
            if derived.endswith(suffix) and not own.endswith(suffix):
                votes *= policy.MAIMED
            if _has_capital(words[0], its_bases[0], derived):
                own = own[0].upper() + own[1:]
            yield Vote(own, weight * votes, bases, example)


def _affixes(parts: Parts) -> tuple[str, ...]:
    """The letters before, between and after the bases, without labels or brackets."""
    letters = [""]
    for part in parts:
        if part is None:
            letters.append("")
        else:
            letters[-1] += "".join(part.leaves())
    return tuple(letters)


def _accented(word: str, by_rule: str, actual: str) -> str:
    """Rules ignore accents, so pass on an example's: hauslich : häuslich :: baulich : bäulich."""
    letters = zip(reversed(by_rule.lower()), reversed(actual.lower()), strict=False)
    for from_end, (old, new) in enumerate(letters, 1):
        if old != new and old in word:
            places = [at for at, letter in enumerate(word) if letter == old]
            _, nearest = min((abs(len(word) - from_end - at), at) for at in places)
            word = word[:nearest] + new + word[nearest + 1 :]
    return word


def _has_capital(base: str, example_base: str, example: str) -> bool:
    """A word is written as its base is, unless the example changes that: heizen, but Heizung."""
    changes = example[:1].isupper() != example_base[:1].isupper()
    return (example if changes else base)[:1].isupper()


def _uncapitalized(word: str) -> str:
    return word if is_shouted(word) else word[:1].lower() + word[1:]
