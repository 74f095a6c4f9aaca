"""The native index and search against their plain definitions, on two letters to force overlaps."""

import random
from collections import defaultdict

import pytest
from hypothesis import given, settings, strategies as st

import proportio as pp
from proportio._core import derivation as core
from proportio.learning.derivation.index import DerivationIndex
from proportio.learning.derivation.rules import Rule
from proportio.learning.orthography import alphabet
from proportio.learning.policy import derivation as policy
from tests.reference import derivation as reference

UNPRUNED = policy.SEARCH._replace(
    settling=2.0, candidates=10**6, inner_trees=10**6, whole_categories=0, hopeless=0.0
)
SEEDS = range(25)


def lexicon(seed, compounding=True):
    rng = random.Random(seed)

    def letters(least, most):
        return "".join(rng.choices("ab", k=rng.randint(least, most)))

    words = {pp.Tree(rng.choice("NV"), [root]): root for root in (letters(2, 5) for _ in range(6))}
    for _ in range(8):
        (first, word), (head, head_word) = rng.choices(list(words.items()), k=2)
        stem, affix, label = word[: len(word) - rng.randint(0, 1)], letters(1, 2), rng.choice("NV")
        steps = [
            ([first, pp.Tree("|.", [affix])], stem + affix),
            ([pp.Tree(".|", [affix]), first], affix + word),
            ([first, head], stem + letters(0, 1) + head_word),
        ]
        parts, derived = rng.choice(steps if compounding else steps[:2])
        words.setdefault(pp.Tree(label, parts), derived)
    return [(word, tree) for tree, word in words.items()]


def model_of(entries, **search):
    sections = DerivationIndex.build(entries).sections()
    return core.Model(sections["grammar"], sections["trials"], UNPRUNED._replace(**search), pp.Tree)


def rules_of(model):
    return [Rule(*fields) for fields in model.rules()]


def made_by(rules, entries):
    found = defaultdict(set)
    for rule in rules:
        for word, tree in reference.applications(rule, entries):
            found[word].add(tree)
    return found


def derived_trees(model, word):
    trees, _ = model.candidates(word, alphabet(word))
    assert len(trees) == len(set(trees))
    return {tree for tree in trees if reference.bases_of(tree)}


@pytest.mark.parametrize("seed", SEEDS)
def test_the_rules_are_those_of_the_entries(seed):
    entries = lexicon(seed)
    learned = {
        rule[:5]: rule.examples for rule in rules_of(model_of(entries)) if len(rule.cut) == 1
    }
    assert learned == reference.affix_rules(entries)


def test_the_rules_of_compounds():
    entries = [
        ("Lenkrad", "(N (V lenken) (N Rad))"),
        ("Amtsweg", "(N (N Amt) (N|N.N s) (N Weg))"),
        ("Radrad", "(N (N Rad) (N Rad))"),
    ]
    learned = {(rule.added, rule.cut) for rule in rules_of(model_of(entries)) if rule.examples}
    assert learned == {
        (("", "", ""), ("en", "")),
        (("", "s", ""), ("", "")),
        (("", "", ""), ("", "")),
    }


@pytest.mark.parametrize("seed", SEEDS)
def test_a_rule_is_tried_wherever_it_makes_a_listed_word(seed):
    entries = lexicon(seed)
    listed = {word for word, _ in entries}
    for rule in rules_of(model_of(entries)):
        assert rule.tried == sum(
            word in listed for word, _ in reference.applications(rule, entries)
        )


@pytest.mark.parametrize("seed", SEEDS)
def test_one_step_finds_all_that_the_rules_make_and_no_more(seed):
    entries = lexicon(seed)
    model = model_of(entries, beams=())
    expected = made_by(rules_of(model), entries)
    made = [word for word in expected if "-" not in word]
    for word in [*made, *(word[::-1] for word in made)]:
        assert derived_trees(model, word) == expected.get(word, set())


@pytest.mark.parametrize("seed", SEEDS)
def test_two_steps_go_through_a_word_that_is_not_listed(seed):
    entries = lexicon(seed, compounding=False)
    model = model_of(entries, beams=(10**6,))
    rules = [rule for rule in rules_of(model) if len(rule.cut) == 1]
    listed = {(word, tree.label) for word, tree in entries}
    once = made_by(rules, entries)
    new = [(word, tree) for word in once for tree in once[word] if (word, tree.label) not in listed]
    twice = made_by(rules, new)
    assert twice
    for word, trees in twice.items():
        assert trees <= derived_trees(model, word)


@pytest.mark.parametrize("seed", range(5))
def test_the_bytes_depend_on_neither_order_nor_notation(seed):
    entries = lexicon(seed)
    compact = [(word, tree.brackets(compact=True)) for word, tree in reversed(entries)]
    assert DerivationIndex.build(entries).sections() == DerivationIndex.build(compact).sections()


LABELS = st.text("a|()\\ \t\u2003é", max_size=3)
TREES = st.recursive(
    LABELS.map(pp.Tree), lambda below: st.builds(pp.Tree, LABELS, st.lists(below, max_size=3))
)


@settings(derandomize=True, deadline=None, max_examples=150)
@given(TREES, st.booleans())
def test_the_core_reads_brackets_as_python_does(tree, compact):
    model = model_of([("w", tree.brackets(compact=compact))])
    assert [model.tree(entry) for entry in model.look_up("w", "w")] == [tree]
