import random
import re

import pytest

import proportio as pp
from proportio.tasks.text.running import lemmatize_pieces
from proportio.tasks.text.writers import as_text


def forms(model, text):
    return "|".join(token.form for token in model.lemmatize_text(text))


def sentences(model, pieces):
    return [s for batch in lemmatize_pieces(model._lemmatizer(), pieces) for s in batch]


@pytest.mark.parametrize(
    "tokens",
    [
        "do|n't",
        "ca|n’t",
        "can|not",
        "should|n't|'ve",
        "Ann|'s",
        "dogs|'",
        "O'Neill",
        "o'clock",
        "(|https://en.wikipedia.org/wiki/Cat_(disambiguation)|)|.",
        "www.example.com/cats?a=1&b=2|,",
        "example.com/cats|.",
        "<|ann.lee+cats@mail.example.org|>",
        "@cats",
        "$|1,200.50",
        "2024-01-15|,",
        "10:30",
        "U.S.",
        "Mr.",
        "cats|.",
        "Jean-Paul",
        "brothers-in-law|,",
        "dog|-|eared|...",
        "👩‍👩‍👧|!",
    ],
)
def test_tokens(english, tokens):
    assert forms(english, tokens.replace("|", "")) == tokens


def test_only_the_clitics_of_the_lexicon_are_split():
    french = pp.Morphology([("le", "l'", "DET"), ("homme", "hommes", "N;PL")])
    assert forms(french, "L’homme d'ici it's") == "L’|homme|d'ici|it's"


def test_a_sentence_starts_after_a_stop_or_a_short_line(english):
    wrapped = "a line that is long enough to have been wrapped names Steve\nJobs"
    text = f'Mice\nGeese ran. He said, "Dogs met Mr. Banks." {wrapped}\n\nOxen'
    found = {token.form: token.lemma for token in english.lemmatize_text(text)}
    words = "Geese", "Dogs", "Banks", "Jobs", "Oxen"
    assert [found[word] for word in words] == ["goose", "dog", "Banks", "Jobs", "ox"]


def test_nothing_is_lost_however_the_text_arrives(english):
    parts = ["Cats", "isn't", ".", "“", " ", " ", "\n", "\r\n", "\t", "-", "e\u0301", "3", "\u00a0"]
    for seed in range(40):
        text = "".join(random.Random(seed).choices(parts, k=60))
        tokens = english.lemmatize_text(text)
        assert all(text[token.start : token.end] == token.form for token in tokens)
        assert "".join(token.form for token in tokens) == "".join(text.split())
        in_pieces = sentences(english, re.split(r"(?<=[ \n])", text))
        assert [token for sentence in in_pieces for token in sentence.tokens] == tokens
        assert "".join(sentence.text for sentence in in_pieces) == text


def test_a_text_without_breaks_is_not_held_whole(english):
    batches = lemmatize_pieces(english._lemmatizer(), iter(lambda: "mice " * 1500, None))
    assert next(batches)[0].tokens[0].lemma == "mouse"


def test_the_text_with_its_lemmas(english):
    text = "  Ann's mice  weren't\nhere (it's late).\n"
    written = "".join(map(as_text, sentences(english, [text])))
    assert written == "  Ann's mouse  be not\nhere (it be late).\n"
