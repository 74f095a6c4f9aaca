import math
import pickle
import random
from itertools import cycle, islice

import pandas as pd
import pytest

import proportio as pp
from proportio.learning.text.rules import Rules
from proportio.tasks.text import lemmatizer
from tests.languages import SUFFIXING, lexicon, stems


def lemmas(model, text):
    return " ".join(model.lemmatize_batch(text.split()))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("His mice were running", "his mouse be run"),
        ("Dogs bark . Geese flew", "dog bark . goose fly"),
        ("John met Steve Jobs in Wales", "John meet Steve Jobs in Wales"),
        ("Bill Gates unfriended me", "Bill Gates unfriend I"),
        ("Unfriended users left", "unfriend user leave"),
        ("Obama read The Times", "Obama read the Times"),
        ("US banks bought GPUs", "US bank buy GPU"),
        ("ALL DOGS RAN", "all dog run"),
        ("the leaves", "the leaf"),
        ("she leaves", "she leave"),
        ("He lives their lives", "he live their life"),
        ("I bit it", "I bite it"),
        ("Note : Prices rose", "note : price rise"),
        ("it 's Ann ’s", "it be Ann 's"),
        ("two runners-up ﬂew", "two runner-up fly"),
    ],
)
def test_bare_tokens(english, text, expected):
    assert lemmas(english, text) == expected


def test_what_is_no_word_comes_through_whole(english):
    tokens = ["http://a.org/cats", "cats@dogs.es", "#cats", "3,000", "1990s", "“", "s" * 5000]
    tokens += ["notes.docs", "bad\udcffs", "tab\ts"]
    assert list(english.lemmatize_batch(tokens)) == tokens


@pytest.mark.parametrize(
    ("token", "lemma"),
    [
        (("leaves", "VERB"), "leave"),
        (("leaves", "NNS"), "leaf"),
        (("saw", "VERB", "Tense=Past|VerbForm=Fin"), "see"),
        (("saw", "VERB", {"VerbForm": "Inf"}), "saw"),
        (["found", "VB", None], "found"),
        (("Jobs", "PROPN"), "Jobs"),
        (("Jobs", "NOUN"), "job"),
        (("Blorks", "PROPN", "Number=Plur"), "Blork"),
        (("her", "PRON", "Case=Acc"), "she"),
        (("mice", "_", "_"), "mouse"),
        (("mice", math.nan), "mouse"),
        (("mice", "no such tag"), "mouse"),
    ],
)
def test_tags_decide(english, token, lemma):
    assert list(english.lemmatize_batch([token])) == [lemma]


def test_blanks_and_missing_values_pass_through(english):
    blanks = ["", " ", None, math.nan, pd.NA]
    *same, last = english.lemmatize_batch([*blanks, "Mice"])
    assert all(given is found for given, found in zip(blanks, same, strict=True))
    assert last == "mouse"
    assert list(english.lemmatize_batch([])) == []


@pytest.mark.parametrize("tokens", ["one string", [b"bytes"], [("a", "b", "c", "d")]])
def test_bad_tokens(english, tokens):
    with pytest.raises(pp.InputError):
        list(english.lemmatize_batch(tokens))


def test_a_batch_is_lazy(english):
    assert list(islice(english.lemmatize_batch(cycle(["mice"])), 2)) == ["mouse"] * 2


@pytest.mark.parametrize("chunk", [1, 2, 7])
def test_chunks_and_memory_change_nothing(english, monkeypatch, chunk):
    words = ["Jobs", "Bill", "the", "she", "leaves", ".", '"', ")", "US", "DOGS", "", "it", "'s"]
    tokens = random.Random(chunk).choices(words, k=700)
    whole = list(english.lemmatize_batch(tokens))
    monkeypatch.setattr(lemmatizer, "_CHUNK", chunk)
    monkeypatch.setattr(lemmatizer, "REMEMBERED", 3)
    assert list(pp.Morphology.english().lemmatize_batch(tokens)) == whole


def test_the_short_cut_for_names_changes_nothing(english, monkeypatch):
    forms = sorted({form for _, form, _ in english.entries()})[::40]
    tokens = [
        word
        for form in [*forms, "the", "an", "blorks"]
        for word in (".", form.title(), "by", form.title())
    ]
    quick = list(english.lemmatize_batch(tokens))
    monkeypatch.setattr(Rules, "of_capitalized", lambda self, forms, opens: [None] * len(forms))
    assert list(pp.Morphology.english().lemmatize_batch(tokens)) == quick


@pytest.mark.parametrize("method", ["indexed", "classic"])
def test_a_small_lexicon_guesses_and_learns(method):
    model = pp.Morphology(lexicon(stems(30), SUFFIXING), method=method)
    assert lemmas(model, "glorpovy") == model.lemmatize("glorpovy")
    model.add([("zork", "glorpovy", "N;PL")])
    assert lemmas(pickle.loads(pickle.dumps(model)), "glorpovy") == "zork"
    assert lemmas(model, "glorpovy") == "zork"


def test_a_corpus_gives_the_commonest_lemma_and_guesses():
    endings = {"": "NOUN;Case=Nom", "ban": "NOUN;Case=Ine", "nak": "NOUN;Case=Dat"}
    draw, words = random.Random(0), stems(900)
    rows = [
        {"lemma": word, "form": word + ending, "tags": endings[ending], "count": 1}
        for word in words
        for ending in draw.sample(sorted(endings), draw.choice([1, 1, 2]))
    ]
    rows += [
        {"lemma": lemma, "form": "vart", "tags": tags, "count": count}
        for lemma, tags, count in [("var", "VERB", 9), ("vart", "ADJ", 2)]
    ]
    model = pp.Morphology(rows)
    assert lemmas(model, "vart glorpban glorpnak") == "var glorp glorp"
    tagged = [("vart", "ADJ"), ("glorpban", "NOUN", "Case=Ine"), ("glorpat", "NOUN", "Case=Nom")]
    assert list(model.lemmatize_batch(tagged)) == ["vart", "glorp", "glorpat"]
