"""What the ranker sees of a tree. After a change, refit it with scripts/fitting/derivation.py."""

from math import log

from proportio.learning.derivation.candidate import Candidate
from proportio.learning.derivation.grammar import (
    Grammar,
    category_of,
    contest_key,
    context_keys,
    template_key,
    trial_keys,
    use_key,
)
from proportio.learning.derivation.rules import Rule, plain


class Describer:
    def __init__(self, grammar: Grammar) -> None:
        self.grammar = grammar
        self._worded = {tree for trees in grammar.entries.values() for tree in trees}

    def describe(self, word: str, found: list[Candidate]) -> None:
        """Sets the signals of all the candidates for one word."""
        contexts = [(key, self.grammar.contexts.get(key, {})) for key in context_keys(word)]
        views = [(key[1], counts, sum(counts.values())) for key, counts in contexts]
        for c in found:
            c.signals = self._signals(c, views) + self._rivals(c, found) + self._record(c, found)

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
        reliability = 0 if c.rule is None else self.grammar.reliability(c.rule)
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
        trials, usual = self.grammar.trials, self.grammar.reliability(c.rule)

        def share(key: str, prior: float = usual) -> tuple[float, float]:
            right, tried = trials.get(key, (0, 0))
            return (right + 2 * prior) / (tried + 2), _count(tried)

        head = c.bases[-1]
        signals = [s for key in trial_keys(c.rule, (head.word, head.tree)) for s in share(key)]
        rivals = {o.rule for o in found if o.rule is not None and o.rule != c.rule and o.grounded}
        own = sorted(share(contest_key(c.rule, r)) for r in rivals) or [(usual, 0.0)]
        theirs = [share(contest_key(r, c.rule), self.grammar.reliability(r))[0] for r in rivals]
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
