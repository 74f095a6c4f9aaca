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


def test_spelling_takes_capitals_from_the_base_unless_the_example_changes_them():
    entries = [("häuslich", "(A (N Haus) (A|N. lich))"), ("Tischler", "(N (N Tisch) (N|N. ler))")]
    assert spelt(entries, "(A (N Sport) (A|N. lich))") == "sportlich"
    assert spelt(entries, "(N (N Sport) (N|N. ler))") == "Sportler"
    assert spelt(entries, "(N (N BGL) (N|N. ler))") == "BGLler"


def test_the_commonest_tree_of_a_word_is_first(tmp_path):
    path = tmp_path / "trees.tsv"
    path.write_text("word\ttree\tcount\nrun\t(N run)\t2\nrun\t(V run)\t9\nfly\t(N fly)\t5\n")
    found = pp.Derivation.from_file(path).decompose("run")
    assert [each.brackets for each in found] == ["(V run)", "(N run)"]


def test_guesses_beside_a_known_tree_are_doubted(model):
    known, *guesses = model.decompose(f"{VERBS[0]}able", top=3)
    assert (known.score, len(guesses)) == (1, 2)
    assert all(guess.score <= 0.1 and guess.tree != known.tree for guess in guesses)


# Compounds.

A, B, C = NOUNS[9], NOUNS[2], NOUNS[6]
STEMS = [stem + "en" for stem in stems(8, seed=3)]
COMPOUNDING = [
    *((noun, f"(N {noun})") for noun in NOUNS),
    *((a + b.lower(), f"(N (N {a}) (N {b}))") for a, b in pairwise(NOUNS)),
    *((verb, f"(V {verb})") for verb in STEMS),
    *((f"{verb[:-2].title()}ung", f"(N (V {verb}) (N|V. ung))") for verb in STEMS[1:]),
]


@pytest.mark.parametrize(
    ("word", "leaves"),
    [
        (f"{A}-{B}", [A, B]),
        (f"EU-{B}", ["EU", B]),
        (f"U-{A}-{B}", ["U", A, B]),
        (f"Zyx-{B}", ["Zyx", B]),
        (STEMS[0][:-2].title() + B.lower(), [STEMS[0], B]),
        (A + B.lower() + C.lower(), [A, B, C]),
        (STEMS[0][:-2].title() + B.lower() + C.lower(), [STEMS[0], B, C]),
    ],
)
def test_compounds_of_kinds_that_the_lexicon_lacks(word, leaves):
    assert pp.Derivation(COMPOUNDING).decompose(word)[0].tree.leaves() == leaves


def test_a_hyphen_parts_words_in_a_lexicon_with_no_compound():
    model = pp.Derivation(ENTRIES[:-13])
    assert model.decompose(f"{A}-{B}")[0].brackets == f"(N (N {A}) (N {B}))"
    assert model.decompose(f"un-{NEW}able")[0].brackets == UNKNOWN[f"un{NEW}able"]


def test_an_acronym_is_not_the_word_that_it_spells():
    model = pp.Derivation([*COMPOUNDING, ("Us", "(N Us)")])
    assert model.decompose(f"US-{B}")[0].tree.leaves() == ["US", B]


# Evidence.


def citations(answer):
    return [reason for reason in answer.evidence if hasattr(reason, "guessed")]


def test_evidence_is_made_of_examples_of_the_steps_and_marks_the_guess_between(model):
    listed = {word for word, _ in ENTRIES}
    cited = citations(model.decompose(f"un{NEW}able")[0])
    steps = {(c.z, c.t) for c in cited}
    assert steps == {(f"{NEW}able", f"un{NEW}able"), (NEW, f"{NEW}able")}
    for citation in cited:
        assert {citation.x, citation.y} <= listed
        assert citation.y in (f"un{citation.x}", f"{citation.x}able")
        assert citation.guessed == (f"{NEW}able",)


def test_a_proportion_that_holds_by_accident_is_no_evidence():
    entries = [("baker", "(N (V bake) (N|V. er))"), ("taller", "(A (A tall) (A|A. er))")]
    entries += [("walker", "(N (V walk) (N|V. er))"), ("walk", "(V walk)"), ("call", "(V call)")]
    best = pp.Derivation(entries).decompose("caller")[0]
    assert [(c.x, c.y) for c in citations(best)] == [("walk", "walker")]


def test_a_word_is_no_evidence_for_itself(model):
    word = f"{VERBS[0]}able"
    for guess in model.decompose(word, top=6)[1:]:
        for reason in guess.evidence:
            assert word != (reason.entry[0] if isinstance(reason, pp.Witness) else reason.y)


def test_the_evidence_of_a_spelling_voted_for_it():
    entries = [("baker", "(N (V bake) (N|V. er))"), ("walker", "(N (V walk) (N|V. er))")]
    best = pp.Derivation(entries).spell("(N (V hike) (N|V. er))")[0]
    assert [(c.y, c.t) for c in citations(best)] == [("baker", "hiker")]


# Inflected words, and the built-in lexicon.


def test_an_inflected_word_has_the_tree_of_its_lemma(model):
    listed, new = f"{VERBS[0]}able", f"{NEW}able"
    rows = [(f"{verb}able", f"{verb}ablux", "ADJ;PL") for verb in VERBS]
    morphology = pp.Morphology(rows + [(lemma, lemma, "ADJ;SG") for lemma, _, _ in rows])
    words = [listed[:-1] + "ux", new[:-1] + "ux", new]
    found = [each[0] for each in model.decompose_batch(words, morphology=morphology)]
    expected = [(able(VERBS[0]), True), (able(NEW), False), (able(NEW), False)]
    assert [(each.brackets, each.known) for each in found] == expected
    assert found[0].evidence[0] == pp.Witness((listed, words[0], "ADJ;PL"))


@pytest.fixture(scope="module")
def english():
    return pp.Derivation.english()


@pytest.mark.parametrize(
    ("word", "tree"),
    {
        "unreadable": "(A (A|.A un) (A (V read) (A|V. able)))",
        "teacher": "(N (V teach) (N|V. er))",
        "happiness": "(N (A happy) (N|A. ness))",
        "rewrite": "(V (V|.V re) (V write))",
        "toothbrush": "(N (N tooth) (N brush))",
        "table": "(N table)",
        "corner": "(N corner)",
        "carpet": "(N carpet)",
        "teachers": "(N (V teach) (N|V. er))",
        "Rewrote": "(V (V|.V re) (V write))",
        "tabled": "(V table)",
        "tweetable": "(A (V tweet) (A|V. able))",
        "duckbrushes": "(N (N duck) (N brush))",
    }.items(),
)
def test_english(english, word, tree):
    assert english.decompose(word)[0].brackets == tree


def test_english_still_knows_inflection_after_pickling(english):
    assert pickle.loads(pickle.dumps(english)).decompose("children")[0].brackets == "(N child)"
