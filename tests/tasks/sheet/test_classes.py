import random
from functools import reduce
from itertools import combinations
from operator import or_

import pytest
from hypothesis import given, settings, strategies as st

from proportio.learning.morphology.classes import fewest
from proportio.learning.morphology.patterns import patterns_of, shared_letters

# The second and the third class each differ from the first in other cells.
CLASSES = [
    ["ni{}a", "u{}a", "{}ile", "{}ilem", "{}o", "{}om"],
    ["ni{}a", "u{}a", "{}une", "{}unem", "{}o", "{}om"],
    ["ni{}a", "u{}a", "{}ile", "{}ilem", "{}ek", "{}ekem"],
]
STEMS = [a + b + c for a in "bdgkptz" for b in "aeo" for c in "fsrv"]


def table(share_known=1.0, seed=0):
    draws = random.Random(seed)
    lines = ["lemma,A1,A2,B1,B2,C1,C2"]
    for number, stem in enumerate(STEMS):
        forms = [form.format(stem) for form in CLASSES[max(number % 4 - 1, 0)]]
        lines.append(",".join([f"{stem}a", *(f * (draws.random() < share_known) for f in forms)]))
    return "\n".join(lines)


def test_classes_come_largest_first_with_what_sets_them_apart(sheet_of):
    first, second, third = sheet_of(table()).classes()
    assert [len(found.members) for found in (first, second, third)] == [42, 21, 21]
    assert [found.principal_parts for found in (first, second, third)] == [
        ["B1", "C1"],
        ["B1"],
        ["C1"],
    ]
    assert (second.nearest, list(second.differences)) == (first.exemplar, ["B1", "B2"])
    assert first.table["A1"] == [("ni", False), ("baf", True), ("a", False)]


@pytest.mark.parametrize("seed", range(8))
def test_gaps_do_not_split_a_class(sheet_of, seed):
    truth = {f"{stem}a": max(number % 4 - 1, 0) for number, stem in enumerate(STEMS)}
    found = sheet_of(table(0.5, seed)).classes()
    decided = [{truth[x] for x in each.members if x not in each.undecided} for each in found]
    assert sorted(map(sorted, decided)) == [[0], [1], [2]]


def test_a_slip_adds_no_principal_part(sheet_of):
    first, *_, slip = sheet_of(table().replace("ubafa", "ubfaa")).classes()
    assert first.principal_parts == ["B1", "C1"]
    assert (slip.members, list(slip.differences)) == (["bafa"], ["A2"])


def test_a_tone_is_one_change_on_any_vowel(sheet_of):
    (found,) = sheet_of("lemma,PST\nbata,bàtile\nlɔpa,lɔ̀pile\npika,pìkile\n").classes()
    assert found.table["PST"] == [("bàt", True), ("ile", False)]


def test_parts_of_speech_are_classified_apart(sheet_of):
    found = sheet_of("kiti\tviti\tN;PL\nkisu\tvisu\tN;PL\nbita\tbitile\tV;PST\n").classes()
    assert [each.members for each in found] == [["kiti", "kisu"], ["bita"]]


words = st.text("ab", min_size=1, max_size=7)


@settings(derandomize=True)
@given(st.lists(st.tuples(words, words), min_size=1, max_size=6))
def test_a_pattern_aligns_its_own_pair(pairs):
    for (lemma, form), pattern in zip(pairs, patterns_of(pairs), strict=True):
        places = shared_letters([pattern], lemma, form)
        assert all(lemma[i] == form[j] for i, j in places.items())
        assert len(lemma) - len(places) == sum(len(taken) for taken, _ in pattern)
        assert len(form) - len(places) == sum(len(added) for _, added in pattern)


@settings(derandomize=True)
@given(st.sets(st.integers(1, 127), max_size=9))
def test_no_smaller_set_meets_them_all(sets):
    bits = [1 << n for n in range(7)]
    every = (reduce(or_, some, 0) for size in range(8) for some in combinations(bits, size))
    smallest = next(chosen for chosen in every if all(chosen & each for each in sets))
    assert all(fewest(sets) & each for each in sets)
    assert fewest(sets).bit_count() == smallest.bit_count()


def test_the_nearest_class_is_the_one_with_the_most_like_endings(sheet_of):
    rows = "hablar,hablo,habla,hablamos\nvivir,vivo,vive,vivimos\ncomer,como,come,comemos\n"
    _, vivir, _ = sheet_of(f"lemma,1SG,3SG,1PL\n{rows}").classes()
    assert (vivir.nearest, list(vivir.differences)) == ("comer", ["1PL"])
