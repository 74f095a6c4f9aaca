import pickle
import random
from concurrent.futures import ThreadPoolExecutor
from unicodedata import normalize

import pytest

import proportio as pp
from tests.languages import PROCESSES, SUFFIXING, lexicon, stems, table


@pytest.fixture(scope="module")
def english():
    return pp.Morphology.english()


def pairs_of(analyses):
    return {(analysis.lemma, analysis.tags) for analysis in analyses}


def test_a_new_word_gets_its_analyses_and_real_words_as_evidence(english):
    analyses = english.analyze("unfriended")
    assert {("unfriend", "V;PST"), ("unfriend", "V;V.PTCP;PST")} <= pairs_of(analyses)
    pairs = {(form, lemma) for lemma, form, _ in english.entries()}
    best = analyses[0]
    assert (best.lemma, best.known) == ("unfriend", False)
    assert best.evidence
    for proportion in best.evidence:
        assert (proportion.x, proportion.y) in pairs
        assert (proportion.z, proportion.t) == ("unfriended", "unfriend")
        assert pp.holds(proportion.x, proportion.y, proportion.z, proportion.t)
        assert (proportion.tags, proportion.guessed) == ((best.tags, None, best.tags, None), ())


@pytest.mark.parametrize(
    ("form", "lemma", "tags"),
    [
        ("went", "go", "V;PST"),
        ("was", "be", "V;PST"),
        ("sheep", "sheep", "N;PL"),
        ("could", "can", "V;PST"),
        ("might", "may", "V;PST"),
        ("null", "null", "ADJ"),
    ],
)
def test_known_words_are_looked_up(english, form, lemma, tags):
    analyses = english.analyze(form)
    assert (lemma, tags) in pairs_of(analyses)
    assert all(analysis.known and analysis.score == 1 for analysis in analyses)


def test_guesses_follow_the_known_answers_and_are_marked(english):
    first, *rest = english.analyze("went", top=5)
    assert first == english.analyze("went", top=1)[0]
    assert (first.lemma, first.known) == ("go", True)
    assert rest
    assert not any(analysis.known for analysis in rest)


def test_the_commonest_entry_comes_first(tmp_path):
    for first, second in ("doe", "do"), ("do", "doe"):
        path = tmp_path / f"{first}.tsv"
        path.write_text(f"lemma\tform\ttags\tcount\n{second}\tdoes\tA\t2\n{first}\tdoes\tB\t90\n")
        assert [a.lemma for a in pp.Morphology.from_file(path).analyze("does")] == [first, second]


def test_without_counts_an_irregular_word_comes_first_and_then_a_lemma_itself():
    first, second, *others = stems(60)
    rows = lexicon([first, second, *others], SUFFIXING)
    rows += [("zy", first + "ar", "V;FUT"), *table(second + "ar", SUFFIXING)]
    model = pp.Morphology(rows)
    assert [a.lemma for a in model.analyze(first + "ar")] == ["zy", first]
    assert [a.lemma for a in model.analyze(second + "ar")] == [second + "ar", second]


@pytest.mark.parametrize(
    ("written", "lemma"),
    [
        ("liess", "lassen"),
        ("Masse", "Masse"),
        ("Maße", "Maß"),
        ("lie\xadß", "lassen"),
        ("ﬂog", "fliegen"),
        ("привел", "привести"),
        ("все", "весь"),
        ("всё", "всё"),
        ("жену\u0301", "жена"),
    ],
)
def test_other_spellings_find_a_known_word_but_the_exact_one_wins(written, lemma):
    pairs = "lassen ließ, Maß Maße, Masse Masse, fliegen flog, привести привёл, жена жену"
    rows = [(*pair.split(), "X") for pair in f"{pairs}, весь все, всё всё".split(", ")]
    assert [(a.lemma, a.known) for a in pp.Morphology(rows).analyze(written)] == [(lemma, True)]


@pytest.mark.parametrize(
    ("form", "lemma"),
    [
        ("GPUs", "GPU"),
        ("QZIs", "QZI"),
        ("MP7s", "MP7"),
        ("QZS", "QZS"),
        ("Walked", "walk"),
        ("WALKED", "walk"),
        ("Unfriended", "unfriend"),
        ("GLORPING", "glorp"),
        ("Cross-Examined", "cross-examine"),
        ("Europeans", "European"),
        ("EUROPEANS", "European"),
        ("MacBooks", "MacBook"),
        ("e-mailed", "e-mail"),
    ],
)
def test_capitals_and_hyphens(english, form, lemma):
    assert english.lemmatize(form) == lemma


def test_case_counts_where_the_lexicon_uses_it():
    german = pp.Morphology([("essen", "essen", "V;NFIN"), ("Essen", "Essen", "N;SG")])
    assert pairs_of(german.analyze("Essen")) == {("Essen", "N;SG")}
    assert pairs_of(german.analyze("essen")) == {("essen", "V;NFIN")}


@pytest.mark.parametrize(
    ("lemma", "form", "written"),
    [
        ("ılık", "ılıklar", "ILIKLAR"),
        ("ılık", "ılıklar", "Ilıklar"),
        ("iş", "işler", "İşler"),
        ("iş", "işler", "İŞLER"),
        ("Straße", "Straßen", "STRASSEN"),
        ("λογος", "λογους", "ΛΟΓΟΥΣ"),
        ("ijs", "ijzen", "IJzen"),
        ("ǆep", "ǆepovi", "ǅepovi"),
        ("l'eau", "l'eaux", "L'eaux"),
        ("l'eau", "l'eaux", "l’eaux"),
        ("本", "本たち", "本たち"),
    ],
)
def test_scripts_with_their_own_case_rules(lemma, form, written):
    (analysis,) = pp.Morphology([(lemma, form, "N;PL")]).analyze(written)
    assert (analysis.lemma, analysis.known) == (lemma, True)


def test_a_part_of_speech_narrows_the_analyses(english):
    assert {a.tags[0] for a in english.analyze("glorping", pos="N", top=20)} == {"N"}
    assert pairs_of(english.analyze("saw", pos="N")) == {("saw", "N;SG")}
    mixed = english.analyze_batch([("leaves", "N"), ("leaves", "V"), "went"])
    assert [{a.lemma for a in each} for each in mixed][1:] == [{"leave"}, {"go"}]
    with pytest.raises(pp.InputError, match=r"no entry is tagged 'XYZ'.* N, "):
        english.analyze("saw", pos="XYZ")


@pytest.mark.parametrize("form", ["s", "42", "🙂", '"', "ed", "-", "\u0301", "x" * 200])
def test_odd_words_get_an_answer_with_a_lemma(english, form):
    analyses = english.analyze(form, top=10)
    assert analyses
    assert all(analysis.lemma for analysis in analyses)


def test_a_bad_query_fails_alone(english):
    results = list(english.analyze_batch(["went", "", "x" * 5000, None, "mice"]))
    assert [len(each) for each in results] == [1, 0, 0, 0, 1]
    assert isinstance(results[2].error, pp.LimitError)


def test_accents_typed_either_way():
    rows = [("café", "cafés", "N;PL"), ("thé", "thés", "N;PL")]
    for lexicon_form in ("NFC", "NFD"):
        model = pp.Morphology([[normalize(lexicon_form, f) for f in row] for row in rows])
        assert model.analyze(normalize("NFD", "cafés")) == model.analyze("cafés")
        assert model.lemmatize(normalize("NFD", "prés")) == "pré"


@pytest.mark.parametrize("process", PROCESSES)
def test_each_kind_of_morphology_is_undone(process):
    rules = {"V;NFIN": lambda w: w, "V;PST": PROCESSES[process]}
    *known, new = stems(60)
    best = pp.Morphology(lexicon(known, rules)).analyze(rules["V;PST"](new))[0]
    assert (best.lemma, best.tags, best.known) == (new, "V;PST", False)
    assert best.evidence


def test_an_ambiguous_form_gets_all_of_its_analyses():
    *known, new = stems(60)
    model = pp.Morphology(lexicon(known, SUFFIXING))
    assert pairs_of(model.analyze(new + "ux")) == {(new, "V;PST"), (new, "V;PTCP")}


def test_an_irregular_form_is_found_through_its_relatives():
    rules = {"V;SG": lambda w: w + "t", "V;PL": lambda w: w + "ten", "V;NFIN": lambda w: w}
    rows = [*lexicon(stems(60), rules), ("gehen", "gehen", "V;NFIN"), ("gehen", "xyngten", "V;PL")]
    best = pp.Morphology(rows).analyze("xyngt")[0]
    assert (best.lemma, best.tags) == ("gehen", "V;SG")
    assert (best.evidence[0].z, best.evidence[0].t) == ("xyngten", "xyngt")
    assert best.evidence[0].tags == ("V;PL", "V;SG", "V;PL", "V;SG")


def test_one_new_example_in_a_large_lexicon_is_followed_by_its_rhymes():
    model = pp.Morphology.english()
    model.add([("walk in", "walked in", "V;PST"), ("zorb", "zorbim", "N;PL")])
    assert model.lemmatize("jumped in") == "jump in"
    assert model.lemmatize("kazorbim") == "kazorb"


def test_every_entry_is_found_again():
    """Two letters and mixed case force the overlaps and ties of the compact storage."""
    rng = random.Random(1)

    def word():
        return "".join(rng.choices("abA", [5, 5, 1], k=rng.randint(1, 9)))

    lemmas = [word() for _ in range(150)]
    rows = {(rng.choice(lemmas), word(), rng.choice("XYZ")) for _ in range(1500)}
    model = pp.Morphology(rows)
    for lemma, form, tags in rows:
        assert pairs_of(model.analyze(form)) == {(x, c) for x, y, c in rows if y == form}
        forms = {y for x, y, c in rows if (x, c) == (lemma, tags)}
        assert len(forms) > 1 or {i.form for i in model.inflect(lemma, tags)} == forms


def test_order_repeats_and_tag_order_change_nothing(tmp_path):
    *known, new = stems(40)
    rows = lexicon(known, SUFFIXING)
    noisy = [*rows, *rows[:7], (known[0], known[0] + "ux", "PST;V")]
    random.Random(0).shuffle(noisy)
    model = pp.Morphology(noisy)
    model.save(tmp_path / "saved")
    twins = [model, pp.Morphology.from_file(tmp_path / "saved"), pickle.loads(pickle.dumps(model))]
    expected = pp.Morphology(rows)
    for twin in twins:
        assert twin.analyze(new + "ux", top=9) == expected.analyze(new + "ux", top=9)
        assert twin.inflect(new, "PST;V", top=9) == expected.inflect(new, "V;PST", top=9)


def test_answers_pickle_with_their_evidence(english):
    analyses = english.analyze("glorped")
    assert pickle.loads(pickle.dumps(analyses)) == analyses
    assert len(pickle.dumps(analyses)) < 10_000


def test_threads_give_the_same_answers(english):
    words = [stem + ending for stem in stems(300) for ending in ("s", "ed")]

    def scores(results):
        return [[(a.lemma, a.tags, a.score) for a in each] for each in results]

    alone = scores(english.analyze_batch(words))
    assert scores(english.analyze_batch(words, threads=8)) == alone
    with ThreadPoolExecutor(8) as pool:
        assert scores(pool.map(english.analyze, words)) == alone


def test_min_score_drops_weak_answers(english):
    every = english.analyze("glorps", top=20)
    strong = english.analyze("glorps", top=20, min_score=every[1].score)
    assert strong == every[:2]


class TestClassic:
    def test_it_needs_a_relative_in_the_lexicon(self):
        *known, partly, new = stems(30)
        rows = lexicon(known, SUFFIXING) + table(partly, SUFFIXING)[:2]
        model = pp.Morphology(rows, method="classic")
        (analysis,) = model.analyze(partly + "ovy")
        assert (analysis.lemma, analysis.tags, analysis.score) == (partly, "V;FUT", 1)
        assert all(pp.holds(p.x, p.y, p.z, p.t) for p in analysis.evidence)
        assert model.inflect(partly, "V;FUT")[0].form == partly + "ovy"
        assert model.analyze(new + "ovy") == []

    def test_the_bound_on_the_degree(self):
        rules = {"V;NFIN": lambda w: w, "V;PST": PROCESSES["circumfix"]}
        *known, partly = stems(10)
        rows = lexicon(known, rules) + table(partly, rules)[:1]
        for degree, found in [(2, 0), (3, 1)]:
            model = pp.Morphology(rows, method=pp.Classic(max_degree=degree))
            assert len(model.analyze(f"xe{partly}r")) == found

    def test_the_sample_of_families_follows_the_seed(self):
        *known, partly = stems(30)
        rows = lexicon(known, SUFFIXING) + table(partly, SUFFIXING)[:1]

        def model_of(seed):
            method = pp.Classic(families=2, seed=seed)
            return pp.Morphology(rows, method=method).analyze(partly + "ar")[0].evidence[0].x

        assert model_of(1) == model_of(1)
        assert len({model_of(seed) for seed in range(6)}) > 1
