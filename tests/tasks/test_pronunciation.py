import pickle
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


@pytest.mark.parametrize(
    ("word", "unseen"), [("b2b", ("2",)), ("42", ("4", "2")), ("🙂", ("🙂",)), ("cät", ("ä",))]
)
def test_unseen_symbols_are_reported(model, word, unseen):
    best = model.pronounce(word)[0]
    assert (best.unseen, best.known) == (unseen, False)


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
