"""Rules of derivation, slowly and plainly. For words in lower case, with no hyphen."""

from collections import Counter
from itertools import product

from proportio import Tree
from proportio.learning.derivation.formation import is_affix


def bases_of(tree):
    return [child for child in tree.children if child.children and not is_affix(child)]


def affixation(word, base):
    """What is added around the longest beginning of `base` that `word` has, and what is cut."""
    size = max(n for n in range(len(base) + 1) if base[:n] in word)
    if size < min(2, len(base)) or size < len(base) // 3:
        return None
    before, _, after = word.partition(base[:size])
    return (before, after), (base[size:],)


def affix_rules(entries):
    """How many entries show each rule with one base. Each tree has one spelling, and is listed."""
    spelling = {tree: word for word, tree in entries}
    rules = Counter()
    for word, tree in entries:
        if len(bases := bases_of(tree)) == 1 and (change := affixation(word, spelling[bases[0]])):
            parts = tuple(None if child in bases else child for child in tree.children)
            rules[tree.label, parts, (bases[0].label,), *change] += 1
    return rules


def applications(rule, entries):
    """Each word and tree that a rule makes of entries. A stem has two letters or more."""
    options = [
        [
            (word, tree)
            for word, tree in entries
            if tree.label == label and len(word) - len(cut) >= 2
        ]
        for label, cut in zip(rule.categories, rule.cut, strict=True)
    ]
    for bases in product(*options):
        if word := rule.word([word for word, _ in bases]):
            trees = iter(tree for _, tree in bases)
            yield word, Tree(rule.label, [part or next(trees) for part in rule.parts])
