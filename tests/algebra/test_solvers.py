"""Lepage's solver, codings, reduplication and graded proportions."""

from itertools import groupby, islice

import pytest
from hypothesis import example, given, settings, strategies as st

import proportio as pp
from proportio.algebra.lepage import pseudo_distances
from tests.reference import words as reference

tiny = st.text("abc", max_size=5)

APPENDIX = """
oratorem orator honorem honor
répression répressionnaire réaction réactionnaire
tinggal ketinggalan duduk kedudukan
科学 科学家 政治 政治家
wolf wolves leaf leaves
kawan mengawani keliling mengelilingi
keras mengeraskan kena mengenakan
乗る 乗せる 寄る 寄せる
lang längste scharf schärfste
fliehen er_floh schließen er_schloß
zgubiony zgubieni zmartwiony zmartwieni
ukaššad uktanaššad ušakšad uštanakšad
yasriqu sariq yanqimu naqim
huzila huzāl ṣudi'a ṣudā'
arsala mursilun aslama muslimun
like unlike known unknown
"""


@pytest.mark.parametrize("line", APPENDIX.split("\n")[1:-1])
def test_lepages_appendix(line):
    x, y, z, t = line.split()
    assert pp.solve(x, y, z, structure=pp.Lepage()) == t
    assert pp.holds(x, y, z, t, structure=pp.Lepage())


def test_where_lepage_departs_from_the_papers_account():
    assert pp.Lepage().solve("orang", "orang-orang", "burung") == "burung-orang"
    assert pp.Lepage().solve("matsu", "machimasu", "hataraku") == "hachimaaraku"
    assert pp.Lepage().solve("matu", "matimasu", "hataraku") == "hatarakimasu"
    assert pp.Lepage().solve("yaqtilu", "yuqtilu", "qatal") == "qutal"


@given(tiny, tiny, tiny)
def test_what_lepage_gives_is_a_solution(x, y, z):
    assert pp.Lepage().solve(x, y, z) in {None, *reference.solutions(x, y, z)}
    assert pp.Lepage().solve(x, x, z) == z


@given(tiny, tiny)
def test_the_pseudo_distance_counts_what_is_not_in_a_common_subword(a, b):
    def common(a, b):
        if not a or not b:
            return 0
        return 1 + common(a[1:], b[1:]) if a[0] == b[0] else max(common(a[1:], b), common(a, b[1:]))

    assert pseudo_distances(a, b, 5)[-1][-1] == len(a) - common(a, b)
    assert pseudo_distances(a, b, 0)[-1][-1] >= len(a) - common(a, b)


@pytest.mark.parametrize("coding", [pp.Coded.bits(), pp.Coded.ranks()])
def test_codings(coding):
    assert coding.solve("abc", "abd", "ijk") == "ijl"
    assert coding.holds("abc", "abd", "ijk", "ijl")
    assert not coding.holds("abc", "abd", "ijk", "ijm")


def test_an_algorithmic_factorization_as_a_coding():
    runs = pp.Coded(
        lambda word: [{"letter": ord(c), "times": len(list(run))} for c, run in groupby(word)],
        lambda code: "".join(chr(run["letter"]) * run["times"] for run in code),
        pp.Sequences(of=pp.Records()),
    )
    assert runs.solve("abc", "abd", "mrrjjj") == "mrrkkk"


@pytest.mark.parametrize(
    "terms",
    [
        ("orang", "orang-orang", "burung", "burung-burung"),
        ("orang-orang", "orang", "burung-burung", "burung"),
        ("orang", "burung", "orang-orang", "burung-burung"),
        ("sulat", "susulat", "bili", "bibili"),
        ("walk", "walked", "talk", "talked"),
    ],
)
def test_reduplication(terms):
    assert pp.Reduplication().solve(*terms[:3]) == terms[3]
    assert pp.Reduplication().holds(*terms)


def test_rewriting_a_text():
    assert (
        pp.rewrite("wolf", "wolves", "the leaf fell off a shelf", pattern=r"\w{4,}")
        == "the leaves fell off a shelves"
    )


class TestGraded:
    def test_it_answers_where_the_strict_solver_cannot(self):
        assert pp.solve("Stuhl", "Stühle", "Tisch") is None
        best = next(pp.Graded().solutions("Stuhl", "Stühle", "Tisch"))
        assert (best.t, best.cost) == ("Tische", 1.2)

    def test_an_accent_passes_on_to_the_letters_that_a_lexicon_shows_to_take_it(self):
        learned = pp.Graded.learn([("Gast", "Gäste", "PL"), ("Kopf", "Köpfe", "PL")] * 3)
        assert learned.solve("Baum", "Bäume", "Sohn") == "Söhne"
        assert learned.solve("Baum", "Bäume", "Tisch") == "Tische"
        assert pp.Graded().explain("Baum", "Bäume", "Sohn", "Söhne").cost == 1.3

    def test_of_two_mismatches_the_one_between_vowels_drops_a_letter(self):
        assert pp.Graded().solve("новый", "новое", "тихий") == "тихое"

    def test_a_strict_proportion_costs_nothing_and_a_distant_one_does_not_hold(self):
        assert pp.Graded().explain("wolf", "wolves", "leaf", "leaves").cost == 0
        assert not pp.Graded().holds("wolf", "wolves", "leaf", "banana")

    def test_an_affix_passes_on_whichever_mean_holds_it(self):
        assert pp.Graded().solve("canu", "canem", "rhofio") == "rhofiem"
        assert pp.Graded().solve("canu", "rhofio", "canem") == "rhofiem"

    def test_given_and_learned_costs(self):
        given = pp.Graded(costs={("i", "a", "e", "o"): 0.1})
        learned = pp.Graded.learn([("sing", "sang", "PST"), ("get", "got", "PST")] * 5)
        assert pp.Graded().solve("swim", "swam", "bet") != "bot"
        assert given.solve("swim", "swam", "bet") == learned.solve("swim", "swam", "bet") == "bot"

    @settings(max_examples=40)
    @given(tiny, tiny, tiny)
    @example("", "a", "b")
    def test_solutions_come_by_degree_plus_cost(self, x, y, z):
        graded = pp.Graded(max_cost=100)
        found = list(islice(graded.solutions(x, y, z), 6))
        totals = [round(p.degree + p.cost, 6) for p in found]
        assert totals == sorted(totals)
        assert len({p.t for p in found}) == len(found)
        assert graded.solve(x, y, z) == found[0].t
        assert all(graded.holds(x, z, y, p.t) for p in found)
