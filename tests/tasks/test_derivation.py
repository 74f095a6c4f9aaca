import pickle
from itertools import pairwise

import pytest

import proportio as pp
from proportio.learning.derivation.formation import formation
from tests.languages import stems

*VERBS, NEW = stems(25)
*ADJECTIVES, NEW_ADJECTIVE = [stem + "y" for stem in stems(12, seed=1)]
NOUNS = [stem.title() for stem in stems(14, seed=2)]


def able(verb):
    return f"(A (V {verb}) (A|V. able))"


def compound(a, b):
    return f"(N (N {a}) (N|N.N s) (N {b}))"


ENTRIES = [
    *((verb, f"(V {verb})") for verb in [*VERBS, NEW]),
    *((f"{verb}able", able(verb)) for verb in VERBS),
    *((f"un{verb}able", f"(A (A|.A un) {able(verb)})") for verb in VERBS[:15]),
    *((word, f"(A {word})") for word in [*ADJECTIVES, NEW_ADJECTIVE]),
    *((word[:-1] + "iness", f"(N (A {word}) (N|A. ness))") for word in ADJECTIVES),
    *((noun, f"(N {noun})") for noun in NOUNS),
    *((f"{a}s{b.lower()}", compound(a, b)) for a, b in pairwise(NOUNS)),
]

UNKNOWN = {
    f"{NEW}able": able(NEW),
    f"un{NEW}able": f"(A (A|.A un) {able(NEW)})",
    NEW_ADJECTIVE[:-1] + "iness": f"(N (A {NEW_ADJECTIVE}) (N|A. ness))",
    f"{NOUNS[5]}s{NOUNS[0].lower()}": compound(NOUNS[5], NOUNS[0]),
}


@pytest.fixture(scope="module", params=["fresh", "pickled"])
def model(request):
    fresh = pp.Derivation(ENTRIES)
    return fresh if request.param == "fresh" else pickle.loads(pickle.dumps(fresh))


@pytest.mark.parametrize(("word", "tree"), UNKNOWN.items())
def test_both_directions(model, word, tree):
    best = model.decompose(word)[0]
    assert (str(best.tree), best.known) == (tree, False)
    assert model.spell(tree)[0].word == model.spell(best.tree)[0].word == word
    assert best.evidence
    for reason in best.evidence:
        assert isinstance(reason, pp.Witness) or pp.holds(reason.x, reason.y, reason.z, reason.t)


def test_a_simple_word_is_left_whole(model):
    assert model.decompose("glorp")[0].tree.leaves() == ["glorp"]


def test_known_words_and_trees(model):
    word, tree = ENTRIES[30]
    assert [(str(d.tree), d.known) for d in model.decompose(word.upper())] == [(tree, True)]
    assert [(s.word, s.known) for s in model.spell(tree)] == [(word, True)]


def test_a_few_rows_in_the_papers_notation():
    rows = [("read", "(V(read))"), ("reader", "(N(V(read))(N|V.(er)))"), ("teach", "(V(teach))")]
    for method in ("indexed", "classic"):
        assert (
            pp.Derivation(rows, method=method).decompose("teacher")[0].brackets
            == "(N(V(teach))(N|V.(er)))"
        )


def test_affixes_need_no_special_labels():
    rows = [(word, tree.replace("A|V.", "Suffix").replace("|", "")) for word, tree in ENTRIES]
    assert pp.Derivation(rows).decompose(f"{NEW}able")[0].brackets == f"(A (V {NEW}) (Suffix able))"


def test_it_is_the_same_learner():
    learner = pp.Learner([(word, pp.Tree.parse(tree)) for word, tree in ENTRIES], ["word", "tree"])
    assert (
        str(learner.predict({"word": f"un{NEW}able"})[0].values["tree"]) == UNKNOWN[f"un{NEW}able"]
    )


@pytest.mark.parametrize("word", ["s", "42", "🙂", "a (b) c\\", "able"])
def test_odd_words_get_a_tree(model, word):
    assert "".join(model.decompose(word)[0].tree.leaves())


def test_kinds_of_formation():
    mixed = f"(A {compound('a', 'b')} (A|N. ly))"
    trees = ["(N a)", able("a"), compound("a", "b"), mixed]
    assert [formation(pp.Tree.parse(t)) for t in trees] == [
        "simple",
        "affixed",
        "compound",
        "mixed",
    ]


def test_two_new_steps_from_one_example_of_each():
    rows = [
        ("happy", "(A happy)"),
        ("happiness", "(N (A happy) (N|A. ness))"),
        ("unhappy", "(A (A|.A un) (A happy))"),
        ("tidy", "(A tidy)"),
    ]
    best = pp.Derivation(rows).decompose("untidiness")[0]
    assert best.brackets == "(N (A (A|.A un) (A tidy)) (N|A. ness))"


def spelt(entries, tree):
    return pp.Derivation(entries).spell(tree)[0].word


def test_an_affix_is_not_spelt_like_the_head_of_a_compound():
    compounds = [(f"Lesen{n}", f"(N (V lesen) (N {n}))") for n in ("buch", "saal", "ecke", "zeit")]
    entries = [*compounds, ("Heizung", "(N (V heizen) (N|V. ung))")]
    assert spelt(entries, "(N (V lösen) (N|V. ung))") == "Lösung"


def test_spelling_passes_on_accents():
    entries = [("Häuschen", "(N (N Haus) (N|N. chen))")]
    assert spelt(entries, "(N (N Maus) (N|N. chen))") == "Mäuschen"


def test_spelling_keeps_the_whole_affix():
    entries = [(f"{verb}r", f"(N (V {verb}) (N|V. er))") for verb in ("bake", "make", "ride")]
    assert spelt(entries, "(N (V walk) (N|V. er))") == "walker"
    assert spelt(entries, "(N (V hike) (N|V. er))") == "hiker"


def test_spelling_learns_from_other_categories():
    entries = [("baking", "(N (V bake) (N|V. ing))")]
    assert spelt(entries, "(A (N tire) (A|N. ing))") == "tiring"
