import random
from itertools import product

import pytest

import proportio as pp
from proportio.learning.morphology import inflection
from proportio.learning.policy.inflection import SEARCH
from tests.languages import PROCESSES, SUFFIXING, lexicon, stems, table

AGGLUTINATING = {
    f"N;{number};{case}": lambda w, ending=plural + suffix: w + ending
    for number, plural in [("SG", ""), ("DU", "ik"), ("PL", "lar")]
    for case, suffix in [("NOM", "u"), ("LOC", "da"), ("ABL", "dan"), ("INS", "mo")]
}


@pytest.fixture(scope="module")
def english():
    return pp.Morphology.english()


def proportions(answer):
    return [reason for reason in answer.evidence if isinstance(reason, pp.Proportion)]


@pytest.mark.parametrize(
    ("lemma", "tags", "form", "known"),
    [
        ("go", "V;PST", "went", True),
        ("go", ["PST", "V"], "went", True),
        ("Go", "V;PST", "Went", True),
        ("GO", "V;PST", "WENT", True),
        ("glorp", "V;PST", "glorped", False),
        ("GLORP", "V;PST", "GLORPED", False),
        ("wug", "N;PL", "wugs", False),
        ("snarfy", "ADJ;CMPR", "snarfier", False),
        ("MacBook", "N;PL", "MacBooks", False),
    ],
)
def test_english(english, lemma, tags, form, known):
    best = english.inflect(lemma, tags)[0]
    assert (best.form, best.known) == (form, known)
    assert english.inflect(lemma, tags, top=50)[0] == best


def test_a_cell_with_two_forms_gives_both(english):
    assert {found.form for found in english.inflect("be", "V;PST")} == {"was", "were"}


def test_new_examples_are_followed_at_once():
    model = pp.Morphology.english()
    model.add([("walk in", "walked in", "V;PST"), ("zorb", "zorbim", "N;PL")])
    assert model.inflect("log in", "V;PST")[0].form == "logged in"
    assert model.inflect("kazorb", "N;PL")[0].form == "kazorbim"
    assert model.inflect("zorb", "N;PL")[0].known


@pytest.mark.parametrize("size", [20, 200, 2000])
@pytest.mark.parametrize(
    ("example", "query", "form"),
    [
        (("zorb", "zorbim"), "kazorb", "kazorbim"),
        (("flurx", "flurces"), "smurx", "smurces"),
        (("banthus", "banthi"), "molanthus", "molanthi"),
    ],
)
def test_one_example_is_followed_by_the_words_that_rhyme_with_it(size, example, query, form):
    *known, other = stems(size)
    model = pp.Morphology([*lexicon(known, {"N;PL": lambda w: w + "s"}), (*example, "N;PL")])
    best = model.inflect(query, "N;PL")[0]
    assert (best.form, best.evidence[0].x) == (form, example[0])
    assert model.inflect(other, "N;PL")[0].form == other + "s"


def test_the_closest_rhyme_does_not_outweigh_vowel_harmony():
    def rule(ending):
        return lambda w: w[:-3] + ("u" if w[3] in "ou" else "i") + ending

    known = [stem + "mak" for stem in stems(60)]
    rhyme, harmonic, new = "bakulmak", "sotitmak", "podilmak"
    rules = {"V;PRS;SG": rule("yor"), "V;PST;SG": rule("yordu"), "V;PST;PL": rule("yordular")}
    rows = lexicon(known, rules) + lexicon([rhyme, harmonic], {"V;PRS;PL": rule("yorlar")})
    assert pp.Morphology(rows).inflect(new, "V;PRS;PL")[0].form == new[:-3] + "iyorlar"


@pytest.mark.parametrize(
    ("lemma", "tags", "form"),
    [
        ("outfreeze", "V;PST", "outfroze"),
        ("overswim", "V;PST", "overswam"),
        ("snowgoose", "N;PL", "snowgeese"),
        ("zaboose", "N;PL", "zabooses"),
    ],
)
def test_a_compound_follows_its_last_word(english, lemma, tags, form):
    assert english.inflect(lemma, tags)[0].form == form


@pytest.mark.parametrize("process", PROCESSES)
def test_each_kind_of_morphology_is_applied(process):
    rule = PROCESSES[process]
    *known, new = stems(40)
    best = pp.Morphology(lexicon(known, {"V;PST": rule})).inflect(new, "V;PST")[0]
    assert best.form == rule(new)
    assert best.evidence


def test_a_known_form_settles_the_class():
    classes = [
        {"N;SG": lambda w: w + "a", "N;PL": lambda w: w + "ae"},
        {"N;SG": lambda w: w + "us", "N;PL": lambda w: w + "i"},
    ]
    *known, new = stems(41)
    model = pp.Morphology(lexicon(known[:30], classes[0]) + lexicon(known[30:], classes[1]))
    plural = model.paradigm(new, "N", known={"SG;N": new + "us"})["N;PL"]
    assert plural.form == new + "i"
    assert (plural.evidence[0].z, plural.evidence[0].t) == (new + "us", new + "i")


def test_tags_never_seen_together_are_solved_by_a_proportion_of_cells():
    rules = {
        f"N;{number};{case}": lambda w, ending=plural + suffix: w + ending
        for (number, plural), (case, suffix) in product(
            [("SG", ""), ("PL", "lar")], [("NOM", ""), ("LOC", "da"), ("ABL", "dan")]
        )
    }
    del rules["N;PL;ABL"]
    *known, new = stems(12)
    best = pp.Morphology(lexicon(known, rules)).inflect(new, "N;PL;ABL")[0]
    assert best.form == new + "lardan"
    assert best.evidence[0].t == {"N", "PL", "ABL"}
    assert all(pp.holds(p.x, p.y, p.z, p.t) for p in proportions(best))


def test_vowel_harmony():
    *back, new_back = stems(30, vowels="aou")
    *front, new_front = stems(30, vowels="ei")
    rows = lexicon(back, {"N;PL": lambda w: w + "lar"}) + lexicon(
        front, {"N;PL": lambda w: w + "ler"}
    )
    found = pp.Morphology(rows).inflect_batch([(new_back, "N;PL"), (new_front, "N;PL")])
    assert [forms[0].form for forms in found] == [new_back + "lar", new_front + "ler"]


@pytest.mark.filterwarnings("ignore::proportio.LexiconWarning")
def test_every_guess_has_evidence_that_holds_on_any_lexicon():
    rng = random.Random(2)

    def word():
        return "".join(rng.choices("abc ", [4, 4, 4, 1], k=rng.randint(0, 6))).strip() or "a"

    def tags():
        return ";".join(rng.choice(pair) for pair in ("AB", "CD", "EFG"))

    for size in (1, 3, 10, 60):
        model = pp.Morphology([(word(), word(), tags()) for _ in range(size)])
        for _ in range(15):
            forms = model.inflect(word(), tags(), top=3)
            assert forms
            for answer in [*forms, *model.analyze(word(), top=3)]:
                assert 0 <= answer.score <= 1
                assert answer.evidence
                assert all(pp.holds(p.x, p.y, p.z, p.t) for p in proportions(answer))


class TestEvidence:
    def test_each_term_has_its_cell(self, english):
        reasons = english.inflect("glorp", "V;PST")[0].evidence
        assert 1 <= len(reasons) <= 3
        for reason in reasons:
            assert (reason.z, reason.t, reason.guessed) == ("glorp", "glorped", ())
            assert reason.tags == (None, "V;PST", None, "V;PST")
            assert english.inflect(reason.x, "V;PST")[0].known

    def test_a_word_is_a_row_of_its_cell_or_is_marked_as_a_guess(self):
        rng = random.Random(0)
        rows = rng.sample(lexicon(stems(60), AGGLUTINATING), 70)
        model, listed = pp.Morphology(rows), {(form, tags) for _, form, tags in rows}
        listed |= {(lemma, None) for lemma, _, _ in rows}
        guesses = 0
        for lemma, _, tags in lexicon(stems(64)[56:], AGGLUTINATING):
            for answer in model.inflect(lemma, tags, top=2):
                assert answer.evidence
                for p in (p for p in proportions(answer) if isinstance(p.x, str)):
                    assert (p.x, p.y) != (p.z, p.t)
                    assert (p.t, p.tags[3]) == (answer.form, tags)
                    for word, cell in zip((p.x, p.y, p.z), p.tags, strict=False):
                        assert (word, cell) in listed or word in (*p.guessed, lemma, answer.form)
                    guesses += bool(p.guessed)
        assert guesses

    def test_a_drafted_form_names_the_rows_that_lent_its_pieces(self):
        rules = {
            "N;SG;NOM": lambda w: w,
            "N;PL;NOM": lambda w: "xo" + w,
            "N;SG;LOC": lambda w: w + "ux",
        }
        *known, new = stems(30)
        rows = lexicon(known, rules)
        best = pp.Morphology(rows).inflect(new, "N;PL;LOC")[0]
        lenders = [reason for reason in best.evidence if isinstance(reason, pp.Witness)]
        assert best.form == f"xo{new}ux"
        assert [lender.piece[1] for lender in lenders] == ["xo", "ux"]
        assert all(lender.entry in rows for lender in lenders)


def test_answers_do_not_depend_on_their_neighbours_in_a_batch():
    rows = random.Random(1).sample(lexicon(stems(40), AGGLUTINATING), 150)
    queries = [(lemma, tags) for lemma, _, tags in lexicon(stems(44)[32:], AGGLUTINATING)]

    def plain(found):
        return [[(answer.form, answer.score) for answer in answers] for answers in found]

    alone = plain(pp.Morphology(rows[::-1]).inflect(*query, top=3) for query in queries[:9])
    together = plain(pp.Morphology(rows).inflect_batch(queries * 3, top=3, threads=2))
    assert together == together[: len(queries)] * 3
    assert together[:9] == alone


class TestParadigm:
    def test_a_new_verb(self, english):
        forms = {tags: found.form for tags, found in english.paradigm("glorp", "V").items()}
        assert forms == {
            "V;NFIN": "glorp",
            "V;PRS;3;SG": "glorps",
            "V;PST": "glorped",
            "V;V.PTCP;PRS": "glorping",
            "V;V.PTCP;PST": "glorped",
        }

    def test_a_noun_keeps_to_one_gender(self):
        def rules(gender):
            return {f"N;SG;{gender}": lambda w: w, f"N;PL;{gender}": lambda w: w + "n"}

        feminine = [stem + "ung" for stem in stems(20)]
        model = pp.Morphology(lexicon(feminine, rules("FEM")) + lexicon(stems(20), rules("MASC")))
        assert list(model.paradigm("glorpung", "N")) == ["N;PL;FEM", "N;SG;FEM"]

    def test_without_a_part_of_speech_it_has_those_of_the_lexicon(self, english):
        assert {tags[0] for tags in english.paradigm("walk")} == {"N", "V"}

    def test_known_forms_stay(self, english):
        past = english.paradigm("glorp", "V", known={"V;PST": "glarp"})["V;PST"]
        assert (past.form, past.known) == ("glarp", True)


def test_complete_fills_the_blanks_in_order_and_keeps_the_rest():
    *known, first, second = stems(30)
    rows = table(first, SUFFIXING) + table(second, SUFFIXING)
    random.Random(0).shuffle(rows)
    covered = [(x, y if tags == "V;PRS" else "", tags) for x, y, tags in rows]
    *filled, bad = pp.Morphology(lexicon(known, SUFFIXING)).complete([*covered, ("", "", "V")])
    assert [forms[0].form for forms in filled] == [form for _, form, _ in rows]
    assert [forms[0].known for forms in filled] == [bool(form) for _, form, _ in covered]
    assert isinstance(bad.error, pp.InputError)


@pytest.mark.parametrize("query", [("walk", ""), ("", "V"), ("walk", 3), ("walk", [1]), (3, "V")])
def test_bad_queries(english, query):
    with pytest.raises(pp.InputError):
        english.inflect(*query)


def test_audit_puts_a_typo_before_an_irregular_verb():
    *regular, mistyped = stems(80)
    rows = lexicon(regular, SUFFIXING) + table(mistyped, SUFFIXING)[:-1]
    typo = (mistyped, mistyped + "ovx", "V;FUT")
    irregular = [("kapot", "wez" + form[5:], tags) for _, form, tags in table("kapot", SUFFIXING)]
    first, *others = pp.Morphology([*rows, typo, *irregular]).audit()
    assert (first.entry, first.suggestion) == (typo, mistyped + "ovy")
    assert first.evidence[0].t == first.suggestion
    assert all(other.score < first.score / 2 for other in others)
    assert pp.Morphology(rows).audit() == []


def test_networks_follow_a_stem_change_that_only_a_relative_shows(monkeypatch):
    """Each lexeme has a vowel of its own in the past. The relatives route is switched off."""
    draw, rows, asked = random.Random(0), [], {}
    endings = dict(enumerate(a + b for a, b in product("rvwxz", "aeiou")))
    pairs = list(product(endings, repeat=2))
    for lemma in stems(2700):
        past = lemma[:3] + draw.choice("äöüéâ") + lemma[4:]
        known, wanted = draw.choice(pairs)
        rows += [(lemma, lemma, "V;NFIN"), (lemma, past + endings[known], f"V;PST;A{known}")]
        asked[lemma, f"V;PST;B{wanted}"] = past + "l" + endings[wanted]
    tests = dict(list(asked.items())[:100])
    rows += [(lemma, form, tags) for (lemma, tags), form in list(asked.items())[100:]]

    def right(**changes):
        policy = SEARCH._replace(effort=100_000, relatives_used=0, cascades=0, **changes)
        monkeypatch.setattr(inflection, "SEARCH", policy)
        found = pp.Morphology(rows).inflect_batch(tests)
        return sum(forms[0].form == form for forms, form in zip(found, tests.values(), strict=True))

    assert right(shown_relatives=0) < 85 <= right()
