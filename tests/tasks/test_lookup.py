"""The right first answer on everyday words: counts, tags by meaning, spelling and phrases."""

import pickle

import pytest

import proportio as pp
from tests.languages import lexicon, stems


@pytest.fixture(scope="module")
def english():
    return pp.Morphology.english()


def forms(answers):
    return [answer.form for answer in answers]


@pytest.mark.parametrize(
    ("form", "lemma"),
    [
        ("his", "his"),
        ("This", "this"),
        ("during", "during"),
        ("does", "do"),
        ("doses", "dose"),
        ("installed", "install"),
        ("things", "thing"),
        ("selfies", "selfie"),
        ("GPUs", "GPU"),
        ("runners-up", "runner-up"),
        ("field mice", "field mouse"),
        ("ﬂew", "fly"),
        ("run\xadning", "run"),
        ("run\u200bning", "run"),
    ],
)
def test_the_first_lemma_in_english(english, form, lemma):
    assert english.lemmatize(form) == lemma


@pytest.mark.parametrize(
    ("word", "tags", "form"),
    [
        ("fly", "V;PST", "flew"),
        ("bend", "V;PST", "bent"),
        ("cost", "V;PST", "cost"),
        ("half", "N;PL", "halves"),
        ("deer", "N;PL", "deer"),
        ("criterion", "N;PL", "criteria"),
        ("bus", "N;PL", "buses"),
        ("person", "N;PL", "people"),
        ("ox", "N;PL", "oxen"),
        ("be", "V;PRS;1;SG", "am"),
        ("be", "V;PST;PL", "were"),
        ("URL", "N;PL", "URLs"),
        ("XQT", "N;PL", "XQTs"),
        ("CD", "N;PL", "CDs"),
        ("ID", "N;PL", "IDs"),
        ("CAT", "N;PL", "CATS"),
        ("DIY", "N;PL", "DIYs"),
        ("brother-in-law", "N;PL", "brothers-in-law"),
        ("passer-by", "N;PL", "passers-by"),
        ("wug of war", "N;PL", "wugs of war"),
        ("log in", "V;PST", "logged in"),
        ("glorp off", "V;PST", "glorped off"),
        ("Snow goose", "N;PL", "Snow geese"),
        ("outspend", "V;PST", "outspent"),
        ("overfly", "V;PST", "overflew"),
        ("snowgoose", "N;PL", "snowgeese"),
        ("glorpit", "V;PRS;3;SG", "glorpits"),
        ("co-write", "VBN", "co-written"),
        ("cat", "NNS", "cats"),
        ("go", "VBG", "going"),
        ("walk", "v;pst", "walked"),
        ("eat", "VERB;Tense=Past;VerbForm=Part", "eaten"),
        ("eat", "VERB;Mood=Ind;Number=Sing;Person=3;Tense=Past;VerbForm=Fin", "ate"),
        ("have", "VERB;Mood=Ind;Number=Plur;Person=3;Tense=Past;VerbForm=Fin", "had"),
        ("go", "1SG.PST", "went"),
        ("go", "3pl past", "went"),
        ("go", "2SG.PRS", "go"),
        ("child", "plural", "children"),
        ("watch", "3SG.PRS", "watches"),
        ("glorp", "third person singular", "glorps"),
        ("glorp", "V;PST;PL", "glorped"),
        ("glorp", "V;PRS;1;SG", "glorp"),
        ("walk", "VBP", "walk"),
        ("walk", "V;PRS", "walk"),
        ("women", "N;PL", "women"),
        ("Went", "V;V.PTCP;PRS", "Going"),
    ],
)
def test_the_first_form_in_english(english, word, tags, form):
    assert english.inflect(word, tags)[0].form == form


def test_a_paradigm_from_any_form(english):
    table = english.paradigm("went")
    assert (table.lemma, table["VBN"].form, table["V;NFIN"].form) == ("go", "gone", "go")
    assert all(tags.startswith("V") for tags in table)
    assert all(form.known for form in english.paradigm("be", "VERB").values())


@pytest.mark.parametrize(
    ("tags", "nearest"), [("V;PTS", "PST"), ("V;FUT", "PST"), ("POS", "PST"), ("case", "N, SG")]
)
def test_tags_that_mean_nothing_warn_and_are_never_confident(english, tags, nearest):
    with pytest.warns(pp.LexiconWarning, match=f"no tag '{tags.removeprefix('V;')}'.*{nearest}"):
        answers = english.inflect("walk", tags)
    assert all(answer.score <= 0.1 and not answer.known for answer in answers)


class TestCounts:
    ROWS = (("be", "are", "V;PRS", 90), ("are", "are", "N;SG", 1), ("be", "art", "V;PRS", 0.5))

    def check(self, model):
        assert [a.lemma for a in model.analyze("are")] == ["be", "are"]
        assert forms(model.inflect("be", "V;PRS")) == ["are", "art"]
        assert forms(model.paradigm("be").variants("V;PRS")) == ["are", "art"]

    def test_they_order_known_answers(self):
        self.check(pp.Morphology(self.ROWS))
        reverse = pp.Morphology([(*entry, 1 / count) for *entry, count in self.ROWS])
        assert reverse.lemmatize("are") == "are"
        assert reverse.paradigm("be")["V;PRS"].form == "art"

    def test_they_survive(self, tmp_path):
        model = pp.Morphology(self.ROWS)
        model.add([("go", "went", "V;PST")])
        model.save(tmp_path / "model.ppo")
        model.export(tmp_path / "model.tsv", counts=True)
        assert "be\tart\tV;PRS\t0.5\n" in (tmp_path / "model.tsv").read_text()
        for name in "model.ppo", "model.tsv":
            self.check(pp.Morphology.from_file(tmp_path / name))
        self.check(pickle.loads(pickle.dumps(model)))
        assert {len(entry) for entry in model.entries()} == {3}

    @pytest.mark.parametrize(("common", "lemma"), [("faudra", "falloir"), ("faillit", "faillir")])
    def test_a_word_list_is_shared_out_by_the_other_forms(self, tmp_path, common, lemma):
        rows = [
            "falloir\tfaut\tV;PRS",
            "falloir\tfaudra\tV;FUT",
            "faillir\tfaut\tV;PRS",
            "faillir\tfaillit\tV;FUT",
        ]
        (tmp_path / "fra.tsv").write_text("\n".join(rows))
        (tmp_path / "counts.txt").write_text(f"faut 900\n{common} 300\n")
        model = pp.Morphology.from_file(tmp_path / "fra.tsv", frequencies=tmp_path / "counts.txt")
        assert model.lemmatize("faut") == lemma

    def test_without_them_the_irregular_form_goes_first(self):
        rows = lexicon([*stems(40), "fli"], {"V;PST": lambda w: w + "ed"})
        model = pp.Morphology([*rows, ("fli", "flu", "V;PST")])
        assert forms(model.inflect("fli", "V;PST")) == ["flu", "flied"]

    def test_a_series_of_second_forms_is_not_irregular(self):
        words = stems(90)
        rows = lexicon(words, {"V;PST": lambda w: w + "ed"})
        model = pp.Morphology(rows + lexicon(words[:6], {"V;PST": lambda w: w + "eth"}))
        assert forms(model.inflect(words[0], "V;PST")) == [words[0] + "ed", words[0] + "eth"]


class TestFewerTags:
    @pytest.fixture
    def model(self):
        def rules(gender, plural):
            return {
                f"{case};{number};{gender};N": lambda w, end=ending + suffix: w + end
                for number, ending in [("SG", ""), ("PL", plural)]
                for case, suffix in [("NOM", ""), ("GEN", "s")]
            }

        feminine = [stem + "ung" for stem in stems(20)]
        rows = lexicon(feminine, rules("FEM", "en")) + lexicon(stems(20), rules("MASC", "e"))
        return pp.Morphology(rows)

    def test_a_known_word_has_its_own_gender(self, model):
        (best,) = model.inflect(stems(20)[0], "N;PL;GEN")
        assert (best.form, best.known) == (stems(20)[0] + "es", True)

    def test_a_new_word_has_that_of_its_rhymes(self, model):
        assert model.inflect("glorpung", "genitive plural")[0].form == "glorpungens"

    def test_what_is_left_unsaid_is_the_unmarked_value(self, model):
        assert forms(model.inflect(stems(20)[0], "NOUN;Number=Plur")) == [stems(20)[0] + "e"]


def test_a_known_word_keeps_its_gender_where_another_gender_does_not_inflect():
    rows = lexicon(stems(9), {"N;NEUT;SG": str, "N;NEUT;PL": str})
    rows += lexicon(["kniga", "ruka"], {"N;FEM;SG": str, "N;FEM;PL": lambda w: w[:-1] + "i"})
    (best,) = pp.Morphology(rows).inflect("kniga", "N;PL")
    assert (best.form, best.known) == ("knigi", True)


def test_an_unseen_cell_is_composed_and_not_taken_for_a_neighbour():
    rules = {"N;SG": str, "N;PL": lambda w: w + "lar", "N;SG;PSS1S": lambda w: w + "im"}
    (first, *_) = words = stems(20)
    assert not pp.Morphology(lexicon(words, rules)).inflect(first, "N;PL;PSS1S")[0].known


def test_a_table_may_have_no_part_of_speech_and_no_cell_for_its_lemmas():
    rules = {"PRS.3SG": lambda w: "a" + w + "a", "PST.3SG": lambda w: "a" + w + "ile"}
    model = pp.Morphology(lexicon(stems(8), rules))
    assert model.inflect("som", "V;PST;3;SG")[0].form == "asomile"
    assert list(model.paradigm("som")) == list(rules)
    headword = model.analyze(stems(8)[0])[0]
    assert (headword.lemma, headword.known) == (stems(8)[0], True)


def test_a_tables_own_words_need_no_semicolons():
    rules = {"Presente;yo": lambda w: w + "o", "Pretérito perfecto;yo": lambda w: w + "í"}
    model = pp.Morphology(lexicon(stems(8), rules))
    assert model.inflect("tem", "yo pretérito perfecto")[0].form == "temí"
    assert model.inflect("tem", "presente, yo")[0].form == "temo"


def test_glosses_share_their_features():
    rules = {
        "1SG.PRS": lambda w: "ni" + w + "a",
        "3SG.PRS": lambda w: "a" + w + "a",
        "1SG.PST": lambda w: "ni" + w + "ile",
    }
    assert pp.Morphology(lexicon(stems(8), rules)).inflect("som", "3sg past")[0].form == "asomile"


def test_a_lexicon_with_no_tags_says_where_to_get_some():
    model = pp.Morphology([{"lemma": word, "form": word + "s"} for word in stems(9)])
    for ask in (lambda: model.inflect("wug", "N;PL"), lambda: model.paradigm("wug"), model.audit):
        with pytest.raises(pp.InputError, match="UniMorph"):
            ask()


def test_the_papers_method_shows_cells_too():
    rows = lexicon(stems(5), {"V;NFIN": str, "V;PST": lambda w: w + "ux"})
    best = pp.Morphology(rows[:-1], method="classic").analyze(rows[-1][1])[0]
    assert best.evidence[0].tags == ("V;NFIN", "V;PST", "V;NFIN", "V;PST")


def test_a_defective_cell_gets_no_guess(tmp_path):
    rows = lexicon(stems(9), {"V;PRS": str, "V;PST": lambda w: w + "ux"})
    pp.Morphology([*rows, ("must", "must", "V;PRS"), ("must", "-", "V;PST")]).save(tmp_path / "m")
    model = pp.Morphology.from_file(tmp_path / "m")
    assert model.inflect("must", "V;PST") == model.inflect("must", "past", top=5) == []
    assert list(model.paradigm("must")) == ["V;PRS"]


class TestSpelling:
    ROWS = (
        ("lassen", "ließ", "V;PST"),
        ("Maß", "Maße", "N;PL"),
        ("Masse", "Masse", "N;SG"),
        ("привести", "привёл", "V;PST"),
        ("жена", "жену", "N;ACC"),
        ("весь", "все", "ADJ;PL"),
        ("voeu", "voeux", "N;PL"),
        ("pêche", "pêches", "N;PL"),
        ("péché", "péchés", "N;PL"),
    )

    @pytest.mark.parametrize(
        ("form", "lemma"),
        [
            ("liess", "lassen"),
            ("Masse", "Masse"),
            ("Maße", "Maß"),
            ("привел", "привести"),
            ("vœux", "voeu"),
            ("pêches", "pêche"),
        ],
    )
    def test_another_spelling_finds_the_word_but_the_exact_one_wins(self, form, lemma):
        best = pp.Morphology(self.ROWS).analyze(form)[0]
        assert (best.lemma, best.known) == (lemma, True)

    def test_a_mark_that_the_lexicon_writes_tells_words_apart(self):
        assert not pp.Morphology(self.ROWS).analyze("всё")[0].known

    def test_a_letter_that_the_writer_chose_is_not_undone(self):
        rows = [*lexicon([*stems(20), "maß", "buss"], {"N;SG": str, "N;PL": lambda w: w + "en"})]
        assert pp.Morphology([*rows, ("buß", "buß", "N;SG")]).lemmatize("bußen") == "buß"

    def test_stress_that_the_lexicon_does_not_write_is_passed_over(self):
        best = pp.Morphology(self.ROWS).analyze("жену\u0301")[0]
        assert (best.lemma, best.known) == ("жена", True)

    def test_a_form_keeps_the_ligature_of_its_query(self):
        assert forms(pp.Morphology(self.ROWS).inflect("vœu", "N;PL")) == ["vœux"]


def test_the_head_of_a_phrase_is_learned_from_the_lexicon():
    words = stems(30)
    rows = [*lexicon(words, {"N;PL": lambda w: w + "ux"}), ("gos", "gis", "N;PL")]
    pairs = list(zip(words[:10], words[10:20], strict=True))
    first = pp.Morphology(rows + [(f"{a} {b}", f"{a}ux {b}", "N;PL") for a, b in pairs])
    last = pp.Morphology(rows + [(f"{a} {b}", f"{a} {b}ux", "N;PL") for a, b in pairs])
    assert first.inflect("gos gos", "N;PL")[0].form == "gis gos"
    best = last.inflect("gos gos", "N;PL")[0]
    assert (best.form, str(best.evidence[0])) == ("gos gis", "gos : gis :: gos gos : gos gis")
    assert first.lemmatize("gis mun") == "gos mun"
