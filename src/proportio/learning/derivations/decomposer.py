"""Ranks the trees proposed for a word. After a change to the signals, refit the ranker with
scripts/fitting/derivation.py.
"""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import islice, product
from math import exp, log

from proportio.learning.derivations.grammar import (
    Grammar,
    category_of,
    contest_key,
    context_keys,
    simple_tree,
    template_key,
    trial_keys,
    use_key,
)
from proportio.learning.derivations.proposals import Proposer, Undoing
from proportio.learning.derivations.rules import Rule, plain
from proportio.learning.ranker import load_ranker

DEPTH = 3
"""How many steps of one derivation may be new."""

GUESSED_BASES = {3: 7, 2: 2, 1: 0}
"""By the steps left, how many rules may lead to a base that is not known."""


@dataclass
class Candidate:
    word: str
    tree: str
    rule: int | None = None
    bases: tuple["Candidate", ...] = ()
    known: bool = False
    score: float = 0.0
    signals: list[float] = field(default_factory=list)

    @property
    def grounded(self) -> bool:
        """Whether it goes back to known words alone."""
        return self.known or (bool(self.bases) and all(base.grounded for base in self.bases))


class Decomposer:
    def __init__(self, grammar: Grammar) -> None:
        self.grammar = grammar
        self.proposer = Proposer(grammar)
        self._worded = {tree for trees in grammar.entries.values() for tree in trees}

    def rank(self, word: str) -> list[Candidate]:
        ranker = load_ranker("derivation")
        best: dict[str, Candidate] = {}
        candidates = self.candidates(word)
        for candidate in candidates:
            candidate.score = 1 / (1 + exp(min(-ranker(candidate.signals), 30)))
        for candidate in sorted(candidates, key=lambda c: (-c.score, c.tree)):
            best.setdefault(candidate.tree, candidate)
        return list(best.values())

    def candidates(self, word: str) -> list[Candidate]:
        contexts = [(key, self.grammar.contexts.get(key, {})) for key in context_keys(word)]
        views = [(key[1], counts, sum(counts.values())) for key, counts in contexts]
        derived = {c.tree: c for c in sorted(self._derived(word, DEPTH), key=lambda c: c.score)}
        found = sorted(derived.values(), key=lambda c: (-c.score, c.tree))[:24]
        found += [
            Candidate(word, simple_tree(category, word)) for category in self._categories(word)
        ]
        for candidate in found:
            candidate.signals = self._signals(candidate, views) + self._rivals(candidate, found)
            candidate.signals += self._record(candidate, found)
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
                candidate.score = self._reliability(undoing.rule) * min(b.score for b in bases)
                candidate.score += candidate.tree in grammar.uses
                if depth == DEPTH or candidate.grounded:
                    yield candidate

    def _promise(self, word: str, undoing: Undoing) -> float:
        guessed = sum(
            b - a for (a, b), known in zip(undoing.stems, undoing.bases, strict=True) if not known
        )
        count = self.grammar.counts[undoing.rule]
        return (
            log(count * self._reliability(undoing.rule))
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

    def _reliability(self, rule: int) -> float:
        count = self.grammar.counts[rule]
        return (count - 0.5) / (max(self.grammar.tried[rule], count) + 1)

    def _signals(self, c: Candidate, views: list[tuple[str, dict[str, int], int]]) -> list[float]:
        grammar = self.grammar
        rule = (
            Rule((category_of(c.tree),), (), ("",), ()) if c.rule is None else grammar.rules[c.rule]
        )
        template = template_key(rule.template)
        signals = [
            len(c.bases) == 0,
            len(c.bases) == 2,
            _count(len(c.word)),
            _count(len(grammar.entries) / 50),
        ]
        signals += [_count(grammar.uses.get(c.tree, 0)), c.tree in self._worded, c.grounded]

        # How the words that end or begin alike are made.
        share, steps = 0.01, []
        for side, counts, total in views:
            if side == ">":
                share = (counts.get(template, 0) + 2 * share) / (total + 2)
                steps.append(share)
        signals += [_log(steps[min(n, len(steps) - 1)]) for n in (0, 2, 3, 4, 9)] + [share]
        _, counts, total = views[-1]
        signals += [_log((counts.get(template, 0) + 2 * steps[0]) / (total + 2)), _count(total)]

        count = 0 if c.rule is None else grammar.counts[c.rule]
        reliability = 0 if c.rule is None else self._reliability(c.rule)
        signals += [_count(count), reliability, _log(reliability), min(c.score, 1)]
        signals += [
            _count(len(part)) for part in (rule.added[0], rule.added[-1], "".join(rule.cut))
        ]
        for place, base in [(0, c.bases[0]), (len(c.bases) - 1, c.bases[-1])] if c.bases else ():
            stem = base.word[: len(base.word) - len(rule.cut[place])]
            homonyms = grammar.bases.get(plain(base.word), ())
            signals += [base.known, base.tree in self._worded, bool(base.bases), base.score]
            signals += [_count(len(stem)), stem.lower() in c.word.lower(), stem[0] == c.word[0]]
            signals += [_count(len(homonyms)), _count(base.tree.count("(") - 1)]
            signals += [
                _count(grammar.uses.get(k, 0))
                for k in (base.tree, use_key(rule.template, place, base.tree))
            ]
        return signals + [0.0] * (0 if c.bases else 22)

    def _record(self, c: Candidate, found: list[Candidate]) -> list[float]:
        """How the rule has fared on such a base, and against the other rules that fit."""
        if c.rule is None:
            return [0.0] * 11
        trials, usual = self.grammar.trials, self._reliability(c.rule)

        def share(key: str, prior: float = usual) -> tuple[float, float]:
            right, tried = trials.get(key, (0, 0))
            return (right + 2 * prior) / (tried + 2), _count(tried)

        head = c.bases[-1]
        signals = [s for key in trial_keys(c.rule, (head.word, head.tree)) for s in share(key)]
        rivals = {o.rule for o in found if o.rule is not None and o.rule != c.rule and o.grounded}
        own = sorted(share(contest_key(c.rule, r)) for r in rivals) or [(usual, 0.0)]
        theirs = [share(contest_key(r, c.rule), self._reliability(r))[0] for r in rivals]
        signals += [*own[0], own[-1][0], max(theirs, default=0), sum(theirs)]
        uses = self.grammar.uses
        homonyms = [
            uses.get(o.bases[-1].tree, 0)
            for o in found
            if o.bases and o.bases[-1].word == head.word
        ]
        return [*signals, (uses.get(head.tree, 0) + 1) / (max(homonyms) + 1), _count(len(homonyms))]

    def _rivals(self, candidate: Candidate, found: list[Candidate]) -> list[float]:
        uses = self.grammar.uses
        others = [c for c in found if c is not candidate]
        unlike = [c for c in others if c.rule != candidate.rule]
        return [
            any(c.tree in uses for c in others),
            any(
                c.tree in uses and category_of(c.tree) == category_of(candidate.tree)
                for c in others
            ),
            any(c.tree in uses for c in others if c.rule == candidate.rule and c.bases),
            max((c.score % 1 for c in unlike), default=0),
            max((c.score % 1 for c in unlike if len(c.bases) == 2), default=0),
            _count(sum(c.grounded for c in unlike)),
        ]


def _count(count: float) -> float:
    return log(1 + count) / 3


def _log(share: float) -> float:
    return log(share + 1e-4) / 5
