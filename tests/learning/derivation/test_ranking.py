"""The shipped ranker on a language that it never saw, where most words have rival trees."""

import json
import random

import pytest

import proportio as pp
from proportio._core.ranker import Ranker
from proportio.learning import ranker
from proportio.learning.derivation import index
from tests.languages import stems


def language():
    """Each root is a noun and a verb, and its last letter says which of them takes -o. -omi may be
    one suffix or two, and zu- may come before or after -o. Some roots only end as if derived.
    """
    rng = random.Random(0)
    for root in stems(150):
        noun, verb = f"(N {root})", f"(V {root})"
        yield from [(root, noun), (root, verb)]
        agent = f"(N {verb} (N|V. o))" if root[-1] in "ptk" else f"(A {noun} (A|N. o))"
        yield root + "o", agent
        if agent.startswith("(N"):
            yield root + "omi", f"(A {agent} (A|N. mi))"
            yield f"zu{root}", f"(V (V|.V zu) {verb})"
            yield f"zu{root}o", f"(N (V (V|.V zu) {verb}) (N|V. o))"
        else:
            yield root + "omi", f"(V {noun} (V|N. omi))"
            yield f"zu{root}o", f"(A (A|.A zu) {agent})"
        if rng.random() < 0.3:
            yield f"{root[::-1]}emi", f"(N {root[::-1]}emi)"


ENTRIES = list(language())
HELD_OUT = dict(random.Random(1).sample([entry for entry in ENTRIES if len(entry[0]) > 5], 120))
MODEL = pp.Derivation([entry for entry in ENTRIES if entry[0] not in HELD_OUT])


def accuracy_and_confidence():
    best = [found[0] for found in MODEL.decompose_batch(HELD_OUT)]
    right = [found.brackets == tree for found, tree in zip(best, HELD_OUT.values(), strict=True)]
    return sum(right) / len(best), sum(found.score for found in best) / len(best)


def is_good():
    accuracy, confidence = accuracy_and_confidence()
    return accuracy >= 0.95 and abs(accuracy - confidence) < 0.12


def test_the_ranker_tells_the_rivals_apart():
    assert is_good(), accuracy_and_confidence()


@pytest.mark.parametrize("seed", range(5))
def test_a_scrambled_ranker_does_not(monkeypatch, seed):
    (*weights, biases), *others = json.loads((ranker.FOLDER / "derivation.json").read_text())[
        "layers"
    ]
    random.Random(seed).shuffle(weights)
    scrambled = Ranker([[*weights, biases], *others])
    monkeypatch.setattr(index, "_ranker", lambda: scrambled)
    assert not is_good()
