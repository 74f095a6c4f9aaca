"""What a lexicon of (word, tree) rows shows about its derivations, as plain tables."""

import json
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Self

from proportio.algebra.trees import brackets
from proportio.algebra.trees.tree import Tree
from proportio.errors import LexiconError
from proportio.learning.derivation.formation import is_affix, is_morpheme
from proportio.learning.derivation.rules import Rule, plain, spelling_change

Entry = tuple[str, str]
"""A word and its brackets."""

Example = tuple[Entry, ...]
"""A derived entry, then its bases."""

ENDINGS, BEGINNINGS, EXAMPLES = (0, 1, 2, 3, 4, 5, 7), (2, 4), 40


@dataclass
class Grammar:
    entries: dict[str, list[str]] = field(default_factory=dict)
    """The trees of each word."""
    bases: dict[str, list[Entry]] = field(default_factory=dict)
    """By plain spelling: the entries, and the constituents that are not entries themselves."""
    uses: dict[str, int] = field(default_factory=dict)
    """How often a tree is a base, and by `use_key`, a base in one place of one template."""
    contexts: dict[str, dict[str, int]] = field(default_factory=dict)
    """For each ending and beginning of a word, the templates of the words that have it."""
    rules: list[Rule] = field(default_factory=list)
    counts: list[int] = field(default_factory=list)
    examples: list[list[Example]] = field(default_factory=list)
    tried: list[int] = field(default_factory=list)
    """For each rule, the entries that it could have made from known bases."""
    trials: dict[str, list[int]] = field(default_factory=dict)
    """How often a rule was right, of how often it fitted: by `trial_keys` and `contest_key`."""

    @classmethod
    def learn(cls, rows: Iterable[tuple[str, Tree]]) -> Self:
        grammar = cls()
        listed = sorted((word, str(tree), tree) for word, tree in {(w, t) for w, t in rows})
        spelt: dict[Tree, list[str]] = defaultdict(list)
        for word, text, tree in listed:
            grammar.entries.setdefault(word, []).append(text)
            grammar.bases.setdefault(plain(word), []).append((word, text))
            spelt[tree].append(word)
        marked = any(is_affix(child) for _, _, tree in listed for child in tree.children)

        def is_base(child: Tree, siblings: tuple[Tree, ...]) -> bool:
            if marked or not child.children:
                return bool(child.children) and not is_affix(child)
            # With no labels to say so, an affix is the shorter morpheme, and no word itself.
            longest = max(siblings, key=lambda s: len("".join(s.leaves())))
            return child in spelt or not is_morpheme(child) or child is longest

        examples: dict[Rule, list[Example]] = defaultdict(list)
        uses: Counter[str] = Counter()
        contexts: dict[str, Counter[str]] = defaultdict(Counter)
        for word, text, tree in listed:  # which grows by the constituents that it lacks
            bases = (
                [] if is_morpheme(tree) else [c for c in tree.children if is_base(c, tree.children)]
            )
            for base in bases:
                if base not in spelt:
                    spelt[base].append(own := _spelling_within(base))
                    listed.append((own, str(base), base))
                    grammar.bases.setdefault(plain(own), []).append((own, str(base)))
            template = template_of(tree, bases)
            for key in context_keys(word):
                contexts[key][template_key(template)] += 1
            below = [
                (min(spelt[b], key=lambda w: plain(w)[:-1] not in plain(word)), str(b))
                for b in bases
            ]
            for place, (_, base_text) in enumerate(below):
                uses.update([base_text, use_key(template, place, base_text)])
            if 0 < len(bases) <= 2 and (change := spelling_change(word, [w for w, _ in below])):
                rule = Rule(template, tuple(base.label for base in bases), *change)
                examples[rule].append(((word, text), *below))

        grammar.uses = dict(uses)
        grammar.contexts = {k: dict(c) for k, c in contexts.items() if c.total() > 1 or len(k) < 5}
        grammar.rules = sorted(examples, key=lambda rule: (-len(examples[rule]), rule))
        grammar.counts = [len(examples[rule]) for rule in grammar.rules]
        grammar.examples = [examples[r][:: 1 + len(examples[r]) // EXAMPLES] for r in grammar.rules]
        return grammar

    def reliability(self, rule: int) -> float:
        """The share of the entries that it fits for which a rule is right, at a low guess."""
        return (self.counts[rule] - 0.5) / (max(self.tried[rule], self.counts[rule]) + 1)

    def to_bytes(self) -> bytes:
        return json.dumps(vars(self), separators=(",", ":")).encode()

    @classmethod
    def from_bytes(cls, data: bytes | memoryview) -> Self:
        try:
            grammar = cls(**json.loads(bytes(data)))
            grammar.rules = [Rule(*map(tuple, rule)) for rule in grammar.rules]
        except (ValueError, TypeError, RecursionError) as error:
            raise LexiconError(
                "the compiled index is damaged: its grammar does not parse"
            ) from error
        return grammar


def context_keys(word: str) -> Iterator[str]:
    """Endings from the shortest, and then beginnings. A capital may tell a noun."""
    key, case = "^" + word.lower(), "A" if word[:1].isupper() else "a"
    yield from (f"{case}>{key[max(len(key) - n, 0) :]}" for n in ENDINGS if n <= len(key))
    yield from (f"{case}<{key[1 : n + 1]}" for n in BEGINNINGS if n < len(key))


def template_key(template: tuple[str, ...]) -> str:
    return "\t".join(template)


def use_key(template: tuple[str, ...], place: int, base: str) -> str:
    return f"{len(template)}{place}{template[1] if len(template) > 2 else ''}\t{base}"


def trial_keys(rule: int, base: Entry) -> tuple[str, str]:
    """A rule on bases that end alike, and on bases with the same outermost affixes."""
    word, tree = base
    first, last = tree[: tree.find(")")], tree[tree.rfind("(") :]
    affixes = [part for part in (first, last) if "|" in part and part.count("(") <= 2]
    return f"{rule}>{word[-3:]}", f"{rule}+{''.join(affixes)}{min(tree.count('('), 2)}"


def contest_key(rule: int, rival: int) -> str:
    """A rule where another fits too: is it symbol + ic + ally, or symbolic + ally?"""
    return f"{rule}/{rival}"


def simple_tree(category: str, word: str) -> str:
    return f"({brackets.escape(category)} {brackets.escape(word)})"


def category_of(text: str) -> str:
    """The label of a tree in brackets, as it is written there."""
    return text[1:].partition(" ")[0]


def template_of(tree: Tree, bases: list[Tree]) -> tuple[str, ...]:
    """For a simple word, just its category."""
    if not bases:
        return (tree.label,)
    parts = ["(" + brackets.escape(tree.label)]
    for child in tree.children:
        parts[-1] += " "
        if child in bases:
            parts.append("")
        else:
            parts[-1] += str(child) if child.children else brackets.escape(child.label)
    return (*parts[:-1], parts[-1] + ")")


def _spelling_within(constituent: Tree) -> str:
    return (" " if is_morpheme(constituent) else "").join(constituent.leaves())
