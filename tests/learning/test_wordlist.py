import pickle
import random
from collections import defaultdict
from itertools import combinations, combinations_with_replacement, product

import pytest

import proportio as pp

VERBS = [stem + end for stem in ("walk", "talk", "jump", "hunt") for end in ("", "s", "ed")]


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize("max_degree", [2, 3, 4])
def test_search_against_brute_force(seed, max_degree):
    rng = random.Random(seed)
    t, *words = dict.fromkeys("".join(rng.choices("ab", k=rng.randint(1, 5))) for _ in range(20))
    expected = sorted(
        (p.degree, x, y, z)
        for x, y, z in product(words, repeat=3)
        if y <= z and (p := pp.explain(x, y, z, t)) and p.degree <= max_degree
    )
    found = list(pp.WordList([t, *words]).search(t, max_degree=max_degree))
    assert sorted((p.degree, p.x, *sorted([p.y, p.z])) for p in found) == expected
    assert [p.degree for p in found] == [degree for degree, *_ in expected]


def test_clusters_come_largest_first():
    words = [*VERBS[:-1], "sing", "sang", "ring", "rang", "drink", "drank"]
    found = list(pp.WordList(words).clusters())
    assert found[0] == [("hunt", "hunts"), ("jump", "jumps"), ("talk", "talks"), ("walk", "walks")]
    assert [("drank", "drink"), ("rang", "ring"), ("sang", "sing")] in found
    assert list(map(len, found)) == [4, 3, 3, 3, 3]


def test_any_two_pairs_of_a_cluster_are_in_proportion():
    rng = random.Random(0)
    words = {"".join(rng.choices("ab", k=rng.randint(3, 6))) for _ in range(60)}
    found = list(pp.WordList(words).clusters(min_size=2))
    assert len(found) > 50
    for cluster in found:
        assert {word for pair in cluster for word in pair} <= words
        assert all(pp.holds(*a, *b) for a, b in combinations(cluster, 2))


@pytest.mark.parametrize(
    "pairs",
    [
        "Baum Bäume, Raum Räume, Traum Träume",
        "binden gebunden, singen gesungen, trinken getrunken",
        "bind gebunden, sing gesungen, trink getrunken",
    ],
)
def test_a_change_both_inside_and_at_an_end(pairs):
    cluster = [tuple(pair.split()) for pair in pairs.split(", ")]
    assert cluster in pp.WordList(word for pair in cluster for word in pair).clusters()


def clusters_by_definition(words, min_size, max_affix):
    def cuts(word):
        for a, b, c, d in combinations_with_replacement(range(len(word) + 1), 4):
            left, right = word[a:b], word[c:d]
            fits = len(left + right) >= 3 and a + len(word) - d <= max_affix and c - b <= 2
            if fits and left and (right or b == c):
                yield (left, right), (word[:a], word[b:c], word[d:], bool(right))

    def alike(p, q, at):
        return p and q and p[at] == q[at]

    def rank(frame):
        return len("".join(frame[:3])), frame[1], frame[0], frame[2]

    uses, found = defaultdict(list), defaultdict(set)
    for word in words:
        for stem, frame in cuts(word):
            uses[stem].append((frame, word))
    for same in uses.values():
        for (f, v), (g, w) in combinations(sorted(same, key=lambda use: rank(use[0])), 2):
            shared = [alike(f[n], g[n], at) for n, at in [(0, -1), (1, 0), (1, -1), (2, 0)]]
            if not any(shared) and (f[1] != g[1] or not f[3]) and v != w:
                found[f, g].add((v, w))
    return sorted(sorted(pairs) for pairs in found.values() if len(pairs) >= min_size)


@pytest.mark.parametrize("seed", range(6))
def test_clusters_against_brute_force(seed):
    rng = random.Random(seed)
    words = {"".join(rng.choices("abc"[: 2 + seed % 2], k=rng.randint(3, 6))) for _ in range(60)}
    found = list(pp.WordList(words).clusters(min_size=2, max_affix=1 + seed // 2))
    assert sorted(found) == clusters_by_definition(words, 2, 1 + seed // 2) != []
    assert found == sorted(found, key=len, reverse=True)


def test_a_grid_shows_its_gaps():
    grid = next(pp.WordList(VERBS[:-1]).grids())
    assert grid[:2] == [["hunt", "hunts", None], ["jump", "jumps", "jumped"]]


def test_a_searched_list_pickles():
    listed = pp.WordList(VERBS[:-1])
    found = list(listed.search("hunted"))
    assert len(found) > 3
    assert list(pickle.loads(pickle.dumps(listed)).search("hunted")) == found


def test_an_empty_list_has_no_triples():
    assert list(pp.WordList([]).search("hunted")) == []
