"""The papers' examples, and the laws that hold in every structure."""

import math
import pickle
from collections import Counter
from copy import deepcopy
from fractions import Fraction
from itertools import chain, islice, product

import numpy as np
import pytest
from hypothesis import given, settings, strategies as st

import proportio as pp
from proportio.algebra.proportion import symmetries
from proportio.algebra.terms import key_of
from tests.reference.languages import subsets


def words(longest, alphabet="ab"):
    return ["".join(w) for n in range(longest + 1) for w in product(alphabet, repeat=n)]


def splits(word):
    return [(word[:n], word[n:]) for n in range(len(word) + 1)]


def shared(inner):
    return {"a": inner, "b": inner}


INNER = [{}, {"n": {}}, {"n": 1}, {"n": 2}]
FEATURES = [
    *(
        {n: deepcopy(v) for n, v in zip("ab", both, strict=True) if v is not None}
        for both in product([None, *INNER], repeat=2)
    ),
    *map(shared, INNER),
]

# For each structure: a small domain to draw x, y and z from, and one with all of their solutions.
DOMAINS = {
    "atoms": (pp.Atoms(), "abc", "abc"),
    "sums": (pp.Group(), range(-2, 3), range(-6, 7)),
    "multisets": (
        pp.Multisets(),
        [Counter(w) for w in words(2)],
        [Counter(a=m, b=n) for m in range(5) for n in range(5)],
    ),
    "sets": (pp.Sets(), subsets("abc"), subsets("abc")),
    "divisors": (
        pp.Lattice(math.gcd, math.lcm, elements=[1, 2, 3, 4, 6, 12]),
        [1, 2, 3, 4, 6, 12],
        [1, 2, 3, 4, 6, 12],
    ),
    "features": (pp.FeatureStructures(), FEATURES, FEATURES),
    "records": (
        pp.Records(),
        [{}, *({"w": w, "n": n} for w in words(1) for n in (0, 1))],
        [{}, *({"w": w, "n": n} for w in words(2) for n in range(-1, 3))],
    ),
    "semigroup": (pp.Semigroup(str.__add__, splits), words(2), words(4)),
    "split words": (pp.SplitWords(lambda w: range(0, len(w), 2)), words(3), words(6)),
    "sequences": (
        pp.Sequences(of=pp.Group()),
        list(map(list, product((0, 1), repeat=2))),
        list(map(list, product(range(-1, 3), repeat=2))),
    ),
    "base": (pp.Sequences(base=[("a", "bb", "b", "c")]), words(2), words(5, "abc")),
    "languages": (pp.Languages(), subsets(["", "a"]), subsets(["", "a", "aa"])),
}


@pytest.mark.parametrize("name", DOMAINS)
@settings(max_examples=25)
@given(data=st.data())
def test_laws(name, data):
    structure, terms, domain = DOMAINS[name]
    x, y, z = (data.draw(st.sampled_from(list(terms))) for _ in "xyz")
    found = list(structure.solutions(x, y, z))
    expected = [t for t in domain if structure.holds(x, y, z, t)]
    if name == "multisets":
        expected = [+t for t in expected]
    assert {key_of(p.t) for p in found} == set(map(key_of, expected))
    # Feature structures that differ only in what they share are equal as dicts.
    assert len(found) == len(expected) or name == "features"
    assert structure.holds(x, y, x, y)
    for p in found:
        assert all(structure.holds(*form) for form in symmetries(x, y, z, p.t))
        assert structure.explain(x, y, z, p.t).degree == p.degree
    assert [p.degree for p in found] == sorted(p.degree for p in found)


@given(*[st.text("ab", max_size=4)] * 3)
def test_the_general_searches_agree_with_the_word_solver(x, y, z):
    expected = {p.t: p.degree for p in pp.solutions(x, y, z)}
    for structure in (pp.Sequences(), pp.Semigroup(str.__add__, splits)):
        assert {p.t: p.degree for p in structure.solutions(x, y, z)} == expected
    bounded = pp.solutions(x, y, z, structure=pp.Sequences(), max_degree=2)
    assert {p.t for p in bounded} == {t for t, degree in expected.items() if degree <= 2}
    assert sorted(pp.solutions_many([x], [y, z])) == sorted(expected)


@given(*[st.frozensets(st.integers(0, 2))] * 4)
def test_sets_follow_the_definition(x, y, z, t):
    parts = product(subsets(x), subsets(x), subsets(t), subsets(t))
    expected = any((a | b, a | d, c | b, c | d) == (x, y, z, t) for a, b, c, d in parts)
    assert pp.holds(x, y, z, t) == expected


def test_groups():
    assert pp.solve(1, 3, 10) == 12
    assert pp.solve(2, 3, 5, structure=pp.Group("*")) == Fraction(15, 2)
    assert pp.holds(0.1, 0.2, 0.2, 0.3)
    assert not pp.holds(0.1, 0.2, 0.2, 0.3001)
    assert pp.holds(0.1, 0.2, 0.2, 0.3001, structure=pp.Group(tolerance=0.01))
    assert not pp.holds(0, 1, 10**30, 10**30 + 2)
    king, man, woman = np.array([[1.0, 1], [0, 1], [0, -1]])
    assert pp.solve(man, king, woman).tolist() == [1, -1]
    assert pp.holds(man, king, woman, np.array([1.0, -1]))
    assert pp.solve(*np.array([[5], [1], [1]], np.uint8)).tolist() == [-3]


def test_sets_and_multisets():
    assert pp.holds(set("bptdkg"), set("bdgzvʒ"), set("ptksfʃ"), set("szfvʒʃ"))
    assert pp.solve({"V", "1", "SG"}, {"V", "1", "PL"}, {"V", "2", "SG"}) == {"V", "2", "PL"}
    assert pp.solve(*map(Counter, ["arsala", "mursilun", "aslama"])) == Counter("muslimun")
    assert next(pp.solutions(*[set(range(200))] * 3)).t == set(range(200))
    assert pp.solve(2, 6, 10, structure=pp.Lattice(math.gcd, math.lcm)) == 30


def test_reentrant_feature_structures():
    def clause(person, number):
        agreement = {"PERS": person, "NUM": number}
        return {"SUBJ": agreement, "PRED": agreement}

    features = pp.FeatureStructures()
    t = features.solve(clause(1, "sg"), clause(3, "sg"), clause(1, "pl"))
    assert t == clause(3, "pl")
    assert t["SUBJ"] is t["PRED"]
    untied = {name: dict(value) for name, value in t.items()}
    assert features.generalize(t, untied)["SUBJ"] is not features.generalize(t, untied)["PRED"]
    assert features.unify(shared({}), {"a": {"n": 1}, "b": {"m": 2}}) == shared({"n": 1, "m": 2})
    assert features.unify(shared({}), {"a": {"n": 1}, "b": {"n": 2}}) is None


def test_phonemes_as_bundles_of_features():
    def phones(word):
        voiced = {"z": "s", "v": "f"}
        return [{"place": voiced.get(c, c), "voiced": c in voiced} for c in word]

    terms = list(map(phones, ["advais", "advaiz", "bilif", "biliv"]))
    assert pp.solve(*terms[:3], structure=pp.Sequences(of=pp.Records())) == terms[3]


def test_sentences_of_words():
    x, y, z, t = map(
        str.split,
        [
            "dogs are resting by the fire",
            "the dog rests by the fire",
            "cats are sleeping on the coach",
            "the cat sleeps on the coach",
        ],
    )
    assert not pp.holds(x, y, z, t)
    assert pp.solve(x, y, z, structure=pp.Sequences(of=pp.Words())) == t


def test_extra_base_proportions():
    kana = pp.Sequences(base=[("つ", "ち", "く", "き")])
    assert kana.solve("待つ", "待ちます", "働く") == "働きます"
    assert kana.solve("働きます", "働く", "待ちます") == "待つ"


def test_finite_languages():
    x, y, z = {"pətɑtə"}, {"pətɑtə", "pəteɪtə"}, {"təmɑtə"}
    assert pp.solve(x, y, z, structure=pp.Languages()) == {"təmɑtə", "təmeɪtə"}
    assert not pp.holds(x, y, z, {"təmɑtə", "təmeɪtə"})
    stems = words(3, "pqr")[1:13]
    many = [{s + end for s in part} for part in (stems[:6], stems[6:]) for end in ("", "s")]
    assert pp.holds(*many, structure=pp.Languages())


def test_split_points_rule_out_accidents():
    assert pp.holds("ear", "early", "dear", "dearly")
    morphemes = pp.SplitWords({"early": [], "dearly": [4], "nearly": [4]})
    assert not morphemes.holds("ear", "early", "dear", "dearly")
    assert morphemes.solve("near", "nearly", "dear") == "dearly"


def test_six_terms():
    assert pp.holds_many(["poison", "foisonner", "empeser"], ["foison", "empoisonner", "peser"])
    assert not pp.holds_many(["ab", "c"], ["ba", "c", ""])
    assert "empeser" in islice(
        pp.solutions_many(["poison", "foisonner"], ["foison", "empoisonner", "peser"]), 50
    )


def test_the_extension_and_its_powers():
    assert set(pp.extension({"a", "aa"})) == {"", "a", "aa", "aaa"}
    assert max(pp.extension({"a", "aa"}, power=2)) == "a" * 6
    assert len(set(islice(pp.extension({"a", "ab"}, power=None), 40))) == 40


@pytest.mark.parametrize(
    ("structure", "terms", "message"),
    [
        (None, ({1}, [1], {2}), "mixed types: set, list, set"),
        (None, (object(), 1, 2), "no structure goes with object"),
        (pp.Sets(), ({1}, {2}, "a"), "z must be a set"),
        (pp.Group("*"), (0, 1, 2), "x has a zero"),
        (None, (1, math.nan, 2), "y is not finite"),
        (None, (np.zeros(2), np.zeros(3), np.zeros(2)), "y has the shape"),
        (None, ({"n": 1}, {"n": "a"}, {"n": 1}), "in the field 'n'"),
        (None, (Counter(a=-1), Counter(), Counter()), "counts of x"),
        (pp.Words, ("a", "b", "c"), "must be a Structure"),
    ],
)
def test_terms_that_do_not_fit(structure, terms, message):
    with pytest.raises(pp.TermError, match=message):
        pp.solve(*terms, structure=structure)


def test_running_out_of_budget_is_not_a_no():
    with pytest.raises(pp.BudgetError):
        pp.holds(
            "abab", "abba", "cbab", "cbba", structure=pp.Semigroup(str.__add__, splits, budget=9)
        )
    with pytest.raises(pp.BudgetError):
        pp.holds_many(["aaaa"] * 3, ["aaaa"] * 2 + ["aaab"], budget=50)


def test_structures_pickle():
    for structure in chain(
        [pp.Words(), pp.Languages(), pp.Graded()], [pp.Sequences(of=pp.Records())]
    ):
        assert pickle.loads(pickle.dumps(structure)) == structure
