import pickle
import random
from itertools import islice

import nltk
import pytest
from hypothesis import given, strategies as st

import proportio as pp
from tests.reference import trees as reference

parse = pp.Tree.parse

any_tree = st.recursive(
    st.builds(pp.Tree, st.text("a( )\\\n", max_size=3)),
    lambda below: st.builds(pp.Tree, st.text("a( )\\", max_size=3), st.lists(below, max_size=3)),
)


def active(subject, thing):
    return parse(f"(S (NP {subject}) (VP (V ate) (NP (D the) (N {thing}))))")


def passive(subject, thing):
    return parse(f"(S (NP (D the) (N {thing})) (VP (A was) (V eaten) (PP (P by) (NP {subject}))))")


VOICES = (
    active("cats", "mouse"),
    passive("cats", "mouse"),
    active("we", "pie"),
    passive("we", "pie"),
)


def check_factors(p):
    assert len(p.factors) == p.degree
    assert all((y, z) in [(x, t), (t, x)] for x, y, z, t in p.factors)
    for term, (tree, *rest) in zip((p.x, p.y, p.z, p.t), zip(*p.factors, strict=True), strict=True):
        for number, factor in enumerate(rest, 1):
            assert tree.leaves().count(f"${number}") == 1
            tree = tree.substitute(f"${number}", factor)
        assert tree == term


class TestTree:
    def test_both_notations(self):
        tree = parse("(A(N(algebra))(A|N.(ic)))")
        assert str(tree) == "(A (N algebra) (A|N. ic))"
        assert parse(str(tree)).brackets(compact=True) == "(A(N(algebra))(A|N.(ic)))"
        assert [t.label for t in pp.Tree.parse_all("( (S a))\n\n(T b)")] == ["", "T"]

    @given(any_tree)
    def test_any_labels_round_trip(self, tree):
        assert parse(tree.brackets()) == parse(tree.brackets(compact=True)) == tree
        assert pickle.loads(pickle.dumps(tree)) == tree == pp.Tree.from_nltk(tree.to_nltk())

    def test_nltk(self):
        assert VOICES[0].to_nltk() == nltk.Tree.fromstring(str(VOICES[0]))

    @pytest.mark.parametrize(
        ("text", "message"),
        [
            ("(A\n  (B c)\n  (D e", "line 3, column 3: this bracket is never closed"),
            ("(A b))", "line 1, column 6: this bracket closes nothing"),
            ("(A b) (C d)", "column 7: a second tree"),
            ("word", "outside the brackets"),
            ("", "empty"),
            ("(a " * 5000, "more than 200 levels"),
        ],
    )
    def test_bad_brackets(self, text, message):
        with pytest.raises(pp.InputError, match=message):
            parse(text)

    def test_it_cannot_be_changed(self):
        with pytest.raises(AttributeError):
            VOICES[0].label = "T"

    def test_factors_substitute_back(self):
        top, first, second = parse("(a (b c) (d (e f)))").factorize([(1,), (1, 0)])
        assert list(map(str, (top, first, second))) == ["(a (b c) $1)", "(d $2)", "(e f)"]


def test_a_constituent_moves_between_active_and_passive():
    check_factors(pp.explain(*VOICES))
    assert pp.solve(*VOICES[:3]) == VOICES[3]
    assert not pp.holds(*VOICES, structure=pp.Trees(ordered=True))
    assert not pp.holds(*VOICES, structure=pp.LinearizedTrees())


def test_leaves_as_words():
    x, y, z, t = (parse(f"(VP (V {verb}))") for verb in ["sees", "seen", "takes", "taken"])
    assert pp.solve(x, y, z) is None
    assert pp.solve(x, y, z, structure=pp.Trees(word_leaves=True)) == t
    assert pp.holds(x, y, z, t, structure=pp.Trees(word_leaves=True))


@pytest.mark.parametrize("ordered", [False, True])
def test_checking_and_solving_against_brute_force(ordered):
    rng, structure, solvable = random.Random(0), pp.Trees(ordered=ordered), 0
    while solvable < 40:
        sizes = [rng.randint(1, 4) for _ in "xyz"]
        if not 1 <= (size := sizes[1] + sizes[2] - sizes[0]) <= 5:
            continue
        x, y, z = (rng.choice(reference.all_trees(n, "ab")) for n in sizes)
        labels = sorted(node.label for tree in (y, z) for _, node in tree.nodes())
        expected = {}
        for t in reference.all_trees(size, "ab"):
            if sorted(node.label for tree in (x, t) for _, node in tree.nodes()) == labels:
                found = structure.explain(x, y, z, t)
                degree = reference.degree(x, y, z, t, ordered)
                assert (found.degree if found else float("inf")) == degree
                if found:
                    check_factors(found)
                    expected[t] = degree
        listed = list(structure.solutions(x, y, z))
        assert {p.t: p.degree for p in listed} == expected
        assert [p.degree for p in listed] == sorted(expected.values())
        for p in listed:
            check_factors(p)
            if ordered:  # Propositions 13 and 14
                assert pp.holds(
                    x, y, z, p.t, structure=pp.LinearizedTrees(["parentheses", "arities"])
                )
        solvable += bool(expected)


@pytest.mark.parametrize("by", ["parentheses", "arities", ("arities", "parentheses")])
def test_linearized_solutions_are_trees(by):
    x, y, z = map(parse, ["(V read)", "(N (V read) (S er))", "(V (P un) (V do))"])
    found = list(islice(pp.solutions(x, y, z, structure=pp.LinearizedTrees(by)), 5))
    assert parse("(N (V (P un) (V do)) (S er))") in [p.t for p in found]
    confirmed = pp.solutions(x, y, z, structure=pp.LinearizedTrees(by, confirm=True), max_degree=4)
    assert all(pp.holds(x, y, z, p.t) for p in confirmed)


def test_running_out_of_budget_is_not_a_no():
    with pytest.raises(pp.BudgetError):
        pp.holds(*VOICES, structure=pp.Trees(budget=5))


def test_the_deepest_trees():
    def chain(label, leaf):
        return parse(f"({label} " * 198 + leaf + ")" * 198)

    assert pp.holds(chain("a", "x"), chain("a", "y"), chain("b", "x"), chain("b", "y"))


def test_the_factorization_automaton():
    tree = parse("(a (b c) d)")
    automaton = pp.FactorizationAutomaton(tree)
    assert len(automaton.states) == len(reference.fragments(tree)) == 7
    paths = list(automaton.paths())
    for path in paths:
        built = pp.Tree("$")
        for position, fragment in path:
            built = built.replace({position: fragment})
        assert built == tree
    # Of the 8 sets of cuts: 1 with none, 3 with one, 1 + 2 + 2 orders of two, 3 orders of all.
    assert len(paths) == 1 + 3 + 5 + 3
