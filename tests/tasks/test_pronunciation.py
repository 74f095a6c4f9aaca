import pickle
import re
from unicodedata import normalize

import pytest

import proportio as pp

ENTRIES = [
    ("cat", "k a t"),
    ("cats", "k a t s"),
    ("dot", "d o t"),
    ("chin", "t͡ʃ i n"),
    ("pizza", "p i ts a"),
    ("read", "r iː d"),
    ("read", "r e d"),
    ("Polish", "p oʊ l i ʃ"),
    ("polish", "p o l i ʃ"),
    ("café", "k a f e"),
    ("bob", "b o b"),
]


@pytest.fixture(scope="module")
def model():
    return pp.Pronunciation(ENTRIES)


def phones(answers):
    return [answer.phones for answer in answers]


@pytest.mark.parametrize("method", ["indexed", "classic"])
def test_a_strict_proportion_answers_in_both_directions(method):
    model = pp.Pronunciation(ENTRIES, method=method)
    best = model.pronounce("dots")[0]
    assert (best.phones, best.known) == ("d o t s", False)
    assert str(best.evidence[0]) == "cat : cats :: dot : dots"
    assert all(pp.Words().holds(p.x, p.y, p.z, p.t) for p in best.evidence)
    assert model.spell("d o t s")[0].word == "dots"


def test_pieces_answer_where_no_proportion_does(model):
    best = model.pronounce("chit")[0]
    assert best.phones == "t͡ʃ i t"
    assert best.evidence[0] == pp.Witness(("chin", "t͡ʃ i n"), ("chi", "t͡ʃ i"))
    assert pp.Pronunciation(ENTRIES, method="classic").pronounce("chit") == []


def test_a_known_word_gets_every_listed_pronunciation(model):
    answers = model.pronounce("read", top=50)
    assert sorted(phones(answers)) == ["r e d", "r iː d"]
    assert all(answer.known for answer in answers)
    assert model.pronounce("read") == answers
    assert model.pronounce("read", top=1) == answers[:1]


def test_phones_stay_whole_and_distinct(model):
    assert model.spell("p i ts a")[0].known
    assert not model.spell(["p", "i", "t", "s", "a"])[0].known


def test_case_counts_only_where_the_lexicon_uses_it(model):
    assert phones(model.pronounce("Polish")) == ["p oʊ l i ʃ"]
    assert phones(model.pronounce("polish")) == ["p o l i ʃ"]
    assert len(model.pronounce("POLISH")) == 2
    assert model.pronounce("DOTS") == model.pronounce("dots")
    turkish = pp.Pronunciation([("kır", "k ɯ r"), ("kir", "k i r")])
    assert phones(turkish.pronounce("KIR") + turkish.pronounce("KİR")) == ["k ɯ r", "k i r"]


def test_accents_may_be_typed_either_way(model):
    assert model.pronounce(normalize("NFD", "café"))[0].known
    assert model.spell("k a f e")[0].word == "café"


def test_a_new_hangul_syllable_is_read_and_written_by_its_letters():
    korean = pp.Pronunciation([("나", "n a"), ("마", "m a"), ("미", "m i"), ("만", "m a n")])
    best = korean.pronounce("니")[0]
    assert (best.phones, best.unseen) == ("n i", ())
    assert korean.spell("n i")[0].word == "니"


@pytest.mark.parametrize(("word", "unseen"), [("b2b", "2"), ("cat🙂", "🙂"), ("dotж", "ж")])
def test_what_is_passed_over_is_reported_and_lowers_the_score(model, word, unseen):
    best = model.pronounce(word)[0]
    assert (best.unseen, best.known) == ((unseen,), False)
    assert best.score <= 0.1


@pytest.mark.parametrize("word", ["42", "🙂", "...", "жук", "\u00ad", "-"])
@pytest.mark.parametrize("min_score", [0, 0.5])
def test_nothing_to_pronounce_is_an_error(model, word, min_score):
    with pytest.raises(pp.InputError, match="nothing to pronounce"):
        model.pronounce(word, min_score=min_score)
    failed, fine = model.pronounce_batch([word, "cat"], min_score=min_score)
    assert (failed, phones(fine)) == ([], ["k a t"])
    assert isinstance(failed.error, pp.InputError)


def test_a_weak_answer_is_dropped_without_an_error(model):
    assert model.pronounce("b2b", min_score=0.5) == []


@pytest.mark.parametrize("word", ["cät", "c\u00adat", "ca\u200bt", "CÄT", "ｃａｔ"])
def test_other_spellings_find_the_known_word(model, word):
    (best,) = model.pronounce(word)
    assert (best.phones, best.known, best.unseen) == ("k a t", True, ())


def test_letters_that_the_lexicon_lacks_are_read_as_the_nearest(model):
    assert model.pronounce("đøts") == model.pronounce("dots")
    assert model.pronounce("ﬁn") == model.pronounce("fin")


def test_an_accent_that_the_lexicon_writes_tells_words_apart():
    model = pp.Pronunciation([("año", "a ɲ o"), ("ano", "a n o"), ("pena", "p e n a")])
    assert phones(model.pronounce("año")) == ["a ɲ o"]
    assert not model.pronounce("peña")[0].known


@pytest.mark.parametrize(
    "word", ["pizza-chin", "PizzaChin", "pizza_chin", "pizza–chin", "(pizza/chin)", "PIZZA-chin"]
)
def test_a_word_is_built_from_its_known_parts(model, word):
    (best,) = model.pronounce(word)
    assert (best.phones, best.known, best.unseen) == ("p i ts a t͡ʃ i n", False, ())
    assert [witness.entry[0] for witness in best.evidence] == ["pizza", "chin"]


def test_a_guessed_part_is_marked_in_the_evidence(model):
    assert model.pronounce("dots")[0].evidence[0].guessed == ()
    cited = model.pronounce("bob-dots")[0].evidence[1]
    assert (str(cited), cited.guessed) == ("cat : cats :: dot : dots", ("dots",))


def test_a_hyphen_that_has_a_sound_keeps_it():
    stems = ["asa", "ibig", "isa", "alis", "ulan", "aral", "usap"]
    entries = [(word, " ".join(word)) for word in ["pag", "mag", *stems]]
    entries += [(f"pag-{stem}", " ".join(f"pagʔ{stem}")) for stem in stems]
    assert pp.Pronunciation(entries).pronounce("mag-isa")[0].phones == "m a g ʔ i s a"


@pytest.fixture(scope="module")
def lettered():
    """Russian words, and the names of some letters. К is a word too."""
    words = "кот ток мак так том ком там рот рок кора мор торт карта марка тома ром корм рама"
    sounds = str.maketrans("котмар", "kotmar")
    names = {"к": "k a", "т": "t e", "м": "e m", "р": "e r", "о": "o", "а": "a"}
    entries = [(word, " ".join(word.translate(sounds))) for word in words.split()]
    return pp.Pronunciation([*entries, *names.items(), ("к", "k"), ("тк", "t e k a")])


@pytest.mark.parametrize(
    ("word", "expected"),
    [
        ("МТК", "e m t e k a"),
        ("М.Т.К.", "e m t e k a"),
        ("К-рама", "k a r a m a"),
        ("МТК-карта", "e m t e k a k a r t a"),
        ("РТМКарта", "e r t e e m k a r t a"),
        ("РОТА", "r o t a"),
        ("к тома", "k t o m a"),
    ],
)
def test_initialisms_are_spelled_out_by_the_names_in_the_lexicon(lettered, word, expected):
    assert lettered.pronounce(word)[0].phones == expected


def test_counts_order_the_known_variants(tmp_path):
    for first, second in [("r iː d", "r e d"), ("r e d", "r iː d")]:
        (tmp_path / "dict").write_text(
            f"read 0.2 {second}\nread 1.0 {first}\ncat 1.0 k a t\n", "utf-8"
        )
        model = pickle.loads(pickle.dumps(pp.Pronunciation.from_file(tmp_path / "dict")))
        assert phones(model.pronounce("read")) == [first, second]
        assert phones(model.pronounce("read-cat")) == [f"{first} k a t"]


def test_a_larger_top_only_adds_to_the_end(model):
    many = model.pronounce("chatzia", top=50)
    scores = [answer.score for answer in many]
    assert len(set(phones(many))) == len(many) > 6
    assert scores == sorted(scores, reverse=True)
    assert sum(scores) <= 1.001
    assert all(answer.evidence for answer in many)
    for top in 1, 2, 5:
        assert phones(model.pronounce("chatzia", top=top)) == phones(many)[:top]


def test_an_unseen_phone_is_named(model):
    with pytest.raises(pp.InputError, match="no phone 'θ'"):
        model.spell("θ i n")


def test_a_phrase_is_read_word_by_word(model):
    best = model.pronounce("cat dots")[0]
    assert (best.phones, best.known, best.unseen) == ("k a t d o t s", False, ())


def test_a_bad_query_fails_alone(model):
    first, bad, last = model.pronounce_batch(["cat", " ", "dot"])
    assert phones(first + last) == ["k a t", "d o t"]
    assert isinstance(bad.error, pp.InputError)


def test_order_repeats_threads_and_saving_change_nothing(model, tmp_path):
    words = ["chats", "nod", "read", "pizzas"] * 150
    expected = list(model.pronounce_batch(words, top=3))
    model.save(tmp_path / "model")
    for other in [
        pp.Pronunciation(ENTRIES[::-1] * 2),
        pp.Pronunciation.from_file(tmp_path / "model"),
        pickle.loads(pickle.dumps(model)),
    ]:
        assert list(other.pronounce_batch(words, top=3, threads=8)) == expected


def test_one_new_entry_is_followed():
    model = pp.Pronunciation(ENTRIES)
    assert model.pronounce("vat")[0].unseen == ("v",)
    model.add([("van", "v a n")])
    assert model.pronounce("vat")[0].phones == "v a t"


def test_the_longest_entries_and_queries_work():
    model = pp.Pronunciation([("ab" * 125, "x y " * 125), ("w", "d a b l j u " * 40)])
    assert model.pronounce("ba" * 125)[0].phones == ("y x " * 125).strip()


def test_built_in_english():
    english = pp.Pronunciation.english()
    assert sorted(phones(english.pronounce("read"))) == ["R EH1 D", "R IY1 D"]
    assert english.pronounce("glorping")[0].phones == "G L AO1 R P IH0 NG"
    assert len(english.pronounce("glorping", top=50)) == 50
    assert english.spell("G L AO1 R P IH0 NG")[0].word == "glorping"


@pytest.mark.parametrize(
    ("word", "expected"),
    [
        ("VPN", "V IY P IY EH N"),
        ("llm", "EH L EH L EH M"),
        ("AWS", "EY D AH B AH L Y UW EH S"),
        ("GPUs", "JH IY P IY Y UW Z"),
        ("US", "Y UW EH S"),
        ("GLORPING", "G L AO R P IH NG"),
        ("V-neck", "V IY N EH K"),
        ("NameError", "N EY M EH R ER"),
        ("XMLParser", "EH K S EH M EH L P AA R S ER"),
        ("naïve", "N AY IY V"),
        ("don’t", "D OW N T"),
    ],
)
def test_everyday_english(word, expected):
    assert re.sub(r"\d", "", pp.Pronunciation.english().pronounce(word)[0].phones) == expected


def test_built_in_english_in_ipa():
    english = pp.Pronunciation.english(ipa=True)
    assert phones(english.pronounce("about")) == ["ə b ˈaʊ t"]
    assert english.pronounce("glorping")[0].phones == "ɡ l ˈɔ ɹ p ɪ ŋ"
    assert english.spell("ə b ˈaʊ t")[0].word == "about"
    assert ("about", "ə b ˈaʊ t") in english.entries()
