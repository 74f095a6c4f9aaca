"""The laws that the solvers beyond the strict one must obey too, and the papers' propositions."""

import ast
import random
import re
from graphlib import TopologicalSorter
from itertools import islice, product
from pathlib import Path

import pytest
from hypothesis import example, given, settings, strategies as st

import proportio as pp
from proportio.algebra.proportion import symmetries
from proportio.algebra.signatures import signature_of
from tests.reference import graded, languages, words

tiny = st.text("abc", max_size=4)
marked = st.text("aäAoöb", max_size=5)

ON_WORDS = {
    "graded": pp.Graded(),
    "priced": pp.Graded(costs={("a", "b", "o", "c"): 0.4, ("b", "", "c", ""): 0.7}),
    "lepage": pp.Lepage(),
    "reduplication": pp.Reduplication(),
    "ranks": pp.Coded.ranks(),
}


@pytest.mark.parametrize("name", ON_WORDS)
@settings(max_examples=80)
@given(marked, marked, marked, marked)
@example("Stuhl", "Stühle", "Tisch", "Tische")
@example("a", "aa", "c", "ca")
@example("ba", "ba-ba", "bob", "bob-bob")
@example("bao", "babao", "bob", "bobob")
def test_all_eight_forms_agree_and_solutions_hold(name, x, y, z, other):
    structure = ON_WORDS[name]
    solved = [p.t for p in islice(structure.solutions(x, y, z), 3)]
    assert structure.solve(x, y, z) == next(iter(solved), None)
    if name != "ranks":
        assert structure.solve(x, z, y) == structure.solve(x, y, z)
    for t in [*solved, other]:
        verdicts = {structure.holds(*form) for form in symmetries(x, y, z, t)}
        assert verdicts == {True} if t in solved else len(verdicts) == 1


class TestGraded:
    @settings(max_examples=120)
    @given(*[st.text("abc", max_size=3)] * 3, st.sampled_from([0, 1.2, 2, 3.3]))
    def test_solutions_are_those_of_every_alignment_in_order(self, x, y, z, max_cost):
        structure = pp.Graded(max_cost=max_cost)
        found = [(p.t, round(p.degree + p.cost, 6)) for p in structure.solutions(x, y, z)]
        assert sorted(found) == sorted(graded.solutions(structure, x, y, z).items())
        assert found == sorted(found, key=lambda solution: solution[1])

    @given(marked, marked, marked)
    def test_scores_and_factors_follow_the_terms_round(self, x, y, z):
        structure = pp.Graded()
        for p in islice(structure.solutions(x, y, z), 2):
            scores = set()
            for form in symmetries(x, y, z, p.t):
                q = structure.explain(*form)
                assert tuple(map("".join, zip(*q.factors, strict=True))) == form
                scores.add((q.degree, q.cost))
            assert len(scores) == 1

    @given(tiny, tiny, tiny, st.integers(1, 3))
    def test_tokens_are_solved_as_letters_are_within_the_degree(self, x, y, z, bound):
        found = list(islice(pp.Graded().solutions(x, y, z, max_degree=bound), 4))
        tokens = pp.Graded().solutions(*map(list, (x, y, z)), max_degree=bound)
        assert [p.t for p in islice(tokens, 4)] == [list(p.t) for p in found]
        assert all(p.degree <= bound for p in found)

    def test_an_equation_beyond_max_cost_has_no_solution(self):
        assert pp.Graded().solve("wolf", "cat", "pig") is None
        assert pp.Graded(max_cost=10).solve("wolf", "cat", "pig") is not None

    def test_very_long_terms_are_refused_or_solved_at_once(self):
        assert pp.Graded().solve("a" * 900, "a" * 900 + "s", "b" * 900) == "b" * 900 + "s"
        with pytest.raises(pp.BudgetError):
            pp.Graded().solve("a" * 900, "b" * 900, "c" * 900)


class TestReduplication:
    @pytest.mark.parametrize(
        "terms",
        [
            "sing singing call calling",
            "singing sing calling call",
            "need needed call called",
            "murder murderer kill killer",
            "tang tangling call callling",
            "read reread write rewrite",
            "read reread open reopen",
        ],
    )
    def test_a_plain_affix_is_no_copy(self, terms):
        x, y, z, t = terms.split()
        found = list(pp.Reduplication().solutions(x, y, z, max_degree=2))
        assert found == list(pp.solutions(x, y, z, max_degree=2))
        assert found[0].t == t

    syllables = st.lists(st.sampled_from(["ka", "mi", "tu", "so"]), min_size=2, unique=True)

    @given(syllables, syllables, st.sampled_from(["{0}-{0}", "{1}{0}", "{0}{2}", "ber{1}{0}an"]))
    def test_a_copy_is_made_and_undone(self, first, second, pattern):
        x, z = "".join(first), "".join(second).translate(str.maketrans("kmts", "pnlr"))
        y, t = (pattern.format(base, base[:2], base[-2:]) for base in (x, z))
        for a, b, c, d in symmetries(x, y, z, t):
            assert pp.Reduplication().solve(a, b, c) == d


class TestFeatureStructures:
    @staticmethod
    def clause(size=0, **features):
        agreement = {f"F{n}": n for n in range(size)} | features
        return {"SUBJ": agreement, "PRED": agreement}

    @pytest.mark.parametrize("size", [0, 3, 30])
    def test_a_clash_is_found_without_a_search(self, size):
        x = self.clause(size, N="sg")
        y, z = self.clause(size, N="sg") | {"T": "past"}, self.clause(size, N="sg") | {"T": "pres"}
        assert pp.FeatureStructures(budget=1).solve(x, y, z) is None

    def test_a_clash_inside_a_shared_value_unties_it(self):
        x, y, z = self.clause(8), self.clause(8, T="past"), self.clause(8, T="pres")
        t = pp.FeatureStructures(budget=100).solve(x, y, z)
        assert {t["SUBJ"]["T"], t["PRED"]["T"]} == {"past", "pres"}

    def test_the_solutions_of_figure_6_come_to_an_end(self):
        x, y, z, t = (self.clause(PERS=p, NUM=n) for n in ("sg", "pl") for p in (1, 3))
        found = [p.t for p in pp.FeatureStructures().solutions(x, y, z)]
        assert found[0] == t
        # Untied, one path has the new value, and the other has it, the old one, {} or nothing.
        # Where it has nothing at all, it may also be absent.
        assert len(found) == 1 + 7 * 7 + 2


class TestLanguages:
    small = st.frozensets(st.sampled_from(["", "a", "b", "ab"]), max_size=2)

    def test_the_best_solution_has_the_least_degree(self):
        solve = pp.Languages().solve
        assert solve({"walk", "walks"}, {"walked"}, {"talk", "talks"}) == {"talked"}
        assert solve({"go"}, {"go", "goes", "going"}, {"do"}) == {"do", "does", "doing"}

    @settings(max_examples=60)
    @given(small, small, small)
    def test_solutions_come_by_their_least_degree(self, x, y, z):
        found = list(islice(pp.Languages().solutions(x, y, z), 8))
        degrees = [p.degree for p in found]
        assert degrees == sorted(degrees) == [languages.degree(x, y, z, p.t) for p in found]
        for p in found:
            assert pp.Languages().explain(x, y, z, p.t).degree == p.degree
            assert [set().union(*parts) for parts in zip(*p.factors, strict=True)] == [x, y, z, p.t]
        for t in languages.subsets(["", "a", "b"]):
            if (degree := languages.degree(x, y, z, t)) is not None:
                assert degrees[0] <= degree

    def test_past_its_budget_it_settles_for_a_larger_cover(self):
        terms = {"walk", "walks"}, {"walked"}, {"talk", "talks"}
        assert pp.Languages().holds(*terms, pp.Languages(budget=1).solve(*terms))

    def test_proposition_11_where_no_factor_is_empty(self):
        rng = random.Random(0)
        domain = [s for s in languages.subsets(["", "a", "b", "ab"]) if 0 < len(s) <= 2]
        verdicts = set()
        for _ in range(120):
            terms = rng.choices(domain, k=4)
            strictly = languages.in_semiring(*terms, empty=False)
            assert strictly == languages.is_covered_by_words(*terms), terms
            holds = pp.Languages().holds(*terms)
            assert strictly <= holds <= languages.in_semiring(*terms, empty=True), terms
            verdicts.add(strictly)
        assert verdicts == {True, False}

    def test_proposition_11_fails_with_an_empty_factor(self):
        terms = list(map(frozenset, [["b"], ["a", "ab"], ["b"], ["a"]]))
        assert languages.in_semiring(*terms, empty=True)
        assert not pp.Languages().holds(*terms)


def test_proposition_10_empty_factors_in_a_row_can_be_merged():
    def scores(*terms):
        return words.degree(*terms), words.size(*terms), words.epsilon_order(*terms, of=[0])

    short = ["".join(w) for n in range(4) for w in product("ab", repeat=n)]
    premises = 0
    for x, y, z in product(short[:3], short, short):
        found = [scores(x, y, z, t) for t in words.solutions(x, y, z)]
        for degree, size, order in found:
            if degree > order > 1:
                premises += 1
                assert any(d < degree and s <= size and o < order for d, s, o in found), (x, y, z)
    assert premises > 20


@pytest.mark.parametrize(
    ("structure", "terms"),
    [
        (pp.Words(), ["wolf", "wolves", "leaf"]),
        (pp.Group(), [3, -5, 10**30]),
        (pp.Multisets(), [{"a": 2}, {"a": 1, "b": 1}, {"a": 3}]),
        (pp.Sequences(of=pp.Words()), [["a", "dog"], ["dogs"], ["a", "cat"]]),
        (pp.Records(), [{"w": "a", "n": 1}, {"w": "as", "n": 2, "k": True}, {"w": "b", "n": 5}]),
        (pp.Trees(), list(map(pp.Tree.parse, ["(S a b)", "(S a (N c))", "(S d b)"]))),
    ],
)
def test_signatures_add_up(structure, terms):
    found = list(islice(structure.solutions(*terms), 20))
    assert found
    for p in found:
        x, y, z, t = (signature_of(structure, term) for term in (*terms, p.t))
        assert x != y
        assert sorted(map(repr, x.symbols + t.symbols)) == sorted(map(repr, y.symbols + z.symbols))
        assert x.amount + t.amount == y.amount + z.amount


def test_no_imports_go_in_a_circle_even_inside_functions():
    root = Path(pp.__file__).parent
    imports = {}
    for path in (root / "algebra").rglob("*.py"):
        name = ".".join(path.relative_to(root.parent).with_suffix("").parts)
        imports[name.removesuffix(".__init__")] = {
            module
            for node in ast.walk(ast.parse(path.read_text("utf-8")))
            if isinstance(node, ast.ImportFrom)
            for module in [node.module, *(f"{node.module}.{alias.name}" for alias in node.names)]
        }
    assert "proportio.algebra.records" in imports["proportio.algebra.api"]
    TopologicalSorter(imports).prepare()


def test_the_page_on_the_papers_names_files_that_exist():
    root = Path(__file__).parents[2]
    paths = re.findall(r"`([a-z]+/[\w./]*)`", (root / "docs" / "papers.md").read_text("utf-8"))
    assert len(paths) > 30
    for path in paths:
        assert (root / path).exists() or (root / "src" / "proportio" / path).exists(), path
