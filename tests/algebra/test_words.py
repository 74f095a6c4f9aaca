import pickle
import random
import signal
import subprocess
import sys
from itertools import islice

import pytest
from hypothesis import given, settings, strategies as st

import proportio as pp
from tests.reference import words as reference

tiny = st.text("ab", max_size=5) | st.text("abc", max_size=4)

PAPERS = [
    ("reader", "unreadable", "doer", "undoable", 3, 10, 72),
    ("wolf", "wolves", "leaf", "leaves", 2, 6, 21),
    ("receptive", "reception", "defective", "defection", 2, 9, 590),
    ("répression", "répressionnaire", "réaction", "réactionnaire", 2, 15, 12291),
    ("lang", "längste", "scharf", "schärfste", 4, 9, 45),
    ("科学", "科学家", "政治", "政治家", 2, 3, 3),
    ("arsala", "mursilun", "aslama", "muslimun", 5, 8, 41),
]


def check_factors(p):
    assert len(p.factors) == p.degree
    assert ["".join(parts) for parts in zip(*p.factors, strict=True)] == [p.x, p.y, p.z, p.t]
    assert all((y, z) in [(x, t), (t, x)] for x, y, z, t in p.factors)


def built(rng, alphabet, factors, longest):
    """Four words in proportion."""
    terms = ["", "", "", ""]
    for n in range(factors):
        a, b = ("".join(rng.choices(alphabet, k=rng.randint(0, longest))) for _ in "ab")
        parts = (a, a, b, b) if n % 2 else (a, b, a, b)
        terms = [term + part for term, part in zip(terms, parts, strict=True)]
    return terms


@pytest.mark.parametrize(("x", "y", "z", "t", "degree", "size", "count"), PAPERS)
def test_the_papers_examples(x, y, z, t, degree, size, count):
    assert pp.solve(x, y, z) == t
    best, *rest = pp.solutions(x, y, z)
    assert (best.t, best.degree, best.size, len(rest) + 1) == (t, degree, size, count)


def test_each_score_is_its_own_minimum():
    p = pp.explain("sing", "singing", "call", "caingll")
    assert (p.degree, p.size) == (3, 8)
    p = pp.explain("sing", "singing", "call", "calling")
    assert p.factors == (("sing", "sing", "call", "call"), ("", "ing", "", "ing"))
    assert p.epsilon_order == 1
    assert pickle.loads(pickle.dumps(p)) == p


def test_proportion_is_not_transitive():
    assert pp.holds("a", "a", "b", "b")
    assert pp.holds("b", "b", "aab", "baa")
    assert not pp.holds("a", "a", "aab", "baa")


@settings(max_examples=400)
@given(tiny, tiny, tiny, st.none() | st.integers(1, 4))
def test_solutions_are_those_of_the_definition_in_order(x, y, z, bound):
    scored = [
        (reference.degree(x, y, z, t), reference.size(x, y, z, t), t)
        for t in reference.solutions(x, y, z)
    ]
    expected = sorted(s for s in scored if bound is None or s[0] <= bound)
    assert [(p.degree, p.size, p.t) for p in pp.solutions(x, y, z, max_degree=bound)] == expected
    assert pp.solve(x, y, z, max_degree=bound) == (expected[0][2] if expected else None)


@pytest.mark.parametrize("seed", range(150))
def test_explanations_follow_the_definition(seed):
    rng = random.Random(seed)
    x, y, z, t = built(rng, "ab", 3, 1)
    t = "".join(rng.sample(t, len(t)))
    p = pp.explain(x, y, z, t)
    assert (p is not None) == (t in reference.solutions(x, y, z)) == pp.holds(z, t, x, y)
    if p:
        check_factors(p)
        scores = reference.degree, reference.size, reference.epsilon_order
        assert [p.degree, p.size, p.epsilon_order] == [score(x, y, z, t) for score in scores]


@pytest.mark.parametrize("alphabet", ["ab", "abcd", "abcdefghijkl", "aášǡb"])
def test_the_quick_solver_agrees_with_the_full_search(alphabet):
    rng = random.Random(alphabet)
    for _ in range(1500):
        x, y, z, _ = built(rng, alphabet, rng.randint(2, 6), rng.choice([2, 3, 8]))
        assert pp.solve(x, y, z) == next(pp.solutions(x, y, z)).t


@pytest.mark.parametrize("seed", range(5))
def test_terms_around_and_past_the_machine_word(seed):
    rng = random.Random(seed)
    x, y, z, t = built(rng, "abcdefghé😀", 4, 30 + seed)
    assert pp.explain(x, y, z, t).degree == reference.degree(x, y, z, t)
    first = list(islice(pp.solutions(x, y, z), 3))
    assert first[0].t == pp.solve(x, y, z)
    assert first[0].degree <= reference.degree(x, y, z, t)
    for p in first:
        check_factors(p)
    assert first[0].size == reference.size(x, y, z, first[0].t)


def test_the_first_of_astronomically_many_solutions_comes_at_once():
    rng = random.Random(0)
    a, b = ("".join(rng.choices("abcdefgh", k=900)) for _ in "ab")
    assert pp.solve(a + "er", "un" + a + "able", b + "er") == "un" + b + "able"


def test_solve_is_an_ordinary_function_to_its_callers():
    assert pickle.loads(pickle.dumps(pp.solve)) is pp.solve
    assert pp.solve.__doc__.startswith("The best")
    assert pp.solve("a", "ab", z="c") == pp.solve("a", "ab", "c", max_degree=None) == "cb"
    with pytest.raises(TypeError):
        pp.solve("a", "b")


def test_tokens():
    assert pp.solve(["a", "cat"], ["two", "cat", 5], ["a", None]) == ["two", None, 5]
    assert pp.solve((), (1,), ()) == (1,)
    assert not pp.holds([-1], [-2], [0], [0])  # equal hashes, different tokens
    assert pp.explain((1, 2), (1, 3), (4, 2), (4, 3)).factors[0] == ((1,), (1,), (4,), (4,))


@pytest.mark.parametrize(
    ("terms", "error"),
    [
        (("a", ["a"], "b"), pp.TermError),
        (("a", "b", None), pp.TermError),
        (([[1]], [], []), pp.TermError),
        (("a" * 1000, "a", "a"), pp.LimitError),
        (([], [0] * 1000, []), pp.LimitError),
    ],
)
def test_bad_terms_fail_at_once(terms, error):
    for ask in (pp.solve, pp.solutions):
        with pytest.raises(error):
            ask(*terms)


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="needs interval timers")
def test_a_signal_stops_a_long_native_call():
    program = """
import signal, proportio as pp
signal.signal(signal.SIGALRM, signal.default_int_handler)
pp.holds("", "", "", "")
signal.setitimer(signal.ITIMER_REAL, 0.2)
try:
    pp.holds("a" * 900, "a" * 900 + "b", "c" + "a" * 900, "c" + "a" * 900 + "b")
except KeyboardInterrupt:
    print("stopped")
"""
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, timeout=60)
    assert done.stdout.strip() == b"stopped", done.stderr
